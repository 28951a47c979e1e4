//! What the generated step calls. Offsets count from the start of [`bytes`].
//!
//! Source that users have checked in calls these items, so none of them may change its meaning.

pub use lexgen_engine::step::{Last, Run, class, keyword, pass, width};
use lexgen_engine::{Cause, End, Tables};

pub use super::next::Item;
use super::next::Turn;
use crate::source::sealed::Text;
use crate::{Lexer, Scanner};

/// The input at hand.
#[inline(always)]
pub fn bytes<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> &'s [u8] {
    scanner.core.source.raw_bytes()
}

/// The lexer's tables.
#[inline(always)]
pub fn tables<'s, T: Lexer<'s>>(_: &Scanner<'s, T>) -> &'static Tables {
    T::__tables()
}

/// Where the next token starts.
#[inline(always)]
pub fn position<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> usize {
    scanner.core.state.end
}

/// Whether the token at `at` is the step's to try.
#[inline(always)]
pub fn may_start<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, at: usize) -> bool {
    at < scanner.core.pace.step_until
}

/// Whether the input goes on after [`bytes`].
#[inline(always)]
pub fn is_partial<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> bool {
    !matches!(scanner.core.end, End::Final)
}

/// Whether a rule with `line_start` may match at `at`.
#[inline(always)]
pub fn is_line_start<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, at: usize) -> bool {
    T::__tables().is_line_start(&scanner.input(), at)
}

/// The number of the current mode.
#[inline(always)]
pub fn mode<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.core.state.modes.current()
}

/// Replaces the current mode.
#[inline(always)]
pub fn switch<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, mode: u8) {
    scanner.core.state.modes.switch(mode);
}

/// Enters a mode, and says whether there was room.
#[inline(always)]
pub fn push<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, mode: u8) -> bool {
    scanner.core.state.modes.push(mode).is_ok()
}

/// Leaves a mode, and says whether there was one below it.
#[inline(always)]
pub fn pop<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    scanner.core.state.modes.pop().is_ok()
}

/// Yields a token that has no field and no effect.
#[inline(always)]
pub fn plain<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    kind: u16,
    start: usize,
    end: usize,
) -> Item<'s, T> {
    scanner.set_match(kind, start, end);
    Some(match T::from_kind(kind) {
        Some(token) => Ok(token),
        None => scanner.fail(Cause::Rejected),
    })
}

/// Yields any token that has no callback.
#[inline(always)]
pub fn token<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    action: u16,
    start: usize,
    end: usize,
    kind: u16,
) -> Item<'s, T> {
    scanner.set_match(action, start, end);
    Some(scanner.item_of(kind))
}

/// Yields skipped text, for a caller that keeps it.
#[inline(always)]
pub fn skipped<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    action: u16,
    start: usize,
    end: usize,
) -> Item<'s, T> {
    scanner.set_match(action, start, end);
    scanner.skipped(action)
}

/// Runs a callback. Unoptimised code shares one copy of the callbacks, to keep its stack small.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, const KEEP: bool, const DEBUG: bool>(
    scanner: &mut Scanner<'s, T>,
    action: u16,
    start: usize,
    end: usize,
    callback: u16,
) -> Turn<'s, T> {
    scanner.set_match(action, start, end);
    match if DEBUG { scanner.call_back_apart(callback) } else { scanner.call_back(callback) } {
        None if KEEP => Some(scanner.skipped(action)),
        None => None,
        item => Some(item),
    }
}

/// Leaves the token at `start` to the tables.
#[inline(always)]
pub fn by_tables<'s, T: Lexer<'s>, const KEEP: bool>(
    scanner: &mut Scanner<'s, T>,
    start: usize,
) -> Turn<'s, T> {
    scanner.by_tables::<KEEP>(start)
}
