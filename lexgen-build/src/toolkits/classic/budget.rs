//! What one construction may spend, and the search that builds a DFA within it.
//!
//! Counting states is not enough to stop in time, as a few states can each be very large. So a
//! budget also counts steps, in proportion to the limit on states.

use super::Error;
use crate::automata::hash::Interner;
use crate::automata::{Dfa, Nfa, StateId};
use crate::front::limits::{Limit, Limits};

const STEPS_PER_STATE: usize = 400;
/// A look-up in a hash table, counted in steps.
pub(super) const LOOK_UP: usize = 8;

/// Each construction spends its own copy.
#[derive(Clone, Debug)]
pub(super) struct Budget {
    max_states: usize,
    steps_left: usize,
}

/// A DFA, and for each of its states the list that it stands for. The dead state's is empty.
pub(super) struct Explored {
    pub dfa: Dfa<()>,
    pub keys: Vec<Vec<u32>>,
}

impl Explored {
    pub fn labelled<L>(&self, label: impl Fn(&[u32]) -> L) -> Dfa<L> {
        self.dfa.map_labels(|state, ()| label(&self.keys[state.index()]))
    }
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        let max_states = limits.get(Limit::ComposedStates);
        Budget { max_states, steps_left: max_states.max(1_000).saturating_mul(STEPS_PER_STATE) }
    }

    pub fn exceeded(&self) -> Error {
        Error::TooLarge { limit: self.max_states }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Error> {
        if steps > self.steps_left {
            return Err(self.exceeded());
        }
        self.steps_left -= steps;
        Ok(())
    }

    pub fn allow_states(&self, count: usize) -> Result<(), Error> {
        if count > self.max_states {
            return Err(self.exceeded());
        }
        Ok(())
    }

    /// The subset construction, for one language.
    pub fn determinise(&self, nfa: &Nfa) -> Result<Dfa, Error> {
        match nfa.determinise(self.max_states) {
            Ok(dfa) => Ok(dfa.map_labels(|_, matches| !matches.is_empty())),
            Err(_) => Err(self.exceeded()),
        }
    }

    /// Builds the DFA whose states are the lists that can be reached from `start`.
    ///
    /// `expand` sees each state once, in the order of their numbers. It gets an empty list for each
    /// class, fills in the targets, and pays for its own steps.
    pub fn explore(
        &mut self,
        class_count: usize,
        start: Vec<u32>,
        mut expand: impl FnMut(&[u32], &mut [Vec<u32>], &mut Budget) -> Result<(), Error>,
    ) -> Result<Explored, Error> {
        let mut dfa: Dfa<()> = Dfa::new(class_count);
        let mut keys: Interner<Vec<u32>> = Interner::default();
        keys.intern(&Vec::new());
        let state_for = |key: &Vec<u32>, keys: &mut Interner<Vec<u32>>, dfa: &mut Dfa<()>| {
            let number = keys.intern(key);
            if number == dfa.state_count() {
                dfa.add_state(());
            }
            StateId::new(number)
        };
        let start = state_for(&start, &mut keys, &mut dfa);
        dfa.add_start(start);

        let mut targets: Vec<Vec<u32>> = vec![Vec::new(); class_count];
        let mut from = 1;
        while from < keys.values.len() {
            expand(&keys.values[from], &mut targets, self)?;
            let mut steps = class_count;
            let mut to = StateId::DEAD;
            for (class, target) in targets.iter_mut().enumerate() {
                if target.is_empty() {
                    continue;
                }
                // Neighbouring classes mostly agree, and comparing is far cheaper than hashing.
                if *target != keys.values[to.index()] {
                    to = state_for(target, &mut keys, &mut dfa);
                    steps += LOOK_UP + target.len();
                }
                dfa.set_edge(StateId::new(from), class, to);
                target.clear();
            }
            self.spend(steps)?;
            self.allow_states(keys.values.len() - 1)?;
            from += 1;
        }
        Ok(Explored { dfa, keys: keys.values })
    }
}

/// Turns each list into a set, so that equal sets are equal lists.
pub(super) fn sort_each(lists: &mut [Vec<u32>]) {
    for list in lists {
        if list.len() > 1 {
            list.sort_unstable();
            list.dedup();
        }
    }
}
