//! The kernel for any processor: the same masks, made eight bytes at a time in integers.

use super::{ByteSet, Lanes, ModeTable, Run, WINDOW};
use crate::format::Plane;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Portable;

impl Lanes for Portable {
    /// The mask of each set.
    type Block = [u64; 8];

    super::names_one_by_one!(true);

    #[inline(never)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// The walk is quicker than masks that are made without vectors.
    #[inline(always)]
    fn line_comments(self, _: &[u64; 8], _: ModeTable) -> Option<[u64; 2]> {
        None
    }

    #[inline(always)]
    fn operators(
        self,
        block: &[u64; 8],
        mode: ModeTable,
        window: &[u8; WINDOW],
        in_runs: u64,
    ) -> [u64; 2] {
        let mut joined = 0;
        let mut likely =
            block[ByteSet::Lead as usize] & (block[ByteSet::Joint as usize] & !in_runs) >> 1;
        while likely != 0 {
            let at = likely.trailing_zeros() as usize;
            let meeting = mode.plane(Plane::GlueLeft)[window[at] as usize]
                & mode.plane(Plane::GlueRight)[window[(at + 1) % WINDOW] as usize];
            joined |= u64::from(meeting != 0) << 1 << at;
            likely &= likely - 1;
        }
        [joined, 0]
    }

    /// The table marks them as the only bytes of words that are also joints.
    #[inline(always)]
    fn foreign(self, block: &[u64; 8], _: ModeTable) -> u64 {
        block[ByteSet::Word as usize] & block[ByteSet::Joint as usize]
    }

    #[inline(always)]
    fn load(self, mode: ModeTable, window: &[u8; WINDOW]) -> [u64; 8] {
        // Byte `set` of word `n` is the mask of the window's `n`th eight bytes.
        let mut words = [0; 8];
        for (word, bytes) in words.iter_mut().zip(window.as_chunks::<8>().0) {
            *word = bytes.iter().rev().fold(0, |bits: u64, &byte| {
                bits.wrapping_mul(2).wrapping_add(mode.spread_sets(byte))
            });
        }
        // Transpose, by swapping ever smaller blocks of bytes.
        for (distance, mask) in
            [(4, 0x0000_0000_FFFF_FFFF), (2, 0x0000_FFFF_0000_FFFF), (1, 0x00FF_00FF_00FF_00FF)]
        {
            for pair in 0..4 {
                let low = pair / distance * 2 * distance + pair % distance;
                let swapped = (words[low] >> (8 * distance) ^ words[low + distance]) & mask;
                words[low + distance] ^= swapped;
                words[low] ^= swapped << (8 * distance);
            }
        }
        words
    }

    #[inline(always)]
    fn members(self, block: &[u64; 8], _: ModeTable, set: ByteSet) -> u64 {
        block[set as usize]
    }

    #[inline(always)]
    fn run_end(self, run: Run, bytes: &[u8], mut at: usize) -> usize {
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
}
