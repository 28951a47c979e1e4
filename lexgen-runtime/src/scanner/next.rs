//! Finds the scanner's next match: in the batch, by the step, or by the tables.

use core::cell::Cell;

use lexgen_engine::format::NONE;
use lexgen_engine::{End, RawToken, Request, masks};

use super::Scanner;
use super::dispatch::{Advance, has_masks};
use super::item::Item;
use crate::{Lexer, Span};

/// The kind that [`Scanner::next_batch`] gives an error.
pub const ERROR_KIND: u16 = u16::MAX;

/// The result of `next`, or `None` if lexing must go on to find it.
pub type Turn<'s, T> = Option<Item<'s, T>>;

/// The same item. One that a call has written to memory must be taken apart, or the optimiser keeps
/// the items of all other paths in that memory too.
#[inline(always)]
#[allow(clippy::needless_match, clippy::manual_map)]
pub(super) fn remade<T, E>(item: Option<Result<T, E>>) -> Option<Result<T, E>> {
    match item {
        Some(Ok(token)) => Some(Ok(token)),
        Some(Err(error)) => Some(Err(error)),
        None => None,
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if !Self::HAS_MASKS {
            return T::__step::<false>(self);
        }
        if Self::HAS_WIDE_TOKENS {
            return self.next_beyond_batch();
        }
        let dispatch = &self.core.dispatch;
        let (item, start, end, taken) = match self.waiting() {
            Some((token, raw)) => (Some(Ok(token)), raw.start, raw.end, dispatch.taken() + 1),
            None => {
                lexgen_engine::rarely();
                let origin = self.core.origin;
                let item = remade(self.next_beyond_batch());
                if !T::__ERROR_CALLBACK {
                    // Only a callback could change it. Knowing so, a loop does not add an origin of 0.
                    self.core.origin = origin;
                }
                (item, self.core.state.start, self.core.state.end, self.core.dispatch.taken())
            }
        };
        // Stored on both paths, so that the caller's loop can keep them in registers.
        (self.core.state.start, self.core.state.end) = (start, end);
        self.core.dispatch.set_taken(taken);
        item
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    pub(super) const HAS_MASKS: bool = has_masks(T::__SHORTCUTS);

    /// Whether a token is too large for a register. Each copy of one then stalls the processor, as it
    /// reads in one piece what was just written in several.
    const HAS_WIDE_TOKENS: bool = size_of::<T>() > size_of::<usize>();

    /// Fills the three arrays with the next items, and returns how many. Zero means the end.
    ///
    /// A kind is the index of a variant, or [`ERROR_KIND`]. Callbacks run as usual, but the values of
    /// fields and errors are dropped.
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
        self.core.dispatch.note_slow_caller();
        let mut count = 0;
        while count < capacity {
            let Some(item) = self.next() else { break };
            kinds[count] = item.as_ref().map_or(ERROR_KIND, T::kind_of);
            Span { start: starts[count], end: ends[count] } = self.span();
            count += 1;
            if Self::HAS_MASKS && !T::__CAPTURES && self.core.dispatch.waiting().is_some() {
                let (origin, offsets) =
                    (self.core.origin, [&mut starts[count..], &mut ends[count..]]);
                count += self.core.dispatch.take_plain(
                    T::__tables().kind_count,
                    origin,
                    &mut kinds[count..capacity],
                    offsets,
                );
                self.core.state.start = starts[count - 1].wrapping_sub(origin);
                self.core.state.end = ends[count - 1].wrapping_sub(origin);
            }
        }
        count
    }

    /// The next token, if it waits in the batch and has no field.
    #[inline(always)]
    pub(super) fn waiting(&self) -> Option<(T, RawToken)> {
        if !Self::HAS_MASKS || T::__CAPTURES {
            return None;
        }
        let raw = self.core.dispatch.waiting()?;
        Some((T::from_kind(raw.action)?, raw))
    }

    #[inline(always)]
    fn next_beyond_batch(&mut self) -> Item<'s, T> {
        match self.core.dispatch.take_waiting(|action| action < T::__tables().kind_count) {
            Some(raw) => {
                self.set_match(raw.action, raw.start, raw.end);
                Some(self.item_of(raw.action))
            }
            None => T::__step::<false>(self),
        }
    }

    /// What a lexer without a step has in its place.
    #[inline(always)]
    pub(crate) fn next_by_tables<const KEEP: bool>(&mut self) -> Item<'s, T> {
        loop {
            if let Some(item) = self.by_tables::<KEEP>() {
                return item;
            }
        }
    }

    /// Deals with whatever the step has stopped at. With `KEEP`, skipped text is a
    /// result too: `None`, with a span that is not empty.
    #[inline(always)]
    pub(super) fn by_tables<const KEEP: bool>(&mut self) -> Turn<'s, T> {
        if let Some(item) = self.take_peeked() {
            return Some(item);
        }
        if self.core.state.end >= self.bytes().len() && self.core.state.mode_fault.is_none() {
            return Some(self.reach_end());
        }
        self.decide::<KEEP>().map(remade)
    }

    #[cold]
    #[inline(never)]
    fn decide<const KEEP: bool>(&mut self) -> Turn<'s, T> {
        if let Some(fault) = self.core.state.mode_fault.take() {
            self.core.state.start = self.core.state.end;
            return Some(Some(self.fail(fault.into())));
        }
        if self.is_held_back() {
            return Some(self.reach_end());
        }
        let (shortcuts, input) = (T::__SHORTCUTS, self.input());
        let opener_end = Cell::new(0);
        let request = Request {
            tables: T::__tables(),
            input: &input,
            run_end: if const { T::__SHORTCUTS.step || T::__SHORTCUTS.masks } {
                masks::run_end
            } else {
                masks::run_end_bytewise
            },
            start_set: self.core.state.modes.start_set(),
            start: self.core.state.end,
            opener_end: T::__CAPTURES.then_some(&opener_end),
        };
        let advance = if let Some(raw) = self.core.dispatch.take_waiting(|_| Self::HAS_MASKS) {
            Advance::Found(raw)
        } else if const { Self::HAS_MASKS && !KEEP } {
            // The masks drop skipped text, so they cannot serve `KEEP`.
            self.core.dispatch.advance::<true>(&request, shortcuts.step)
        } else {
            self.core.dispatch.advance::<false>(&request, shortcuts.step)
        };
        match advance {
            Advance::Found(raw) => match self.interpret(raw, opener_end.get()) {
                None if KEEP => Some(self.skipped(raw.action)),
                item => item.map(Some),
            },
            Advance::Again(start) => {
                self.core.state.end = start;
                None
            }
            Advance::Waits => Some(self.reach_end()),
        }
    }

    /// Notes which rule dropped the text of the current span.
    #[inline(always)]
    pub(super) fn skipped(&mut self, action: u16) -> Item<'s, T> {
        self.core.state.action = action;
        None
    }

    #[inline(always)]
    fn reach_end(&mut self) -> Item<'s, T> {
        self.set_match(NONE, self.core.state.end, self.core.state.end);
        match T::__tables().end_kind {
            Some(kind) if self.core.end == End::Final && !self.core.state.end_token_sent => {
                self.core.state.end_token_sent = true;
                self.token_of(kind).map(Ok)
            }
            _ => None,
        }
    }
}
