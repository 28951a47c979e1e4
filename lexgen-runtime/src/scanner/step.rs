//! What the generated step calls. Offsets count from the start of [`bytes`].
//!
//! Source that users have checked in calls these items, so none of them may change its meaning.

use lexgen_engine::format::NONE;
pub use lexgen_engine::step::{Last, Run, class, keyword, pass, pass_if_any, pass_wide, width};
use lexgen_engine::{End, LinkedTables, rarely};

pub use super::item::Item;
use super::next::{Turn, remade};
use crate::source::sealed::Text;
use crate::{Lexer, Scanner};

/// The input at hand.
#[inline(always)]
pub fn bytes<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> &'s [u8] {
    scanner.core.source.raw_bytes()
}

/// The lexer's tables.
#[inline(always)]
pub fn tables<'s, T: Lexer<'s>>(_: &Scanner<'s, T>) -> &'static LinkedTables {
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
    at < scanner.core.dispatch.step_until
}

/// Whether a token that may read far in vain must be left to the tables.
#[inline(always)]
pub fn is_guarded<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> bool {
    scanner.core.dispatch.is_guarded
}

/// Whether it is known that no match lies ahead of a left state at `at`.
#[inline(always)]
pub fn is_hopeless<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    state: usize,
    at: usize,
) -> bool {
    let bytes = bytes(scanner);
    scanner.core.dispatch.memory.is_hopeless(T::__tables(), bytes, state, at)
}

/// Whether the input goes on after [`bytes`].
#[inline(always)]
pub fn is_partial<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> bool {
    // It is asked only at the end of the bytes.
    rarely();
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

/// What `after` and `not_after` need to know of the last token.
#[inline(always)]
pub fn history<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.core.state.modes.history()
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
    scanner.note_token(kind);
    T::from_kind(kind).map(Ok)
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

/// Stops after skipped text, for a caller that keeps it.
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
    match if DEBUG {
        scanner.call_back_apart(action, callback)
    } else {
        scanner.call_back(action, callback)
    } {
        None if KEEP => Some(scanner.skipped(action)),
        None => None,
        item => Some(item),
    }
}

/// The error for the text at `start`, which no rule matches, as was clear at `at`. It is `None` if
/// only the tables can tell.
#[inline(always)]
pub fn error<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    start: usize,
    at: usize,
) -> Item<'s, T> {
    remade(simple_error(scanner, start, at))
}

#[cold]
#[inline(never)]
fn simple_error<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    start: usize,
    at: usize,
) -> Item<'s, T> {
    let start_set = scanner.core.state.modes.start_set();
    let (cause, end) = T::__tables().simple_error(&scanner.input(), start_set, start..at)?;
    scanner.set_match(NONE, start, end);
    Some(scanner.fail_inline(cause))
}

/// Leaves whatever is at `start` to the tables, after reading up to `at`.
#[inline(always)]
pub fn by_tables<'s, T: Lexer<'s>, const KEEP: bool>(
    scanner: &mut Scanner<'s, T>,
    start: usize,
    at: usize,
) -> Turn<'s, T> {
    if cfg!(debug_assertions) && at > start {
        // So that the tests see what the step reads in vain.
        scanner.core.dispatch.memory.count_steps(at - start);
    }
    scanner.core.state.end = start;
    scanner.by_tables::<KEEP>()
}
