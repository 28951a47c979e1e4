//! From the engine's next raw token to the scanner's next item.

use super::Scanner;
use crate::callback::Outcome;
use crate::{LexError, Lexer, Span};
use lexgen_engine::{End, Event, RawToken};

/// The kind that [`Scanner::next_batch`] gives an error.
pub const ERROR_KIND: u16 = u16::MAX;

pub(super) enum Step<T, E> {
    Item(Result<T, E>),
    /// The action of a match that was dropped.
    Skipped(u16),
    End,
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    /// Only the commonest case is inlined: a token that waits in the batch.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let front = self.engine.batch.front();
        let (item, span, taken) = match front.and_then(|raw| Some((T::from_kind(raw.action)?, raw)))
        {
            Some((token, raw)) => {
                (Some(Ok(token)), raw.start..raw.end, self.engine.batch.taken() + 1)
            }
            None => (self.next_unusual(), self.span(), self.engine.batch.taken()),
        };
        // Stored on both paths, so that the caller's loop can keep them in registers.
        self.state.span = span;
        self.engine.batch.set_taken(taken);
        item
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Fills the three arrays with the next items, and returns how many. Zero means the end.
    ///
    /// This is the fastest way to lex. A kind is the index of a variant, or [`ERROR_KIND`].
    /// Callbacks run as usual, but the values of fields and errors are dropped.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[token("+")] Plus, #[regex("[a-z]+")] Name }
    /// let (mut kinds, mut starts, mut ends) = ([0; 1024], [0; 1024], [0; 1024]);
    /// let count = Token::lexer("ab + c").next_batch(&mut kinds, &mut starts, &mut ends);
    /// assert_eq!((&starts[..count], &ends[..count]), (&[0, 3, 5][..], &[2, 4, 6][..]));
    /// assert_eq!(Token::from_kind(kinds[1]), Some(Token::Plus));
    /// ```
    pub fn next_batch(
        &mut self,
        kinds: &mut [u16],
        starts: &mut [usize],
        ends: &mut [usize],
    ) -> usize {
        let capacity = kinds.len().min(starts.len()).min(ends.len());
        let mut count = 0;
        while count < capacity {
            let Some(item) = self.next() else { break };
            kinds[count] = item.as_ref().map_or(ERROR_KIND, T::kind_of);
            Span { start: starts[count], end: ends[count] } = self.span();
            count += 1;
            let (kind_count, offsets) =
                (T::__tables().kind_count, [&mut starts[count..], &mut ends[count..]]);
            count += self.engine.pop_plain(kind_count, &mut kinds[count..capacity], offsets);
            self.state.span = starts[count - 1]..ends[count - 1];
        }
        count
    }

    /// A token with a field or a change of mode is still made inline, and a callback is one call.
    #[inline(always)]
    fn next_unusual(&mut self) -> Option<Result<T, T::Error>> {
        // Every path writes this one variable, as a copy of it would stall the processor.
        let mut item = None;
        if let Some(raw) = self.engine.batch.pop() {
            self.state.span = raw.start..raw.end;
            match self.event(raw.action) {
                Event::Token(kind) => item = Some(self.item_of(kind)),
                Event::Callback(number) => item = self.call_back(number),
                Event::Skip => {}
                Event::Error(cause) => item = Some(self.fail(cause)),
            }
        }
        if item.is_none() {
            item = self.next_after_refill();
        }
        item
    }

    #[inline(never)]
    fn next_after_refill(&mut self) -> Option<Result<T, T::Error>> {
        if self.peeked.is_some() {
            return self.take_peeked();
        }
        loop {
            match self.step() {
                Step::Item(item) => return Some(item),
                Step::Skipped(_) => {}
                Step::End => return None,
            }
        }
    }

    /// Consumes one match or error. Nothing may be peeked.
    #[inline]
    pub(super) fn step(&mut self) -> Step<T, T::Error> {
        if let Some(fault) = self.state.mode_fault.take() {
            self.state.span.start = self.state.span.end;
            return Step::Item(self.fail(fault));
        }
        let next = self.engine.batch.pop();
        let Some(raw) =
            next.or_else(|| self.engine.advance(T::__tables(), &self.input, &self.state.modes))
        else {
            return self.reach_end();
        };
        self.state.span = raw.start..raw.end;
        self.interpret(raw.action)
    }

    #[inline]
    fn reach_end(&mut self) -> Step<T, T::Error> {
        let end = self.input.origin.wrapping_add(self.engine.position());
        self.state.span = end..end;
        if let Some(kind) = T::__tables().end_kind
            && self.input.end == End::Final
            && !core::mem::replace(&mut self.state.end_token_sent, true)
            && let Some(token) = self.token_of(kind)
        {
            return Step::Item(Ok(token));
        }
        Step::End
    }

    /// Says what the match at the current span is, and applies its rule's change of mode.
    #[inline(always)]
    fn event(&mut self, action: u16) -> Event {
        let tables = T::__tables();
        match action.checked_sub(tables.kind_count) {
            None => Event::Token(action),
            Some(number) if !Self::HAS_MODES && number < tables.callback_count => {
                Event::Callback(number)
            }
            Some(_) => {
                let Span { start, end } = self.span();
                tables.event(RawToken { action, start, end }, &self.input, &mut self.state.modes)
            }
        }
    }

    /// Gives the match at the current span its meaning.
    #[inline]
    fn interpret(&mut self, action: u16) -> Step<T, T::Error> {
        match self.event(action) {
            Event::Token(kind) => Step::Item(self.item_of(kind)),
            Event::Callback(number) => {
                self.call_back(number).map_or(Step::Skipped(action), Step::Item)
            }
            Event::Skip => Step::Skipped(action),
            Event::Error(cause) => Step::Item(self.fail(cause)),
        }
    }

    #[inline(always)]
    fn item_of(&mut self, kind: u16) -> Result<T, T::Error> {
        match self.token_of(kind) {
            Some(token) => Ok(token),
            None => self.fail(LexError::Rejected),
        }
    }

    /// The item that a callback makes, unless it skips. This holds the only copy of the callbacks.
    #[inline(never)]
    fn call_back(&mut self, number: u16) -> Option<Result<T, T::Error>> {
        let outcome = T::__callback(self, number);
        self.forget_peek();
        if let Some(fault) = self.state.mode_fault.take() {
            return Some(self.fail(fault));
        }
        match outcome {
            Outcome::Emit(token) => Some(Ok(token)),
            Outcome::Skip => None,
            Outcome::Rejected => Some(self.fail(LexError::Rejected)),
            Outcome::Error(error) => {
                self.state.last_error = Some(LexError::Rejected);
                Some(self.catch_all().ok_or(error))
            }
        }
    }

    #[inline]
    fn token_of(&self, kind: u16) -> Option<T> {
        T::from_kind(kind).or_else(|| T::__with_slice(self, kind))
    }

    #[inline]
    fn catch_all(&self) -> Option<T> {
        self.token_of(T::__tables().error_kind?)
    }

    /// The item for an error at the current span.
    #[cold]
    pub(crate) fn fail(&mut self, cause: LexError) -> Result<T, T::Error> {
        self.state.last_error = Some(cause);
        // The error callback runs in any case, as it may bump or take notes.
        let error = T::__error(self, cause);
        self.forget_peek();
        self.catch_all().ok_or(error)
    }
}
