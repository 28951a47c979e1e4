//! What the writer and the readers of keyword tables share. The step and the masks have one each.
//!
//! Both are perfect hash tables: one multiplication picks a bucket and a slot, and each bucket has a
//! displacement that moves its keys to slots of their own.

use super::field;

pub const BUCKETS: usize = 256;

/// ORed into eight ASCII letters, it makes them small.
pub const FOLD: u64 = 0x2020_2020_2020_2020;

/// The size of a slot of the step, for keys of `width` bytes.
pub const fn slot_bytes(width: usize, is_folded: bool) -> usize {
    8 + width + if is_folded { width } else { 0 }
}

/// The 64 bits that are hashed of a key of the step.
#[inline(always)]
pub fn mix(low: u64, high: u64) -> u64 {
    low.wrapping_add(high.rotate_left(29))
}

/// A key's bucket, and its slot before that is displaced and cut to the size of the table.
#[inline(always)]
pub fn bucket_and_slot(key: u64, multiplier: u64) -> (usize, usize) {
    let hash = key.wrapping_mul(multiplier);
    ((hash >> 56) as usize, (hash >> 40) as usize)
}

/// A key of the masks holds so many bytes of a draft.
pub const DRAFT_KEY_BYTES: usize = 8;
/// Set in the key of a draft that is longer. It is the top bit of the first byte, which ASCII lacks.
pub const LONGER_DRAFT: u64 = 0x80;

/// A slot of the masks' table: a key, then an action.
#[derive(Clone, Copy)]
pub struct DraftSlot(pub(crate) &'static [u8; DraftSlot::BYTES]);

impl DraftSlot {
    pub const BYTES: usize = 16;

    pub fn encode(key: u64, action: u16) -> [u8; Self::BYTES] {
        (u128::from(action) << 64 | u128::from(key)).to_le_bytes()
    }

    #[inline(always)]
    pub fn key(self) -> u64 {
        u64::from_le_bytes(*field(self.0, 0))
    }

    #[inline(always)]
    pub fn action(self) -> &'static [u8; 2] {
        field(self.0, 8)
    }
}
