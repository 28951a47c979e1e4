//! What a raw token means: a token, skipped text or an error, and its effect on the mode.

use crate::format::{BYTE_ORDER_MARK, Change, DEAD, UNCLOSED, UNMATCHED};
use crate::scan::FREE_LOOKAHEAD;
use crate::{ErrorCode, Input, ModeStack, Tables, rarely};

/// How far an error's text is read again to name the unfinished token. A bound keeps this linear.
const DIAGNOSED_SYMBOLS: usize = 16;

/// A match, or an error, before any callback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawToken {
    /// A token's kind if the rule does nothing else; otherwise a higher number.
    pub action: u16,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

/// The meaning of a [`RawToken`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<E = crate::LexError> {
    /// A token of this kind.
    Token(u16),
    /// A match whose meaning is up to the callback with this number.
    Callback(u16),
    /// Skipped text.
    Skip,
    /// No token.
    Error(E),
}

impl Event<ErrorCode> {
    /// The same, with the whole error.
    pub fn named(self, tables: &Tables) -> Event {
        match self {
            Event::Token(kind) => Event::Token(kind),
            Event::Callback(number) => Event::Callback(number),
            Event::Skip => Event::Skip,
            Event::Error(cause) => Event::Error(cause.error(tables)),
        }
    }
}

impl Tables {
    /// Says what the match with this action at `start` is, and applies its rule's change of mode. Unless
    /// it is skipped or left to a callback, it also becomes the last token.
    #[inline(always)]
    pub fn event<S: AsMut<[u8]>>(
        &self,
        number: u16,
        start: usize,
        input: &Input<'_>,
        modes: &mut ModeStack<S>,
    ) -> Event<ErrorCode> {
        let Some(action) = self.action(number) else {
            rarely();
            let event = self.irregular_event(number, start, input, modes.start_set());
            if event != Event::Skip {
                modes.set_history(0);
            }
            return event;
        };
        let changed = match action.change() {
            Change::None => Ok(()),
            Change::Push(mode) => modes.push(mode),
            Change::Pop => modes.pop(),
            Change::Switch(mode) => {
                modes.switch(mode);
                Ok(())
            }
        };
        if let Err(error) = changed {
            rarely();
            modes.set_history(0);
            return Event::Error(error);
        }
        if self.callback_count > 0
            && let Some(callback) = action.callback()
        {
            return Event::Callback(callback);
        }
        let Some(kind) = action.kind() else { return Event::Skip };
        modes.set_history(self.history_after(kind));
        Event::Token(kind)
    }

    #[inline(never)]
    fn irregular_event(
        &self,
        action: u16,
        start: usize,
        input: &Input<'_>,
        start_set: u8,
    ) -> Event<ErrorCode> {
        Event::Error(match action {
            BYTE_ORDER_MARK => return Event::Skip,
            UNMATCHED => self.diagnose(input, start, start_set),
            unclosed => ErrorCode::UnfinishedToken(unclosed & !UNCLOSED),
        })
    }

    /// The cause and the end of an error that was found by reading `read`, unless it takes the scan:
    /// to count a long read, to find the end of a prefix, or to skip a byte-order mark.
    #[inline(always)]
    pub fn simple_error(
        &self,
        input: &Input<'_>,
        start_set: u8,
        read: core::ops::Range<usize>,
    ) -> Option<(ErrorCode, usize)> {
        let first = *input.bytes.get(read.start).filter(|_| read.len() <= FREE_LOOKAHEAD)?;
        let is_narrow = first.is_ascii() || !self.utf8;
        if !first.is_ascii() && (read.start == 0 || self.errors_cover_prefix) {
            return None;
        }
        let cause = self.diagnose(input, read.start, start_set);
        let end = read.start + if is_narrow { 1 } else { crate::step::width(first) };
        (!self.errors_cover_prefix || cause == ErrorCode::UnexpectedCharacter)
            .then_some((cause, end))
    }

    /// Says why no rule matches at `start`.
    #[inline(always)]
    fn diagnose(&self, input: &Input<'_>, start: usize, start_set: u8) -> ErrorCode {
        let mut state = self.start_state(input, start_set, start);
        let mut at = start;
        for _ in 0..DIAGNOSED_SYMBOLS {
            let Some((class, width)) = self.symbol(input.bytes, at) else { break };
            match self.left.next(state, class) {
                DEAD => break,
                next => (state, at) = (next, at + width),
            }
            if self.state(state).keeps_nearest_action() {
                break;
            }
        }
        if at == start {
            return ErrorCode::UnexpectedCharacter;
        }
        ErrorCode::UnfinishedToken(self.state(state).nearest_action())
    }
}
