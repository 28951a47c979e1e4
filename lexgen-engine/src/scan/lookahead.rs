//! What is known of the text ahead, and what it has cost not to know.
//!
//! Text that is read in vain is a *debt*. A little of it is ignored. After that, each run that fails
//! far from where it began leaves a trail, which stops the later runs that join it. Where runs do not
//! join, as in a counted repeat, the debt of their factor grows until it pays for a right pass over
//! that text. The pass then stops every run that cannot succeed. A factor that was too large to
//! build has only the trails.
//!
//! With `alloc`, each factor has its own trails and its own pass. Without it, all share one of each.

use core::ops::Range;

use super::reader::{FREE_LOOKAHEAD, Forward, Question, Reader};
use super::recent::{LastTrail, Recent};
use super::right_pass::RightPass;
use super::trails::{Family, Trail, Trails};
use crate::format::Fact;
use crate::tables::Needs;

/// The debt that is ignored, so that ordinary text never allocates.
const PATIENCE: usize = 1024;

/// The code that learns from what was read in vain.
pub(super) struct Remedies {
    answer: fn(&mut Lookahead, &mut Reader<'_>, &mut Watcher, &Question) -> Option<bool>,
    learn: fn(&mut Lookahead, &Reader<'_>, &Watcher, Forward, Range<usize>, bool),
    passes: Option<Passes>,
}

/// The code of the right pass.
struct Passes {
    start: fn(&Reader<'_>, u16, Range<usize>, usize) -> Option<RightPass>,
    start_all: fn(&mut Lookahead, &Reader<'_>, usize),
    answer: fn(&mut RightPass, &mut Reader<'_>, &Question) -> (Option<bool>, usize),
}

impl Remedies {
    pub const fn new(needs: Needs) -> Option<&'static Self> {
        const TRAILS: Remedies =
            Remedies { answer: Lookahead::answer, learn: Lookahead::learn, passes: None };
        const PASSES: Passes = Passes {
            start: RightPass::of_factor,
            start_all: Lookahead::start_all_passes,
            answer: RightPass::answer,
        };
        match (needs.lookahead, needs.right_pass) {
            (false, _) => None,
            (true, false) => Some(&TRAILS),
            (true, true) => Some(&Remedies { passes: Some(PASSES), ..TRAILS }),
        }
    }
}

/// Follows one run of an automaton, and says when it should ask what is known.
#[derive(Clone, Copy)]
pub(super) struct Watcher {
    /// Where the run first came to a cycle, or until then to a long look-ahead.
    entry: Option<Entry>,
    next_question: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    fact: Fact,
    state: u16,
    at: usize,
    /// The end of the trail that the run joined, or zero, and that trail's slot.
    joined_until: usize,
    joined_slot: u32,
}

impl Watcher {
    #[inline(always)]
    pub fn new() -> Self {
        Watcher { entry: None, next_question: 0 }
    }

    #[inline(always)]
    pub fn next_question(&self) -> usize {
        self.next_question
    }
}

/// What is known for one factor, or without `alloc` for all.
#[derive(Clone)]
struct Knowledge {
    /// Bytes read in vain since the last pass.
    debt: usize,
    /// Covers all text that was ever read in vain. So passes grow, and serve a caller who goes back.
    wasted: Range<usize>,
    trails: Trails,
    pass: Option<RightPass>,
}

impl Knowledge {
    #[allow(clippy::reversed_empty_ranges, reason = "any range widens this one")]
    const NONE: Self =
        Knowledge { debt: 0, wasted: usize::MAX..0, trails: Trails::new(), pass: None };
}

/// What is known of the text ahead. It belongs to one input and one set of tables.
#[derive(Clone, Default)]
pub(super) struct Lookahead {
    /// `None` if no scan can read far in vain.
    pub remedies: Option<&'static Remedies>,
    /// By factor, as far as any has a debt.
    #[cfg(feature = "alloc")]
    known: alloc::vec::Vec<Knowledge>,
    #[cfg(not(feature = "alloc"))]
    known: Option<Knowledge>,
    pub recent: Recent,
    /// Where the opener ended, in the last token of a rule with `until`.
    pub opener_end: usize,
    /// All bytes that were read in vain, beyond those that are free.
    debt: usize,
    /// Nothing is known of the text from here on.
    frontier: usize,
}

impl Lookahead {
    /// Whether tokens at `at` must go through the scan, as others could read far in vain.
    #[inline]
    pub fn guards(&self, at: usize) -> bool {
        at < self.frontier
    }

    /// Drops all that is known by offset, as bytes were removed from the front of the input.
    pub fn forget(&mut self) {
        (self.known, self.recent, self.frontier) = Default::default();
    }

    /// For tests: makes every factor that has room answer for all text from `from` on.
    #[cold]
    pub fn force_pass(&mut self, reader: &Reader<'_>, from: usize) {
        self.frontier = reader.input.bytes.len();
        if let Some(passes) = self.passes() {
            (passes.start_all)(self, reader, from);
        }
    }

    #[inline(always)]
    fn passes(&self) -> Option<&'static Passes> {
        self.remedies?.passes.as_ref()
    }

    fn start_all_passes(&mut self, reader: &Reader<'_>, from: usize) {
        for number in 0..reader.tables.right.factor_count() as u16 {
            let pass = &mut self.make_room(number).pass;
            if !pass.as_ref().is_some_and(|pass| pass.covers(from + 1)) {
                *pass = RightPass::of_factor(reader, number, from..reader.input.bytes.len(), from);
            }
        }
    }

    #[cfg(feature = "alloc")]
    fn make_room(&mut self, factor: u16) -> &mut Knowledge {
        while self.known.len() <= usize::from(factor) {
            self.known.push(Knowledge::NONE);
        }
        &mut self.known[usize::from(factor)]
    }

    #[cfg(not(feature = "alloc"))]
    fn make_room(&mut self, _: u16) -> &mut Knowledge {
        self.known.get_or_insert(Knowledge::NONE)
    }

    /// The answer, if it is time to ask again and the answer is known.
    #[inline(always)]
    pub(super) fn ask(
        &mut self,
        reader: &mut Reader<'_>,
        watcher: &mut Watcher,
        question: &Question,
    ) -> Option<bool> {
        if question.read.end < watcher.next_question {
            return None;
        }
        (self.remedies?.answer)(self, reader, watcher, question)
    }

    fn answer(
        &mut self,
        reader: &mut Reader<'_>,
        watcher: &mut Watcher,
        question: &Question,
    ) -> Option<bool> {
        let Question { automaton, state, fact, ref read } = *question;
        let (own, at) = (reader.tables.right.fact(fact), read.end);
        let entry = match &mut watcher.entry {
            Some(entry) if entry.fact.is_on_cycle || !own.is_on_cycle => entry,
            entry => entry.insert(Entry {
                fact: own,
                state: state as u16,
                at,
                joined_until: 0,
                joined_slot: 0,
            }),
        };
        // Unless a trail may be joined later, nothing more can be learnt once the run is on a cycle.
        watcher.next_question = if entry.fact.is_on_cycle { usize::MAX } else { 0 };
        let passes = self.passes();
        let index: usize = if cfg!(feature = "alloc") { entry.fact.factor.into() } else { 0 };
        let known = self.known.as_mut_slice().get_mut(index)?;
        if let Some(pass) = &mut known.pass
            && pass.number == own.factor
            && pass.covers(at)
        {
            let (answer, false_until) = (passes?.answer)(pass, reader, question);
            self.recent.false_fact = (fact, at..false_until);
            // A pass cannot promise a match, but the trail of an earlier probe can.
            if answer.is_some() || automaton != Forward::Probe {
                return answer;
            }
        }
        if !entry.fact.is_on_cycle {
            return None;
        }
        // Each question moves the trails from the run's start, so the distance between them doubles.
        watcher.next_question = at.saturating_add((at - read.start).max(4));
        let family = Family { factor: entry.fact.factor, automaton };
        let (slot, trail) =
            known.trails.joined(reader, family, state, read.clone(), &mut known.debt)?;
        (entry.joined_until, entry.joined_slot) = (trail.end(), slot as u32);
        if automaton == Forward::Left {
            self.recent.trail = LastTrail { state, at };
        }
        Some(trail.outcome())
    }

    /// Takes note that a run read `read` in vain, with an outcome as in [`Question`].
    #[inline(always)]
    pub(super) fn charge(
        &mut self,
        reader: &mut Reader<'_>,
        watcher: &Watcher,
        automaton: Forward,
        read: Range<usize>,
        outcome: bool,
    ) {
        if read.end - read.start > FREE_LOOKAHEAD {
            self.debt = self.debt.saturating_add(read.end - read.start);
            if let Some(remedies) = self.remedies {
                (remedies.learn)(self, reader, watcher, automaton, read, outcome);
            }
        }
    }

    fn learn(
        &mut self,
        reader: &Reader<'_>,
        watcher: &Watcher,
        automaton: Forward,
        read: Range<usize>,
        outcome: bool,
    ) {
        let is_patient = self.debt <= PATIENCE && self.frontier == 0;
        let entry = watcher.entry.filter(|entry| read.end - entry.at > FREE_LOOKAHEAD);
        let Some(Entry { fact, state, at, joined_until, joined_slot }) =
            entry.filter(|_| !is_patient)
        else {
            return;
        };
        let passes = self.passes();
        let known = self.make_room(fact.factor);
        if fact.is_on_cycle {
            let (family, end) =
                (Family { factor: fact.factor, automaton }, read.end.max(joined_until));
            let joined = (joined_until > 0).then_some(joined_slot as usize);
            known.trails.add(reader, Trail::new(family, state, at..end, outcome), joined);
        }
        known.debt = known.debt.saturating_add(read.end - at);
        known.wasted = known.wasted.start.min(read.start)..known.wasted.end.max(read.end);
        let pass_end = passes
            .and_then(|passes| known.pass_if_paid_for(reader, passes, fact.factor, read.start));
        self.frontier = self.frontier.max(read.end).max(pass_end.unwrap_or(0));
    }

    /// The pass of the composed bimachine, which covers all input after `start`.
    pub(super) fn composed_pass(&mut self, reader: &Reader<'_>, start: usize) -> &mut RightPass {
        let end = reader.input.bytes.len();
        (self.debt, self.frontier) = (self.debt.max(end), end);
        let pass = &mut self.make_room(0).pass;
        // A caller who has gone back once may do so again.
        let from = if pass.take_if(|pass| !pass.covers(start + 1)).is_some() { 0 } else { start };
        let factor = (0, reader.tables.right.whole);
        pass.get_or_insert_with(|| RightPass::new(reader, factor, from..end, start))
    }
}

impl Knowledge {
    /// Starts a pass if the debt is a few times the text that it is about. Returns the pass's end.
    fn pass_if_paid_for(
        &mut self,
        reader: &Reader<'_>,
        passes: &Passes,
        number: u16,
        at: usize,
    ) -> Option<usize> {
        let span = self.wasted.len().saturating_add(64);
        // Without `alloc`, another factor keeps its pass for as long as trails can serve this one.
        let is_taken =
            self.pass.as_ref().is_some_and(|pass| pass.number != number && pass.covers(at));
        if self.debt / 3 < span || (is_taken && !self.trails.is_full(reader)) {
            return None;
        }
        // A pass knows little near its end, where anything may follow, so it reaches well beyond.
        let start = self.wasted.start.saturating_sub(span);
        let end = self.wasted.end.saturating_add(span.saturating_mul(3));
        let range = start..end.min(reader.input.bytes.len());
        let pass = (passes.start)(reader, number, range, at)?;
        self.debt = 0;
        self.trails.remove_factor(number);
        Some(self.pass.insert(pass).range.end)
    }
}

#[cfg(all(test, not(feature = "alloc")))]
mod tests {
    use super::Lookahead;

    #[test]
    fn without_a_heap_it_takes_little_room() {
        assert!(size_of::<Lookahead>() <= 2_600, "{}", size_of::<Lookahead>());
    }
}
