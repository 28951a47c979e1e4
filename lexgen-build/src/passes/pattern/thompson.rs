//! Thompson's construction, top down.
//!
//! A node is laid between two states. It adds edges out of its entry and of new states only, so the
//! order of an entry's ε-edges, which lazy rules depend on, is that node's alone.

use super::{Node, NodeId, Pattern};
use crate::automata::hash::Map;
use crate::automata::{Alphabet, Class, Neighbour, Nfa, StateId, SymbolSet, TooLarge};
use crate::lists::IntoVec;

/// Edges allowed for each state of the limit.
const EDGES_PER_STATE: usize = 32;

/// A state that is passed at an end of a named group, and its slot: twice the group's number for
/// the start, and one more for the end.
type Mark = (StateId, usize);

/// Builds one NFA from the patterns of several rules.
pub struct Thompson<'a> {
    nfa: Nfa,
    alphabet: &'a Alphabet,
    neighbours: Vec<Neighbour>,
    classes: Map<&'a SymbolSet, Vec<Class>>,
    max_states: usize,
    edge_count: usize,
    /// If groups are wanted, the states so far that mark their ends.
    marks: Option<Vec<Mark>>,
}

impl<'a> Thompson<'a> {
    /// `alphabet` must come from [`alphabet_of`](super::alphabet_of) on all patterns to be added.
    pub fn new(alphabet: &'a Alphabet, max_states: usize) -> Self {
        let nfa = Nfa::new(alphabet.class_count());
        Thompson {
            nfa,
            alphabet,
            neighbours: alphabet.neighbours(),
            classes: Map::default(),
            max_states,
            edge_count: 0,
            marks: None,
        }
    }

    /// The NFA of one pattern, as rule 0.
    pub fn single(
        alphabet: &'a Alphabet,
        pattern: &'a Pattern,
        max_states: usize,
    ) -> Result<Nfa, TooLarge> {
        let mut thompson = Self::new(alphabet, max_states);
        let entry = thompson.add_rule(0, pattern)?;
        Ok(thompson.finish(vec![vec![entry]]))
    }

    /// The NFA of one pattern, with states that mark its named groups.
    pub(crate) fn with_marks(
        alphabet: &'a Alphabet,
        pattern: &'a Pattern,
        max_states: usize,
    ) -> Result<(Nfa, Vec<Mark>), TooLarge> {
        let mut thompson = Thompson { marks: Some(Vec::new()), ..Self::new(alphabet, max_states) };
        let entry = thompson.add_rule(0, pattern)?;
        let marks = thompson.marks.take().unwrap_or_default();
        Ok((thompson.finish(vec![vec![entry]]), marks))
    }

    /// Adds a rule, after all with lower numbers, and returns its initial state.
    pub fn add_rule(&mut self, rule: usize, pattern: &'a Pattern) -> Result<StateId, TooLarge> {
        self.nfa.begin_rule(rule, pattern.is_lazy());
        let (entry, exit) = (self.nfa.add_state(), self.nfa.add_state());
        self.nfa.set_accepting(exit);
        self.lay_between(entry, exit, pattern)?;
        Ok(entry)
    }

    /// Keeps the rule that was added last, whose initial state is `entry`, from matching the texts of
    /// `except`. Returns its new initial state.
    pub(crate) fn add_exception(
        &mut self,
        entry: StateId,
        except: &'a Pattern,
    ) -> Result<StateId, TooLarge> {
        let (both, veto) = (self.nfa.add_state(), self.nfa.add_state());
        self.nfa.set_vetoing(veto);
        // The match of a lazy rule cuts off the paths after it, so these come first.
        let first = branch(&mut self.nfa, both);
        self.nfa.add_epsilon(both, entry);
        self.lay_between(first, veto, except)?;
        Ok(both)
    }

