//! Input that arrives in pieces: push them into a [`Stream`], or let a `Reader` pull them.
//!
//! The tokens are the same however the input is cut, and no byte is scanned again when more arrives.
//! The buffer holds only the longest token with its look-ahead. A byte that is not UTF-8, in a UTF-8
//! lexer, is an error item of its own. Callbacks see no further than the buffer, so one that reads
//! `remainder` must call [`need_more`](crate::Scanner::need_more) when that runs out.
//!
//! ```
//! use lexgen_runtime::{Lexer, stream::Stream};
//!
//! #[derive(Lexer)]
//! #[lexer(skip " ")]
//! enum Token<'s> {
//!     #[regex(r"\w+")]
//!     Word(&'s str),
//! }
//!
//! let mut buffer = [0; 16];
//! let mut stream = Stream::<Token>::new(&mut buffer);
//! let mut lengths = Vec::new();
//! for mut chunk in [&b"one thr"[..], b"ee seventeen", b""] {
//!     if chunk.is_empty() {
//!         stream.finish();
//!     }
//!     loop {
//!         chunk = &chunk[stream.push(chunk)?..];
//!         lengths.extend(stream.tokens::<Token>().flatten().map(|Token::Word(word)| word.len()));
//!         if chunk.is_empty() {
//!             break;
//!         }
//!     }
//! }
//! assert_eq!(lengths, [3, 5, 9]);
//! # Ok::<(), lexgen_runtime::stream::TokenTooLong>(())
//! ```

#[cfg(feature = "std")]
mod reader;
mod tokens;

use core::fmt;

#[cfg(feature = "std")]
pub use reader::Reader;
pub use tokens::Tokens;

use crate::Lexer;
use crate::scanner::Parked;
use crate::source::sealed::Text;
use lexgen_engine::{Room, Segments};

/// A token, with the look-ahead that decides it, does not fit in the buffer.
///
/// Where `usize` has under 64 bits, it also tells once that a stream has outgrown it. See
/// [`is_offset_overflow`](Self::is_offset_overflow).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenTooLong {
    /// The offset in the stream at which the token starts.
    pub offset: u64,
    /// The most bytes that the buffer may hold.
    pub limit: usize,
}

impl TokenTooLong {
    /// No buffer has this limit.
    const OFFSET_OVERFLOW: Self = TokenTooLong { offset: usize::MAX as u64, limit: usize::MAX };

    /// Whether it is the stream that is too long: its next offset does not fit in a `usize`.
    ///
    /// Nothing is lost, and the same call works when it is repeated. From then on `span` wraps
    /// around, in callbacks too, while [`Tokens::wide_span`] holds.
    pub fn is_offset_overflow(&self) -> bool {
        *self == Self::OFFSET_OVERFLOW
    }
}

impl fmt::Display for TokenTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_offset_overflow() {
            let most = self.offset;
            return write!(f, "the stream is longer than the {most} bytes that a span can count");
        }
        write!(
            f,
            "the token at byte {} does not fit, with its look-ahead, in the limit of {} bytes",
            self.offset, self.limit
        )
    }
}

impl core::error::Error for TokenTooLong {}

enum Buffer<'b> {
    Fixed(&'b mut [u8]),
    #[cfg(feature = "alloc")]
    Growing(alloc::vec::Vec<u8>),
}

impl Buffer<'_> {
    fn bytes(&mut self) -> &mut [u8] {
        match self {
            Buffer::Fixed(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Buffer::Growing(bytes) => bytes,
        }
    }

    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    fn grow(&mut self, length: usize) {
        #[cfg(feature = "alloc")]
        if let Buffer::Growing(bytes) = self {
            bytes.reserve_exact(length - bytes.len());
            bytes.resize(length, 0);
        }
    }
}

/// A lexer that is fed chunks of bytes. It needs neither `std` nor an allocator.
pub struct Stream<'b, T: Lexer<'static>> {
    buffer: Buffer<'b>,
    limit: usize,
    segments: Segments,
    /// `None` while a [`Tokens`] has it.
    parked: Option<Parked<T::Extras, T::Mode>>,
    /// Whether the last `Tokens` yielded all that it could.
    drained: bool,
    /// Whether the caller knows that offsets may not fit in a `usize`.
    may_wrap: bool,
}

/// The longest buffer that can be allocated.
const MOST_BYTES: usize = isize::MAX as usize;

const LEAKED: &str = "the stream's `Tokens` was leaked";

