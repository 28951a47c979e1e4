//! The interface of logos 0.16 on lexgen. Source that was written for logos needs no change, only
//! this line in `Cargo.toml`:
//!
//! ```toml
//! logos = { package = "lexgen-logos", version = "0.1" }
//! ```
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip r"\s+")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u64),
//! }
//!
//! let mut lex = Token::lexer("12 + ?");
//! assert_eq!(lex.next(), Some(Ok(Token::Number(12))));
//! assert_eq!(lex.next(), Some(Ok(Token::Plus)));
//! assert_eq!((lex.next(), lex.span()), (Some(Err(())), 5..6));
//! ```
//!
//! The attributes also take lexgen's options, and a [`Lexer`] also has the methods of its
//! [`Scanner`](lexgen_runtime::Scanner).
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `export_derive` | yes | `#[derive(Logos)]` |
//! | `std`, `alloc` | yes | Those of lexgen-runtime |
//! | `toml` | no | `#[logos(rules = "tokens.toml")]` |
//! | `composed` | no | `#[logos(construction = "composed")]` |
//! | `state_machine_codegen` | no | Nothing more: the stack never grows with the input |
//! | `debug` | no | Nothing: the command `lexgen` shows the automata |
//! | `forbid_unsafe` | no | An error, as the runtime has `unsafe` code. Generated code has none. |
//! | `allow_unsafe_runtime` | no | Lifts that error, for when another crate sets `forbid_unsafe` |
#![no_std]

#[cfg(all(feature = "forbid_unsafe", not(feature = "allow_unsafe_runtime")))]
compile_error!(
    "lexgen-logos cannot honour the feature `forbid_unsafe`: its runtime needs `unsafe` for vector \
     instructions. The code that it generates has none, and builds under `#![forbid(unsafe_code)]`. \
     If that is enough, remove the feature, or add the feature `allow_unsafe_runtime`."
);

mod layout;
mod lexer;
mod spanned;
mod token;

pub use layout::Lexer;
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
pub use lexgen_runtime::{Filter, FilterResult, Skip, Source, Span, source};
pub use spanned::SpannedIter;
pub use token::Logos;

/// A callback that drops every match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What generated code calls.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime as runtime;

    pub use crate::layout::as_lexer;
    use crate::{Lexer, Logos};

    /// Calls a closure, whose parameter gets its type from here.
    #[inline(always)]
    pub fn call<'s, T: Logos<'s>, R>(
        lexer: &mut Lexer<'s, T>,
        callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
    ) -> R {
        callback(lexer)
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/porting.md")]
struct Porting;