    fn lay_between(
        &mut self,
        entry: StateId,
        exit: StateId,
        pattern: &'a Pattern,
    ) -> Result<(), TooLarge> {
        let nullable = pattern.nullable();
        let mut pending = vec![(pattern.root(), entry, exit)];
        while let Some((node, mut from, mut to)) = pending.pop() {
            if let Some(marks) = &mut self.marks {
                for group in pattern.groups_around(node) {
                    let (open, close) = (branch(&mut self.nfa, from), self.nfa.add_state());
                    self.nfa.add_epsilon(close, to);
                    marks.extend([(open, 2 * group), (close, 2 * group + 1)]);
                    (from, to) = (branch(&mut self.nfa, open), close);
                }
            }
            self.lay(pattern, &nullable, (node, from, to), &mut pending);
            if self.size() > self.max_states {
                return Err(TooLarge { rule: self.nfa.rule(entry) });
            }
        }
        Ok(())
    }

    /// What counts towards the limit: the states, or else the edges where those are very many.
    pub(crate) fn size(&self) -> usize {
        self.nfa.state_count().max(self.edge_count / EDGES_PER_STATE)
    }

    /// The NFA, with each of `starts` as one set of initial states.
    pub fn finish(mut self, starts: Vec<Vec<StateId>>) -> Nfa {
        starts.into_iter().for_each(|states| self.nfa.add_start(states));
        self.nfa
    }

    fn lay(
        &mut self,
        pattern: &'a Pattern,
        nullable: &[bool],
        (node, mut from, to): (NodeId, StateId, StateId),
        pending: &mut Vec<(NodeId, StateId, StateId)>,
    ) {
        let nfa = &mut self.nfa;
        match &pattern.nodes()[node] {
            Node::Empty => nfa.add_epsilon(from, to),
            Node::Set(set) => {
                let classes =
                    self.classes.entry(set).or_insert_with(|| self.alphabet.classes_in(set));
                classes.iter().for_each(|&class| nfa.add_edge(from, class, to));
                self.edge_count += classes.len();
            }
            Node::Assert(assertion) => {
                nfa.set_guard(from, *assertion, &self.neighbours);
                nfa.add_epsilon(from, to);
            }
            Node::Sequence(parts) => {
                for (at, &part) in parts.iter().enumerate() {
                    let next = if at + 1 == parts.len() { to } else { nfa.add_state() };
                    pending.push((part, from, next));
                    from = next;
                }
            }
            Node::Choice(parts) => {
                pending.extend(parts.iter().map(|&part| (part, branch(nfa, from), to)))
            }
            &Node::Repeat { body, min, max, greedy } => {
                let fork = |nfa: &mut Nfa, at: StateId, again: StateId| {
                    let order = if greedy { [again, to] } else { [to, again] };
                    order.into_iter().for_each(|target| nfa.add_epsilon(at, target));
                };
                // The copy that loops is one of the `min`.
                let plain_copies = if max.is_none() { min.saturating_sub(1) } else { min };
                for copy in 0..max.unwrap_or(plain_copies) {
                    let mut entry = from;
                    if copy >= plain_copies {
                        entry = nfa.add_state();
                        fork(nfa, from, entry);
                    }
                    from = nfa.add_state();
                    pending.push((body, entry, from));
                }
                if max.is_some() {
                    return nfa.add_epsilon(from, to);
                }
                let entry = if min > 0 { branch(nfa, from) } else { nfa.add_state() };
                if min == 0 {
                    fork(nfa, from, entry);
                }
                // `x*` is `(x+)?` if `x` can be empty, which keeps the preferences of the regex crate.
                let mut exit = from;
                if min > 0 || nullable[body] {
                    exit = nfa.add_state();
                    fork(nfa, exit, entry);
                }
                pending.push((body, entry, exit));
            }
            Node::Graph { state_count, edges } => {
                let states: Vec<StateId> = (0..*state_count).map(|_| nfa.add_state()).into_vec();
                nfa.add_epsilon(from, states[0]);
                nfa.add_epsilon(states[1], to);
                for &(source, part, target) in edges {
                    let shares_entry = matches!(pattern.nodes()[part], Node::Empty | Node::Set(_));
                    let entry =
                        if shares_entry { states[source] } else { branch(nfa, states[source]) };
                    pending.push((part, entry, states[target]));
                }
            }
        }
    }
}

/// A new state that `from` has an ε-edge to.
fn branch(nfa: &mut Nfa, from: StateId) -> StateId {
    let state = nfa.add_state();
    nfa.add_epsilon(from, state);
    state
}
