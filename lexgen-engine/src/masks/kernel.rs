//! Picks an instruction set at run time, and calls the code that was compiled for it.

use super::batch::Writer;
use super::lanes::Lanes;
use super::native::{self, with_lanes};
use super::scalar;
use super::streak::{self, BatchText, Streak};
use crate::format::{ModeTable, Run};

/// A [`RunEnd`](crate::scan::RunEnd) on the fastest kernel.
pub fn run_end(run: Run, bytes: &[u8], at: usize) -> usize {
    Kernel::best().run_end(run, bytes, at)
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

    /// All of them, from `scalar` to the fastest.
    pub fn all() -> impl Iterator<Item = Self> {
        native::Level::all().map(Kernel)
    }

    /// For benchmarks: makes this the result of [`Self::best`] in the whole process.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub fn make_best(self) {
        self.0.make_best();
    }

    /// Such as `avx2` or `scalar`.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// Whether it makes masks. `scalar` does not, as the step is faster than masks without wide vectors.
    #[inline]
    pub fn has_masks(self) -> bool {
        with_lanes!(self.0, |_lanes| true, else false)
    }

    /// Its [`Lanes::WINDOW_COST`].
    pub(super) fn window_cost(self) -> usize {
        fn cost<L: Lanes>(_: L) -> usize {
            L::WINDOW_COST
        }
        with_lanes!(self.0, |lanes| cost(lanes), else 0)
    }

    /// Writes the tokens from `base` on, for as long as each is one draft.
    #[inline(always)]
    pub(super) fn streak(
        self,
        text: &BatchText<'_>,
        mode: ModeTable,
        base: usize,
        out: &mut Writer<'_>,
    ) -> Streak {
        with_lanes!(
            self.0,
            |lanes| streak::streak(lanes, text, mode, base, out),
            else Streak { read: base, walk_at: Some(base), foreign: 0 }
        )
    }

    /// Calls `work`, compiled for these instructions.
    #[inline]
    pub(super) fn call<R>(self, work: impl FnOnce() -> R) -> R {
        with_lanes!(self.0, |lanes| lanes.apart(work), else work())
    }

    #[inline]
    pub(super) fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        with_lanes!(
            self.0,
            |lanes| lanes.apart(
                #[inline(always)]
                move || lanes.run_end(run, bytes, at),
            ),
            else scalar::run_end(run, bytes, at)
        )
    }
}
