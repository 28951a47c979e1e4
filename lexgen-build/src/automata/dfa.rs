//! A complete deterministic automaton with a label on each state.

use super::Class;
use crate::lists::IntoVec;

/// The number of a state in an [`Nfa`](super::Nfa) or a [`Dfa`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The state of a [`Dfa`] that every missing edge leads to, and that no edge leaves.
    pub const DEAD: StateId = StateId(0);

    /// The state with this index.
    #[inline(always)]
    pub fn new(index: usize) -> Self {
        StateId(index as u32)
    }

    /// Its index.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A deterministic automaton. The default value of the label `L` means "does not accept".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<L = bool> {
    class_count: usize,
    pub(super) edges: Vec<StateId>,
    labels: Vec<L>,
    starts: Vec<StateId>,
}

impl<L: Default> Dfa<L> {
    /// An automaton that has only the dead state.
    pub fn new(class_count: usize) -> Self {
        let edges = vec![StateId::DEAD; class_count];
        Dfa { class_count, edges, labels: vec![L::default()], starts: Vec::new() }
    }
}

impl<L> Dfa<L> {
    /// Adds a state whose edges all lead to the dead state.
    pub fn add_state(&mut self, label: L) -> StateId {
        self.edges.extend_from_within(..self.class_count);
        self.labels.push(label);
        StateId::new(self.labels.len() - 1)
    }

    /// Adds a start state. A lexer has two for each mode and class of last token.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Sets the edge that leaves `from`, which must not be the dead state, on `class`.
    #[inline(always)]
    pub fn set_edge(&mut self, from: StateId, class: Class, to: StateId) {
        self.edges[from.index() * self.class_count + class] = to;
    }

    /// The number of classes that it reads.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The number of states, with the dead one.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// Every state but the dead one.
    pub fn live_states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<L> {
        (1..self.labels.len()).map(StateId::new)
    }

    /// The start states, in the order in which they were added.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The first start state, or the dead state if there is none.
    pub fn start(&self) -> StateId {
        self.starts.first().copied().unwrap_or(StateId::DEAD)
    }

    /// The state after reading `class` in `state`.
    #[inline(always)]
    pub fn next(&self, state: StateId, class: Class) -> StateId {
        self.edges[state.index() * self.class_count + class]
    }

    /// The targets of a state's edges, by class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.edges[state.index() * self.class_count..][..self.class_count]
    }

    /// The label of a state.
    pub fn label(&self, state: StateId) -> &L {
        &self.labels[state.index()]
    }

    /// The state after reading `word` from the first start state.
    pub fn run(&self, word: impl IntoIterator<Item = Class>) -> StateId {
        word.into_iter().fold(self.start(), |state, class| self.next(state, class))
    }

    /// The same graph with other labels.
    pub fn map_labels<M>(&self, mut relabel: impl FnMut(StateId, &L) -> M) -> Dfa<M> {
        let labels = self
            .labels
            .iter()
            .enumerate()
            .map(|(index, label)| relabel(StateId::new(index), label));
        Dfa {
            class_count: self.class_count,
            edges: self.edges.clone(),
            labels: labels.into_vec(),
            starts: self.starts.clone(),
        }
    }

    /// A shortest word that leads from one of `from` to a state that `is_goal` picks, and that state.
    pub fn shortest_word(
        &self,
        from: &[StateId],
        is_goal: impl FnMut(StateId) -> bool,
    ) -> Option<(Vec<Class>, StateId)> {
        let (words, goal) = self.search(from, is_goal);
        Some((words.to(goal?), goal?))
    }

    /// Searches breadth first, up to the first goal.
    fn search(
        &self,
        from: &[StateId],
        mut is_goal: impl FnMut(StateId) -> bool,
    ) -> (ShortestWords, Option<StateId>) {
        let mut words = ShortestWords(vec![None; self.state_count()]);
        let mut seen = vec![false; self.state_count()];
        from.iter().for_each(|state| seen[state.index()] = true);
        let mut queue = std::collections::VecDeque::from(from.to_vec());
        while let Some(state) = queue.pop_front() {
            if is_goal(state) {
                return (words, Some(state));
            }
            for (class, &target) in self.row(state).iter().enumerate() {
                if !std::mem::replace(&mut seen[target.index()], true) {
                    words.0[target.index()] = Some((state, class));
                    queue.push_back(target);
                }
            }
        }
        (words, None)
    }

    /// For each state, the indices of the distinct live targets of its edges.
    #[doc(hidden)]
    pub fn successor_lists(&self) -> Vec<Vec<usize>> {
        let mut last_source = vec![usize::MAX; self.state_count()];
        let last_source = &mut last_source[..];
        let list = |source: usize| {
            let (mut targets, mut row) = (Vec::new(), self.row(StateId::new(source)));
            while let [StateId(target), rest @ ..] = row {
                if *target != 0 && last_source[*target as usize] != source {
                    last_source[*target as usize] = source;
                    targets.push(*target as usize);
                }
                row = rest;
            }
            targets
        };
        (0..self.state_count()).map(list).into_vec()
    }
}

/// A shortest word to each state of a [`Dfa`], from any of its starts.
#[doc(hidden)]
pub struct ShortestWords(Vec<Option<(StateId, Class)>>);

impl ShortestWords {
    pub fn new<L>(dfa: &Dfa<L>) -> Self {
        dfa.search(dfa.starts(), |_| false).0
    }

    pub fn to(&self, state: StateId) -> Vec<Class> {
        let steps = std::iter::successors(self.0[state.index()], |step| self.0[step.0.index()]);
        let mut word: Vec<Class> = steps.map(|step| step.1).into_vec();
        word.reverse();
        word
    }
}
