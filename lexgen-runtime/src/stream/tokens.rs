//! A scanner over a stream's buffer, which hands its state back when it is dropped.

use core::ops::{Deref, DerefMut, Range};

use super::{LEAKED, Parked};
use crate::source::sealed::Text;
use crate::{Lexer, Scanner};
use lexgen_engine::{ErrorCode, Segments};

/// The iterator of [`Stream::tokens`](super::Stream::tokens).
///
/// It dereferences to a [`Scanner`], for the span, the slice and the position. Spans count from the
/// start of the stream.
pub struct Tokens<'t, T: Lexer<'t>> {
    /// `None` only while this is dropped.
    scanner: Option<Scanner<'t, T>>,
    buffer: &'t [u8],
    segments: &'t mut Segments,
    home: &'t mut Option<Parked<T::Extras, T::Mode>>,
    drained: &'t mut bool,
}

/// The segment of a stream's own `buffer`, for a lexer of the stream's own source type.
pub(super) fn segment<'t, S: Text + ?Sized>(segments: &Segments, buffer: &'t [u8]) -> &'t S {
    #[allow(unsafe_code)]
    // SAFETY: `segments` was made with `S::UTF8`, and so has validated its segment if that is set.
    // Bytes before `Segments::filled` are written by it alone, which moves whole characters.
    unsafe {
        S::from_raw_bytes(segments.input(buffer).bytes)
    }
}

impl<'t, T: Lexer<'t>> Tokens<'t, T> {
    #[inline]
    pub(super) fn new(
        buffer: &'t [u8],
        segments: &'t mut Segments,
        home: &'t mut Option<Parked<T::Extras, T::Mode>>,
        drained: &'t mut bool,
    ) -> Self {
        let parked = home.take().expect(LEAKED);
        let scanner = Scanner::unpark(segment(segments, buffer), segments.input(buffer), parked);
        *drained = false;
        Tokens { scanner: Some(scanner), buffer, segments, home, drained }
    }

    /// The byte offsets of the last item. Unlike `span`, they hold past `usize::MAX`.
    pub fn wide_span(&self) -> Range<u64> {
        self.segments.widen(self.core.state.start..self.core.state.end)
    }

    #[cold]
    fn invalid_byte(&mut self) -> Option<Result<T, T::Error>> {
        let scanner = self.scanner.as_mut()?;
        *self.drained = !self.segments.skip_invalid(self.buffer, &mut scanner.core.lines);
        if *self.drained {
            return None;
        }
        scanner
            .enter_segment(segment(self.segments, self.buffer), self.segments.input(self.buffer));
        Some(scanner.fail(ErrorCode::InvalidUtf8))
    }
}

impl<'t, T: Lexer<'t>> Iterator for Tokens<'t, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.scanner.as_mut()?.next().or_else(|| self.invalid_byte())
    }
}

impl<'t, T: Lexer<'t>> Deref for Tokens<'t, T> {
    type Target = Scanner<'t, T>;

    fn deref(&self) -> &Scanner<'t, T> {
        self.scanner.as_ref().expect(LEAKED)
    }
}

impl<'t, T: Lexer<'t>> DerefMut for Tokens<'t, T> {
    fn deref_mut(&mut self) -> &mut Scanner<'t, T> {
        self.scanner.as_mut().expect(LEAKED)
    }
}

impl<'t, T: Lexer<'t>> Drop for Tokens<'t, T> {
    #[inline]
    fn drop(&mut self) {
        self.settle_peek();
        self.core.dispatch.retry.settle();
        *self.home = self.scanner.take().map(Scanner::park);
    }
}
