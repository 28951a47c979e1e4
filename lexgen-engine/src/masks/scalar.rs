//! Passes over a run of bytes, such as the inside of a comment, without vector instructions.

use crate::format::Run;

/// A [`RunEnd`](crate::scan::RunEnd) for any processor.
#[inline]
pub fn run_end(run: Run, bytes: &[u8], mut at: usize) -> usize {
    let stops = run.stops();
    while let Some(&[a, b, c, d]) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        if stops[a as usize] | stops[b as usize] | stops[c as usize] | stops[d as usize] != 0 {
            break;
        }
        at += 4;
    }
    while at < bytes.len() && stops[bytes[at] as usize] == 0 {
        at += 1;
    }
    at
}
