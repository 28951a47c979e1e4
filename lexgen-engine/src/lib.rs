//! The engine of lexgen: tables and bytes in, numbered actions and offsets out.
//!
//! It is internal, and any release may change it. Use `lexgen-runtime` or `lexgen-build`.
#![no_std]
#![allow(missing_docs, reason = "no item here is public to users")]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod captures;
mod engine;
mod error;
mod event;
pub mod format;
mod input;
mod lines;
pub mod masks;
mod modes;
pub mod scan;
mod window;

pub use engine::{Engine, Settings};
pub use error::LexError;
pub use event::Event;
pub use format::Tables;
pub use input::{End, Input};
pub use lines::{LineCursor, Position, ends_line};
pub use masks::{Batch, Kernel, RawToken};
pub use modes::ModeStack;
pub use window::{Room, Window};

/// Marks the path that calls it as unlikely, so that the others get the registers.
#[cold]
#[inline]
fn rarely() {}
