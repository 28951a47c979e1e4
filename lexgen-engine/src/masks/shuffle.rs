//! Gives drafts their actions by their first bytes, a vector of drafts at a time.
//!
//! A *shuffle* is an instruction that looks up every byte of a vector in a table of 16 entries.
#![allow(unsafe_code)]

use super::batch::Writer;
use super::register::Vector;
use crate::format::{ModeTable, Plane};

/// A draft's bit of [`Plane::Lengths`], by how much it is shorter than eight bytes.
static LENGTH_BITS: [u8; 16] = [128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0];

/// A vector of up to 32 bytes. As unsafe to call as [`Vector`].
///
/// A lane is a byte, except where the name speaks of halves, which are lanes of 16 bits.
pub(super) trait Shuffle: Vector {
    unsafe fn splat(byte: u8) -> Self;

    unsafe fn and(self, other: Self) -> Self;

    unsafe fn xor(self, other: Self) -> Self;

    unsafe fn add(self, other: Self) -> Self;

    unsafe fn min(self, other: Self) -> Self;

    unsafe fn high_nibbles(self) -> Self;

    /// Each lane takes the value of the one before it, and the first the last of `before`.
    unsafe fn delayed(self, before: Self) -> Self;

    /// The entry of `table` for each low nibble, or zero where the top bit is set.
    unsafe fn pick(self, table: &[u8; 16]) -> Self;

    /// For each half, how much less than eight it is past `starts`, or zero.
    unsafe fn shortfalls(self, starts: Self) -> Self;

    /// Halves below 256, as bytes.
    unsafe fn narrow(halves: [Self; 2]) -> Self;

    /// The halves that have these low and high bytes.
    unsafe fn widen(low: Self, high: Self) -> [Self; 2];
}

/// Names the tokens from the one numbered `from`, whose actions so far are their first bytes.
///
/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
pub(super) unsafe fn finish_naming<V: Shuffle>(mode: ModeTable, out: &mut Writer<'_>, from: usize) {
    out.pad();
    for from in (from..out.len()).step_by(V::WIDTH) {
        let ([actions, starts, ends], _) = out.written(from);
        // SAFETY: the caller vouches for the instructions. The columns are padded by a vector's worth,
        // and these are distinct tokens that the list does not have yet.
        unsafe {
            let read = |column: *mut u16| column.cast::<[V; 2]>().read_unaligned();
            let (starts, ends) = (read(starts), read(ends));
            let firsts = V::narrow(read(actions)).min(V::splat(127));
            let shortfalls = [ends[0].shortfalls(starts[0]), ends[1].shortfalls(starts[1])];
            let [lengths, low] = look_up(mode, [Plane::Lengths, Plane::ActionLow], firsts);
            let [high] = match mode.has_wide_actions() {
                true => look_up(mode, [Plane::ActionHigh], firsts),
                false => [V::splat(0)],
            };
            actions.cast::<[V; 2]>().write_unaligned(V::widen(low, high));
            let doubtful = !lengths.and(V::narrow(shortfalls).pick(&LENGTH_BITS)).equal(0);
            out.list_doubts(from, doubtful, V::WIDTH);
        }
    }
}

/// The entries of several planes for bytes below 128.
///
/// A plane is eight rows of 16 entries, and each is stored XORed with the row before it. The byte
/// `0x25` picks entry 5 of the rows 0, 1 and 2, as `0x25`, `0x15` and `0x05`. Then it is negative, and
/// picks zeros. All but its own entry cancel: `a ^ (a ^ b) ^ (b ^ c)` is `c`.
///
/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
unsafe fn look_up<V: Shuffle, const N: usize>(
    mode: ModeTable,
    planes: [Plane; N],
    mut bytes: V,
) -> [V; N] {
    // SAFETY: the caller vouches for the instructions.
    unsafe {
        let mut found = [V::splat(0); N];
        for row in 0..8 {
            for number in 0..N {
                found[number] = found[number].xor(bytes.pick(mode.difference(planes[number], row)));
            }
            // The bytes of this row turn negative, and so take nothing from the later ones.
            bytes = bytes.add(V::splat(0xF0));
        }
        found
    }
}
