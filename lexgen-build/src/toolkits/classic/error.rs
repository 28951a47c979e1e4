//! Why a construction has no result.

use std::fmt;
use std::ops::Range;

use crate::automata::Class;
use crate::front::limits::Limit;

/// Why a construction has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An automaton needs more states than [`Limit::ComposedStates`] allows, or work out of
    /// proportion to that many.
    #[non_exhaustive]
    TooLarge {
        /// The value of the limit.
        limit: usize,
    },
    /// The transducer is not a function, so it has no bimachine.
    #[non_exhaustive]
    NotFunctional {
        /// An input with more than one output.
        input: Vec<Class>,
        /// Two of its outputs.
        outputs: [Vec<Class>; 2],
    },
    /// A regex cannot be used.
    #[non_exhaustive]
    Pattern {
        /// What is wrong.
        message: String,
        /// The regex.
        regex: String,
        /// The bytes of it that are at fault.
        span: Range<usize>,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::TooLarge { limit } => write!(
                f,
                "an automaton grew too large (the limit `{}` is {limit})",
                Limit::ComposedStates.key()
            ),
            Error::Pattern { message, regex, .. } => write!(f, "{message}: `{regex}`"),
            Error::NotFunctional { input, outputs: [first, second] } => write!(
                f,
                "the transducer is not functional: it maps {input:?} to both {first:?} and {second:?}"
            ),
        }
    }
}

impl std::error::Error for Error {}
