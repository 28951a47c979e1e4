//! A stream that pulls its input from an `io::Read`.

use core::ops::Range;
use std::io::{self, Read};

use super::tokens::segment;
use super::{LEAKED, MOST_BYTES, Parked, Stream, Tokens};
use crate::scanner::captures::each_named;
use crate::scanner::locate;
use crate::source::sealed::Text;
use crate::{Lexer, Mode, Position, Source};

const DEFAULT_LIMIT: usize = 1 << if usize::BITS > 16 { 30 } else { 14 };

/// Lexes whatever an `io::Read` gives. It has its own buffer.
///
/// If the tokens borrow nothing, this is an iterator over `io::Result<Result<T, T::Error>>`. After an
/// I/O error, the next call reads again, and no token is lost. For tokens that borrow their text,
/// alternate [`fill`](Self::fill) and [`tokens`](Self::tokens).
///
/// ```
/// use lexgen_runtime::{Lexer, stream::Reader};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut reader = Reader::<Token, _>::new("one\ntwo".as_bytes());
/// assert_eq!(reader.nth(1).transpose()?, Some(Ok(Token::Word)));
/// assert_eq!((reader.span(), reader.start_position().line, reader.slice()), (4..7, 2, "two"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<T: Lexer<'static>, R> {
    stream: Stream<'static, T>,
    input: R,
    /// Set when a token was too long, so that the iterator ends instead of repeating the error.
    stuck: bool,
}

impl<T: Lexer<'static>, R: Read> Reader<T, R> {
    /// A reader whose buffer may grow to 1 GiB.
    pub fn new(input: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(input, T::Extras::default())
    }

    /// As [`new`](Self::new), with the given state for callbacks.
    pub fn with_extras(input: R, extras: T::Extras) -> Self {
        Reader { stream: Stream::growing(DEFAULT_LIMIT, extras), input, stuck: false }
    }

    /// Sets the most bytes that the buffer may grow to.
    ///
    /// A longer token is an error of kind `InvalidData` that holds a
    /// [`TokenTooLong`](super::TokenTooLong). Lexing can go on once the limit is raised.
    pub fn set_limit(&mut self, bytes: usize) {
        (self.stream.limit, self.stuck) = (bytes.min(MOST_BYTES), false);
    }

    /// Reads once. Returns `false` when the input has ended and all its tokens are taken.
    ///
    /// # Errors
    /// The input's own, except `Interrupted`; or a [`TokenTooLong`](super::TokenTooLong).
    pub fn fill(&mut self) -> io::Result<bool> {
        if self.stream.segments.is_finished() {
            return Ok(!self.stream.drained);
        }
        let space =
            self.stream.space().inspect_err(|error| self.stuck = !error.is_offset_overflow());
        let space = space.map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))?;
        if space.is_empty() {
            return Ok(true);
        }
        match self.input.read(space) {
            Ok(0) => {
                self.stream.finish();
                self.stream.drained = false;
            }
            Ok(count) => self.stream.commit(count),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(true)
    }

    /// The items that the input so far decides. See [`Stream::tokens`].
    pub fn tokens<'t, U>(&'t mut self) -> Tokens<'t, U>
    where
        U: Lexer<'t, Source = T::Source, Extras = T::Extras, Mode = T::Mode>,
    {
        self.stream.tokens()
    }

    /// The byte offsets of the last item.
    pub fn span(&self) -> Range<u64> {
        self.stream.segments.widen(self.local_span())
    }

    /// The text of the last item; empty for an invalid byte.
    pub fn slice(&self) -> <T::Source as Source>::Slice<'_> {
        segment::<T::Source>(&self.stream.segments, self.buffer())
            .slice(self.local_span())
            .unwrap_or_default()
    }

    /// The text of a named group in the last token. See [`Scanner::capture`](crate::Scanner::capture).
    pub fn capture(&self, name: &str) -> Option<<T::Source as Source>::Slice<'_>> {
        let [text] = self.captures([name]);
        text
    }

    /// The byte offsets of [`capture`](Self::capture), which count as those of [`span`](Self::span) do.
    pub fn capture_span(&self, name: &str) -> Option<Range<u64>> {
        let (origin, mut found) = (self.stream.segments.origin(), None);
        self.each_group([name], |_, span| {
            found = Some(origin + span.start as u64..origin + span.end as u64)
        });
        found
    }

    /// What [`capture`](Self::capture) gives for each of `names`, at about the cost of one call.
    pub fn captures<const N: usize>(
        &self,
        names: [&str; N],
    ) -> [Option<<T::Source as Source>::Slice<'_>>; N] {
        let (source, mut texts) =
            (segment::<T::Source>(&self.stream.segments, self.buffer()), [None; N]);
        self.each_group(names, |at, span| texts[at] = source.slice(span));
        texts
    }

    fn each_group<const N: usize>(&self, names: [&str; N], visit: impl FnMut(usize, Range<usize>)) {
        let source = segment::<T::Source>(&self.stream.segments, self.buffer()).raw_bytes();
        let state = &self.stream.parked.as_ref().expect(LEAKED).state;
        each_named::<T, N>(source, state.last_match(), names, visit);
    }

    /// The line and column at which the last item starts.
    pub fn start_position(&mut self) -> Position {
        self.position(self.local_span().start)
    }

    /// The line and column just after the last item.
    pub fn end_position(&mut self) -> Position {
        self.position(self.local_span().end)
    }

    fn position(&mut self, offset: usize) -> Position {
        let Stream { buffer, segments, parked, .. } = &mut self.stream;
        locate(
            &mut parked.as_mut().expect(LEAKED).lines,
            &segments.input(buffer.bytes()),
            T::Source::UTF8,
            offset,
        )
    }

    /// The state for callbacks.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.stream.extras()
    }

    fn parked(&mut self) -> &mut Parked<T::Extras, T::Mode> {
        self.stream.parked.as_mut().expect(LEAKED)
    }

    fn buffer(&self) -> &[u8] {
        match &self.stream.buffer {
            super::Buffer::Fixed(bytes) => bytes,
            super::Buffer::Growing(bytes) => bytes,
        }
    }

    /// The last item's offsets from the segment's start, which wrap if it lies before that.
    fn local_span(&self) -> Range<usize> {
        let state = &self.stream.parked.as_ref().expect(LEAKED).state;
        state.start..state.end
    }
}

impl<T, R: Read, S: Source + ?Sized + 'static, X, E, M: Mode> Iterator for Reader<T, R>
where
    T: for<'t> Lexer<'t, Source = S, Extras = X, Error = E, Mode = M>,
{
    type Item = io::Result<Result<T, E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // A token without a field needs no scanner, which takes time to make.
        let Parked { dispatch, state, .. } = self.parked();
        if let Some(raw) = dispatch.waiting().filter(|_| !<T as Lexer<'static>>::__CAPTURES)
            && let Some(token) = <T as Lexer<'static>>::from_kind(raw.action)
        {
            (state.start, state.end) = (raw.start, raw.end);
            dispatch.set_taken(dispatch.taken() + 1);
            return Some(Ok(Ok(token)));
        }
        loop {
            if let Some(item) = self.tokens::<T>().next() {
                return Some(Ok(item));
            }
            if self.stuck {
                return None;
            }
            // This iterator's own `span` holds at any length.
            self.stream.may_wrap = true;
            match self.fill() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
