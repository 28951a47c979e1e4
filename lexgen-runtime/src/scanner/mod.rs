//! The iterator over tokens: it gives the engine's numbers their types, and runs the callbacks.

mod iterators;
mod layout;
mod next;
mod rewind;

use core::fmt;

pub use iterators::{Lossless, Piece, SpannedIter};
pub use next::ERROR_KIND;
pub use rewind::Checkpoint;

use crate::source::sealed::Text;
use crate::{LexError, Lexer, Mode, Position, Source, Span};
use lexgen_engine::{End, Engine, Input, LineCursor, ModeStack, Settings};

pub(crate) type Modes<M> = ModeStack<<M as Mode>::__Stack>;

layout::scanner_and_core! {
/// An iterator over the tokens of one input. Each item is a `Result<T, T::Error>`.
///
/// An error covers one character, or one match, and lexing goes on after it.
pub struct Scanner<'s, T: Lexer<'s>> {
    /// State for callbacks, set with `#[lexer(extras = Type)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    /// The bytes of `source`. In a stream they are a part of the input, and spans count from its start.
    pub(crate) input: Input<'s>,
    pub(crate) state: State<T::Mode>,
    /// While this is set, the engine's batch is hidden.
    peeked: Option<Peeked<T, T::Error, T::Mode>>,
    /// What the result of a `peek` refers to, if that token is still in the batch.
    glimpsed: Option<Result<T, T::Error>>,
    pub(crate) lines: LineCursor,
    pub(crate) engine: Engine,
}
}

/// What each item changes, and a peek must not.
#[derive(Clone)]
pub(crate) struct State<M: Mode> {
    pub span: Span,
    pub modes: Modes<M>,
    last_error: Option<LexError>,
    /// A change of mode that failed, and is yet to be an item.
    mode_fault: Option<LexError>,
    pub end_token_sent: bool,
}

#[derive(Clone)]
struct Peeked<T, E, M: Mode> {
    item: Option<Result<T, E>>,
    after: State<M>,
}

impl<M: Mode> State<M> {
    #[inline(always)]
    pub fn new(span: Span) -> Self {
        State {
            span,
            modes: ModeStack::new(M::__EMPTY),
            last_error: None,
            mode_fault: None,
            end_token_sent: false,
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    pub(crate) const HAS_MODES: bool = size_of::<<T::Mode as Mode>::__Stack>() > 0;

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
        Self::from_parts(
            source,
            input,
            extras,
            State::new(0..0),
            LineCursor::START,
            Engine::new(0, Settings::default()),
        )
    }

    #[inline(always)]
    pub(crate) fn from_parts(
        source: &'s T::Source,
        input: Input<'s>,
        extras: T::Extras,
        state: State<T::Mode>,
        lines: LineCursor,
        engine: Engine,
    ) -> Self {
        Scanner {
            extras,
            core_start: [],
            source,
            input,
            state,
            peeked: None,
            glimpsed: None,
            lines,
            engine,
        }
    }

    /// The whole input; in a stream, the part of it that is at hand.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The byte offsets of the last item.
    #[inline]
    pub fn span(&self) -> Span {
        self.state.span.clone()
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.source.slice(self.local(self.state.span.start)..self.local_end()).unwrap_or_default()
    }

    /// The text after the last item.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.source.slice(self.local_end()..self.source.len()).unwrap_or_default()
    }

    /// An offset in all input, as an offset in `source`.
    #[inline(always)]
    pub(crate) fn local(&self, offset: usize) -> usize {
        offset.wrapping_sub(self.input.origin)
    }

    #[inline(always)]
    fn local_end(&self) -> usize {
        self.local(self.state.span.end)
    }

