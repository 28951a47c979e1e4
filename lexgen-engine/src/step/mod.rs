//! The step: generated code that decides one token at a time, and keeps nothing ahead.
//!
//! The compiler writes the branches. This module has what they call: loops over runs of bytes, the
//! look-up of keywords, and the few questions that go to the tables. Source that users have checked in
//! calls these items, so none of them may change its meaning.

mod keywords;
#[cfg_attr(
    any(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2")
    ),
    path = "vector.rs"
)]
#[cfg_attr(
    not(any(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2")
    )),
    path = "portable.rs"
)]
mod loops;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod native;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
#[path = "sse2.rs"]
mod native;
mod pass;
mod run;

pub use keywords::keyword;
pub use pass::{pass, pass_if_any};
pub use run::Run;

use crate::Tables;
use crate::format::UNMATCHED;
use crate::scan::FREE_LOOKAHEAD;

/// The last match of a token that may yet grow: `1` in `1.x`, while the point is read.
pub struct Last {
    /// Where it ends.
    pub end: usize,
    /// The generated code's number for what to do with it.
    pub exit: u16,
}

impl Last {
    /// No match yet.
    pub const NONE: Last = Last { end: 0, exit: UNMATCHED };

    #[inline(always)]
    pub fn note(&mut self, end: usize, exit: u16) {
        (self.end, self.exit) = (end, exit);
    }

    #[inline(always)]
    pub fn is_none(&self) -> bool {
        self.exit == UNMATCHED
    }

    /// Whether the step may go back to it from `at`. From further on only the scan may, as it
    /// counts what was read in vain.
    #[inline(always)]
    pub fn is_near(&self, at: usize) -> bool {
        at.wrapping_sub(self.end) <= FREE_LOOKAHEAD
    }

    /// Notes the match that ends at `at` in a left state with conditions, if one of them holds.
    /// Returns `false` if the next few symbols do not tell.
    #[inline(always)]
    pub fn note_if(&mut self, tables: &Tables, state: usize, bytes: &[u8], at: usize) -> bool {
        match tables.action_by_context(tables.state(state), bytes, at) {
            None => return false,
            Some(UNMATCHED) => {}
            Some(action) => self.note(at, action),
        }
        true
    }
}

/// The length of the character whose first byte is `lead`, which is not ASCII.
#[inline(always)]
pub fn width(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The class of the character at `at`, which is not ASCII.
#[inline(never)]
pub fn class(tables: &Tables, bytes: &[u8], at: usize) -> usize {
    tables.wide_symbol_inline(bytes, at).map_or(usize::MAX, |(class, _)| class)
}

/// Passes the characters outside ASCII that keep the left automaton in `state`.
#[inline(always)]
pub fn pass_wide(tables: &Tables, state: usize, bytes: &[u8], at: usize) -> usize {
    if at < bytes.len() && bytes[at] >= 0x80 { tables.pass_wide(state, bytes, at) } else { at }
}
