//! Looks up keywords and operators in a perfect hash table, where a draft's first byte leaves a doubt.

use core::hint::select_unpredictable;

use super::batch::Writer;
use crate::format::{
    DRAFT_KEY_BYTES as KEY_BYTES, DraftSlot, FOLD, LONGER_DRAFT, ModeTable, UNMATCHED,
    bucket_and_slot,
};
use crate::{Tables, rarely};

/// What is ORed into the eight bytes at a draft's start to make its key. The index is its length, plus
/// 16 to fold case. Bytes past the end become all ones. A draft of more than eight bytes gets
/// [`LONGER_DRAFT`].
///
/// ```text
/// `If (x) {`  49 66 20 28 78 29 20 7B
/// mask 18     20 20 FF FF FF FF FF FF
/// key         69 66 FF FF FF FF FF FF  which is that of `if`
/// ```
static KEY_MASKS: [u64; 32] = {
    let mut masks = [0; 32];
    let mut index = 0;
    while index < masks.len() {
        let by_length = match index % 16 {
            length @ ..KEY_BYTES => u64::MAX << (8 * length),
            KEY_BYTES => 0,
            _ => LONGER_DRAFT,
        };
        masks[index] = by_length | if index < 16 { 0 } else { FOLD };
        index += 1;
    }
    masks
};

/// Looks up the doubtful drafts in `text`, from the one numbered `from`. Returns the number of the
/// first that gets no action that way.
#[inline(never)]
pub(super) fn look_up(
    tables: &Tables,
    mode: ModeTable,
    text: &[u8],
    out: &mut Writer<'_>,
    from: usize,
) -> Option<usize> {
    let slots = mode.slots(tables.slots);
    let (multiplier, slot_mask) = (mode.multiplier(), slots.len().checked_sub(1)?);
    let mut out = out.local();
    for number in from..out.doubts() {
        let (action, start, end) = out.doubtful(number);
        let bytes = match text.get(start..start + KEY_BYTES).and_then(<[u8]>::first_chunk) {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => last_bytes(text, start),
        };
        let first = mode.first(bytes as u8);
        let key = bytes
            | KEY_MASKS
                [(end.wrapping_sub(start).min(KEY_BYTES + 1) + first.fold()) % KEY_MASKS.len()];
        let (bucket, slot) = bucket_and_slot(key, multiplier);
        let slot = DraftSlot(&slots[(slot ^ mode.displacement(bucket)) & slot_mask]);
        let is_found = slot.key() == key;
        // A choice of addresses: one of values would be compiled to a branch.
        let found = u16::from_le_bytes(*select_unpredictable(
            is_found,
            slot.action(),
            first.usual_action(),
        ));
        *action = found;
        if found == UNMATCHED {
            rarely();
            return Some(number);
        }
    }
    None
}

/// The fewer than eight bytes from `start` on.
#[cold]
fn last_bytes(text: &[u8], start: usize) -> u64 {
    match text.last_chunk() {
        Some(bytes) => {
            u64::from_le_bytes(*bytes).wrapping_shr(8 * (start + KEY_BYTES - text.len()) as u32)
        }
        None => text.iter().skip(start).rev().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
    }
}
