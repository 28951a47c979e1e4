//! The two kinds of input: `str` and `[u8]`.

use core::fmt::Debug;

use crate::Span;

pub(crate) mod sealed {
    pub trait Text {
        const UTF8: bool;

        fn raw_bytes(&self) -> &[u8];

        /// All before `end`, which is a boundary.
        fn prefix(&self, end: usize) -> &Self;

        /// All from `start` on, which is a boundary.
        fn suffix(&self, start: usize) -> &Self;

        /// # Safety
        /// If `UTF8`, the bytes must be valid UTF-8.
        #[allow(unsafe_code)]
        unsafe fn from_raw_bytes(bytes: &[u8]) -> &Self;
    }
}

/// What a lexer reads: `str` or `[u8]`.
#[allow(clippy::len_without_is_empty)]
pub trait Source: sealed::Text + Sync {
    /// `&str` or `&[u8]`.
    type Slice<'a>: Copy + Default + Eq + Debug
    where
        Self: 'a;

    /// The text of `span`, unless that is out of bounds or splits a character.
    fn slice(&self, span: Span) -> Option<Self::Slice<'_>>;

    /// As [`slice`](Self::slice), for code that was written for logos. It checks all the same.
    ///
    /// # Safety
    /// `span` must be in bounds, and must not split a character.
    #[allow(unsafe_code)]
    unsafe fn slice_unchecked(&self, span: Span) -> Self::Slice<'_> {
        self.slice(span).unwrap_or_default()
    }

    /// Whether `offset` is in bounds and not inside a character.
    fn is_boundary(&self, offset: usize) -> bool;

    /// Its length in bytes.
    fn len(&self) -> usize {
        self.raw_bytes().len()
    }

    /// The first boundary from `offset` on, or `offset` if that is past the end.
    fn find_boundary(&self, offset: usize) -> usize {
        (offset..=self.len()).find(|&at| self.is_boundary(at)).unwrap_or(offset)
    }

    /// The byte, or the array of bytes, at `offset`.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.raw_bytes().get(offset..)?)
    }
}

/// What [`Source::read`] can return: `u8` or `&[u8; N]`.
pub trait Chunk<'a>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The start of `bytes`, if there are enough.
    fn from_slice(bytes: &'a [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

impl sealed::Text for str {
    const UTF8: bool = true;

    #[inline(always)]
    fn raw_bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    fn prefix(&self, end: usize) -> &Self {
        &self[..end]
    }

    fn suffix(&self, start: usize) -> &Self {
        &self[start..]
    }

    #[allow(unsafe_code)]
    unsafe fn from_raw_bytes(bytes: &[u8]) -> &str {
        // SAFETY: the caller vouches for the bytes.
        unsafe { str::from_utf8_unchecked(bytes) }
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, span: Span) -> Option<&str> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl sealed::Text for [u8] {
    const UTF8: bool = false;

    #[inline(always)]
    fn raw_bytes(&self) -> &[u8] {
        self
    }

    fn prefix(&self, end: usize) -> &Self {
        &self[..end]
    }

    fn suffix(&self, start: usize) -> &Self {
        &self[start..]
    }

    #[allow(unsafe_code)]
    unsafe fn from_raw_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, span: Span) -> Option<&[u8]> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}
