//! The iterator over tokens: it gives the engine's numbers their types, and runs the callbacks.

pub(crate) mod captures;
mod dispatch;
mod hint;
mod item;
mod iterators;
mod memory;
mod modes;
mod morph;
mod need_more;
mod next;
mod positions;
mod rewind;
mod snapshot;
mod state;
pub mod step;

use core::fmt;

use dispatch::Dispatch;
pub use iterators::{Lossless, Piece, SpannedIter};
use lexgen_engine::{End, Input, LineCursor, Settings};
use memory::Memory;
pub use next::ERROR_KIND;
#[cfg(feature = "std")]
pub(crate) use positions::locate;
pub use rewind::Checkpoint;
use rewind::Peeked;
pub use snapshot::Snapshot;
pub(crate) use state::{Parked, State};

use crate::source::sealed::Text;
use crate::{LexError, Lexer, Source, Span};

/// An iterator over the tokens of one input. Each item is a `Result<T, T::Error>`.
///
/// An error covers one character, or one match, and lexing goes on after it.
// lexgen-logos has a struct of the same two fields, and casts between the two.
#[repr(C)]
pub struct Scanner<'s, T: Lexer<'s>> {
    /// State for callbacks, set with `#[lexer(extras = Type)]`.
    pub extras: T::Extras,
    pub(crate) core: Core<'s, T>,
}

/// All of a [`Scanner`] but its extras. Its offsets count from the start of `source`.
///
/// lexgen-logos relies on two things. This is `Send` and `Sync` but for tokens and errors. It holds
/// one of those only after a peek, and no callback starts while it does.
pub struct Core<'s, T: Lexer<'s>> {
    /// In a stream, a part of the input.
    pub(crate) source: &'s T::Source,
    /// The offset of `source` in all input.
    pub(crate) origin: usize,
    pub(crate) starts_input: bool,
    /// What follows `source`.
    pub(crate) end: End,
    pub(crate) state: State<T::Mode>,
    /// While this holds an item that is lexed already, the dispatch is paused.
    peeked: Option<Peeked<T, T::Error, T::Mode>>,
    pub(crate) lines: LineCursor,
    pub(crate) dispatch: Dispatch,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[doc(hidden)]
    pub const __CORE_OFFSET: usize = core::mem::offset_of!(Self, core);

    /// A scanner at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A scanner at the start of `source`, with the given state for callbacks.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::at_start(source, End::Final, extras)
    }

    /// A scanner for the start of a longer input.
    ///
    /// It returns `None` where the next token depends on what follows; [`remainder`](Self::remainder)
    /// is then the text to lex again. A [`Stream`](crate::stream::Stream) does that bookkeeping.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given state for callbacks.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::at_start(source, End::More, extras)
    }

    #[inline(always)]
    fn at_start(source: &'s T::Source, end: End, extras: T::Extras) -> Self {
        let input = Input { bytes: source.raw_bytes(), origin: 0, starts_input: true, end };
        Self::unpark(source, input, Parked::new::<T>(extras))
    }

    /// `input` has the bytes of `source`.
    #[inline(always)]
    pub(crate) fn unpark(
        source: &'s T::Source,
        input: Input<'_>,
        parked: Parked<T::Extras, T::Mode>,
    ) -> Self {
        let (Input { origin, starts_input, end, .. }, Parked { extras, state, lines, dispatch }) =
            (input, parked);
        Scanner {
            extras,
            core: Core { source, origin, starts_input, end, state, peeked: None, lines, dispatch },
        }
    }

    /// Drops any peek.
    #[inline(always)]
    pub(crate) fn park(self) -> Parked<T::Extras, T::Mode> {
        let Scanner { extras, core: Core { state, lines, dispatch, .. } } = self;
        Parked { extras, state, lines, dispatch }
    }

    /// Goes on with a stream's next segment, which follows an invalid byte. That is the last item.
    pub(crate) fn enter_segment(&mut self, source: &'s T::Source, input: Input<'_>) {
        let core = &mut self.core;
        (core.source, core.origin, core.starts_input, core.end) =
            (source, input.origin, input.starts_input, input.end);
        (core.state.start, core.state.end, core.peeked) = (usize::MAX, 0, None);
        core.dispatch = Dispatch::new(T::__SHORTCUTS, 0, Memory::new());
    }

    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        self.core.source.raw_bytes()
    }

    #[inline(always)]
    pub(crate) fn input(&self) -> Input<'s> {
        let Core { origin, starts_input, end, .. } = self.core;
        Input { bytes: self.bytes(), origin, starts_input, end }
    }

    /// The offsets in [`source`](Self::source) for a span in all input.
    #[inline]
    pub(crate) fn local(&self, span: Span) -> Span {
        span.start.wrapping_sub(self.core.origin)..span.end.wrapping_sub(self.core.origin)
    }

    /// The whole input; in a stream, the part of it that is at hand. After [`resume`](Self::resume),
    /// it may lack the text before the offset.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.core.source
    }

    /// The byte offsets of the last item.
    #[inline]
    pub fn span(&self) -> Span {
        let Core { origin, state, .. } = &self.core;
        origin.wrapping_add(state.start)..origin.wrapping_add(state.end)
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.core.source.slice(self.core.state.start..self.core.state.end).unwrap_or_default()
    }

    /// The text after the last item.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.core.source.slice(self.core.state.end..self.bytes().len()).unwrap_or_default()
    }

    /// Makes the last item `count` bytes longer.
    ///
    /// # Panics
    /// If it would end past the input or inside a character.
    #[track_caller]
    #[inline]
    pub fn bump(&mut self, count: usize) {
        match self.core.state.end.checked_add(count) {
            Some(end) if self.core.source.is_boundary(end) => self.core.state.end = end,
            _ => refuse_bump(count),
        }
        if Self::HAS_MASKS && count > 0 {
            self.core.dispatch.skip_batch();
        }
    }

    /// The cause of the latest error, for an error callback or a catch-all token.
    pub fn last_error(&self) -> Option<LexError> {
        self.core.state.last_error.map(|cause| cause.error(T::__tables()))
    }

    /// The action of the last item and its span in `source` before any `bump`, unless it is an error.
    /// Only a lexer with captures keeps these.
    #[inline]
    pub(crate) fn last_match(&self) -> Option<(u16, Span)> {
        self.core.state.last_match().filter(|_| T::__CAPTURES)
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Yields skipped text too, so that the pieces tile the input.
    pub fn lossless(self) -> Lossless<'s, T> {
        Lossless(self)
    }

    /// For tests and benchmarks: chooses the kernel, or forces the right pass.
    #[doc(hidden)]
    pub fn __configure(&mut self, settings: Settings) {
        self.forget_peek();
        self.core.dispatch.configure(T::__tables(), settings);
    }

    /// For tests: the symbols that the scan and the masks have read since `__configure`.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.core.dispatch.steps()
    }
}

#[cold]
#[track_caller]
fn refuse_bump(count: usize) -> ! {
    panic!("cannot bump by {count} bytes: that is past the end of input or inside a character")
}

impl<'s, T: Lexer<'s>> fmt::Debug for Scanner<'s, T>
where
    T::Source: fmt::Debug,
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("source", &self.core.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
