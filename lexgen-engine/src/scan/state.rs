//! What the scan keeps from one token to the next, for one lexer on one input.

use core::cell::Cell;

use super::linked::LinkedTables;
use super::longest::{Origin, Scan};
use super::lookahead::Lookahead;
use super::reader::{Reader, RunEnd};
use super::short::{self, PartialMatch};
use super::unmatched;
use crate::format::{DEAD, UNMATCHED};
use crate::{Input, Tables};

/// One token for the scan to decide.
#[derive(Clone, Copy)]
pub struct Request<'r> {
    pub tables: &'r LinkedTables,
    pub input: &'r Input<'r>,
    pub run_end: RunEnd,
    /// A [`ModeStack::start_set`](crate::ModeStack::start_set).
    pub start_set: u8,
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
    /// Its start and its start set. The caller may have gone elsewhere since.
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
        short::is_hopeless(tables, bytes, &mut self.lookahead.recent, state, at, steps)
    }

    /// The action and the end of a match or an error, unless more input is needed.
    #[inline(always)]
    pub fn token(&mut self, request: &Request<'_>, steps: &mut u64) -> Option<(u16, usize)> {
        let Request { tables, input, run_end, start_set, start, opener_end } = *request;
        if self.suspended.is_some() && self.suspended_at != (start, start_set) {
            self.suspended = None;
        }
        let state = tables.start_state(input, start_set, start);
        let mut partial = PartialMatch { state, at: start, action: UNMATCHED, end: start };
        if self.forces_right_pass && !tables.is_composed() {
            self.lookahead.remedies = tables.remedies;
            self.lookahead.force_pass(&Reader { tables, input, run_end, steps }, start);
        }
        if self.suspended.is_none() && !tables.is_composed() {
            let is_decided;
            (partial, is_decided) =
                short::read(tables, input.bytes, &mut self.lookahead.recent, state, start, steps);
            // The first byte is ASCII, so it is a whole character and no byte-order mark.
            if is_decided && partial.action == UNMATCHED && !tables.errors_cover_prefix {
                return Some((UNMATCHED, start + 1));
            }
            if is_decided && partial.action != UNMATCHED && !tables.goes_on(partial.action) {
                return Some((partial.action, partial.end));
            }
        }
        let token = self.finish(request, &partial, steps);
        if let Some(end) = opener_end {
            end.set(self.opener_end());
        }
        token
    }

    /// Goes on from the suspended scan if there is one, and else from `partial`.
    #[inline(never)]
    fn finish(
        &mut self,
        &Request { tables, input, run_end, start_set, start, .. }: &Request<'_>,
        partial: &PartialMatch,
        steps: &mut u64,
    ) -> Option<(u16, usize)> {
        let (reader, lookahead) =
            (&mut Reader { tables, input, run_end, steps }, &mut self.lookahead);
        (lookahead.remedies, self.suspended_at) = (tables.remedies, (start, start_set));
        if let Some(composed) = tables.composed {
            match composed(reader, lookahead, start)? {
                // Only the left automaton knows how far such an error goes.
                (UNMATCHED, _) if tables.errors_cover_prefix => {}
                (UNMATCHED, _) => return unmatched::error(tables, input, start, DEAD, start),
                token => return Some(token),
            }
        }
        let scan = self.suspended.get_or_insert_with(|| Scan::new(partial));
        let origin = Origin { extensions: &tables.extensions, start_set, start };
        let (action, end) = scan.resume(reader, lookahead, &origin)?;
        let (state, stop) = scan.place();
        self.suspended = None;
        if action == UNMATCHED {
            return unmatched::error(tables, input, start, state, stop);
        }
        Some((action, end))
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
