//! All that the passes have made of one lexer, from which its source is written.

use super::tables::Tables;
use crate::automata::Nfa;
use crate::passes::bimachine::Bimachine;
use crate::passes::captures::Captures;
use crate::passes::dfa::MinimalDfa;
use crate::passes::rules::Rules;
use crate::passes::transducer::Transducer;

/// Every stage of one lexer.
pub struct Compiled {
    pub rules: Rules,
    pub nfa: Nfa,
    pub dfa: MinimalDfa,
    pub transducer: Transducer,
    pub bimachine: Bimachine,
    pub tables: Tables,
    pub captures: Captures,
}
