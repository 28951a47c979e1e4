//! Lines and columns for any offset, in any order.

use alloc::vec::Vec;

use crate::{Position, Span};

/// Bytes between two running totals, so that a very long line is no slower than a short one.
const BLOCK: usize = 128;

#[derive(Clone, Copy)]
enum Unit {
    Char,
    Utf16,
}

impl Unit {
    /// The units of the character that starts with `byte`; none for its other bytes.
    fn width(self, byte: u8) -> usize {
        match (self, byte) {
            (_, 0x80..0xC0) => 0,
            (Unit::Utf16, 0xF0..) => 2,
            _ => 1,
        }
    }

    fn count(self, bytes: &[u8]) -> usize {
        bytes.iter().map(|&byte| self.width(byte)).sum()
    }
}

/// Converts between byte offsets and positions, each in logarithmic time.
///
/// ```
/// use lexgen_runtime::{LineIndex, Position};
///
/// let index = LineIndex::new("a\r\n🌵b");
/// assert_eq!(index.position(7), Position::new(2, 2));
/// assert_eq!(index.position_utf16(7), Position::new(2, 3));
/// assert_eq!(index.offset_utf16(Position::new(2, 3)), Some(7));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
    /// The characters and the UTF-16 units before each block.
    totals: Vec<[usize; 2]>,
}

impl<'s> LineIndex<'s> {
    /// Indexes `text`, in one pass.
    pub fn new(text: &'s str) -> Self {
        let bytes = text.as_bytes();
        let first = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let later =
            (0..bytes.len()).filter(|&at| lexgen_engine::ends_line(bytes, at)).map(|at| at + 1);
        let mut total = [0, 0];
        let totals = bytes.chunks(BLOCK).map(|block| {
            total = [total[0] + Unit::Char.count(block), total[1] + Unit::Utf16.count(block)];
            total
        });
        LineIndex {
            text,
            line_starts: [first].into_iter().chain(later).collect(),
            totals: [[0, 0]].into_iter().chain(totals).collect(),
        }
    }

    /// The number of lines. Text that ends with a line break has an empty last line.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// The bytes of a line, counted from 1, without its line break.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next);
        Some(start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }

    /// The position of the character that holds the byte at `offset`, or of the end of the text.
    ///
    /// Both bytes of `\r\n` are at the end of their line. A leading byte-order mark takes no column.
    pub fn position(&self, offset: usize) -> Position {
        self.position_in(Unit::Char, offset)
    }

    /// As [`position`](Self::position), with columns in UTF-16 units, as in the Language Server
    /// Protocol. There a byte-order mark is a unit like any other.
    ///
    /// The protocol counts from 0, so subtract 1 from both numbers.
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.position_in(Unit::Utf16, offset)
    }

    /// The offset of a position, if its line exists. A column past the line's end means that end.
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.offset_in(Unit::Char, position)
    }

    /// As [`offset`](Self::offset), with columns as in [`position_utf16`](Self::position_utf16).
    pub fn offset_utf16(&self, position: Position) -> Option<usize> {
        self.offset_in(Unit::Utf16, position)
    }

    fn units_before(&self, unit: Unit, offset: usize) -> usize {
        self.totals[offset / BLOCK][unit as usize]
            + unit.count(&self.text.as_bytes()[offset / BLOCK * BLOCK..offset])
    }

    /// The bytes of a line that have columns.
    fn columns_span(&self, unit: Unit, line: usize) -> Option<Span> {
        let span = self.line_span(line)?;
        Some(if line == 1 && matches!(unit, Unit::Utf16) { 0..span.end } else { span })
    }

    fn position_in(&self, unit: Unit, offset: usize) -> Position {
        let offset = (0..=offset.min(self.text.len()))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0);
        let line = self.line_starts.partition_point(|&start| start <= offset).max(1);
        let Span { start, end } = self.columns_span(unit, line).unwrap_or_default();
        let units = self.units_before(unit, offset.clamp(start, end));
        Position::new(line, 1 + units - self.units_before(unit, start))
    }

    fn offset_in(&self, unit: Unit, position: Position) -> Option<usize> {
        let line = self.columns_span(unit, position.line)?;
        let wanted =
            self.units_before(unit, line.start).saturating_add(position.column.saturating_sub(1));
        let block = self.totals.partition_point(|total| total[unit as usize] <= wanted) - 1;
        let from = (block * BLOCK).clamp(line.start, line.end);
        let mut units = self.units_before(unit, from);
        let passes_wanted = |&at: &usize| {
            units += unit.width(self.text.as_bytes()[at]);
            units > wanted
        };
        Some((from..line.end).find(passes_wanted).unwrap_or(line.end))
    }
}
