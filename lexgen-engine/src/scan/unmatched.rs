//! What an error covers where no rule matches.

use crate::format::{BYTE_ORDER_MARK, UNMATCHED};
use crate::input::{BOM, is_continuation};
use crate::{End, Input, Tables};

/// The action and the end for the text at `start`, unless more must arrive. The left automaton read
/// it up to `stop`, and could not go on from `state`.
#[inline]
pub(super) fn error(
    tables: &Tables,
    input: &Input<'_>,
    start: usize,
    state: usize,
    stop: usize,
) -> Option<(u16, usize)> {
    if start == 0 && input.starts_input && !tables.keeps_mark {
        if input.starts_with_bom() {
            return Some((BYTE_ORDER_MARK, BOM.len()));
        }
        if input.end == End::More && BOM.starts_with(input.bytes) {
            return None;
        }
    }
    let mut end = start + 1;
    if tables.errors_cover_prefix && stop > start {
        // logos reads bytes, so its error also covers a character of which it could read a part.
        let reads_part = |&lead: &u8| tables.reads_lead_byte(state, lead);
        end = stop + usize::from(input.bytes.get(stop).is_some_and(reads_part));
    }
    while tables.utf8 && input.bytes.get(end).is_some_and(|&byte| is_continuation(byte)) {
        end += 1;
    }
    Some((UNMATCHED, end))
}