impl<'b, T: Lexer<'static>> Stream<'b, T> {
    /// A stream that works in `buffer`. One character of it is taken by the text before a token.
    pub fn new(buffer: &'b mut [u8]) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(buffer, T::Extras::default())
    }

    /// As [`new`](Self::new), with the given state for callbacks.
    pub fn with_extras(buffer: &'b mut [u8], extras: T::Extras) -> Self {
        Self::in_buffer(buffer.len(), Buffer::Fixed(buffer), extras)
    }

    /// A stream whose buffer grows as needed, up to `limit` bytes.
    #[cfg(feature = "alloc")]
    pub fn growing(limit: usize, extras: T::Extras) -> Self {
        Self::in_buffer(limit, Buffer::Growing(alloc::vec::Vec::new()), extras)
    }

    fn in_buffer(limit: usize, buffer: Buffer<'b>, extras: T::Extras) -> Self {
        let (segments, parked) = (Segments::new(T::Source::UTF8), Some(Parked::new::<T>(extras)));
        Stream {
            buffer,
            limit: limit.min(MOST_BYTES),
            segments,
            parked,
            drained: true,
            may_wrap: false,
        }
    }

    /// Takes as much of `chunk` as fits, and returns how much that is. Take the
    /// [`tokens`](Self::tokens), then push the rest.
    ///
    /// # Errors
    /// If one unfinished token fills the buffer. Nothing is lost, but the stream cannot go on.
    /// Also once, where [offsets outgrow `usize`](TokenTooLong::is_offset_overflow).
    ///
    /// # Panics
    /// If bytes are pushed after [`finish`](Self::finish).
    pub fn push(&mut self, chunk: &[u8]) -> Result<usize, TokenTooLong> {
        if chunk.is_empty() {
            return Ok(0);
        }
        assert!(!self.segments.is_finished(), "cannot push into a finished stream");
        let space = self.space()?;
        let count = space.len().min(chunk.len());
        space[..count].copy_from_slice(&chunk[..count]);
        self.commit(count);
        Ok(count)
    }

    /// Marks the end of input, so that [`tokens`](Self::tokens) yields the last ones.
    pub fn finish(&mut self) {
        self.segments.finish(self.buffer.bytes());
    }

    /// The items that the input so far decides.
    ///
    /// `U` is `T` again. It is named here so that tokens can borrow from the buffer.
    ///
    /// # Panics
    /// If the result of an earlier call was leaked.
    pub fn tokens<'t, U>(&'t mut self) -> Tokens<'t, U>
    where
        U: Lexer<'t, Source = T::Source, Extras = T::Extras, Mode = T::Mode>,
    {
        Tokens::new(self.buffer.bytes(), &mut self.segments, &mut self.parked, &mut self.drained)
    }

    /// The state for callbacks.
    ///
    /// # Panics
    /// If the result of [`tokens`](Self::tokens) was leaked.
    pub fn extras(&mut self) -> &mut T::Extras {
        &mut self.parked.as_mut().expect(LEAKED).extras
    }

    #[doc(hidden)]
    pub fn __start_at(&mut self, offset: u64) {
        self.segments.set_origin(offset);
    }

    /// The free end of the buffer; empty if tokens must be taken first.
    fn space(&mut self) -> Result<&mut [u8], TokenTooLong> {
        let Parked { state, lines, dispatch, .. } = self.parked.as_mut().expect(LEAKED);
        if dispatch.waiting().is_none() {
            let needed = state.end;
            let on_cut = |count: usize| {
                state.rebase(count);
                dispatch.rebase(count);
            };
            match self.segments.make_room(self.buffer.bytes(), self.limit, needed, lines, on_cut) {
                Room::Grow(length) => self.buffer.grow(length),
                // A callback that was held back must see all that fits before it can be blamed.
                Room::Full if self.drained && dispatch.retry.release() => self.drained = false,
                Room::Full if self.drained => {
                    let offset = self.segments.origin() + state.end as u64;
                    return Err(TokenTooLong { offset, limit: self.limit });
                }
                Room::Ready | Room::Full => {}
            }
        }
        let space = &mut self.buffer.bytes()[self.segments.filled()..];
        if usize::BITS >= u64::BITS || self.may_wrap {
            return Ok(space);
        }
        let countable = usize::MAX - self.segments.total() as usize;
        if countable == 0 && self.drained {
            self.may_wrap = true;
            return Err(TokenTooLong::OFFSET_OVERFLOW);
        }
        let length = space.len().min(countable);
        Ok(&mut space[..length])
    }

    /// Takes in `count` bytes that were written at the start of [`Self::space`].
    fn commit(&mut self, count: usize) {
        self.segments.extend(self.buffer.bytes(), count);
        self.drained &= count == 0;
    }
}
