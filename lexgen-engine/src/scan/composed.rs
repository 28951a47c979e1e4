//! Runs the composed bimachine: its right automaton from the end of input, then its left one.

use super::lookahead::Lookahead;
use super::reader::Reader;
use super::right_pass::state_before;
use crate::End;
use crate::format::UNMATCHED;

/// With no more input than this, each token finds the right states anew, and nothing is allocated.
const SHORT_INPUT: usize = 256;

/// The action and end of the token at `start`. Nothing is known until all input has arrived.
#[inline(never)]
pub(super) fn token(
    reader: &mut Reader<'_>,
    lookahead: &mut Lookahead,
    start: usize,
) -> Option<(u16, usize)> {
    let (tables, bytes) = (reader.tables, reader.input.bytes);
    if reader.input.end == End::More {
        return None;
    }
    let factor = &tables.right.whole;
    let mut states = [factor.automaton.marked as u16; SHORT_INPUT + 1];
    let mut pass = None;
    if bytes.len() <= SHORT_INPUT {
        for at in (start..bytes.len()).rev() {
            states[at] = state_before(tables, factor, bytes, at, states[at + 1].into()) as u16;
        }
    } else {
        pass = Some(lookahead.composed_pass(reader, start));
    }
    let (mut left, mut at) = (tables.composed_left.marked, start);
    while let Some((class, width)) = tables.symbol(bytes, at) {
        at += width;
        *reader.steps += 1;
        let right = match &mut pass {
            Some(pass) => pass.state_at(reader, at),
            None => states[at].into(),
        };
        if let Some(action) = tables.composed_action(left, class, right) {
            return Some((action, at));
        }
        left = tables.composed_left.next(left, class);
    }
    Some((UNMATCHED, at))
}
