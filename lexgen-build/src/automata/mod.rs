//! Finite automata over classes of characters, shared by every construction.
//!
//! An [`Alphabet`] splits the characters (or bytes) into classes that no pattern tells apart.
//! [`Nfa`] and [`Dfa`] read class numbers, so `\p{L}` is one edge and not hundreds of states.

mod alphabet;
mod components;
mod dfa;
pub(crate) mod hash;
mod hopcroft;
mod look;
mod nfa;
mod subset;
mod symbols;

pub use alphabet::{Alphabet, Class};
pub(crate) use components::components;
pub use dfa::{Dfa, ShortestWords, StateId};
pub use look::{Assertion, Neighbour, Neighbours};
pub use nfa::Nfa;
pub(crate) use subset::Overflow;
pub use subset::{Match, TooLarge};
pub use symbols::{SymbolSet, Unit};
