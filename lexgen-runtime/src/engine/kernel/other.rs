//! Processors that have only the portable kernel.

use super::portable::Portable;
use super::{Batch, Job, Lanes, Progress, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level;

impl Level {
    pub fn best() -> Self {
        Level
    }

    pub fn all() -> impl Iterator<Item = Self> {
        core::iter::once(Level)
    }

    pub fn name(self) -> &'static str {
        "portable"
    }

    pub fn fill(self, job: &Job<'_>, batch: &mut Batch) -> Progress {
        Portable.fill(job, batch)
    }

    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    pub fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        Portable.run_end(run, bytes, at)
    }
}
