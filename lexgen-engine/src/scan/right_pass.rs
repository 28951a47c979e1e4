//! The right automaton's states over a range of the input, in constant space.
//!
//! The automaton reads backwards, but its states are wanted in forward order. So the top level keeps
//! a state at each of a few marks over the whole range. Each lower level does the same for one
//! stretch between two marks of the level above, down to a leaf with a state for every byte. Moving
//! through the range costs one backward pass for each level.

use crate::Tables;
use crate::input::is_continuation;

const LEAF_BITS: u32 = 8;
const LEVEL_BITS: u32 = 6;
const UPPER_LEVELS: usize = 6;
const FAN_OUT: usize = 1 << LEVEL_BITS;
const UNSET: usize = usize::MAX;

/// The state at a mark inside a character is the state after that character.
#[derive(Clone)]
pub(crate) struct RightPass {
    start: usize,
    end: usize,
    end_state: u16,
    /// The highest level in use. Level 0 is the leaf.
    top: usize,
    /// For each level, the offset from `start` of the stretch that it holds.
    stretches: [usize; UPPER_LEVELS + 1],
    /// For each upper level, the state at the end of each of its stretch's parts.
    marks: [[u16; FAN_OUT]; UPPER_LEVELS],
    leaf: [u16; 1 << LEAF_BITS],
    /// The summary of every fact that holds anywhere in the range.
    seen_facts: u64,
}

/// The length of a stretch at `level`, less one.
fn stretch_mask(level: usize) -> usize {
    usize::try_from((1_u64 << (LEAF_BITS + LEVEL_BITS * level as u32)) - 1).unwrap_or(usize::MAX)
}

impl RightPass {
    /// Reads `range` backwards from `end_state`. Six upper levels cover 16 TiB.
    pub fn new(
        tables: &Tables,
        bytes: &[u8],
        range: core::ops::Range<usize>,
        end_state: usize,
        steps: &mut u64,
    ) -> Self {
        let top = (0..UPPER_LEVELS)
            .find(|&level| range.len() <= stretch_mask(level))
            .unwrap_or(UPPER_LEVELS);
        let mut pass = RightPass {
            start: range.start,
            end: range.end,
            end_state: end_state as u16,
            top,
            stretches: [UNSET; UPPER_LEVELS + 1],
            marks: [[0; FAN_OUT]; UPPER_LEVELS],
            leaf: [0; 1 << LEAF_BITS],
            seen_facts: 0,
        };
        pass.seen_facts = pass.fill(tables, bytes, top, 0, steps);
        pass
    }

    pub fn covers(&self, at: usize) -> bool {
        self.start <= at && at < self.end
    }

    /// Whether [`Self::state_at`] can answer without going back, which would not be linear.
    pub fn is_ahead(&self, at: usize) -> bool {
        self.covers(at) && (self.stretches[0] == UNSET || at - self.start >= self.stretches[0])
    }

    /// The facts, modulo 64, that hold nowhere in the range.
    pub fn hopeless_facts(&self) -> u64 {
        !self.seen_facts
    }

    /// The state for the text from `at` on, for `at` from the range's start to its end.
    pub fn state_at(&mut self, tables: &Tables, bytes: &[u8], at: usize, steps: &mut u64) -> usize {
        if at >= self.end {
            return self.end_state.into();
        }
        let offset = at - self.start;
        if self.stretches[0] != offset & !stretch_mask(0) {
            for level in (0..self.top).rev() {
                let stretch = offset & !stretch_mask(level);
                if self.stretches[level] != stretch {
                    self.fill(tables, bytes, level, stretch, steps);
                }
            }
        }
        self.leaf[offset & stretch_mask(0)].into()
    }

    /// Fills `level` for one stretch, which the level above must hold. Returns the facts on the way.
    fn fill(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        level: usize,
        stretch: usize,
        steps: &mut u64,
    ) -> u64 {
        let from = self.start + stretch;
        let to = self.end.min(from.saturating_add(stretch_mask(level)).saturating_add(1));
        let mut state = if level == self.top {
            self.end_state
        } else {
            self.marks[level][stretch / (stretch_mask(level) + 1) % FAN_OUT]
        } as usize;
        let mut facts = 0;
        if level == 0 {
            let keep =
                |at: usize, state: usize| self.leaf[(at - from) % (1 << LEAF_BITS)] = state as u16;
            facts = read_back(tables, bytes, from..to, state, keep).1;
        } else {
            let part_length = stretch_mask(level - 1) + 1;
            for (part, start) in (from..to).step_by(part_length).enumerate().rev() {
                self.marks[level - 1][part] = state as u16;
                let range = start..to.min(start + part_length);
                let (before, seen) = read_back(tables, bytes, range, state, |_, _| {});
                (state, facts) = (before, facts | seen);
            }
        }
        self.stretches[level] = stretch;
        *steps += (to - from) as u64;
        facts
    }
}

/// The state before `range`, given that after it, and the facts on the way. Visits each offset's state.
#[inline(never)]
fn read_back(
    tables: &Tables,
    bytes: &[u8],
    range: core::ops::Range<usize>,
    mut state: usize,
    mut visit: impl FnMut(usize, usize),
) -> (usize, u64) {
    let mut facts = 0;
    for (at, &byte) in bytes[range.clone()].iter().enumerate().rev() {
        let at = range.start + at;
        let class = if byte.is_ascii() {
            Some(tables.byte_class(byte))
        } else {
            wide_class(tables, bytes, at)
        };
        if let Some(class) = class {
            state = tables.right.next(state, class);
            facts |= tables.fact_summary(state);
        }
        visit(at, state);
    }
    (state, facts)
}

/// The class of the symbol that starts at a byte outside ASCII, if one does.
#[cold]
fn wide_class(tables: &Tables, bytes: &[u8], at: usize) -> Option<usize> {
    if tables.utf8 && is_continuation(bytes[at]) {
        return None;
    }
    Some(tables.symbol(bytes, at)?.0)
}
