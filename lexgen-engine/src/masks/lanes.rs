//! What the masks need of an instruction set. The code above this trait is written once for all.

use super::WINDOW;
use super::batch::Writer;
use crate::format::{ByteSet, ModeTable, Run};

/// Where the drafts of a window are.
#[derive(Clone, Copy)]
pub(super) struct Drafts {
    /// Bit 0 is also set for a draft that comes from the window before.
    pub starts: u64,
    /// The byte after each draft.
    pub ends: u64,
    /// 1 if the first draft started in an earlier window.
    pub continued: u64,
    /// Bytes that make the draft around them, and all that follows, uncertain.
    pub obstacles: u64,
    /// The ends of numbers that have a point.
    pub fraction_ends: u64,
    /// Bytes outside ASCII that were taken for letters, which they may not be.
    pub foreign: u64,
}

/// One window's drafts, ready to be named.
#[derive(Clone, Copy)]
pub(super) struct CutWindow<'w> {
    pub mode: ModeTable,
    pub window: &'w [u8; WINDOW],
    /// The window's offset.
    pub base: usize,
    pub drafts: Drafts,
}

/// The operations that differ between instruction sets. A value proves that they can be run.
pub(super) trait Lanes: Copy {
    /// Whether each mask has its own cost, so that a branch to leave some out can pay.
    const MAKES_MASKS_SINGLY: bool;

    /// About how many tokens the step decides in the time that these lanes take for a window.
    const WINDOW_COST: usize;

    /// A window, prepared for [`Self::members`].
    type Block;

    /// What [`Self::name`] keeps of the first draft that it has not written.
    type Open;

    /// Calls `work` in a function of its own, which is compiled for these instructions. Its loop then
    /// has the registers to itself.
    fn apart<R>(self, work: impl FnOnce() -> R) -> R;

    /// Copies fewer than a window of bytes over NULs.
    #[inline(always)]
    fn pad(self, bytes: &[u8], window: &mut [u8; WINDOW]) {
        window[..bytes.len()].copy_from_slice(bytes);
    }

    fn load(self, mode: ModeTable, window: &[u8; WINDOW]) -> Self::Block;

    /// Bit `n` says whether byte `n` is in `set`.
    fn members(self, block: &Self::Block, mode: ModeTable, set: ByteSet) -> u64;

    /// As [`Self::members`], for a set of one byte at most. If it is empty, NUL may count as in it.
    #[inline(always)]
    fn member(self, block: &Self::Block, mode: ModeTable, set: ByteSet) -> u64 {
        self.members(block, mode, set)
    }

    /// The bytes outside ASCII, and perhaps DEL, if the mode takes them for letters.
    fn foreign(self, block: &Self::Block, mode: ModeTable) -> u64;

    /// Where the mode's line comment could open, and where it would stop. `None` means nowhere.
    fn line_comments(self, block: &Self::Block, mode: ModeTable) -> Option<[u64; 2]>;

    /// All bytes that go on with a draft outside strings, if those can be looked up at once.
    #[inline(always)]
    fn glued(self, _: &Self::Block, _: ModeTable) -> Option<u64> {
        None
    }

    /// For lanes without [`Self::glued`], two masks: the bytes that go on with an operator, as `=` in
    /// `+=`, and those among them that open a long token instead, as `*` in `/*`. No byte of `in_runs`
    /// is part of either.
    #[inline(always)]
    fn operators(self, _: &Self::Block, _: ModeTable, _in_runs: u64) -> [u64; 2] {
        [0, 0]
    }

    fn nothing_open(self) -> Self::Open;

    fn open_start(self, open: &Self::Open) -> usize;

    /// Writes drafts up to the first that may be no token, or the start of a longer one. Says whether
    /// that was all that end in the window. The writer must have room.
    ///
    /// In place of each action it writes the draft's first byte, or 0 for a number with a point.
    fn name<const NUMBERS: bool>(
        self,
        block: &Self::Block,
        cut: &CutWindow<'_>,
        open: &mut Self::Open,
        out: &mut Writer<'_>,
    ) -> bool;

    /// Turns those first bytes into actions, for the tokens from the one numbered `from`. Lists those
    /// that may be a keyword or an operator as doubtful.
    fn finish_naming(self, mode: ModeTable, out: &mut Writer<'_>, from: usize);

    /// An offset from `at` up to which no byte stops `run`.
    fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize;

    /// Bit `n` says whether an odd number of the bits 0 to `n` are set. So quotes become strings:
    ///
    /// ```text
    /// text    a "bc" "d"
    /// bits    ..1..1.1.1
    /// result  ..111..11.
    /// ```
    fn prefix_parity(self, bits: u64) -> u64;
}
