//! Known positions at even distances, so that a jump to any offset counts only a few lines.

use alloc::vec::Vec;

use lexgen_engine::{Input, LineCursor, Position};

/// The least distance between marks, and the furthest that a cursor moves without one.
const NEAR: usize = 512;
/// In a longer input, the marks lie further apart.
const MOST_MARKS: usize = 1 << if usize::BITS > 16 { 16 } else { 8 };

#[derive(Default)]
pub(super) struct LineMarks {
    /// From the start of the bytes at hand, as far as anybody has asked.
    marks: Vec<LineCursor>,
    /// The last answer. Clones tend to ask for what follows it.
    recent: Option<LineCursor>,
}

impl LineMarks {
    /// Whether moving `lines` to `offset` reads few bytes. Going back, it may need the line's start.
    #[inline]
    pub fn is_near(lines: &LineCursor, input: &Input<'_>, offset: usize) -> bool {
        let finds_line_start = || {
            let before = input.bytes.get(offset.wrapping_sub(NEAR)..offset);
            before.is_none_or(|before| before.iter().rev().any(|&byte| byte == b'\n'))
        };
        offset.abs_diff(lines.offset()) <= NEAR && (offset >= lines.offset() || finds_line_start())
    }

    /// Moves `lines` to `offset`, and adds the bytes that it reads to `steps`.
    #[inline(never)]
    pub fn locate(
        &mut self,
        lines: &mut LineCursor,
        input: &Input<'_>,
        utf8: bool,
        offset: usize,
        steps: &mut u64,
    ) -> Position {
        let mut move_to = |mut cursor: LineCursor, offset: usize| {
            *steps += offset.abs_diff(cursor.offset()) as u64;
            cursor.move_to(input, utf8, offset);
            cursor
        };
        let distance = NEAR.max(input.bytes.len() / MOST_MARKS);
        let offset = offset.min(input.bytes.len());
        if self.marks.is_empty() {
            self.marks.push(move_to(*lines, 0));
        }
        while let Some(&last) = self.marks.last().filter(|last| last.offset() + distance <= offset)
        {
            self.marks.push(move_to(last, last.offset() + distance));
        }
        let mark = self.marks[self.marks.partition_point(|mark| mark.offset() <= offset) - 1];
        let recent =
            self.recent.filter(|recent| (mark.offset()..=offset).contains(&recent.offset()));
        *lines = move_to(recent.unwrap_or(mark), offset);
        self.recent = Some(*lines);
        lines.move_to(input, utf8, offset)
    }
}
