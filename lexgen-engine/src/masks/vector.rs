//! The lanes of AVX2 and NEON: a window is a few vectors, and each mask is made by itself.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::batch::Writer;
use super::lanes::{CutWindow, Lanes};
use super::register::{self, Vector};
use super::shuffle::{self, Shuffle};
use super::{WINDOW, name};
use crate::format::{ByteSet, LineComment, ModeTable, Run};

/// The lanes whose window is `COUNT` vectors.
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
    type Open = name::Open;

    const MAKES_MASKS_SINGLY: bool = true;

    const WINDOW_COST: usize = 6;

    #[inline(always)]
    fn nothing_open(self) -> name::Open {
        name::Open::default()
    }

    #[inline(always)]
    fn open_start(self, open: &name::Open) -> usize {
        open.start
    }

    #[inline(always)]
    fn name<const NUMBERS: bool>(
        self,
        _: &[V; COUNT],
        cut: &CutWindow<'_>,
        open: &mut name::Open,
        out: &mut Writer<'_>,
    ) -> bool {
        name::one_by_one::<NUMBERS>(cut, open, out)
    }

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
        // SAFETY: `self` proves the instructions.
        unsafe { V::apart(work) }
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

    /// Each bit of a table's entry stands for a group of pairs. If bit 0 is "`+` or `-`, then `=`":
    ///
    /// ```text
    /// text             a + = b
    /// left             0 1 0 0  the groups in which a byte can come first
    /// left, delayed    0 0 1 0
    /// right            0 0 1 0  those in which it can come second
    /// shared           0 0 1 0  so `=` stays with `+`
    /// ```
    #[inline(always)]
    fn operators(self, block: &[V; COUNT], mode: ModeTable, in_runs: u64) -> [u64; 2] {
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
        // SAFETY: `self` proves the instructions.
        unsafe { register::run_end::<V>(run, bytes, at) }
    }

    #[inline(always)]
    fn prefix_parity(self, bits: u64) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { V::prefix_parity(bits) }
    }
}
