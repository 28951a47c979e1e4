//! The lines and columns of a scanner's last item.

use lexgen_engine::{Input, LineCursor};

use super::{Core, Scanner};
use crate::source::sealed::Text;
use crate::{Lexer, Position};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The line and column at which the last item starts.
    ///
    /// Lines are counted on from the last call, so asking for every token takes linear time, and
    /// never asking takes none.
    pub fn start_position(&mut self) -> Position {
        let (input, Core { state, lines, dispatch, .. }) = (self.input(), &mut self.core);
        match state.start {
            usize::MAX => locate(lines, &input, T::Source::UTF8, usize::MAX),
            start => dispatch.memory.locate(lines, &input, T::Source::UTF8, start),
        }
    }

    /// The line and column just after the last item.
    pub fn end_position(&mut self) -> Position {
        self.start_position();
        // On a copy, since the start may well be wanted next.
        self.core.lines.clone().move_to(&self.input(), T::Source::UTF8, self.core.state.end)
    }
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
