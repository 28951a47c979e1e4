//! Passes a run by a table, on processors without vectors.

use super::run::{Run, Table, bytewise};

#[inline(always)]
pub(super) fn pass<R: Run>(bytes: &[u8], mut at: usize) -> usize {
    let passed = Table::<R>::PASSED;
    // One check for the end serves four bytes.
    while let Some(four) = bytes.get(at..).and_then(<[u8]>::first_chunk::<4>) {
        if let Some(stop) = four.iter().position(|&byte| !passed[usize::from(byte)]) {
            return at + stop;
        }
        at += 4;
    }
    bytewise(passed, bytes, at)
}
