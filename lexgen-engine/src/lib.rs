//! The engine of lexgen: tables and bytes in, numbered actions and offsets out.
//!
//! It is internal, and any release may change it. Use `lexgen-runtime` or `lexgen-build`.
//!
//! | Module | Job |
//! |---|---|
//! | `format`, `captures::format` | The bytes of the tables, for their writer and their reader |
//! | `tables` | The tables of one lexer, ready for use |
//! | `strategy` | Says which of the next three decides a token |
//! | `step`, `masks` | Two shortcuts for simple tokens |
//! | `scan` | Decides any token, in linear time |
//! | `event`, `error`, `modes` | What a match means, and its effect on the mode |
//! | `captures` | Finds the named groups in a token |
//! | `input`, `segments`, `lines` | The text, a stream's buffer, and lines and columns |
//! | `engine` | Puts these together for tables that have no generated code |
//!
//! All but the formats need the feature `run`. The compiler leaves it off, so that a user's clean build
//! compiles the rest only once.
#![no_std]
#![allow(missing_docs, reason = "no item here is public to users")]
#![cfg_attr(not(feature = "run"), allow(unused, reason = "the writer needs half of the format"))]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "run")]
pub mod captures;
#[cfg(feature = "run")]
mod engine;
#[cfg(feature = "run")]
mod error;
#[cfg(feature = "run")]
mod event;
pub mod format;
#[cfg(feature = "run")]
mod input;
#[cfg(feature = "run")]
mod lines;
#[cfg(feature = "run")]
pub mod masks;
#[cfg(feature = "run")]
mod modes;
#[cfg(feature = "run")]
mod near_context;
#[cfg(feature = "run")]
pub mod scan;
#[cfg(feature = "run")]
mod segments;
#[cfg(feature = "run")]
pub mod step;
#[cfg(feature = "run")]
pub mod strategy;
#[cfg(feature = "run")]
mod tables;

#[cfg(not(feature = "run"))]
pub mod captures {
    pub mod format;
}

#[cfg(feature = "run")]
pub use self::{
    engine::{Engine, Settings},
    error::{ErrorCode, LexError},
    event::{Event, RawToken},
    input::{End, Input},
    lines::{LineCursor, Position, ends_line},
    masks::{Kernel, Masks},
    modes::ModeStack,
    scan::{LinkedTables, Request, ScanState},
    segments::{Room, Segments},
    tables::Tables,
};

/// Marks the path that calls it as unlikely, so that the others get the registers.
#[cold]
#[inline]
pub fn rarely() {}
