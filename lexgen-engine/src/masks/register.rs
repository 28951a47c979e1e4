//! A vector register of bytes, and the loop that passes over a run with one.
#![allow(unsafe_code)]

use super::scalar;
use crate::format::Run;

/// For each high nibble, its bit in a row. Past ASCII the rows read as zero, so any bit will do.
pub(super) const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];

/// A vector register. Each result has one bit for each byte.
///
/// Every method is unsafe to call unless the processor has the instructions that it uses.
pub(super) trait Vector: Copy {
    const WIDTH: usize;

    /// Calls `work` in a function that is compiled for these instructions, and never inlined.
    unsafe fn apart<R>(work: impl FnOnce() -> R) -> R;

    /// Also needs `WIDTH` readable bytes at `bytes`.
    unsafe fn load(bytes: *const u8) -> Self;

    /// Which bytes are ASCII and have bit `byte >> 4` set in `rows[byte & 15]`.
    ///
    /// `A` is `0x41`, so it is a member if `rows[1]` has bit 4. One shuffle fetches each byte's row, and
    /// another its bit from [`ROW_BITS`].
    unsafe fn members(self, rows: &[u8; 16]) -> u64;

    unsafe fn equal(self, byte: u8) -> u64;

    /// Which bytes are not ASCII.
    unsafe fn high(self) -> u64;

    /// Bit `n` says whether an odd number of the bits 0 to `n` are set.
    unsafe fn prefix_parity(bits: u64) -> u64;
}

/// An offset from `at` up to which no byte stops `run`.
///
/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
pub(super) unsafe fn run_end<V: Vector>(run: Run, bytes: &[u8], mut at: usize) -> usize {
    let [first, second] = run.pair();
    while at < bytes.len().saturating_sub(V::WIDTH) {
        // SAFETY: the caller vouches for the instructions, and `WIDTH + 1` bytes follow `at`.
        let stops = unsafe {
            let (here, next) =
                (V::load(bytes.as_ptr().add(at)), V::load(bytes.as_ptr().add(at + 1)));
            here.members(run.stop_rows())
                | here.high() & run.high_stops()
                | here.equal(first) & next.equal(second)
        };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += V::WIDTH;
    }
    scalar::run_end(run, bytes, at)
}
