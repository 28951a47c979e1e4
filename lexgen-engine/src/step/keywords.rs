//! Tells keywords from other words by a perfect hash, with no branch on the result.
//!
//! A word's *key* is its first `WIDTH` bytes, with all ones past its end. A table is 256 displacements
//! of two bytes, then a power of two of slots. A slot is an action in eight bytes and a key. Where case
//! is folded, a mask follows, with `0x20` for each letter that may have either case.

use core::hint::select_unpredictable;

use crate::format::{BUCKETS, FOLD, bucket_and_slot, field, mix, slot_bytes};

const DISPLACEMENT_BYTES: usize = 2 * BUCKETS;

/// Sixteen zeros, then sixteen bytes of ones.
static PADDING: [u8; 32] = {
    let mut padding = [0xFF; 32];
    let mut at = 0;
    while at < 16 {
        padding[at] = 0;
        at += 1;
    }
    padding
};

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    // As one array: the optimiser does not always merge the loads of single bytes.
    u64::from_le_bytes(*field(bytes, at))
}

/// The action of the keyword from `start` to `end`, or `other` if that is none. `WIDTH` is 8 or 16.
#[inline(always)]
pub fn keyword<const WIDTH: usize, const FOLDED: bool>(
    bytes: &[u8],
    (start, end): (usize, usize),
    multiplier: u64,
    table: &[u8],
    other: u16,
) -> u16 {
    let (mut low, mut high) = match bytes.get(start..).and_then(<[u8]>::first_chunk::<WIDTH>) {
        Some(first) => (word(first, 0), if WIDTH > 8 { word(first, 8) } else { 0 }),
        None => last_bytes(bytes, start),
    };
    let length = end.wrapping_sub(start);
    let padding = 16 - if length < WIDTH { length } else { WIDTH };
    low |= word(&PADDING, padding);
    high = if WIDTH > 8 { high | word(&PADDING, padding + 8) } else { 0 };

    let fold = if FOLDED { FOLD } else { 0 };
    let key = mix(low | fold, if WIDTH > 8 { high | fold } else { 0 });
    let (bucket, slot) = bucket_and_slot(key, multiplier);
    let displacement = u16::from_le_bytes([table[2 * bucket], table[2 * bucket + 1]]) as usize;
    let size = const { slot_bytes(WIDTH, FOLDED) };
    let last_slot = (table.len() - DISPLACEMENT_BYTES) / size - 1;
    let slot = DISPLACEMENT_BYTES + size * ((slot ^ displacement) & last_slot);

    if FOLDED {
        low |= word(table, slot + 8 + WIDTH);
    }
    let mut difference = low ^ word(table, slot + 8);
    if WIDTH > 8 {
        if FOLDED {
            high |= word(table, slot + 16 + WIDTH);
        }
        difference |= high ^ word(table, slot + 16);
    }
    select_unpredictable(difference == 0, word(table, slot) as u16, other)
}

/// The fewer than sixteen bytes from `start` to the end of input.
#[inline(never)]
fn last_bytes(bytes: &[u8], start: usize) -> (u64, u64) {
    let rest = bytes.get(start..).unwrap_or_default();
    let all = match bytes.last_chunk() {
        Some(last) => u128::from_le_bytes(*last).wrapping_shr(128 - 8 * rest.len() as u32),
        None => rest.iter().rfold(0, |all, &byte| all << 8 | u128::from(byte)),
    };
    (all as u64, (all >> 64) as u64)
}
