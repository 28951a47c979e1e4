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
mod near_context;
pub mod scan;
mod scan_state;
pub mod step;
pub mod strategy;
mod window;

pub use engine::{Engine, Settings};
pub use error::{Cause, LexError};
pub use event::{Event, RawToken};
pub use format::Tables;
pub use input::{End, Input};
pub use lines::{LineCursor, Position, ends_line};
pub use masks::{Kernel, Masks};
pub use modes::ModeStack;
pub use scan_state::{Request, ScanState};
pub use window::{Room, Window};

/// Marks the path that calls it as unlikely, so that the others get the registers.
#[cold]
#[inline]
pub fn rarely() {}
