//! Lexing as leftmost-longest replacement.
//!
//! In goes a DFA that names the winning rule in each state; out comes the composed transducer that
//! replaces each token by its rule and copies the rest. The rule is written after the token's last
//! symbol, so the output also says where the token ends.

use super::{Error, Lml, Transducer};
use crate::automata::{Class, Dfa, StateId};
use crate::front::limits::Limits;

/// The three markers come between the input symbols and the rules.
const MARKER_COUNT: usize = 3;

/// The rule that an output symbol of [`lexing_transducer`] stands for, unless it is copied input.
pub fn rule_written(symbol: Class, class_count: usize) -> Option<usize> {
    symbol.checked_sub(class_count + MARKER_COUNT)
}

/// As each state of `dfa` names one rule at most, the result is a function.
pub fn lexing_transducer(dfa: &Dfa<Option<usize>>, limits: &Limits) -> Result<Transducer, Error> {
    // The DFA's states keep their numbers, as the start takes that of the dead state.
    let mut rules = Transducer::new();
    dfa.live_states().for_each(|_| _ = rules.add_state());
    let end = rules.add_state();
    rules.set_accepting(end);
    if dfa.start() != StateId::DEAD {
        rules.add_edge(Transducer::START, None, None, dfa.start());
    }
    for from in dfa.live_states() {
        for (class, &to) in dfa.row(from).iter().enumerate() {
            if to != StateId::DEAD {
                rules.add_edge(from, Some(class), None, to);
            }
        }
        if let Some(rule) = dfa.label(from) {
            rules.add_edge(from, None, Some(dfa.class_count() + MARKER_COUNT + rule), end);
        }
    }
    Lml::new(&rules, dfa.class_count(), limits)?.compose()
}
