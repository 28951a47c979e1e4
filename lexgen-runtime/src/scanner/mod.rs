//! The iterator over tokens: it gives the engine's numbers their types, and runs the callbacks.

pub(crate) mod captures;
mod hint;
mod iterators;
mod memory;
mod morph;
mod need_more;
mod next;
mod pace;
mod rewind;
mod snapshot;
pub mod step;

use core::fmt;

pub use iterators::{Lossless, Piece, SpannedIter};
use lexgen_engine::format::NONE;
use lexgen_engine::{Cause, End, Input, LineCursor, ModeStack, Settings};
use memory::Memory;
pub use next::ERROR_KIND;
use pace::Pace;
pub use rewind::Checkpoint;
use rewind::Peeked;
pub use snapshot::Snapshot;

use crate::source::sealed::Text;
use crate::{LexError, Lexer, Mode, Position, Source, Span};

pub(crate) type Modes<M> = ModeStack<<M as Mode>::__Stack>;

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
    /// While this holds an item that is lexed already, the pace is paused.
    peeked: Option<Peeked<T, T::Error, T::Mode>>,
    pub(crate) lines: LineCursor,
    pub(crate) pace: Pace,
}

/// What each item changes, and a peek must not.
// `start` and `end` lie apart. Side by side, a clone would read both at once just after each was
// written, which stalls the processor.
#[repr(C)]
pub(crate) struct State<M: Mode> {
    /// Where the last item starts. The next one starts at its `end`.
    pub start: usize,
    last_error: Option<Cause>,
    /// A change of mode that failed, and is yet to be an item. While it is set, the pace is paused.
    mode_fault: Option<ModeFault>,
    pub end_token_sent: bool,
    /// The last match's action, and its end before any `bump`. Kept only for captures and skipped text.
    action: u16,
    pub end: usize,
    pub modes: Modes<M>,
    match_end: usize,
}

/// The two causes of that kind, in one byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
enum ModeFault {
    Overflow,
    Underflow,
}

impl From<ModeFault> for Cause {
    fn from(fault: ModeFault) -> Self {
        match fault {
            ModeFault::Overflow => Cause::ModeOverflow,
            ModeFault::Underflow => Cause::ModeUnderflow,
        }
    }
}

impl<M: Mode> Clone for State<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        State { ..*self }
    }
}

impl<M: Mode> State<M> {
    /// The last item's action, and its span before any `bump`. Only a lexer with captures keeps these.
    #[inline]
    pub(crate) fn last_match(&self) -> Option<(u16, Span)> {
        (self.action != NONE).then_some((self.action, self.start..self.match_end))
    }

    #[inline(always)]
    fn new(start: usize, end: usize) -> Self {
        let modes = ModeStack::new(M::__EMPTY);
        State {
            start,
            end,
            modes,
            last_error: None,
            mode_fault: None,
            end_token_sent: false,
            action: NONE,
            match_end: 0,
        }
    }

    /// Takes note that `count` bytes were removed from the front of the input.
    pub fn rebase(&mut self, count: usize) {
        for offset in [&mut self.start, &mut self.end, &mut self.match_end] {
            *offset = offset.wrapping_sub(count);
        }
    }
}

/// All of a scanner that does not borrow its input. A stream keeps this between its scanners.
pub(crate) struct Parked<X, M: Mode> {
    pub extras: X,
    pub state: State<M>,
    pub lines: LineCursor,
    pub pace: Pace,
}

impl<X, M: Mode> Parked<X, M> {
    /// At the start of input.
    #[inline(always)]
    pub fn new<'s, T: Lexer<'s>>(extras: X) -> Self {
        let pace = Pace::new(T::__SHORTCUTS, 0, Memory::new());
        Parked {
            extras,
            state: State::new(0, 0),
            lines: LineCursor::start(T::__tables().keeps_mark),
            pace,
        }
    }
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
        let (Input { origin, starts_input, end, .. }, Parked { extras, state, lines, pace }) =
            (input, parked);
        Scanner {
            extras,
            core: Core { source, origin, starts_input, end, state, peeked: None, lines, pace },
        }
    }

    /// Drops any peek.
    #[inline(always)]
    pub(crate) fn park(self) -> Parked<T::Extras, T::Mode> {
        let Scanner { extras, core: Core { state, lines, pace, .. } } = self;
        Parked { extras, state, lines, pace }
    }

    /// Goes on with a stream's next segment, which follows an invalid byte. That is the last item.
    pub(crate) fn enter_segment(&mut self, source: &'s T::Source, input: Input<'_>) {
        let core = &mut self.core;
        (core.source, core.origin, core.starts_input, core.end) =
            (source, input.origin, input.starts_input, input.end);
        (core.state.start, core.state.end, core.peeked) = (usize::MAX, 0, None);
        core.pace = Pace::new(T::__SHORTCUTS, 0, Memory::new());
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
            self.core.pace.skip_batch();
        }
    }

    /// The line and column at which the last item starts.
    ///
    /// Lines are counted on from the last call, so asking for every token takes linear time, and
    /// never asking takes none.
    pub fn start_position(&mut self) -> Position {
        let (input, Core { state, lines, pace, .. }) = (self.input(), &mut self.core);
        match state.start {
            usize::MAX => locate(lines, &input, T::Source::UTF8, usize::MAX),
            start => pace.memory.locate(lines, &input, T::Source::UTF8, start),
        }
    }

    /// The line and column just after the last item.
    pub fn end_position(&mut self) -> Position {
        self.start_position();
        // On a copy, since the start may well be wanted next.
        self.core.lines.clone().move_to(&self.input(), T::Source::UTF8, self.core.state.end)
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

    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        T::Mode::__from_index(self.core.state.modes.current())
    }

    /// The number of modes below the current one.
    pub fn mode_depth(&self) -> usize {
        self.core.state.modes.depth()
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

    #[inline]
    fn change_modes(&mut self, change: impl FnOnce(&mut Modes<T::Mode>) -> Result<(), Cause>) {
        self.forget_peek();
        if let Err(cause) = change(&mut self.core.state.modes) {
            let fault = if cause == Cause::ModeOverflow {
                ModeFault::Overflow
            } else {
                ModeFault::Underflow
            };
            self.core.state.mode_fault.get_or_insert(fault);
            self.core.pace.pause();
        }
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
        self.core.pace.configure(T::__tables(), settings);
    }

    /// For tests: the symbols that the scan and the masks have read since `__configure`.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.core.pace.steps()
    }
}

#[cold]
#[track_caller]
fn refuse_bump(count: usize) -> ! {
    panic!("cannot bump by {count} bytes: that is past the end of input or inside a character")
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
