//! Lines and columns, counted from wherever they were last asked for.

use core::fmt;

use crate::Input;
use crate::input::{BOM, is_continuation};

/// A place in the input. Lines and columns start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// `\n`, `\r\n` and a lone `\r` each end a line.
    pub line: usize,
    /// A leading byte-order mark takes no column.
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
    /// The column of the first byte at hand.
    first_column: usize,
}

impl LineCursor {
    /// The cursor at the start of input.
    pub const START: Self =
        LineCursor { offset: 0, position: Position::new(1, 1), first_column: 1 };

    /// Moves to `offset`, in time that is linear in the distance, and returns its position.
    pub fn move_to(&mut self, input: &Input<'_>, utf8: bool, offset: usize) -> Position {
        let offset = offset.min(input.bytes.len());
        let (from, to) = (self.offset.min(offset), self.offset.max(offset).min(input.bytes.len()));
        let breaks = count_breaks(input.bytes, from, to);
        let first = if input.starts_with_bom() { BOM.len() } else { 0 };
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
                    None => Position::new(line, self.first_column + columns(0, offset)),
                }
            }
        };
        self.offset = offset;
        self.position
    }

    /// Takes note that the bytes before `offset` are gone, with `invalid` bytes after them.
    pub(crate) fn rebase(&mut self, input: &Input<'_>, utf8: bool, offset: usize, invalid: usize) {
        self.position.column = self.move_to(input, utf8, offset).column.saturating_add(invalid);
        (self.offset, self.first_column) = (0, self.position.column);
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
