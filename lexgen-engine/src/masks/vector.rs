//! [`Lanes`] for any vector of bytes that can be shuffled and compared.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::batch::Writer;
use super::portable::Portable;
use super::shuffle::{self, Shuffle};
use super::{ByteSet, Lanes, ModeTable, Run, WINDOW};
use crate::format::LineComment;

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
    unsafe fn members(self, rows: &[u8; 16]) -> u64;

    unsafe fn equal(self, byte: u8) -> u64;

    /// Which bytes are not ASCII.
    unsafe fn high(self) -> u64;

    #[inline(always)]
    unsafe fn prefix_parity(bits: u64) -> u64 {
        Portable.prefix_parity(bits)
    }
}

/// The kernel whose window is `COUNT` vectors.
#[derive(Clone, Copy)]
pub(super) struct Vectors<V, const COUNT: usize>(PhantomData<V>);

impl<V: Vector, const COUNT: usize> Vectors<V, COUNT> {
    /// # Safety
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    pub unsafe fn new() -> Self {
        const { assert!(V::WIDTH * COUNT == WINDOW) };
        Vectors(PhantomData)
    }

    /// As [`Lanes::apart`].
    #[inline(always)]
    pub fn call<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the instructions.
        unsafe { V::apart(work) }
    }

    /// As [`Lanes::prefix_parity`].
    #[inline(always)]
    pub fn parity(self, bits: u64) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { V::prefix_parity(bits) }
    }

    /// As [`Lanes::run_end`].
    #[inline(always)]
    pub fn pass_run(self, run: Run, bytes: &[u8], mut at: usize) -> usize {
        let [first, second] = run.pair();
        while at < bytes.len().saturating_sub(V::WIDTH) {
            // SAFETY: `self` proves the instructions, and `WIDTH + 1` bytes follow `at`.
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
        Portable.run_end(run, bytes, at)
    }

    #[inline(always)]
    fn high(self, block: &[V; COUNT]) -> u64 {
        let (mut bits, mut at) = (0, 0);
        while at < COUNT {
            // SAFETY: `self` proves the instructions.
            bits |= unsafe { block[at].high() } << (at * V::WIDTH);
            at += 1;
        }
        bits
    }

    #[inline(always)]
    fn find(self, block: &[V; COUNT], byte: u8) -> u64 {
        let (mut bits, mut at) = (0, 0);
        while at < COUNT {
            // SAFETY: `self` proves the instructions.
            bits |= unsafe { block[at].equal(byte) } << (at * V::WIDTH);
            at += 1;
        }
        bits
    }
}

// These use plain loops: a closure would not inherit the caller's instruction set.
impl<V: Shuffle, const COUNT: usize> Lanes for Vectors<V, COUNT> {
    type Block = [V; COUNT];

    const MAKES_MASKS_SINGLY: bool = true;

    super::names_one_by_one!(false);

    #[inline(always)]
    fn finish_naming(self, mode: ModeTable, out: &mut Writer<'_>, from: usize) {
        // SAFETY: `self` proves the instructions.
        unsafe { shuffle::finish_naming::<V>(mode, out, from) }
    }

    #[inline(always)]
    fn member(self, block: &[V; COUNT], mode: ModeTable, set: ByteSet) -> u64 {
        self.find(block, mode.only_byte(set))
    }

    #[inline(always)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        self.call(work)
    }

    #[inline(always)]
    fn load(self, _: ModeTable, window: &[u8; WINDOW]) -> [V; COUNT] {
        // SAFETY: `self` proves the instructions, and `COUNT` vectors are exactly the window.
        unsafe {
            let mut block = [V::load(window.as_ptr()); COUNT];
            let mut at = 1;
            while at < COUNT {
                block[at] = V::load(window.as_ptr().add(at * V::WIDTH));
                at += 1;
            }
            block
        }
    }

    #[inline(always)]
    fn members(self, block: &[V; COUNT], mode: ModeTable, set: ByteSet) -> u64 {
        let (mut bits, mut at) = (0, 0);
        while at < COUNT {
            // SAFETY: `self` proves the instructions.
            bits |= unsafe { block[at].members(mode.rows(set)) } << (at * V::WIDTH);
            at += 1;
        }
        match set {
            ByteSet::Escape => bits | self.high(block) & mode.high_escapes(),
            _ => bits,
        }
    }

    #[inline(always)]
    fn foreign(self, block: &[V; COUNT], mode: ModeTable) -> u64 {
        self.high(block) & mode.high_letters()
    }

    #[inline(always)]
    fn operators(
        self,
        block: &[V; COUNT],
        mode: ModeTable,
        _: &[u8; WINDOW],
        in_runs: u64,
    ) -> [u64; 2] {
        let (mut apart, mut obstacles) = (0, 0);
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (mut before, mut at) = (V::splat(0), 0);
            while at < COUNT {
                let (low, high) = (block[at], block[at].high_nibbles());
                let left = low.pick(mode.glue_by_nibble(0)).and(high.pick(mode.glue_by_nibble(1)));
                let right = low.pick(mode.glue_by_nibble(2)).and(high.pick(mode.glue_by_nibble(3)));
                let shared = left.delayed(before).and(right);
                apart |= shared.equal(0) << (at * V::WIDTH);
                obstacles |= shared.high() << (at * V::WIDTH);
                (before, at) = (left, at + 1);
            }
        }
        let punctuation = !in_runs << 1 & !in_runs;
        [punctuation & !apart, punctuation & obstacles]
    }

    #[inline(always)]
    fn line_comments(self, block: &[V; COUNT], mode: ModeTable) -> Option<[u64; 2]> {
        let LineComment { first, second, stops, is_short } = mode.line_comment()?;
        Some([
            self.find(block, first) & (self.find(block, second) >> 1 | is_short),
            self.find(block, stops[0]) | self.find(block, stops[1]),
        ])
    }

    #[inline(always)]
    fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        self.pass_run(run, bytes, at)
    }

    #[inline(always)]
    fn prefix_parity(self, bits: u64) -> u64 {
        self.parity(bits)
    }
}
