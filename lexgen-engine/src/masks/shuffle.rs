//! Turns pieces' first bytes into actions and doubts, a vector at a time, with 16-byte shuffles.
#![allow(unsafe_code)]

use super::ModeTable;
use super::batch::Writer;
use super::vector::Vector;
use crate::format::Plane;

/// A piece's bit of [`Plane::Lengths`], by how much it is shorter than eight bytes.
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
