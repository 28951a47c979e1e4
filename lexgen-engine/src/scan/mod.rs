//! Decides one token, whatever its rule, and can stop and resume at any byte.
//!
//! Text that is read but not consumed is a debt. Once the debt exceeds the cost of a right pass over
//! that text, the pass is made, and from then on a scan that cannot succeed stops at once.

mod right_pass;
mod two_pass;
mod unmatched;

use right_pass::RightPass;

use crate::format::{DEAD, Run, UNCLOSED, UNMATCHED};
use crate::{End, Input, Tables};

/// Bytes that each token may read in vain for free. A constant per token is still linear.
pub(crate) const FREE_LOOKAHEAD: usize = 16;

/// Gives an offset, from the given one on, up to which no byte stops a run.
pub type RunEnd = fn(Run, &[u8], usize) -> usize;

/// What the scan of one token works with.
pub struct Job<'j> {
    pub tables: &'j Tables,
    pub input: &'j Input<'j>,
    pub runs: RunEnd,
    pub lookahead: &'j mut Lookahead,
    /// A token that ran into the end of what had arrived.
    pub suspended: &'j mut Option<Scan>,
    pub steps: &'j mut u64,
}

/// The action and the end of the match or the error at `start`, unless more input is needed.
pub fn token(job: Job<'_>, mode: u8, start: usize) -> Option<(u16, usize)> {
    let Job { tables, input, runs, lookahead, suspended, steps } = job;
    if tables.is_composed() {
        let (action, end) = two_pass::token(tables, input, start, &mut lookahead.pass, steps)?;
        if action != UNMATCHED {
            return Some((action, end));
        }
        if !tables.errors_cover_prefix {
            return unmatched::error(tables, input, start, DEAD, start);
        }
    }
    let scan = suspended.get_or_insert_with(|| Scan::new(tables, input, mode, start));
    let (action, end) = scan.resume(tables, input, runs, lookahead, steps)?;
    let (state, at) = (scan.state, scan.at);
    *suspended = None;
    if action == UNMATCHED {
        return unmatched::error(tables, input, start, state, at);
    }
    Some((action, end))
}

/// What is known of the text ahead, and what it has cost not to know.
#[derive(Clone, Default)]
pub struct Lookahead {
    pub(crate) pass: Option<RightPass>,
    debt: usize,
    /// The end of the text read in vain.
    frontier: usize,
}

