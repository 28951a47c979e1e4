//! The compiler of lexgen, and its helper for build scripts.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), lexgen_build::Error> {
//!     lexgen_build::generate("tokens.toml") // writes $OUT_DIR/tokens.rs
//! }
//! ```
//!
//! The crate then includes that file, and needs `lexgen-runtime` with no features:
//! `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`. [`Builder`] takes rules inline too.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `toml` | yes | Rules files |
//! | `classic` | no | The module `classic`, rewriting, and `construction = "composed"` |
//! | `grammar` | no | The module `grammar`, for context-free grammars |
//! | `cli` | no | The `lexgen` binary, and all of the above |

pub mod automata;
mod builder;
#[cfg(feature = "classic")]
pub mod classic;
mod error;
#[cfg(feature = "grammar")]
pub mod grammar;
mod limits;
mod productions;
mod shortcuts;

// These serve lexgen-macro and the binary, which are always of the same version. They may change.
#[doc(hidden)]
pub mod bimachine;
#[doc(hidden)]
pub mod dfa;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod names;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod rules;
#[cfg(feature = "toml")]
#[doc(hidden)]
pub mod rules_file;
#[doc(hidden)]
pub mod source_file;
#[doc(hidden)]
pub mod spec;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod transducer;

#[cfg(feature = "toml")]
pub use builder::generate;
pub use builder::{Builder, Rule};
pub use error::Error;
pub use limits::{Limit, Limits};
pub use spec::{Construction, Ties};
