//! Keeps the masks at work for as long as they beat the step, and rests them when they do not.
//!
//! Each batch earns a point for each token, and pays for the work that it took. When
//! the points run out, or the caller throws a batch away, the masks rest. A rest is twice as long as
//! the one before, so on text that does not suit them they cost next to nothing. They never read
//! text again that the caller has gone back over, which keeps time linear.

use super::fill::{Filled, LONGEST_REACH, Order, fill};
use super::{Batch, Kernel, WINDOW};
use crate::format::ModeTable;
use crate::{Input, Tables};

/// What the masks cost, in tokens: for each batch, and for each token that is walked.
const BATCH_COST: usize = 8;
const WALK_COST: usize = 5;
/// With so few kinds of token the step mispredicts few branches, and a window costs twice as many.
const FEW_KINDS: u16 = 12;
/// So many bytes outside ASCII cost as much as a token, if the step need not look them up.
const FOREIGN_BYTES: usize = 4;
/// In a long token, such as a comment, so many bytes cost the step one more than they cost a walk.
const LONG_TOKEN_BYTES: usize = 32;
/// Without optimisation each vector instruction is a call, and the masks lose on all text.
const UNOPTIMISED: usize = if cfg!(debug_assertions) { 16 } else { 1 };
/// They lose one more for so many bytes that they read in vain.
const WASTED_BYTES: usize = 16;
/// The bytes that the first batch after a rest may cover. It is a trial, and a short one loses little.
const FIRST_REACH: usize = 1024;
const FIRST_POINTS: isize = 64;
const MOST_POINTS: isize = 1024;
/// The length of a rest, in bytes.
const SHORTEST_REST: usize = 512;
const LONGEST_REST: usize = SHORTEST_REST.saturating_mul(512);

/// What decides the tokens while the masks rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rival {
    /// It is slower than any masks, so only their waste counts.
    Scan,
    Step,
    /// The step, for a caller who peeks or fills arrays. It takes about twice as long then.
    SlowedStep,
}

/// The masks on one input.
pub struct Masks {
    pub batch: Batch,
    kernel: Kernel,
    /// Whether a test has asked for them, so that they never rest for lack of points.
    is_forced: bool,
    resume_at: usize,
    points: isize,
    next_rest: usize,
    reach: usize,
    /// The symbols read so far.
    pub steps: u64,
}

impl Masks {
    /// With the best kernel, unless one is forced.
    pub fn new(forced: Option<Kernel>) -> Self {
        let kernel = forced.unwrap_or_else(Kernel::best);
        Masks {
            batch: Batch::new(),
            kernel,
            is_forced: forced.is_some(),
            resume_at: if kernel.has_masks() { 0 } else { usize::MAX },
            points: FIRST_POINTS,
            next_rest: SHORTEST_REST,
            reach: FIRST_REACH,
            steps: 0,
        }
    }

    /// Tokens that start before this offset are not for the masks.
    #[inline]
    pub fn resume_at(&self) -> usize {
        self.resume_at
    }

    /// Fills the batch with the tokens from `start` on. Returns where the caller goes on: at `start`,
    /// or further if there was only text to skip.
    pub fn fill(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        start: usize,
        rival: Rival,
    ) -> usize {
        let order = Order { kernel: self.kernel, tables, input, start, reach: self.reach };
        let filled = fill(&order, &mut self.batch);
        self.steps += filled.steps as u64;
        let (count, consumed) = (self.batch.len(), start + filled.consumed);
        let last_end = count.checked_sub(1).map_or(consumed, |last| self.batch.get(last).end);
        self.resume_at = filled.resume_at.map_or(last_end, |at| start + at).max(start + 1);

        let work = match rival {
            Rival::Scan => 0,
            Rival::Step => self.work(tables, &filled),
            Rival::SlowedStep => self.work(tables, &filled) / 2,
        };
        let wasted = filled.steps.saturating_sub(2 * filled.consumed) / WASTED_BYTES;
        let earned = count as isize - (BATCH_COST + wasted + work) as isize;
        self.points = MOST_POINTS.min(self.points + earned);
        if earned > 0 || self.is_forced {
            self.reach = LONGEST_REACH.min(self.reach.saturating_mul(2));
        }
        if self.points == MOST_POINTS {
            self.next_rest = SHORTEST_REST.max(self.next_rest - self.next_rest / 8);
        } else if self.points < 0 && !self.is_forced {
            self.rest();
        }
        if count == 0 { consumed } else { start }
    }

    /// About how many tokens the step decides in the time that a batch took.
    fn work(&self, tables: &Tables, filled: &Filled) -> usize {
        let mut window_cost = self.kernel.window_cost();
        if tables.kind_count <= FEW_KINDS {
            window_cost = 2 * window_cost + 1;
        }
        let is_foreign_dear = tables.masks(0).is_some_and(ModeTable::step_passes_letters);
        let foreign = if is_foreign_dear { filled.foreign / FOREIGN_BYTES } else { 0 };
        let work = window_cost * filled.windows + WALK_COST * filled.walks + foreign;
        let walked = filled.consumed.saturating_sub(WINDOW * filled.windows);
        (UNOPTIMISED * work).saturating_sub(walked / LONG_TOKEN_BYTES)
    }

    /// Empties the batch, of which the caller has taken `taken` tokens.
    #[inline]
    pub fn drop_batch(&mut self, taken: usize, was_disturbed: bool) {
        if taken < self.batch.len() || (was_disturbed && self.batch.len() > 0) {
            self.rest();
        }
        self.batch.clear();
    }

    fn rest(&mut self) {
        self.resume_at =
            self.resume_at.saturating_add(if self.is_forced { 1 } else { self.next_rest });
        self.next_rest = LONGEST_REST.min(self.next_rest.saturating_mul(2));
        (self.points, self.reach) = (FIRST_POINTS, FIRST_REACH);
    }

    /// Takes note that `count` bytes were removed from the front of the input. Empties the batch.
    pub fn rebase(&mut self, count: usize) {
        self.batch.clear();
        if self.kernel.has_masks() {
            self.resume_at = self.resume_at.saturating_sub(count);
        }
    }

    /// As `Batch::copy_plain`, with this kernel's instructions.
    pub fn copy_plain(
        &self,
        from: usize,
        kind_count: u16,
        origin: usize,
        kinds: &mut [u16],
        offsets: [&mut [usize]; 2],
    ) -> usize {
        self.kernel.call(
            #[inline(always)]
            || self.batch.copy_plain(from, kind_count, origin, kinds, offsets),
        )
    }
}