impl Lookahead {
    #[inline(always)]
    pub fn new() -> Self {
        Lookahead { pass: None, debt: 0, frontier: 0 }
    }

    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        (self.debt, self.frontier) = (other.debt, other.frontier);
        if other.pass.is_some() {
            self.pass.clone_from(&other.pass);
        }
    }

    /// The bytes read in vain that no right pass has answered yet.
    #[inline]
    pub fn debt(&self) -> usize {
        self.debt
    }

    /// Whether tokens at `at` must go through the scan, as others would read far in vain.
    #[inline]
    pub fn guards(&self, at: usize) -> bool {
        self.pass.as_ref().is_some_and(|pass| pass.covers(at))
    }

    pub fn rebase(&mut self, count: usize) {
        self.pass = None;
        self.frontier = self.frontier.saturating_sub(count);
    }

    #[cold]
    pub fn force_pass(&mut self, tables: &Tables, input: &Input<'_>, from: usize, steps: &mut u64) {
        if !self.pass.as_ref().is_some_and(|pass| pass.covers(from)) {
            self.frontier = input.bytes.len();
            self.start_pass(tables, input, from, steps);
        }
    }

    /// Adds the text from `start` to `end` to the debt. No later scan starts before `settled`.
    #[inline]
    fn charge(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        settled: usize,
        wasted: core::ops::Range<usize>,
        steps: &mut u64,
    ) {
        if wasted.len() > FREE_LOOKAHEAD {
            self.debt = self.debt.saturating_add(wasted.len());
            // The symbol that ended the scan is part of what the pass must know.
            let last = tables.symbol(input.bytes, wasted.end).map_or(0, |(_, width)| width);
            self.frontier = self.frontier.max(wasted.end + last).min(input.bytes.len());
            if self.debt / 2 > self.frontier - settled + 128 {
                self.start_pass(tables, input, settled, steps);
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn start_pass(&mut self, tables: &Tables, input: &Input<'_>, from: usize, steps: &mut u64) {
        let anything_follows = tables.right.marked;
        let end_state = match tables.end_class(input.end) {
            Some(class) if self.frontier == input.bytes.len() => {
                tables.right.next(anything_follows, class)
            }
            _ => anything_follows,
        };
        self.pass =
            Some(RightPass::new(tables, input.bytes, from..self.frontier, end_state, steps));
        self.debt = 0;
    }

    /// Whether a fact may be true of the text from `at` on, if a pass can say.
    #[inline]
    fn may(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        fact: usize,
        at: usize,
        steps: &mut u64,
    ) -> Option<bool> {
        let pass = self.pass.as_mut().filter(|pass| pass.is_ahead(at))?;
        if pass.hopeless_facts() >> (fact % 64) & 1 != 0 {
            return Some(false);
        }
        Some(tables.has_fact(pass.state_at(tables, input.bytes, at, steps), fact))
    }
}

/// A token in the making.
#[derive(Clone)]
pub struct Scan {
    state: usize,
    at: usize,
    /// The longest match so far; `UNMATCHED` and the token's start if there is none.
    action: u16,
    end: usize,
    phase: Phase,
}

#[derive(Clone, Copy)]
enum Phase {
    Reading,
    /// Finding out whether the text after `Scan::at` suits a candidate; `ahead` bytes are read.
    Deciding {
        candidate: usize,
        context: Option<usize>,
        ahead: usize,
    },
    /// Inside a `nested` rule's delimiters.
    Nested {
        depth: usize,
    },
}

impl Scan {
    #[inline]
    pub fn new(tables: &Tables, input: &Input<'_>, mode: u8, start: usize) -> Self {
        let state = tables.start_state(input, mode, start);
        Scan { state, at: start, action: UNMATCHED, end: start, phase: Phase::Reading }
    }

    pub fn rebase(&mut self, count: usize) {
        self.at -= count;
        self.end -= count;
    }

    /// The token's action and end, or `None` if that depends on text that has not arrived.
    #[inline]
    pub fn resume(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        runs: RunEnd,
        lookahead: &mut Lookahead,
        steps: &mut u64,
    ) -> Option<(u16, usize)> {
        if !matches!(self.phase, Phase::Nested { .. }) {
            let from = self.at;
            let finished = self.read(tables, input, runs, lookahead, steps);
            *steps += (self.at - from + 1) as u64;
            finished?;
            if !self.consumes_all(tables) {
                lookahead.charge(tables, input, self.end, self.end..self.at, steps);
            }
            if tables.action(self.action).is_none_or(|action| action.opener().is_none()) {
                return Some((self.action, self.end));
            }
            (self.at, self.phase) = (self.end, Phase::Nested { depth: 1 });
        }
        let from = self.at;
        let closed = self.balance(tables, input, runs);
        *steps += (self.at - from + 1) as u64;
        Some((if closed? { self.action } else { self.action | UNCLOSED }, self.at))
    }

    /// Whether all that is read from here on will be consumed, if no match is found.
    fn consumes_all(&self, tables: &Tables) -> bool {
        tables.errors_cover_prefix && self.action == UNMATCHED
    }

    /// Runs the left automaton for as long as a longer match is possible.
    #[inline]
    fn read(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        runs: RunEnd,
        lookahead: &mut Lookahead,
        steps: &mut u64,
    ) -> Option<()> {
        // After a pass says that a match may lie ahead, there is no more to learn until it is found.
        let mut promised_after = None;
        loop {
            if !matches!(self.phase, Phase::Reading) {
                self.decide(tables, input, lookahead, steps)?;
            }
            let Some((class, width)) = tables.symbol(input.bytes, self.at) else {
                return (input.end != End::More || tables.state(self.state).is_final())
                    .then_some(());
            };
            match tables.left.next(self.state, class) {
                DEAD => return Some(()),
                next => (self.state, self.at) = (next, self.at + width),
            }
            let state = tables.state(self.state);
            let mut hopeless = false;
            if let Some(fact) = state.fact().filter(|_| promised_after != Some(self.end))
                && !self.consumes_all(tables)
            {
                match lookahead.may(tables, input, fact, self.at, steps) {
                    Some(true) => promised_after = Some(self.end),
                    Some(false) => hopeless = true,
                    None => {}
                }
            }
            if state.is_conditional() {
                self.phase =
                    Phase::Deciding { candidate: state.action().into(), context: None, ahead: 0 };
            }
            if hopeless {
                return self.decide(tables, input, lookahead, steps);
            }
            if let Some(run) = state.run() {
                self.at = runs(tables.run(run), input.bytes, self.at);
            }
            if !state.is_conditional() && state.action() != UNMATCHED {
                (self.action, self.end) = (state.action(), self.at);
            }
        }
    }

    /// Takes the first candidate whose context holds, if a choice is under way.
    fn decide(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        lookahead: &mut Lookahead,
        steps: &mut u64,
    ) -> Option<()> {
        while let Phase::Deciding { candidate, context, ahead } = &mut self.phase {
            let Some((action, first_state)) = tables.candidate(*candidate) else { break };
            let context = context.get_or_insert(first_state);
            let mut may_ask = true;
            let holds = loop {
                let at = self.at + *ahead;
                if *context == DEAD || *context == tables.contexts.marked {
                    break *context != DEAD;
                }
                if let Some(fact) = tables.context_fact(*context).filter(|_| may_ask) {
                    let [may_hold, may_fail] =
                        [fact, fact + 1].map(|fact| lookahead.may(tables, input, fact, at, steps));
                    if may_hold == Some(false) || may_fail == Some(false) {
                        break may_fail == Some(false);
                    }
                    may_ask = may_hold.is_none();
                }
                let (class, width) = tables
                    .symbol(input.bytes, at)
                    .or_else(|| Some((tables.end_class(input.end)?, 0)))?;
                *context = tables.contexts.next(*context, class);
                *ahead += width;
                *steps += 1;
                if width == 0 {
                    break *context == tables.contexts.marked;
                }
            };
            lookahead.charge(tables, input, self.end, self.at..self.at + *ahead, steps);
            if holds {
                (self.action, self.end) = (action, self.at);
                break;
            }
            self.phase = Phase::Deciding { candidate: *candidate + 1, context: None, ahead: 0 };
        }
        self.phase = Phase::Reading;
        Some(())
    }

    /// Reads on to the closer that balances the opener, and says whether there is one.
    fn balance(&mut self, tables: &Tables, input: &Input<'_>, runs: RunEnd) -> Option<bool> {
        let action = tables.action(self.action)?;
        let (opener, closer) =
            (tables.string(action.opener()?), tables.string(action.opener()? + 1));
        while let Phase::Nested { depth: depth @ 1.. } = &mut self.phase {
            if let Some(run) = action.nested_run() {
                self.at = runs(tables.run(run), input.bytes, self.at);
            }
            let rest = &input.bytes[self.at..];
            let cut_short =
                |delimiter: &[u8]| rest.len() < delimiter.len() && delimiter.starts_with(rest);
            if input.end == End::More && (cut_short(opener) || cut_short(closer)) {
                return None;
            }
            if rest.is_empty() {
                return Some(false);
            }
            let (opens, closes) = (rest.starts_with(opener), rest.starts_with(closer));
            let (length, new_depth) = match (opens, closes) {
                (false, false) => (1, *depth),
                (true, _) if !closes || opener.len() > closer.len() => (opener.len(), *depth + 1),
                _ => (closer.len(), *depth - 1),
            };
            (self.at, *depth) = (self.at + length.max(1), new_depth);
        }
        Some(true)
    }
}
