//! What every part of the scan reads with: the tables, the text, and a count of the steps.

use core::ops::Range;

use crate::format::{Automaton, Run};
use crate::input::is_continuation;
use crate::{Input, Tables};

/// Bytes that each token may read in vain for free. A constant per token is still linear.
pub const FREE_LOOKAHEAD: usize = 16;

/// Gives an offset, from the given one on, up to which no byte stops a run.
pub type RunEnd = fn(Run, &[u8], usize) -> usize;

pub(super) struct Reader<'r> {
    pub tables: &'r Tables,
    pub input: &'r Input<'r>,
    pub run_end: RunEnd,
    pub steps: &'r mut u64,
}

/// The runs that read forwards.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Forward {
    /// The left automaton, in search of the longest match.
    Left,
    Contexts,
    /// The left automaton, in search of any match.
    Probe,
}

/// Asks for the outcome of a run: whether its condition holds, or whether a match lies ahead. In the
/// search for the longest match, only `false` is an answer.
pub(super) struct Question {
    pub automaton: Forward,
    pub state: usize,
    /// The fact of that state.
    pub fact: usize,
    /// What the run has read since it began, or since its last match.
    pub read: Range<usize>,
}

impl<'r> Reader<'r> {
    #[inline(always)]
    pub fn automaton(&self, which: Forward) -> &'r Automaton {
        match which {
            Forward::Left | Forward::Probe => &self.tables.left,
            Forward::Contexts => &self.tables.contexts,
        }
    }

    /// Passes the bytes from `at` on that belong to a run, but no character that starts at `limit`
    /// or later.
    #[inline(always)]
    pub fn pass_run(&self, run: usize, at: usize, limit: usize) -> usize {
        let run = self.tables.run(run);
        match self.input.bytes.get(at) {
            // Most runs are empty, and one byte is quicker to test than a vector.
            Some(&byte) if run.stops()[usize::from(byte)] == 0 && at < limit => {
                (self.run_end)(run, self.up_to(limit), at)
            }
            _ => at,
        }
    }

    /// The bytes of the characters that start before `limit`.
    #[inline]
    fn up_to(&self, mut limit: usize) -> &'r [u8] {
        let bytes = self.input.bytes;
        while self.tables.utf8 && bytes.get(limit).is_some_and(|&byte| is_continuation(byte)) {
            limit += 1;
        }
        bytes.get(..limit).unwrap_or(bytes)
    }
}
