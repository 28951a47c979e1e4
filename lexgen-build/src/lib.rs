//! The compiler of lexgen.

pub mod automata;
#[cfg(feature = "classic")]
pub mod classic;
#[doc(hidden)]
pub mod diagnostic;
#[cfg(feature = "grammar")]
pub mod grammar;
mod limits;
#[doc(hidden)]
pub mod pattern;
mod productions;
#[doc(hidden)]
pub mod spec;

pub use limits::{Limit, Limits};
pub use spec::{Construction, Ties};
