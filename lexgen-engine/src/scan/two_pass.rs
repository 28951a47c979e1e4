//! Runs the composed bimachine: its right automaton from the end of input, then its left one.

use super::right_pass::RightPass;
use crate::format::UNMATCHED;
use crate::{End, Input, Tables};

/// The action and end of the token at `start`. Nothing is known until all input has arrived.
pub(crate) fn token(
    tables: &Tables,
    input: &Input<'_>,
    start: usize,
    pass: &mut Option<RightPass>,
    steps: &mut u64,
) -> Option<(u16, usize)> {
    if input.end == End::More {
        return None;
    }
    let pass = match pass {
        Some(pass) if pass.covers(start) => pass,
        _ => pass.insert(RightPass::new(
            tables,
            input.bytes,
            start..input.bytes.len(),
            tables.right.marked,
            steps,
        )),
    };
    let (mut left, mut at) = (tables.composed_left.marked, start);
    while let Some((class, width)) = tables.symbol(input.bytes, at) {
        at += width;
        *steps += 1;
        let right = pass.state_at(tables, input.bytes, at, steps);
        if let Some(action) = tables.composed_action(left, class, right) {
            return Some((action, at));
        }
        left = tables.composed_left.next(left, class);
    }
    Some((UNMATCHED, at))
}
