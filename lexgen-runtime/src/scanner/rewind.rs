//! Looking ahead with `peek`, and going back to a checkpoint.

use super::dispatch::Paused;
use super::item::Item;
use super::{Scanner, State};
use crate::{Lexer, Mode, Span};

/// The item of a `peek`.
#[derive(Clone)]
pub(super) struct Peeked<T, E, M: Mode> {
    item: Option<Result<T, E>>,
    /// `None` if the token still waits in the batch, and this only gives the result a place.
    after_peek: Option<AfterPeek<M>>,
}

/// How lexing goes on once a peeked item is taken.
#[derive(Clone)]
struct AfterPeek<M: Mode> {
    /// Where the peek started. After a `bump` that is not the scanner's position, and the peek is void.
    from: usize,
    state: State<M>,
    paused: Paused,
}

impl<T: Clone, E: Clone, M: Mode> Peeked<T, E, M> {
    /// A copy for a scanner that has neither this one's batch nor its dispatch.
    #[cold]
    pub fn detached(&self) -> Self {
        let mut copy = self.clone();
        copy.after_peek.iter_mut().for_each(|after_peek| after_peek.paused = Paused::default());
        copy
    }
}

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
        if let Some((token, _)) = self.waiting() {
            return self
                .core
                .peeked
                .insert(Peeked { item: Some(Ok(token)), after_peek: None })
                .item
                .as_ref();
        }
        self.peek_and_save().item.as_ref()
    }

    #[inline]
    fn peek_and_save(&mut self) -> &Peeked<T, T::Error, T::Mode> {
        let from = self.core.state.end;
        let is_valid = |peeked: &Peeked<_, _, _>| {
            peeked.after_peek.as_ref().is_some_and(|after_peek| after_peek.from == from)
        };
        if !self.core.peeked.as_ref().is_some_and(is_valid) {
            self.core.peeked = None;
            self.core.dispatch.note_slow_caller();
            let before = self.core.state.clone();
            let item = self.next();
            let state = core::mem::replace(&mut self.core.state, before);
            let after_peek = Some(AfterPeek { from, state, paused: self.core.dispatch.pause() });
            self.core.peeked = Some(Peeked { item, after_peek });
        }
        self.core.peeked.get_or_insert(Peeked { item: None, after_peek: None })
    }

    /// The span of the item that `next` will return; at the end, an empty one there.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        let (start, end) = match self.waiting() {
            Some((_, raw)) => (raw.start, raw.end),
            None => self
                .peek_and_save()
                .after_peek
                .as_ref()
                .map_or((0, 0), |after_peek| (after_peek.state.start, after_peek.state.end)),
        };
        self.core.origin.wrapping_add(start)..self.core.origin.wrapping_add(end)
    }

    /// The peeked item, unless there is none or it is void.
    #[inline(always)]
    pub(super) fn take_peeked(&mut self) -> Option<Item<'s, T>> {
        self.core.peeked.as_ref()?;
        let Peeked { item, after_peek } = self.core.peeked.take()?;
        let after_peek = after_peek.filter(|after_peek| after_peek.from == self.core.state.end)?;
        self.core.state = after_peek.state;
        self.core.dispatch.unpause(after_peek.paused);
        Some(item)
    }

    /// The dispatch stays paused, so the next token is lexed afresh.
    #[inline(always)]
    pub(crate) fn forget_peek(&mut self) {
        self.core.peeked = None;
    }

    /// As `forget_peek`, but a peek that found the token unfinished keeps its progress.
    #[inline]
    pub(crate) fn settle_peek(&mut self) {
        match self.core.peeked {
            Some(Peeked { item: None, .. }) => drop(self.take_peeked()),
            _ => self.forget_peek(),
        }
    }

    /// Saves the position, the span, the modes and a clone of the extras.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T: Clone,
        T::Extras: Clone,
    {
        Checkpoint {
            source: self.core.source,
            extras: self.extras.clone(),
            state: self.core.state.clone(),
            peeked: self.core.peeked.as_ref().map(Peeked::detached),
        }
    }

    /// Restores what `checkpoint` saved.
    ///
    /// # Panics
    /// If the checkpoint is from another input.
    #[track_caller]
    #[inline]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>)
    where
        T: Clone,
        T::Extras: Clone,
    {
        assert!(
            core::ptr::eq(self.core.source, checkpoint.source),
            "cannot rewind: the checkpoint is from another input"
        );
        let Checkpoint { extras, state, peeked, .. } = checkpoint.clone();
        (self.extras, self.core.peeked) = (extras, peeked);
        self.jump(state);
    }

    /// Goes on from a state that a scanner on the same input has had.
    #[inline]
    pub(crate) fn jump(&mut self, state: State<T::Mode>) {
        self.core.state = state;
        self.core.dispatch.skip_batch();
        self.core.dispatch.is_guarded |= !self.core.dispatch.memory.is_blank();
        if self.is_pending() {
            self.core.dispatch.pause();
        }
    }

    /// Whether something must be delivered before the next token is lexed.
    #[inline(always)]
    pub(super) fn is_pending(&self) -> bool {
        self.core.peeked.is_some() || self.core.state.mode_fault.is_some()
    }
}

impl<'s, T: Lexer<'s> + Clone> Clone for Checkpoint<'s, T>
where
    T::Extras: Clone,
{
    #[inline]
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
        let span = self.state.start..self.state.end;
        f.debug_struct("Checkpoint").field("span", &span).finish_non_exhaustive()
    }
}
