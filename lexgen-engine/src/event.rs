//! What a raw token means: a token, skipped text or an error, and its effect on the mode.

use crate::format::{BYTE_ORDER_MARK, Change, DEAD, INVALID_BYTE, UNCLOSED, UNMATCHED};
use crate::{Input, LexError, ModeStack, RawToken, Tables, rarely};

/// How far an error's text is read again to name the unfinished token. A bound keeps this linear.
const DIAGNOSED_SYMBOLS: usize = 16;

/// The meaning of a [`RawToken`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A token of this kind.
    Token(u16),
    /// A match whose meaning is up to the callback with this number.
    Callback(u16),
    /// Skipped text.
    Skip,
    /// No token.
    Error(LexError),
}

impl Tables {
    /// Says what `token` is, and applies its rule's change of mode.
    #[inline(always)]
    pub fn event<S: AsMut<[u8]>>(
        &self,
        token: RawToken,
        input: &Input<'_>,
        modes: &mut ModeStack<S>,
    ) -> Event {
        let Some(action) = self.action(token.action) else {
            return self.irregular_event(token.action, token.start, input, modes.current());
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
            return Event::Error(error);
        }
        if self.callback_count > 0
            && let Some(callback) = action.callback()
        {
            return Event::Callback(callback);
        }
        action.kind().map_or(Event::Skip, Event::Token)
    }

    #[cold]
    fn irregular_event(&self, action: u16, start: usize, input: &Input<'_>, mode: u8) -> Event {
        Event::Error(match action {
            BYTE_ORDER_MARK => return Event::Skip,
            INVALID_BYTE => LexError::InvalidUtf8,
            UNMATCHED => self.diagnose(input, start.wrapping_sub(input.origin), mode),
            unclosed => LexError::UnfinishedToken { name: self.action_name(unclosed & !UNCLOSED) },
        })
    }

    fn diagnose(&self, input: &Input<'_>, start: usize, mode: u8) -> LexError {
        let mut state = self.start_state(input, mode, start);
        let mut at = start;
        for _ in 0..DIAGNOSED_SYMBOLS {
            let Some((class, width)) = self.symbol(input.bytes, at) else { break };
            match self.left.next(state, class) {
                DEAD => break,
                next => (state, at) = (next, at + width),
            }
        }
        if at == start {
            return LexError::UnexpectedCharacter;
        }
        LexError::UnfinishedToken { name: self.action_name(self.state(state).nearest_action()) }
    }
}
