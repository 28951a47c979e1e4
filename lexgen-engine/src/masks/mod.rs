//! The fast path: fills a batch with tokens, 64 bytes of input at a time.
//!
//! `cut` splits a window into pieces by bit masks, `name` gives them their actions, and `stretch`
//! does both for window after window. `walk` runs the automaton for what is more than one piece, and
//! `fill` alternates between the two. The first three are written once, over [`Lanes`], and compiled for
//! each instruction set. All `unsafe` is in `vector`, `shuffle` and the processors' files.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod batch;
mod cut;
mod fill;
mod name;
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
mod pace;
mod portable;
#[cfg(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
))]
mod shuffle;
mod stretch;
#[cfg(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
))]
mod vector;
mod walk;

use crate::format::{ByteSet, ModeTable, Run};
pub use batch::Batch;
use batch::Writer;
use native::with_lanes;
pub use pace::Masks;
use stretch::{Stretch, Text};

use crate::{Tables, rarely};

/// Bytes in a window.
const WINDOW: usize = 64;

/// The operations that differ between instruction sets. A value proves that they can be run.
trait Lanes: Copy {
    /// Whether each mask has its own cost, so that a branch to leave some out can pay.
    const MAKES_MASKS_SINGLY: bool = false;

    /// A window, prepared for [`Self::members`].
    type Block;

    /// What [`Self::name`] keeps of the first piece that it has not written.
    type Open;

    /// Calls `work` in a function of its own, so that its loop gets the registers to itself.
    fn apart<R>(self, work: impl FnOnce() -> R) -> R;

    /// Copies fewer than a window of bytes over NULs.
    #[inline(always)]
    fn pad(self, bytes: &[u8], window: &mut [u8; WINDOW]) {
        window[..bytes.len()].copy_from_slice(bytes);
    }

    fn load(self, mode: ModeTable, window: &[u8; WINDOW]) -> Self::Block;

    /// Bit `n` says whether byte `n` is in `set`.
    fn members(self, block: &Self::Block, mode: ModeTable, set: ByteSet) -> u64;

    /// As [`Self::members`], for a set that the mode has one byte of. For none, NUL may stand in.
    #[inline(always)]
    fn member(self, block: &Self::Block, mode: ModeTable, set: ByteSet) -> u64 {
        self.members(block, mode, set)
    }

    /// The bytes above 126, if the mode takes them for letters.
    fn foreign(self, block: &Self::Block, mode: ModeTable) -> u64;

    /// Where the mode's line comment could open, and where it would stop, if that is worth finding.
    fn line_comments(self, block: &Self::Block, mode: ModeTable) -> Option<[u64; 2]>;

    /// All bytes that go on with a piece outside strings, if those can be looked up at once.
    #[inline(always)]
    fn glued(self, _: &Self::Block, _: ModeTable) -> Option<u64> {
        None
    }

    /// For a kernel without [`Self::glued`], the bytes that go on with an operator. Then those among
    /// them that open a long token instead. No byte of `in_runs` is part of either.
    #[inline(always)]
    fn operators(self, _: &Self::Block, _: ModeTable, _: &[u8; WINDOW], _in_runs: u64) -> [u64; 2] {
        [0, 0]
    }

    fn nothing_open(self) -> Self::Open;

    fn open_start(self, open: &Self::Open) -> usize;

    /// Does what [`name::one_by_one`] does.
    fn name<const DATA: bool>(
        self,
        block: &Self::Block,
        named: &name::Named<'_>,
        open: &mut Self::Open,
        out: &mut Writer<'_>,
    ) -> bool;

    /// Does what [`Self::name`] has left undone, for the tokens from the one numbered `from`.
    #[inline(always)]
    fn finish_naming(self, _: ModeTable, _: &mut Writer<'_>, _from: usize) {}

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

/// The items of [`Lanes`] for a kernel that goes through its pieces one by one.
macro_rules! names_one_by_one {
    ($finishes:literal) => {
        type Open = super::name::Open;

        #[inline(always)]
        fn nothing_open(self) -> Self::Open {
            Self::Open::default()
        }

        #[inline(always)]
        fn open_start(self, open: &Self::Open) -> usize {
            open.start
        }

        #[inline(always)]
        fn name<const DATA: bool>(
            self,
            _: &Self::Block,
            named: &super::name::Named<'_>,
            open: &mut Self::Open,
            out: &mut super::Writer<'_>,
        ) -> bool {
            super::name::one_by_one::<DATA, $finishes>(named, open, out)
        }
    };
}
use names_one_by_one;

/// A function, so that all its callers share one copy for each instruction set.
#[inline(always)]
fn pass_run<L: Lanes>(lanes: L, run: Run, bytes: &[u8], at: usize) -> usize {
    lanes.apart(
        #[inline(always)]
        move || lanes.run_end(run, bytes, at),
    )
}

/// A [`RunEnd`](crate::scan::RunEnd) on the fastest kernel.
pub fn run_end(run: Run, bytes: &[u8], at: usize) -> usize {
    Kernel::best().run_end(run, bytes, at)
}

/// A [`RunEnd`](crate::scan::RunEnd) without vector instructions.
pub fn run_end_bytewise(run: Run, bytes: &[u8], at: usize) -> usize {
    portable::Portable.run_end(run, bytes, at)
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

    /// For benchmarks: makes this the result of [`Self::best`] in the whole process.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub fn make_best(self) {
        self.0.make_best();
    }

    /// Such as `avx2` or `portable`.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// Whether it makes masks that can beat the step.
    pub fn has_masks(self) -> bool {
        !matches!(self.name(), "portable" | "ssse3")
    }

    /// About how many tokens the step decides in the time that this takes for a window.
    fn window_cost(self) -> usize {
        if self.name() == "avx512" { 3 } else { 6 }
    }

    #[inline(always)]
    fn stretch(
        self,
        text: &Text<'_>,
        mode: ModeTable,
        base: usize,
        out: &mut Writer<'_>,
    ) -> Stretch {
        with_lanes!(self.0, |lanes| stretch::stretch(lanes, text, mode, base, out))
    }

    /// Calls `work`, compiled for these instructions.
    #[inline]
    pub(crate) fn run<R>(self, work: impl FnOnce() -> R) -> R {
        with_lanes!(self.0, |lanes| lanes.apart(work))
    }

    #[inline]
    pub(crate) fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        with_lanes!(self.0, |lanes| pass_run(lanes, run, bytes, at))
    }
}
