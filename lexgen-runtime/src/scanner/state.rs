//! The parts of a scanner that are saved and put back, by a peek, a checkpoint or a stream.

use lexgen_engine::format::NONE;
use lexgen_engine::{ErrorCode, LineCursor, ModeStack};

use super::dispatch::Dispatch;
use super::memory::Memory;
use crate::{Lexer, Mode, Span};

pub(crate) type Modes<M> = ModeStack<<M as Mode>::__Stack>;

/// What each item changes, and a peek must not.
// `start` and `end` lie apart. Side by side, a clone would read both at once just after each was
// written, which stalls the processor.
#[repr(C)]
pub(crate) struct State<M: Mode> {
    /// Where the last item starts. The next one starts at its `end`.
    pub start: usize,
    pub(super) last_error: Option<ErrorCode>,
    /// A change of mode that failed, and is yet to be an item. While it is set, the dispatch is paused.
    pub(super) mode_fault: Option<ModeFault>,
    pub end_token_sent: bool,
    /// The last match's action, and its end before any `bump`. Kept only for captures and skipped text.
    pub(super) action: u16,
    pub end: usize,
    pub modes: Modes<M>,
    pub(super) match_end: usize,
}

/// Why a change of mode failed. It takes one byte, where an [`ErrorCode`] takes four.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) enum ModeFault {
    Overflow,
    Underflow,
}

impl From<ModeFault> for ErrorCode {
    fn from(fault: ModeFault) -> Self {
        match fault {
            ModeFault::Overflow => ErrorCode::ModeOverflow,
            ModeFault::Underflow => ErrorCode::ModeUnderflow,
        }
    }
}

impl<M: Mode> Clone for State<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        State { ..*self }
    }
}

impl<M: Mode> State<M> {
    /// The last item's action, and its span before any `bump`. Only a lexer with captures keeps these.
    #[inline]
    pub(crate) fn last_match(&self) -> Option<(u16, Span)> {
        (self.action != NONE).then_some((self.action, self.start..self.match_end))
    }

    #[inline(always)]
    pub(super) fn new(start: usize, end: usize) -> Self {
        let modes = ModeStack::new(M::__EMPTY);
        State {
            start,
            end,
            modes,
            last_error: None,
            mode_fault: None,
            end_token_sent: false,
            action: NONE,
            match_end: 0,
        }
    }

    /// Takes note that `count` bytes were removed from the front of the input.
    pub fn rebase(&mut self, count: usize) {
        for offset in [&mut self.start, &mut self.end, &mut self.match_end] {
            *offset = offset.wrapping_sub(count);
        }
    }
}

/// All of a scanner that does not borrow its input. A stream keeps this between its scanners.
pub(crate) struct Parked<X, M: Mode> {
    pub extras: X,
    pub state: State<M>,
    pub lines: LineCursor,
    pub dispatch: Dispatch,
}

impl<X, M: Mode> Parked<X, M> {
    /// At the start of input.
    #[inline(always)]
    pub fn new<'s, T: Lexer<'s>>(extras: X) -> Self {
        let dispatch = Dispatch::new(T::__SHORTCUTS, 0, Memory::new());
        Parked {
            extras,
            state: State::new(0, 0),
            lines: LineCursor::start(T::__tables().keeps_mark),
            dispatch,
        }
    }
}