    /// Makes the last item `count` bytes longer.
    ///
    /// # Panics
    /// If it would end past the input or inside a character.
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.local_end().checked_add(count).filter(|&end| self.source.is_boundary(end));
        assert!(
            end.is_some(),
            "cannot bump by {count} bytes: that is past the end of input or inside a character"
        );
        if count > 0 {
            self.state.span.end = self.state.span.end.wrapping_add(count);
            self.resume_after_span();
        }
    }

    /// The line and column at which the last item starts.
    ///
    /// Lines are counted on from the last call, so asking for every token takes linear time, and
    /// never asking takes none.
    pub fn start_position(&mut self) -> Position {
        let start = self.local(self.state.span.start);
        locate(&mut self.lines, &self.input, T::Source::UTF8, start)
    }

    /// The line and column just after the last item.
    pub fn end_position(&mut self) -> Position {
        self.start_position();
        // On a copy, since the start may well be wanted next.
        self.lines.clone().move_to(&self.input, T::Source::UTF8, self.local_end())
    }

    /// The cause of the latest error, for an error callback or a catch-all token.
    pub fn last_error(&self) -> Option<LexError> {
        self.state.last_error
    }

    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        T::Mode::__from_index(self.state.modes.current())
    }

    /// The number of modes below the current one.
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth()
    }

    /// Enters `mode`, until it is popped.
    ///
    /// If the stack is full, the callback's item, or else the next, is [`LexError::ModeOverflow`].
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_modes(|modes| modes.push(mode.__index()));
    }

    /// Returns to the mode that was current before the last push.
    ///
    /// If there is none, the callback's item, or else the next, is [`LexError::ModeUnderflow`].
    pub fn pop_mode(&mut self) {
        self.change_modes(ModeStack::pop);
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.change_modes(|modes| {
            modes.switch(mode.__index());
            Ok(())
        });
    }

    fn change_modes(&mut self, change: impl FnOnce(&mut Modes<T::Mode>) -> Result<(), LexError>) {
        self.state.mode_fault = self.state.mode_fault.or(change(&mut self.state.modes).err());
        self.peeked = None;
        self.engine.restart(self.local_end());
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Yields skipped text too, so that the pieces tile the input.
    pub fn lossless(mut self) -> Lossless<'s, T> {
        self.__configure(Settings { keep_skipped: true, ..self.engine.settings() });
        Lossless(self)
    }

    /// Goes on from here with another lexer, in its main mode.
    #[inline]
    pub fn morph<U: Lexer<'s, Source = T::Source>>(self) -> Scanner<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<U: Lexer<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Scanner<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U: Lexer<'s, Source = T::Source>>(self) -> Scanner<'s, U>
    where
        U::Extras: Default,
    {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// As [`morph`](Self::morph), with extras made from the old ones.
    #[inline]
    pub fn morph_map_extras<U: Lexer<'s, Source = T::Source>, F: FnOnce(T::Extras) -> U::Extras>(
        self,
        convert: F,
    ) -> Scanner<'s, U> {
        let engine = self.engine.successor(self.local_end());
        Scanner::from_parts(
            self.source,
            self.input,
            convert(self.extras),
            State::new(self.state.span),
            self.lines,
            engine,
        )
    }

    /// For tests and benchmarks: chooses the kernel, or forces the right pass.
    #[doc(hidden)]
    pub fn __configure(&mut self, settings: Settings) {
        self.peeked = None;
        self.engine.configure(settings, self.local_end());
    }

    /// For tests: the symbols read so far, in all passes.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.engine.steps()
    }
}

/// The position of `offset` in `input`. Offset -1 is the invalid byte before a stream's segment.
pub(crate) fn locate(
    lines: &mut LineCursor,
    input: &Input<'_>,
    utf8: bool,
    offset: usize,
) -> Position {
    if offset != usize::MAX {
        return lines.move_to(input, utf8, offset);
    }
    let Position { line, column, .. } = lines.move_to(input, utf8, 0);
    Position::new(line, column - 1)
}

impl<'s, T: Lexer<'s> + Clone> Clone for Scanner<'s, T>
where
    T::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        let mut engine = self.engine.fork(self.input.origin);
        engine.batch.set_hidden(self.peeked.is_some());
        let (extras, state, peeked) =
            (self.extras.clone(), self.state.clone(), self.peeked.clone());
        Scanner { extras, core_start: [], state, peeked, glimpsed: None, engine, ..*self }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Scanner<'s, T>
where
    T::Source: fmt::Debug,
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("source", &self.source)
            .field("span", &self.state.span)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
