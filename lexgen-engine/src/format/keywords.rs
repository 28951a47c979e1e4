//! What the writer and the reader of the step's keyword tables share. `step::keyword` describes them.

/// ORed into eight ASCII letters, it makes them small.
pub const FOLD: u64 = 0x2020_2020_2020_2020;

/// The size of a slot, for keys of `width` bytes.
pub const fn slot_bytes(width: usize, is_folded: bool) -> usize {
    8 + width + if is_folded { width } else { 0 }
}

/// The 64 bits of a key that are hashed.
#[inline(always)]
pub fn mix(low: u64, high: u64) -> u64 {
    low.wrapping_add(high.rotate_left(29))
}
