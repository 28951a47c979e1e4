//! Finite transducers, and the operations on them that only join their operands together.
//!
//! No result here is larger than the sum of its operands, so none needs a limit.

use crate::automata::{Class, Dfa, StateId};

/// An edge of a [`Transducer`]. `None` on either side is the empty word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// What it reads.
    pub input: Option<Class>,
    /// What it writes.
    pub output: Option<Class>,
    /// Where it leads.
    pub to: StateId,
}

/// A relation between words: an automaton whose edges each read and write at most one symbol.
///
/// The operations that can make it grow are on [`Algebra`](super::Algebra).
///
/// ```
/// use lexgen_build::{Limits, classic::{Algebra, Transducer}};
///
/// let (a, b) = (0, 1);
/// let algebra = Algebra::new(2, &Limits::default());
/// let swap = Transducer::pair(&[a], &[b]).union(&Transducer::pair(&[b], &[a])).star();
/// assert_eq!(algebra.apply(&swap, &[a, a, b])?, [[b, b, a]]);
/// # Ok::<(), lexgen_build::classic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transducer {
    pub(super) edges: Vec<Vec<Edge>>,
    pub(super) accepting: Vec<bool>,
}

impl Default for Transducer {
    fn default() -> Self {
        Self::new()
    }
}

impl Transducer {
    /// The initial state of every transducer. A transducer has no dead state.
    pub const START: StateId = StateId(0);

    /// The empty relation: an initial state and nothing else.
    pub fn new() -> Self {
        Transducer { edges: vec![Vec::new()], accepting: vec![false] }
    }

    /// Adds a state with no edges.
    pub fn add_state(&mut self) -> StateId {
        self.edges.push(Vec::new());
        self.accepting.push(false);
        StateId::new(self.edges.len() - 1)
    }

    /// Adds an edge between two of its states.
    pub fn add_edge(
        &mut self,
        from: StateId,
        input: Option<Class>,
        output: Option<Class>,
        to: StateId,
    ) {
        self.edges[from.index()].push(Edge { input, output, to });
    }

    /// Makes a state accept.
    pub fn set_accepting(&mut self, state: StateId) {
        self.accepting[state.index()] = true;
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.edges.len()
    }

    /// Every state, from [`Self::START`] on.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.edges.len()).map(StateId::new)
    }

    /// The edges that leave a state.
    pub fn edges(&self, state: StateId) -> &[Edge] {
        &self.edges[state.index()]
    }

    /// Whether a state accepts.
    pub fn accepts(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// Maps the word `input` to the word `output`.
    pub fn pair(input: &[Class], output: &[Class]) -> Self {
        let mut chain = Transducer::new();
        let mut state = Self::START;
        for at in 0..input.len().max(output.len()) {
            let next = chain.add_state();
            chain.add_edge(state, input.get(at).copied(), output.get(at).copied(), next);
            state = next;
        }
        chain.set_accepting(state);
        chain
    }

    /// Maps each word of `language` to itself.
    pub fn identity(language: &Dfa) -> Self {
        Self::spelling(language, |class| (Some(class), Some(class)))
    }

    /// Maps each word of `inputs` to each word of `outputs`.
    pub fn cross_product(inputs: &Dfa, outputs: &Dfa) -> Self {
        let read = Self::spelling(inputs, |class| (Some(class), None));
        read.then(&Self::spelling(outputs, |class| (None, Some(class))))
    }

    /// The pairs of either relation.
    pub fn union(&self, other: &Self) -> Self {
        let mut either = Transducer::new();
        for operand in [self, other] {
            let start = either.include(operand);
            either.add_edge(Self::START, None, None, start);
        }
        either
    }

    /// The concatenation: a pair of this relation, then a pair of `other`.
    pub fn then(&self, other: &Self) -> Self {
        let mut both = self.clone();
        let middle = both.include(other);
        for state in self.states().filter(|&state| self.accepts(state)) {
            both.accepting[state.index()] = false;
            both.add_edge(state, None, None, middle);
        }
        both
    }

    /// Any number of its pairs, one after the other.
    pub fn star(&self) -> Self {
        let mut repeated = Transducer::new();
        let body = repeated.include(self);
        for state in repeated.states() {
            if std::mem::take(&mut repeated.accepting[state.index()]) {
                repeated.add_edge(state, None, None, Self::START);
            }
        }
        repeated.add_edge(Self::START, None, None, body);
        repeated.set_accepting(Self::START);
        repeated
    }

    /// The graph of `language`, with `label` giving the two sides of each edge.
    pub(super) fn spelling(
        language: &Dfa,
        label: impl Fn(Class) -> (Option<Class>, Option<Class>),
    ) -> Self {
        // The start takes the number of the dead state, which is left out.
        let start = language.start();
        if start == StateId::DEAD {
            return Transducer::new();
        }
        let renumbered = |state: StateId| match state.cmp(&start) {
            std::cmp::Ordering::Less => state,
            std::cmp::Ordering::Equal => Self::START,
            std::cmp::Ordering::Greater => StateId(state.0 - 1),
        };
        let mut spelled = Transducer {
            edges: vec![Vec::new(); language.state_count() - 1],
            accepting: vec![false; language.state_count() - 1],
        };
        for from in language.live_states() {
            spelled.accepting[renumbered(from).index()] = *language.label(from);
            for (class, &to) in language.row(from).iter().enumerate() {
                if to.0 != 0 {
                    let (input, output) = label(class);
                    spelled.add_edge(renumbered(from), input, output, renumbered(to));
                }
            }
        }
        spelled
    }

    /// Copies in the states of `other`, and returns the one that was its start.
    fn include(&mut self, other: &Self) -> StateId {
        let shift = self.edges.len() as u32;
        let shifted = |edge: &Edge| Edge { to: StateId(edge.to.0 + shift), ..*edge };
        let rows = other.edges.iter();
        self.edges.extend(rows.map(|edges| edges.iter().map(shifted).collect()));
        self.accepting.extend(&other.accepting);
        StateId(shift)
    }

    /// The same relation without the edges into states that cannot reach an accepting one.
    pub(super) fn without_dead_ends(&self) -> Self {
        let mut sources: Vec<Vec<usize>> = vec![Vec::new(); self.state_count()];
        for (from, edges) in self.edges.iter().enumerate() {
            for edge in edges {
                sources[edge.to.index()].push(from);
            }
        }
        let mut useful = self.accepting.clone();
        let mut pending: Vec<usize> = (0..useful.len()).filter(|&state| useful[state]).collect();
        while let Some(state) = pending.pop() {
            for &source in &sources[state] {
                if !std::mem::replace(&mut useful[source], true) {
                    pending.push(source);
                }
            }
        }
        let mut trimmed = self.clone();
        for edges in &mut trimmed.edges {
            edges.retain(|edge| useful[edge.to.index()]);
        }
        trimmed
    }

    /// One more than the highest symbol on one side of its edges.
    pub(super) fn symbol_count(&self, side: fn(&Edge) -> Option<Class>) -> usize {
        let symbols = self.edges.iter().flatten().filter_map(side);
        symbols.max().map_or(0, |last| last + 1)
    }
}
