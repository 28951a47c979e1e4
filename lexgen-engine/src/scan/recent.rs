//! The latest answers about the left automaton, which often answer the next token too.

use core::ops::Range;

use super::reader::FREE_LOOKAHEAD;
use crate::Tables;
use crate::format::DEAD;

#[derive(Clone, Default)]
pub(super) struct Recent {
    pub trail: LastTrail,
    /// A fact, and places at which a right pass has found it false.
    pub false_fact: (usize, Range<usize>),
}

/// A copy of the trail that was joined last: from `state` at `at`, no match lies ahead.
#[derive(Clone, Copy, Default)]
pub(super) struct LastTrail {
    pub state: usize,
    pub at: usize,
}

pub(super) enum Comparison {
    Joined,
    /// The run may join the trail after a few more bytes.
    MayJoin,
    /// The trail has ended, or more than a few ASCII bytes lie between them.
    Unrelated,
}

impl LastTrail {
    /// Compares it with a run that is in `state` at `at`, and moves it there if it is just behind.
    #[inline(always)]
    pub fn compare(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        state: usize,
        at: usize,
        steps: &mut u64,
    ) -> Comparison {
        if at.abs_diff(self.at) > FREE_LOOKAHEAD || self.state == DEAD {
            return Comparison::Unrelated;
        }
        let Some(gap) = bytes.get(self.at..at) else { return Comparison::MayJoin };
        let mut own = self.state;
        for &byte in gap {
            if !byte.is_ascii() {
                return Comparison::Unrelated;
            }
            own = tables.left.next(own, tables.byte_class(byte));
        }
        *steps += gap.len() as u64;
        *self = LastTrail { state: own, at };
        if own == state { Comparison::Joined } else { Comparison::MayJoin }
    }
}
