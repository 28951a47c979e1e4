//! Looking ahead and going back.

use super::{Peeked, Scanner, State};
use crate::Lexer;

/// A place to which [`Scanner::rewind`] can return, any number of times.
pub struct Checkpoint<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    extras: T::Extras,
    state: State<T::Mode>,
    peeked: Option<Peeked<T, T::Error, T::Mode>>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will return. The span, the slice and the mode stay as they are.
    ///
    /// Its callbacks run now, and only once, unless a `bump` or a change of mode comes first.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        // A token without a field is made again when it is taken, so nothing needs saving.
        if let Some(token) = self.engine.batch.front().and_then(|raw| T::from_kind(raw.action)) {
            return Some(self.glimpsed.insert(Ok(token)));
        }
        self.peek_and_save().item.as_ref()
    }

    #[inline]
    fn peek_and_save(&mut self) -> &Peeked<T, T::Error, T::Mode> {
        let peeked = self.peeked.take().unwrap_or_else(|| {
            let before = self.state.clone();
            let item = self.next();
            Peeked { item, after: core::mem::replace(&mut self.state, before) }
        });
        self.engine.batch.set_hidden(true);
        self.peeked.insert(peeked)
    }

    /// The span of the item that `next` will return; at the end, an empty one there.
    #[inline]
    pub fn peek_span(&mut self) -> crate::Span {
        match self.engine.batch.front().filter(|raw| raw.action < T::__tables().kind_count) {
            Some(raw) => raw.start..raw.end,
            None => self.peek_and_save().after.span.clone(),
        }
    }

    #[inline]
    pub(super) fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let Peeked { item, after } = self.peeked.take()?;
        self.state = after;
        self.engine.batch.set_hidden(false);
        item
    }

    #[inline]
    pub(crate) fn forget_peek(&mut self) {
        if self.peeked.is_some() {
            self.resume_after_span();
        }
    }

    /// As `forget_peek`, but a peek that found the token unfinished keeps its progress.
    pub(crate) fn settle_peek(&mut self) {
        match self.peeked {
            Some(Peeked { item: None, .. }) => drop(self.take_peeked()),
            _ => self.forget_peek(),
        }
    }

    /// Makes the text after the current span the next to be lexed.
    pub(crate) fn resume_after_span(&mut self) {
        self.peeked = None;
        self.seek(self.local_end());
    }

    fn seek(&mut self, position: usize) {
        if !Self::HAS_MODES && self.state.mode_fault.is_none() {
            self.engine.seek(position, self.input.origin);
        } else {
            self.engine.restart(position);
        }
        self.engine.batch.set_hidden(self.peeked.is_some());
    }

    /// Saves the position, the span, the modes and a clone of the extras.
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T: Clone,
        T::Extras: Clone,
    {
        Checkpoint {
            source: self.source,
            extras: self.extras.clone(),
            state: self.state.clone(),
            peeked: self.peeked.clone(),
        }
    }

    /// Restores what `checkpoint` saved.
    ///
    /// # Panics
    /// If the checkpoint is from another input.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>)
    where
        T: Clone,
        T::Extras: Clone,
    {
        assert!(
            core::ptr::eq(self.source, checkpoint.source),
            "cannot rewind: the checkpoint is from another input"
        );
        let Checkpoint { extras, state, peeked, .. } = checkpoint.clone();
        let end = peeked.as_ref().map_or(&state, |peeked| &peeked.after).span.end;
        (self.extras, self.state, self.peeked) = (extras, state, peeked);
        self.seek(self.local(end));
    }
}

impl<'s, T: Lexer<'s> + Clone> Clone for Checkpoint<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Checkpoint {
            source: self.source,
            extras: self.extras.clone(),
            state: self.state.clone(),
            peeked: self.peeked.clone(),
        }
    }
}

impl<'s, T: Lexer<'s>> core::fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.state.span).finish_non_exhaustive()
    }
}
