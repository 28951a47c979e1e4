//! The scan: decides one token from the tables, whatever its rule, and can pause at any byte.
//!
//! To find the longest match, a lexer reads on past a match in the hope of a longer one. If that
//! fails, the text was read *in vain*, and the next token may read it again. The scan keeps the
//! total linear by learning from each such failure.
//!
//! | Module | Job |
//! |---|---|
//! | `short` | Decides most short tokens by itself |
//! | `longest` | Runs the left automaton to the longest match |
//! | `condition` | Decides `followed_by` and the like, with the context automaton |
//! | `nested` | Finds the closer of a `nested` rule |
//! | `until` | Finds the closer of a rule with `until` |
//! | `fallback` | Extends the match of a `fallback` rule |
//! | `unmatched` | Says what an error covers |
//! | `lookahead` | Counts what was read in vain, and picks one of the next two remedies |
//! | `trails` | Remembers failed runs, so that a run which joins one can stop |
//! | `right_pass` | Runs one factor of the right automaton, which says where runs will fail |
//! | `recent` | Keeps the latest answers of those two at hand for `short` |
//! | `composed` | Runs the composed bimachine, in place of all the above |
//! | `parts` | Lets a program leave out those of the above that its lexer does not need |

mod composed;
mod condition;
mod fallback;
mod longest;
mod lookahead;
mod nested;
mod parts;
mod reader;
mod recent;
mod right_pass;
mod short;
mod trails;
mod unmatched;
mod until;

pub use longest::Scan;
pub use lookahead::Lookahead;
pub(crate) use parts::{Needs, Parts};
pub use reader::{FREE_LOOKAHEAD, RunEnd};

use crate::format::{DEAD, UNMATCHED};
use crate::{Input, Tables};
use reader::Reader;
use short::Progress;
pub(crate) use short::is_hopeless;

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
/// `mode` is a [`ModeStack::start_set`](crate::ModeStack::start_set).
#[inline]
pub fn token(job: Job<'_>, mode: u8, start: usize) -> Option<(u16, usize)> {
    let Job { tables, input, runs, lookahead, suspended, steps } = job;
    let state = tables.start_state(input, mode, start);
    let mut progress = Progress { state, at: start, action: UNMATCHED, end: start };
    if suspended.is_none() && !tables.is_composed() {
        let is_decided;
        (progress, is_decided) =
            short::read(tables, input.bytes, &mut lookahead.recent, state, start, steps);
        // The first byte is ASCII, so it is a whole character and no byte-order mark.
        if is_decided && progress.action == UNMATCHED && !tables.errors_cover_prefix {
            return Some((UNMATCHED, start + 1));
        }
        if is_decided && progress.action != UNMATCHED && !tables.goes_on(progress.action) {
            return Some((progress.action, progress.end));
        }
    }
    finish(
        &mut Reader { tables, input, runs, steps },
        lookahead,
        suspended,
        (mode, start),
        &progress,
    )
}

/// Goes on from the suspended scan if there is one, and else from `progress`.
#[inline(never)]
fn finish(
    reader: &mut Reader<'_>,
    lookahead: &mut Lookahead,
    suspended: &mut Option<Scan>,
    (mode, start): (u8, usize),
    progress: &Progress,
) -> Option<(u16, usize)> {
    let (tables, input) = (reader.tables, reader.input);
    if let Some(composed) = tables.parts.composed {
        match composed(reader, lookahead, start)? {
            // Only the left automaton knows how far such an error goes.
            (UNMATCHED, _) if tables.errors_cover_prefix => {}
            (UNMATCHED, _) => return unmatched::error(tables, input, start, DEAD, start),
            token => return Some(token),
        }
    }
    let scan = match suspended {
        Some(scan) => scan,
        None => suspended.insert(Scan::new(progress)),
    };
    let (action, end) = scan.resume(reader, lookahead, (mode, start))?;
    let (state, stop) = scan.place();
    *suspended = None;
    if action == UNMATCHED {
        return unmatched::error(tables, input, start, state, stop);
    }
    Some((action, end))
}
