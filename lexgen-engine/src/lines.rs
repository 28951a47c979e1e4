//! Lines and columns, counted from wherever they were last asked for.

use core::fmt;
use core::num::NonZeroUsize;

use crate::input::{BOM, is_continuation};
use crate::{End, Input};

/// A place in the input. Lines and columns start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// `\n`, `\r\n` and a lone `\r` each end a line.
    pub line: usize,
    /// A leading byte-order mark takes no column, unless the lexer keeps it.
    pub column: usize,
}

impl Position {
    /// The position with this line and column.
    pub const fn new(line: usize, column: usize) -> Self {
        Position { line, column }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// An offset in [`Input::bytes`] whose position is known.
#[derive(Clone, Copy, Debug)]
pub struct LineCursor {
    offset: usize,
    position: Position,
    /// The column of the first byte at hand. `None` is column 1, where a mark takes no column.
    first_column: Option<NonZeroUsize>,
}

impl LineCursor {
    /// Where it is.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The cursor at the start of input. A byte-order mark that is kept takes a column.
    #[inline]
    pub const fn start(keeps_mark: bool) -> Self {
        let first_column = if keeps_mark { Some(NonZeroUsize::MIN) } else { None };
        LineCursor { offset: 0, position: Position::new(1, 1), first_column }
    }

    /// Returns the position of `offset`, in time that is linear in the distance from the last one.
    ///
    /// At the end of a stream's bytes, it is the position that would hold if no more came.
    pub fn move_to(&mut self, input: &Input<'_>, utf8: bool, offset: usize) -> Position {
        let (offset, settled) = (offset.min(input.bytes.len()), settled_length(input));
        let position = self.step_to(input, utf8, offset.min(settled));
        // The cursor stays behind, so that it never holds a count that later bytes prove wrong.
        if offset > settled { { *self }.step_to(input, utf8, offset) } else { position }
    }

    fn step_to(&mut self, input: &Input<'_>, utf8: bool, offset: usize) -> Position {
        let (from, to) = (self.offset.min(offset), self.offset.max(offset).min(input.bytes.len()));
        let breaks = count_breaks(input.bytes, from, to);
        let skips_mark = self.first_column.is_none() && input.starts_with_bom();
        let first = if skips_mark { BOM.len() } else { 0 };
        let first_column = self.first_column.map_or(1, NonZeroUsize::get);
        let columns = |from: usize, to: usize| {
            let text = &input.bytes[from.max(first).min(to)..to];
            if utf8 { count(text, |byte| !is_continuation(byte)) } else { text.len() }
        };
        let Position { line, column } = self.position;
        let forwards = offset >= self.offset;
        self.position = match (breaks, forwards) {
            (0, true) => Position::new(line, column.saturating_add(columns(from, to))),
            (0, false) => Position::new(line, column.saturating_sub(columns(from, to))),
            _ => {
                let line = if forwards {
                    line.saturating_add(breaks)
                } else {
                    line.saturating_sub(breaks)
                };
                match (0..offset).rfind(|&at| ends_line(input.bytes, at)) {
                    Some(at) => Position::new(line, 1 + columns(at + 1, offset)),
                    None => Position::new(line, first_column.saturating_add(columns(0, offset))),
                }
            }
        };
        self.offset = offset;
        self.position
    }

    /// Takes note that the bytes before `offset` are gone, with `invalid` bytes after them.
    pub fn rebase(&mut self, input: &Input<'_>, utf8: bool, offset: usize, invalid: usize) {
        self.position.column =
            self.step_to(input, utf8, offset.min(input.bytes.len())).column.saturating_add(invalid);
        (self.offset, self.first_column) = (0, NonZeroUsize::new(self.position.column));
    }
}

/// How many bytes count the same whatever follows: not a last `\r`, nor the start of a mark.
fn settled_length(input: &Input<'_>) -> usize {
    let bytes = input.bytes;
    match input.end {
        End::More if input.starts_input && bytes.len() < BOM.len() && BOM.starts_with(bytes) => 0,
        End::More if bytes.ends_with(b"\r") => bytes.len() - 1,
        _ => bytes.len(),
    }
}

/// Whether the byte at `at` is the last of a line break.
#[inline]
pub fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

fn count_breaks(bytes: &[u8], from: usize, to: usize) -> usize {
    let text = &bytes[from..to];
    if text.len() < 32 || text.contains(&b'\r') {
        return (from..to).filter(|&at| ends_line(bytes, at)).count();
    }
    count(text, |byte| byte == b'\n')
}

/// Counts in bytes, which the compiler can do a vector at a time.
#[inline]
fn count(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    bytes
        .chunks(128)
        .map(|chunk| {
            usize::from(chunk.iter().fold(0_u8, |sum, &byte| sum + u8::from(wanted(byte))))
        })
        .sum()
}
