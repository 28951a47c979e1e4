//! Finds the states from which a run can read far in vain.
//!
//! A state is *open* if a run in it has not settled anything yet: a left state that need not accept,
//! or a context state that has neither held nor failed. Both kinds are nodes of one graph, in which
//! the left states come first.

use crate::automata::{Dfa, StateId, components};
use crate::lists::IntoVec;
use crate::passes::transducer::Restart;

/// Steps that a run may take in vain, off any cycle, without help from the right automaton.
const SHORT_LOOKAHEAD: usize = 24;

/// Why the engine would ask the right automaton about a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    Nothing,
    Cycle,
    /// A long look-ahead starts here. One answer holds for all of it.
    LongLookahead,
}

pub(super) struct OpenStates<'a> {
    pub left: &'a Dfa<Vec<Restart>>,
    pub contexts: &'a Dfa,
    /// For each open node, the open nodes that its facts depend on.
    pub graph: Vec<Vec<usize>>,
    /// The components of the graph. No edge leads to an earlier one.
    pub groups: Vec<Vec<usize>>,
    pub needs: Vec<Need>,
}

impl<'a> OpenStates<'a> {
    pub fn new(left: &'a Dfa<Vec<Restart>>, successors: &[Vec<usize>], contexts: &'a Dfa) -> Self {
        let mut open =
            OpenStates { left, contexts, graph: Vec::new(), groups: Vec::new(), needs: Vec::new() };
        open.graph = open.dependencies(successors);
        open.groups = components(&open.graph);
        open.groups.reverse();
        open.needs = vec![Need::Nothing; open.graph.len()];
        for group in &open.groups {
            if group.len() > 1 || open.graph[group[0]].contains(&group[0]) {
                group.iter().for_each(|&node| open.needs[node] = Need::Cycle);
            }
        }
        open.mark_long_lookahead(successors);
        open
    }

    pub fn always_accepts(&self, state: StateId) -> bool {
        let last = self.left.label(state).last();
        last.is_some_and(|restart| restart.context == self.contexts.start())
    }

    /// The context state that a node stands for, unless it is a left state.
    pub fn context_of(&self, node: usize) -> Option<StateId> {
        node.checked_sub(self.left.state_count()).map(StateId::new)
    }

    /// A left state has one fact, and a context state two.
    pub fn fact_count(&self, node: usize) -> usize {
        1 + usize::from(node >= self.left.state_count())
    }

    /// The nodes of the conditions that are decided in a left state.
    fn conditions(&self, state: usize) -> impl Iterator<Item = usize> {
        let contexts = self.left.label(StateId::new(state)).iter().map(|restart| restart.context);
        contexts.filter_map(|context| self.context_node(context.index()))
    }

    fn context_node(&self, state: usize) -> Option<usize> {
        let is_open = state != StateId::DEAD.index() && state != self.contexts.start().index();
        is_open.then_some(self.left.state_count() + state)
    }

    fn dependencies(&self, successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
        let is_open = |state: &usize| !self.always_accepts(StateId::new(*state));
        let mut graph = vec![Vec::new(); successors.len()];
        for state in (0..successors.len()).filter(is_open) {
            for next in successors[state].iter().copied().filter(is_open) {
                graph[state].push(next);
                graph[state].extend(self.conditions(next));
            }
        }
        let open_contexts = |states: Vec<usize>| -> Vec<usize> {
            states.into_iter().filter_map(|state| self.context_node(state)).into_vec()
        };
        graph.extend(self.contexts.successor_lists().into_iter().map(open_contexts));
        graph
    }

    /// For each node off the cycles, the most steps that a run takes until it settles or meets one.
    fn costs(&self) -> Vec<usize> {
        let mut costs = vec![0_usize; self.graph.len()];
        for node in self.groups.iter().rev().map(|group| group[0]) {
            if self.needs[node] == Need::Cycle {
                continue;
            }
            let is_left = self.context_of(node).is_none();
            let onward =
                self.graph[node].iter().filter(|&&next| self.context_of(next).is_none() == is_left);
            let mut cost = 1 + onward.map(|&next| costs[next]).max().unwrap_or(0);
            if is_left {
                cost += self.conditions(node).map(|context| costs[context]).sum::<usize>();
            }
            costs[node] = cost.min(SHORT_LOOKAHEAD + 1);
        }
        costs
    }

    /// Marks the costly nodes that a run comes to first, from a start or after a match.
    fn mark_long_lookahead(&mut self, successors: &[Vec<usize>]) {
        let mut firsts: Vec<usize> = Vec::new();
        for start in self.left.starts() {
            firsts.extend(&successors[start.index()]);
        }
        for state in self.left.live_states().filter(|&state| !self.left.label(state).is_empty()) {
            let differs =
                |next: &&usize| self.left.label(StateId::new(**next)) != self.left.label(state);
            firsts.extend(successors[state.index()].iter().filter(differs));
            firsts.extend(self.conditions(state.index()));
        }
        let costs = self.costs();
        for node in firsts {
            // A state that always accepts leads nowhere in the graph, but may have costly conditions.
            if costs[node] > SHORT_LOOKAHEAD && !self.graph[node].is_empty() {
                self.needs[node] = Need::LongLookahead;
            }
        }
    }
}
