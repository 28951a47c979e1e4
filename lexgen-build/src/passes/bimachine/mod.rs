//! The bimachine, which picks the transducer's best run without trying the others.
//!
//! The *left automaton* is the transducer's graph. The *right automaton* reads backwards, and knows
//! at each position which left states can still reach a match. The *output* follows from the two: go
//! on while the left state is one of those, else take the last restart that was passed.

mod composed;
pub mod cycles;
mod right;

pub use composed::{Composed, Output};
pub use right::{Factor, FactorAutomaton, RightAutomaton};

use crate::automata::{Dfa, StateId};
use crate::front::spec::Spec;
use crate::lists::IntoVec;
use crate::passes::dfa::MinimalDfa;
use crate::passes::transducer::{Restart, Transducer};

pub struct Bimachine {
    /// Minimal. It has the starts of [`Rules`](crate::passes::rules::Rules): two for each mode and class of last token.
    pub left: Dfa<Vec<Restart>>,
    /// For each left state, the action that is the fewest symbols away.
    pub nearest_action: Vec<usize>,
    /// For each left state, whether all that it leads to have the same nearest action.
    pub keeps_nearest_action: Vec<bool>,
    /// Decides the restarts' contexts. See [`Contexts`](crate::passes::dfa::Contexts).
    pub contexts: Dfa,
    pub right: RightAutomaton,
    /// With `construction = "composed"`, the machine to run. `left` then only names errors.
    pub composed: Option<Composed>,
}

impl Bimachine {
    pub(crate) fn new(
        spec: &Spec,
        dfa: &MinimalDfa,
        transducer: &Transducer,
        composed: Option<Composed>,
    ) -> Self {
        let left = transducer.graph.minimise();
        let successors = left.successor_lists();
        let predecessors = cycles::reversed(&successors);
        let nearest_action = nearest_actions(&left, &predecessors);
        let keeps_nearest_action = keeps_nearest_action(&nearest_action, &predecessors);
        let contexts = dfa.contexts.dfa.clone();
        let right = match composed {
            Some(_) => RightAutomaton::unused(&left, &contexts),
            None => RightAutomaton::new(&left, &successors, &contexts, spec),
        };
        Bimachine { left, nearest_action, keeps_nearest_action, contexts, right, composed }
    }

    /// The action of a left state that accepts whatever follows.
    pub fn certain_action(&self, state: StateId) -> Option<usize> {
        self.left
            .label(state)
            .first()
            .filter(|restart| restart.context == self.contexts.start())
            .map(|restart| restart.action)
    }

    /// Whether the text that follows decides a left state's action.
    pub fn is_conditional(&self, state: StateId) -> bool {
        !self.left.label(state).is_empty() && self.certain_action(state).is_none()
    }
}

fn nearest_actions(left: &Dfa<Vec<Restart>>, predecessors: &[Vec<usize>]) -> Vec<usize> {
    let mut nearest: Vec<Option<usize>> = (0..left.state_count())
        .map(|state| left.label(StateId::new(state)).first().map(|restart| restart.action))
        .into_vec();
    let mut queue: std::collections::VecDeque<usize> =
        (0..nearest.len()).filter(|&state| nearest[state].is_some()).collect();
    while let Some(state) = queue.pop_front() {
        for &before in &predecessors[state] {
            if nearest[before].is_none() {
                nearest[before] = nearest[state];
                queue.push_back(before);
            }
        }
    }
    nearest.into_iter().map(Option::unwrap_or_default).into_vec()
}

fn keeps_nearest_action(nearest: &[usize], predecessors: &[Vec<usize>]) -> Vec<bool> {
    let mut changes = vec![false; nearest.len()];
    for (state, earlier) in predecessors.iter().enumerate() {
        for &before in earlier.iter().filter(|&&before| nearest[before] != nearest[state]) {
            cycles::reach(predecessors, before, &mut changes);
        }
    }
    changes.into_iter().map(|changes| !changes).into_vec()
}
