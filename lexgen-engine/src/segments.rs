//! The part of a stream that is in a buffer.
//!
//! The buffer belongs to the caller, who passes the same one each time. The engine sees one
//! *segment* of it: for a UTF-8 lexer, whole valid characters up to the next invalid byte.

use core::ops::Range;

use crate::input::is_continuation;
use crate::{End, Input, LineCursor};

/// The length that a growing buffer starts with. A 16-bit machine has little memory to give.
const FIRST_SIZE: usize = 1 << if usize::BITS > 16 { 16 } else { 8 };

/// Offsets into the buffer. If `utf8`, the bytes from `start` to `valid` are valid UTF-8.
#[derive(Clone, Debug)]
pub struct Segments {
    utf8: bool,
    start: usize,
    valid: usize,
    filled: usize,
    /// The offset of `start` in the whole stream.
    origin: u64,
    end: End,
    finished: bool,
}

/// Whether a buffer can take more input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Room {
    /// It can, from [`Segments::filled`] on.
    Ready,
    /// It can, once it is resized to this length.
    Grow(usize),
    /// All of it is needed, and it may not grow.
    Full,
}

impl Segments {
    /// For an empty buffer.
    pub fn new(utf8: bool) -> Self {
        Segments { utf8, start: 0, valid: 0, filled: 0, origin: 0, end: End::More, finished: false }
    }

    /// The number of bytes of the buffer in use.
    pub fn filled(&self) -> usize {
        self.filled
    }

    /// The offset in the whole stream of the segment's first byte.
    pub fn origin(&self) -> u64 {
        self.origin
    }

    /// For tests: before any input, acts as if `origin` bytes had gone before.
    pub fn set_origin(&mut self, origin: u64) {
        self.origin = origin;
    }

    /// The number of bytes that have arrived.
    pub fn total(&self) -> u64 {
        self.origin + (self.filled - self.start) as u64
    }

    /// The offsets in the whole stream for those in the segment, which may lie just before it.
    pub fn widen(&self, local: Range<usize>) -> Range<u64> {
        let widen = |offset: usize| self.origin.wrapping_add_signed(offset as isize as i64);
        widen(local.start)..widen(local.end)
    }

    /// Whether the end of the stream has arrived.
    pub fn is_finished(&self) -> bool {
        self.finished
    }

    /// The segment.
    pub fn input<'b>(&self, buffer: &'b [u8]) -> Input<'b> {
        Input {
            bytes: &buffer[self.start..self.valid],
            origin: self.origin as usize,
            starts_input: self.origin == 0,
            end: self.end,
        }
    }

    /// Takes in `count` bytes that were written at [`Self::filled`].
    pub fn extend(&mut self, buffer: &[u8], count: usize) {
        self.filled = buffer.len().min(self.filled.saturating_add(count));
        self.validate(buffer);
    }

    /// Takes note that nothing more will arrive.
    pub fn finish(&mut self, buffer: &[u8]) {
        self.finished = true;
        self.validate(buffer);
    }

    fn validate(&mut self, buffer: &[u8]) {
        let fresh = &buffer[self.valid..self.filled];
        let fault = if self.utf8 { str::from_utf8(fresh).err() } else { None };
        self.valid += fault.map_or(fresh.len(), |fault| fault.valid_up_to());
        self.end = match fault {
            Some(fault) if self.finished || fault.error_len().is_some() => End::Invalid,
            _ if self.finished => End::Final,
            _ => End::More,
        };
    }

    /// The byte that ends a segment whose end is [`End::Invalid`].
    pub fn invalid_byte(&self, buffer: &[u8]) -> u8 {
        buffer[self.valid]
    }

    /// If an invalid byte ends the segment, which must be used up, starts a new segment after it,
    /// and says so.
    pub fn skip_invalid(&mut self, buffer: &[u8], lines: &mut LineCursor) -> bool {
        if self.end != End::Invalid {
            return false;
        }
        let length = self.valid - self.start;
        lines.rebase(&self.input(buffer), self.utf8, length, 1);
        self.origin += length as u64 + 1;
        (self.start, self.valid) = (self.valid + 1, self.valid + 1);
        self.validate(buffer);
        true
    }

    /// Frees the end of a full buffer by dropping what comes before the segment's offset `needed`.
    /// Tells `on_cut` by how much the segment's offsets shrink.
    pub fn make_room(
        &mut self,
        buffer: &mut [u8],
        limit: usize,
        needed: usize,
        lines: &mut LineCursor,
        on_cut: impl FnOnce(usize),
    ) -> Room {
        if self.filled < buffer.len() {
            return Room::Ready;
        }
        let input = self.input(buffer);
        // One character stays, as it says whether the next token starts a line.
        let kept_from = needed.min(input.bytes.len()).saturating_sub(1);
        let mut cut = (0..=kept_from)
            .rfind(|&at| {
                !(self.utf8 && input.bytes.get(at).is_some_and(|&byte| is_continuation(byte)))
            })
            .unwrap_or(0);
        if input.starts_with_bom() && cut < crate::input::BOM.len() {
            cut = 0;
        }
        let dropped = self.start + cut;
        if dropped > 0 {
            lines.rebase(&input, self.utf8, cut, 0);
            on_cut(cut);
            buffer.copy_within(dropped..self.filled, 0);
            self.origin += cut as u64;
            (self.start, self.valid, self.filled) =
                (0, self.valid - dropped, self.filled - dropped);
        }
        // Growing at half full keeps the copying linear.
        if self.filled >= buffer.len() / 2 && buffer.len() < limit {
            Room::Grow(buffer.len().saturating_mul(2).max(FIRST_SIZE).min(limit))
        } else if self.filled < buffer.len() {
            Room::Ready
        } else {
            Room::Full
        }
    }
}
