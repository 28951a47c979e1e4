//! Passes a run, by vectors where the processor has them.

use super::loops;
use super::run::{Run, Table, bytewise};

/// The offset of the first byte from `at` on that stops the run, or else the end of `bytes`.
///
/// `DEBUG` says that the caller is not optimised. Each vector instruction is then a call, and a plain
/// loop is faster.
#[inline(always)]
pub fn pass<R: Run, const DEBUG: bool>(bytes: &[u8], at: usize) -> usize {
    if DEBUG { bytewise(Table::<R>::PASSED, bytes, at) } else { loops::pass::<R>(bytes, at) }
}

/// As [`pass`], for a run that is often empty. One byte tells that sooner than a vector does.
#[inline(always)]
pub fn pass_if_any<R: Run, const DEBUG: bool>(bytes: &[u8], at: usize) -> usize {
    if at < bytes.len() && Table::<R>::PASSED[bytes[at] as usize] {
        pass::<R, DEBUG>(bytes, at + 1)
    } else {
        at
    }
}
