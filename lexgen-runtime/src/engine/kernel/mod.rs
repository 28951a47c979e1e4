//! The fast path: fills a batch with tokens, 64 bytes of input at a time.
//!
//! `pieces` cuts a window by bit masks and names the pieces by table; `walk` runs the automaton for
//! what is more than one piece; `fill` drives both. They are written once, over [`Lanes`], and
//! compiled for each instruction set. All `unsafe` is in `vector` and the processors' files.

mod fill;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
#[path = "other.rs"]
mod native;
mod pieces;
mod portable;
#[cfg(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
))]
mod vector;
mod walk;

use super::modes::ModeView;
use super::tables::{ByteSet, ModeTable, Run};
use super::{Batch, Input, Tables};

/// Bytes in a window.
const WINDOW: usize = 64;

/// The operations that differ between instruction sets. A value proves that they can be run.
trait Lanes: Copy {
    /// A window, prepared for [`Self::members`].
    type Block;

    fn load(self, mode: ModeTable, window: &[u8; WINDOW]) -> Self::Block;

    /// Bit `n` says whether byte `n` is in `set`.
    fn members(self, block: &Self::Block, mode: ModeTable, set: ByteSet) -> u64;

    /// An offset from `at` up to which no byte stops `run`.
    fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize;

    /// Bit `n` is the parity of bits 0 to `n`.
    #[inline(always)]
    fn prefix_parity(self, mut bits: u64) -> u64 {
        let mut shift = 1;
        while shift < WINDOW {
            bits ^= bits << shift;
            shift *= 2;
        }
        bits
    }
}

/// One batch to fill.
pub(super) struct Job<'j> {
    pub tables: &'j Tables,
    pub input: &'j Input<'j>,
    pub start: usize,
    /// No walk reads further than this from `start`.
    pub horizon: usize,
    pub modes: ModeView<'j>,
    /// The facts, modulo 64, that are false everywhere before the horizon.
    pub hopeless: u64,
    pub keep_skipped: bool,
}

/// What came of a [`Job`].
pub(super) struct Progress {
    pub consumed: usize,
    /// If a token is not one for the kernel, an offset just past its start; else 0.
    pub scan_until: usize,
    pub steps: usize,
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(native::Level);

impl Kernel {
    /// The fastest.
    #[inline]
    pub fn best() -> Self {
        Kernel(native::Level::best())
    }

    /// All of them, from the portable one to the fastest.
    pub fn all() -> impl Iterator<Item = Self> {
        native::Level::all().map(Kernel)
    }

    /// Such as `avx2` or `portable`.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    #[inline]
    pub(super) fn fill(self, job: &Job<'_>, batch: &mut Batch) -> Progress {
        self.0.fill(job, batch)
    }

    #[inline]
    pub(super) fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        self.0.run_end(run, bytes, at)
    }
}
