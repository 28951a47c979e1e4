//! Lexers that run in linear time on every input, from static tables, with no allocator.
//!
//! Derive [`Lexer`] on an enum, or generate one from a rules file with `lexgen-build`. Then
//! [`Lexer::lexer`] gives a [`Scanner`], which iterates over the tokens.
//!
//! ```
//! use lexgen_runtime::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("+")]
//!     Plus,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse::<u64>().ok())]
//!     Number(u64),
//! }
//!
//! let mut lex = Token::lexer("a + 12");
//! assert_eq!(lex.next(), Some(Ok(Token::Name("a"))));
//! assert_eq!(lex.next(), Some(Ok(Token::Plus)));
//! assert_eq!(lex.next(), Some(Ok(Token::Number(12))));
//! assert_eq!((lex.span(), lex.slice()), (4..6, "12"));
//! ```
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `toml` | yes | `#[lexer(rules = "tokens.toml")]` |
//! | `std` | yes | `stream::Reader`, and `alloc` |
//! | `alloc` | yes | `LineIndex`, and streams whose buffer grows |
//! | `composed` | no | `#[lexer(construction = "composed")]` |
//! | `rayon` | no | `parallel::lex` |
//! | `nom`, `winnow` | no | Their traits for tokens; see [`adapters`] |
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod adapters;
mod callback;
pub mod cursor;
mod fields;
pub mod indent;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
#[cfg(feature = "rayon")]
pub mod parallel;
pub mod rewrite;
mod scanner;
pub mod source;
pub mod stream;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Mode};
pub use lexgen_engine::{LexError, Position};
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use scanner::{Checkpoint, ERROR_KIND, Lossless, Piece, Scanner, Snapshot, SpannedIter};
pub use source::Source;

/// A half-open range of byte offsets.
pub type Span = core::ops::Range<usize>;

/// What generated code calls. Checked-in source depends on `Tables::new`, `CaptureTables::new`,
/// `Shortcuts` and `step`, so those must stay.
#[doc(hidden)]
pub mod __private {
    pub use crate::callback::{
        ErrorOf, FromDefault, FromLexError, Outcome, SkipValue, Variant, call,
    };
    pub use crate::scanner::{Core, step};
    pub use lexgen_engine::captures::CaptureTables;
    pub use lexgen_engine::strategy::Shortcuts;
    pub use lexgen_engine::{Kernel, LinkedTables as Tables, Settings};

    pub mod fields {
        pub use crate::fields::{optional, outcome, required};
    }
}
