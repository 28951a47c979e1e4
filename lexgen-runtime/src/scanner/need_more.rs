//! Callbacks that run out of text in a stream, and when they run again.
//!
//! Such a callback reads its token from the start each time. Running it after each of many small
//! pieces would be quadratic, so it runs only while all its runs together have read at most
//! `REREADS` times the text at hand, and a little more.

use lexgen_engine::End;
use lexgen_engine::format::NONE;

use super::Scanner;
use crate::Lexer;

const REREADS: u32 = 8;
/// The bytes that may be read on top of that, so that a short token is never late.
const ALLOWANCE: u32 = 4096;

/// What is known of the last token whose callback asked for more. Lengths count from its start.
#[derive(Clone, Copy)]
pub(crate) struct Retry {
    /// The low bits of its offset in all input.
    start: u32,
    /// The bytes at hand in the last run; zero if there was none.
    seen: u32,
    /// The bytes at hand in all runs together, over `REREADS`.
    cost: u32,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Calm,
    /// The callback that runs now wants more.
    Asked,
    /// It has returned, and its item is dropped.
    Dropped,
    /// More has come, but too little to pay for another run.
    HeldBack,
}

impl Retry {
    pub const NONE: Self = Retry { start: 0, seen: 0, cost: 0, phase: Phase::Calm };

    #[inline(always)]
    pub fn is_asked(&self) -> bool {
        self.phase == Phase::Asked
    }

    #[inline(always)]
    pub fn is_dropped(&self) -> bool {
        self.phase == Phase::Dropped
    }

    /// Ends a request that no callback made.
    #[inline]
    pub fn settle(&mut self) {
        if self.is_asked() {
            self.phase = Phase::Calm;
        }
    }

    /// Lets a callback that was held back run next time, and says whether there is one.
    pub fn release(&mut self) -> bool {
        let is_held_back = self.phase == Phase::HeldBack;
        if is_held_back {
            *self = Retry::NONE;
        }
        is_held_back
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// For a rule's callback that has run out of [`remainder`](Self::remainder): asks for more input.
    ///
    /// If more can come, this returns `true`. Whatever the callback then returns is dropped, with its
    /// bumps and changes of mode, and it runs again when there is more. Changes to the extras stay,
    /// so make them last. Until it returns, `next` and `peek` give `None`.
    ///
    /// At the end of input, or before a byte that is not UTF-8, this returns `false` and does nothing.
    ///
    /// To keep the time linear, a long token that arrives in many small pieces may wait until its
    /// text has grown by an eighth, the buffer is full or the input ends.
    ///
    /// ```
    /// use std::io::Read;
    /// use lexgen_runtime::{Lexer, Scanner, stream::Reader};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     /// A length, a colon and that many bytes.
    ///     #[regex("[0-9]+:", counted)]
    ///     Text,
    /// }
    ///
    /// fn counted(lex: &mut Scanner<'_, Token>) -> bool {
    ///     let Ok(length) = lex.slice().trim_end_matches(':').parse() else { return false };
    ///     if lex.remainder().len() < length {
    ///         lex.need_more();
    ///     }
    ///     lex.remainder().is_char_boundary(length).then(|| lex.bump(length)).is_some()
    /// }
    ///
    /// let mut reader = Reader::<Token, _>::new("5:he".as_bytes().chain("llo".as_bytes()));
    /// assert_eq!(reader.next().transpose()?, Some(Ok(Token::Text)));
    /// assert_eq!(reader.slice(), "5:hello");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[inline]
    pub fn need_more(&mut self) -> bool {
        let may_come = self.core.end == End::More;
        if may_come {
            self.forget_peek();
            self.core.dispatch.retry.phase = Phase::Asked;
            self.core.dispatch.pause();
        }
        may_come
    }

    /// The low bits of `start` in all input, and the bytes at hand from there.
    fn reach_from(&self, start: usize) -> (u32, u32) {
        let length = u32::try_from(self.bytes().len() - start).unwrap_or(u32::MAX);
        (self.core.origin.wrapping_add(start) as u32, length)
    }

    /// Goes back to `start`, where the token of a callback that wants more begins.
    #[inline(always)]
    pub(super) fn drop_item(&mut self, start: usize) {
        self.set_match(NONE, start, start);
        self.core.state.mode_fault = None;
        let (start, seen) = self.reach_from(start);
        let retry = &mut self.core.dispatch.retry;
        let earlier = if retry.start == start { retry.cost } else { 0 };
        *retry = Retry {
            start,
            seen,
            cost: earlier.saturating_add(seen.div_ceil(REREADS)),
            phase: Phase::Dropped,
        };
    }

    /// Whether the next token's callback has asked for more, and is not to run again yet.
    #[inline]
    pub(super) fn is_held_back(&mut self) -> bool {
        if self.core.end != End::More {
            self.core.dispatch.retry.phase = Phase::Calm;
            return false;
        }
        if self.core.dispatch.retry.is_asked() {
            return true;
        }
        let (start, length) = self.reach_from(self.core.state.end);
        let retry = &mut self.core.dispatch.retry;
        let is_same_token = retry.start == start && retry.seen > 0;
        let has_grown = length > retry.seen || length == u32::MAX;
        let is_too_dear = retry.cost > length.saturating_add(ALLOWANCE / REREADS);
        let is_held_back = is_same_token && has_grown && is_too_dear;
        retry.phase = if is_held_back { Phase::HeldBack } else { Phase::Calm };
        is_held_back || (is_same_token && !has_grown)
    }
}
