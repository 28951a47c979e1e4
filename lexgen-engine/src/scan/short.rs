//! Decides a short token in a few instructions. Hostile text is mostly made of those.
//!
//! It reads only ASCII, and no more than is free, so it has no debt to count. At anything else it
//! stops, and the full scan goes on from there.

use super::reader::FREE_LOOKAHEAD;
use super::recent::{Comparison, Recent};
use crate::Tables;
use crate::format::{DEAD, UNMATCHED};

/// How far the left automaton has come in one token.
#[derive(Clone, Copy)]
pub(super) struct PartialMatch {
    pub state: usize,
    pub at: usize,
    /// The longest match so far; `UNMATCHED` and the token's start if there is none.
    pub action: u16,
    pub end: usize,
}

/// Reads on from `state` at `start`, and says whether no longer match is possible.
#[inline(always)]
pub(super) fn read(
    tables: &Tables,
    bytes: &[u8],
    recent: &mut Recent,
    state: usize,
    start: usize,
    steps: &mut u64,
) -> (PartialMatch, bool) {
    let mut now = PartialMatch { state, at: start, action: UNMATCHED, end: start };
    let near = bytes.get(..start + FREE_LOOKAHEAD).unwrap_or(bytes);
    let is_decided = loop {
        let Some(&byte @ ..0x80) = near.get(now.at) else { break false };
        let state = tables.left.next(now.state, tables.byte_class(byte));
        if state == DEAD {
            break true;
        }
        let (record, at) = (tables.state(state), now.at + 1);
        if record.is_conditional() {
            break false;
        }
        if let Some(fact) = record.fact() {
            // An error that covers a prefix must be read to its end, hopeless or not.
            let may_stop = now.action != UNMATCHED || !tables.errors_cover_prefix;
            if recent.false_fact.0 == fact && recent.false_fact.1.contains(&at) {
                break may_stop;
            }
            match recent.trail.compare(tables, bytes, state, at, steps) {
                Comparison::Joined => break may_stop,
                Comparison::MayJoin if tables.right.fact(fact).is_on_cycle => {}
                _ => break false,
            }
        }
        (now.state, now.at) = (state, at);
        if record.action() != UNMATCHED {
            (now.action, now.end) = (record.action(), at);
        }
        if record.is_final() {
            break true;
        }
    };
    *steps += (now.at - start + 1) as u64;
    (now, is_decided)
}

/// For the step: whether the latest answers show, within a few bytes, that no match lies ahead of
/// `state` at `from`.
#[inline(always)]
pub(super) fn is_hopeless(
    tables: &Tables,
    bytes: &[u8],
    recent: &mut Recent,
    mut state: usize,
    from: usize,
    steps: &mut u64,
) -> bool {
    for at in from..from + FREE_LOOKAHEAD {
        *steps += 1;
        let record = tables.state(state);
        let Some(fact) = record.fact().filter(|_| !record.is_conditional()) else { return false };
        if recent.false_fact.0 == fact && recent.false_fact.1.contains(&at) {
            return true;
        }
        match (recent.trail.compare(tables, bytes, state, at, steps), bytes.get(at)) {
            (Comparison::Joined, _) => return true,
            (Comparison::MayJoin, Some(&byte @ ..0x80)) => {
                state = tables.left.next(state, tables.byte_class(byte))
            }
            _ => return false,
        }
    }
    false
}
