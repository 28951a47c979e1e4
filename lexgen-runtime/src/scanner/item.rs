//! From a match to an item: callbacks, fields, changes of mode and errors.

use lexgen_engine::format::NONE;
use lexgen_engine::{End, ErrorCode, Event, RawToken};

use super::Scanner;
use crate::callback::Outcome;
use crate::{Lexer, Mode};

/// The result of `next`.
pub type Item<'s, T> = Option<Result<T, <T as Lexer<'s>>::Error>>;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The enum of modes cannot tell: it has no size if rules only push and pop the main mode.
    pub(crate) const HAS_MODES: bool = size_of::<<T::Mode as Mode>::__Stack>() > 0;

    #[inline(always)]
    pub(super) fn set_match(&mut self, action: u16, start: usize, end: usize) {
        (self.core.state.start, self.core.state.end) = (start, end);
        if T::__CAPTURES {
            (self.core.state.action, self.core.state.match_end) = (action, end);
        }
    }

    /// Makes `raw` the current match, and applies its rule. Gives its item, unless it is skipped.
    #[inline(always)]
    pub(super) fn interpret(&mut self, raw: RawToken, opener_end: usize) -> Item<'s, T> {
        self.set_match(raw.action, raw.start, raw.end);
        if T::__CAPTURES && T::__tables().has_until(raw.action) {
            self.core.state.match_end = opener_end;
        }
        let input = self.input();
        match T::__tables().event(raw.action, raw.start, &input, &mut self.core.state.modes) {
            Event::Token(kind) => Some(self.item_of(kind)),
            Event::Callback(number) => self.call_back_apart(raw.action, number),
            Event::Skip => None,
            Event::Error(cause) => Some(self.fail(cause)),
        }
    }

    #[inline(always)]
    pub(super) fn item_of(&mut self, kind: u16) -> Result<T, T::Error> {
        self.note_token(kind);
        match self.token_of(kind) {
            Some(token) => Ok(token),
            None => self.fail(ErrorCode::Rejected),
        }
    }

    /// The item that a callback makes, unless it skips.
    #[inline(always)]
    pub(super) fn call_back(&mut self, action: u16, number: u16) -> Item<'s, T> {
        if Self::HAS_MODES && self.core.end == End::More {
            return self.call_back_apart(action, number);
        }
        self.run_callback(number)
    }

    #[inline(always)]
    fn run_callback(&mut self, number: u16) -> Item<'s, T> {
        let start = self.core.state.start;
        let outcome = T::__callback(self, number);
        if self.core.dispatch.step_until == 0 {
            self.forget_peek();
            if self.core.dispatch.retry.is_asked() {
                self.drop_item(start);
                return None;
            }
            if let Some(fault) = self.core.state.mode_fault.take() {
                return Some(self.fail(fault.into()));
            }
        }
        match outcome {
            Outcome::Emit(token) => {
                if T::__SHORTCUTS.history {
                    self.note_token(T::kind_of(&token));
                }
                Some(Ok(token))
            }
            Outcome::Skip => None,
            Outcome::Rejected => Some(self.fail(ErrorCode::Rejected)),
            Outcome::Error(error) => {
                self.note_error(ErrorCode::Rejected);
                Some(self.catch_all().ok_or(error))
            }
        }
    }

    /// As `call_back`, for any number. This holds the one copy of all callbacks, and it restores the
    /// modes for one that needs more input.
    #[inline(never)]
    pub(super) fn call_back_apart(&mut self, action: u16, number: u16) -> Item<'s, T> {
        let modes = self.core.state.modes;
        let item = self.run_callback(number);
        if Self::HAS_MODES && self.core.dispatch.retry.is_dropped() {
            self.core.state.modes = modes;
            self.core.state.modes.undo(T::__tables(), action);
        }
        item
    }

    #[inline(always)]
    pub(super) fn token_of(&self, kind: u16) -> Option<T> {
        match T::from_kind(kind) {
            None => T::__with_slice(self, kind),
            token => token,
        }
    }

    #[inline]
    fn catch_all(&self) -> Option<T> {
        self.token_of(T::__tables().error_kind?)
    }

    /// Makes a token the last one, for `after` and `not_after`.
    #[inline(always)]
    pub(super) fn note_token(&mut self, kind: u16) {
        if T::__SHORTCUTS.history {
            self.core.state.modes.set_history(T::__tables().history_after(kind));
        }
    }

    #[inline(always)]
    fn note_error(&mut self, cause: ErrorCode) {
        if T::__SHORTCUTS.history {
            self.core.state.modes.set_history(0);
        }
        (self.core.state.last_error, self.core.state.action) = (Some(cause), NONE);
    }

    /// The item for an error at the current span.
    #[cold]
    #[inline(never)]
    pub(crate) fn fail(&mut self, cause: ErrorCode) -> Result<T, T::Error> {
        self.fail_inline(cause)
    }

    #[inline(always)]
    pub(super) fn fail_inline(&mut self, cause: ErrorCode) -> Result<T, T::Error> {
        self.note_error(cause);
        // The error callback runs in any case, as it may bump or take notes.
        let error = T::__error(self, cause.error(T::__tables()));
        self.forget_peek();
        self.catch_all().ok_or(error)
    }
}
