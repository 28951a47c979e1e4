//! What the scan keeps from one token to the next, for one lexer on one input.

use core::cell::Cell;

use crate::scan::{self, Lookahead, RunEnd, Scan};
use crate::{Input, Tables};

/// One token for the scan to decide.
#[derive(Clone, Copy)]
pub struct Request<'r> {
    pub tables: &'r Tables,
    pub input: &'r Input<'r>,
    pub runs: RunEnd,
    /// A [`ModeStack::start_set`](crate::ModeStack::start_set).
    pub mode: u8,
    pub start: usize,
    /// If the token's rule has `until`, this gets the end of its opener.
    pub opener_end: Option<&'r Cell<usize>>,
}

/// What is known of the text ahead, and a token that is half scanned.
#[derive(Clone, Default)]
pub struct ScanState {
    lookahead: Lookahead,
    /// A token that ran into the end of what had arrived.
    suspended: Option<Scan>,
    /// Its start and its mode. The caller may have gone elsewhere since.
    suspended_at: (usize, u8),
    /// For tests: whether to run the right automaton over all input, needed or not.
    pub forces_right_pass: bool,
}

impl ScanState {
    /// Whether a shortcut could read far in vain at `at`.
    #[inline]
    pub fn guards(&self, at: usize) -> bool {
        self.lookahead.guards(at) || self.forces_right_pass
    }

    /// Whether it is known that no match lies ahead of the left `state` at `at`.
    #[inline(always)]
    pub fn is_hopeless(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        state: usize,
        at: usize,
        steps: &mut u64,
    ) -> bool {
        scan::is_hopeless(tables, bytes, &mut self.lookahead, state, at, steps)
    }

    /// The action and the end of a match or an error, unless more input is needed.
    #[inline(always)]
    pub fn token(&mut self, request: &Request<'_>, steps: &mut u64) -> Option<(u16, usize)> {
        let Request { tables, input, runs, mode, start, opener_end } = *request;
        if self.suspended.is_some() && self.suspended_at != (start, mode) {
            self.suspended = None;
        }
        self.suspended_at = (start, mode);
        if self.forces_right_pass && !tables.is_composed() {
            self.lookahead.force_pass(tables, input, start, steps);
        }
        let ScanState { lookahead, suspended, .. } = self;
        let job = scan::Job { tables, input, runs, lookahead, suspended, steps };
        let token = scan::token(job, mode, start);
        if let Some(end) = opener_end {
            end.set(self.opener_end());
        }
        token
    }

    /// Where the opener ended, in the last token of a rule with `until`.
    #[inline]
    pub fn opener_end(&self) -> usize {
        self.lookahead.opener_end
    }

    /// Takes note that `count` bytes were removed from the front of the input.
    pub fn rebase(&mut self, count: usize) {
        self.lookahead.forget();
        match (&mut self.suspended, self.suspended_at.0.checked_sub(count)) {
            (Some(scan), Some(start)) => {
                scan.rebase(count);
                self.suspended_at.0 = start;
            }
            _ => self.suspended = None,
        }
    }
}
