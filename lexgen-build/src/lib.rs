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
#[allow(missing_docs)]
mod back;
mod builder;
#[allow(missing_docs)]
mod front;
mod lists;
#[allow(missing_docs)]
mod passes;
#[doc(hidden)]
pub mod pipeline;
#[cfg(feature = "classic")]
mod rewriter;
mod toolkits;

#[cfg(feature = "toml")]
pub use builder::generate;
pub use builder::{Builder, Rule};
pub use front::error::Error;
pub use front::limits::{Limit, Limits};
pub use front::spec::{ByteOrderMark, Construction, ErrorSpan, Optimize, Ties};
#[cfg(feature = "classic")]
pub use toolkits::classic;
#[cfg(feature = "grammar")]
pub use toolkits::grammar;

/// What lexgen-macro and the command need. They are always of this version, so it may change.
#[doc(hidden)]
pub mod __private {
    pub use crate::back::{emit, step, tables};
    #[cfg(feature = "toml")]
    pub use crate::front::rules_file;
    pub use crate::front::{diagnostic, names, source_file, spec};
    pub use crate::lists::OrderBy;
    pub use crate::passes::{bimachine, captures, dfa, pattern, rules, transducer};
    pub use crate::pipeline;
    pub use lexgen_engine as engine;
}

// Programs that named these at the root still build.
#[doc(hidden)]
pub use __private::*;
