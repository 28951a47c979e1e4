//! A nondeterministic automaton with ε-edges, whose accepting states name a rule.

use super::{Assertion, Class, Neighbour, StateId};

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pub edges: Vec<(Class, StateId)>,
    /// In order of preference, which matters to lazy rules alone.
    pub epsilons: Vec<StateId>,
    /// What must hold for the ε-edges to be taken.
    pub guard: Option<Assertion>,
    pub accepts: bool,
    /// Whether its rule cannot match where this state is reached too.
    pub vetoes: bool,
    pub rule: usize,
}

/// A nondeterministic automaton for one or more rules. The states of each rule stand together.
#[derive(Clone, Debug)]
pub struct Nfa {
    class_count: usize,
    pub(super) states: Vec<State>,
    pub(super) starts: Vec<Vec<StateId>>,
    /// For each rule, whether a match cuts off its less preferred paths.
    pub(super) lazy: Vec<bool>,
    /// What each class is to an assertion; empty if there are no assertions.
    pub(super) neighbours: Vec<Neighbour>,
    pub(super) has_vetoes: bool,
}

impl Nfa {
    /// An automaton with no states. Those added next belong to rule 0.
    pub fn new(class_count: usize) -> Self {
        Nfa {
            class_count,
            states: Vec::new(),
            starts: Vec::new(),
            lazy: vec![false],
            neighbours: Vec::new(),
            has_vetoes: false,
        }
    }

    /// Makes the states added from now on belong to `rule`. Rules must come in rising order.
    pub fn begin_rule(&mut self, rule: usize, lazy: bool) {
        self.lazy.resize(rule + 1, false);
        self.lazy[rule] = lazy;
    }

    /// Adds a state with no edges.
    pub fn add_state(&mut self) -> StateId {
        self.states.push(State { rule: self.lazy.len() - 1, ..State::default() });
        StateId::new(self.states.len() - 1)
    }

    /// Adds a set of initial states. Each set becomes one start state of the DFA.
    pub fn add_start(&mut self, states: Vec<StateId>) {
        self.starts.push(states);
    }

    /// Adds an edge that reads `class`.
    pub fn add_edge(&mut self, from: StateId, class: Class, to: StateId) {
        self.states[from.index()].edges.push((class, to));
    }

    /// Adds an edge that reads nothing, less preferred than those before it.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.states[from.index()].epsilons.push(to);
    }

    /// Makes a state accept for its rule.
    pub fn set_accepting(&mut self, state: StateId) {
        self.states[state.index()].accepts = true;
    }

    /// Makes a state keep its rule from matching any text that leads to it.
    pub(crate) fn set_vetoing(&mut self, state: StateId) {
        self.states[state.index()].vetoes = true;
        self.has_vetoes = true;
    }

    /// Lets the ε-edges of `state` be taken only where `guard` holds.
    pub(crate) fn set_guard(&mut self, state: StateId, guard: Assertion, neighbours: &[Neighbour]) {
        self.states[state.index()].guard = Some(guard);
        if self.neighbours.is_empty() {
            self.neighbours = neighbours.to_vec();
        }
    }

    /// The number of classes that it reads.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The sets of initial states.
    pub fn starts(&self) -> &[Vec<StateId>] {
        &self.starts
    }

    /// The edges that leave a state and read a class.
    pub fn edges(&self, state: StateId) -> &[(Class, StateId)] {
        &self.states[state.index()].edges
    }

    /// The targets of a state's ε-edges.
    pub fn epsilons(&self, state: StateId) -> &[StateId] {
        &self.states[state.index()].epsilons
    }

    /// The assertion on a state's ε-edges, if any.
    pub fn guard(&self, state: StateId) -> Option<Assertion> {
        self.states[state.index()].guard
    }

    /// Whether a state accepts.
    pub fn accepts(&self, state: StateId) -> bool {
        self.states[state.index()].accepts
    }

    /// The rule that a state belongs to.
    pub fn rule(&self, state: StateId) -> usize {
        self.states[state.index()].rule
    }
}
