//! The states of one factor of the right automaton over a range of the input, in bounded space.
//!
//! The factor reads backwards, but its states are wanted in any order. So they are kept in levels.
//! A *page* has a fixed number of parts, and holds the state at the end of each. At level 0 a part
//! is a byte, and at each higher level it is a whole page of the level below. With four parts:
//!
//! ```text
//! level 1   |           s           s           s           s|   the whole range
//! level 0               |  s  s  s  s|                           filled on demand, backwards
//! ```
//!
//! Each level caches a few pages. Moving through the range costs one backward read for each level.

use core::ops::Range;

use super::reader::{Forward, Question, Reader};
use crate::Tables;
use crate::format::Factor;
use crate::input::is_continuation;

const PART_BITS: u32 = if cfg!(feature = "alloc") { 6 } else { 4 };
const PARTS: usize = 1 << PART_BITS;
/// So many levels cover 64 GiB.
const LEVELS: usize = 36 / PART_BITS as usize;
/// The longest range whose pages can be numbered.
const MAX_LENGTH: u64 = 1 << 35;
/// Pages that each level caches at least. With two, moving to and fro over a border is free.
const MIN_CACHED: usize = 2;
/// How many places one answer looks at, for the tokens that come next.
const FALSE_PLACES: usize = 16;

#[derive(Clone, Copy)]
struct Page {
    /// One more than its number in its level, or zero if it is not filled.
    tag: u32,
    /// At a place inside a character, the state is that after the character.
    states: [u16; PARTS],
}

const UNFILLED: Page = Page { tag: 0, states: [0; PARTS] };

#[derive(Clone)]
pub(super) struct RightPass {
    /// The number of the factor.
    pub number: u16,
    factor: Factor,
    pub range: Range<usize>,
    end_state: u16,
    /// The levels in use. The highest has one page.
    levels: usize,
    /// Pages that each level caches: a power of two.
    cached: usize,
    #[cfg(feature = "alloc")]
    pages: alloc::vec::Vec<Page>,
    #[cfg(not(feature = "alloc"))]
    pages: [Page; LEVELS * MIN_CACHED],
}

impl RightPass {
    /// A pass over `range`, or over a part of it from `needed` on if it is too long. Nothing is read yet.
    pub fn new(
        reader: &Reader<'_>,
        (number, factor): (u16, Factor),
        mut range: Range<usize>,
        needed: usize,
    ) -> Self {
        let (tables, input) = (reader.tables, reader.input);
        // The composed bimachine cannot start short of the end.
        if range.len() as u64 > MAX_LENGTH && !tables.is_composed() {
            range = needed..range.end.min(needed.saturating_add(MAX_LENGTH as usize));
        }
        let mut end_state = factor.automaton.marked;
        if let Some(class) = tables.end_class(input.end)
            && range.end == input.bytes.len()
            && !tables.is_composed()
        {
            end_state = factor.before(end_state, class);
        }
        let bits = usize::BITS - range.len().leading_zeros();
        let levels = (bits.div_ceil(PART_BITS) as usize).clamp(1, LEVELS);
        let mut cached = MIN_CACHED;
        // The caches of all factors together take about 3 MB at most.
        let share = (4096 / tables.right.factor_count()).min(1024);
        while cfg!(feature = "alloc") && 2 * cached <= share.min(range.len() / PARTS) {
            cached *= 2;
        }
        RightPass {
            number,
            factor,
            range,
            end_state: end_state as u16,
            levels,
            cached,
            #[cfg(feature = "alloc")]
            pages: alloc::vec![UNFILLED; levels * cached],
            #[cfg(not(feature = "alloc"))]
            pages: [UNFILLED; LEVELS * MIN_CACHED],
        }
    }

    /// As [`Self::new`], unless the factor has no automaton.
    pub fn of_factor(
        reader: &Reader<'_>,
        number: u16,
        range: Range<usize>,
        needed: usize,
    ) -> Option<Self> {
        Some(Self::new(reader, (number, reader.tables.right.factor(number)?), range, needed))
    }

    /// The answer at a place that it covers, if the text decides it. For the left automaton, also a
    /// place nearby up to which the fact stays false.
    pub fn answer(
        &mut self,
        reader: &mut Reader<'_>,
        question: &Question,
    ) -> (Option<bool>, usize) {
        let (fact, at) = (question.fact, question.read.end);
        let state = self.state_at(reader, at);
        if self.factor.has_fact(state, fact) {
            let may_fail =
                question.automaton != Forward::Contexts || self.factor.has_fact(state, fact + 1);
            return ((!may_fail).then_some(true), at);
        }
        if question.automaton == Forward::Contexts {
            return (Some(false), at);
        }
        let offset = at - self.range.start - 1;
        let later = &self.pages[(offset / PARTS) & (self.cached - 1)].states[offset % PARTS..];
        let is_false = |&&state: &&u16| !self.factor.has_fact(state.into(), fact);
        let count = later.iter().take(FALSE_PLACES).take_while(is_false).count();
        (Some(false), (at + count).min(self.range.end))
    }

    /// Whether it knows the state at `at`.
    #[inline]
    pub fn covers(&self, at: usize) -> bool {
        self.range.start < at && at <= self.range.end
    }

    /// The state for the text from `at` on, which it must cover.
    #[inline]
    pub fn state_at(&mut self, reader: &mut Reader<'_>, at: usize) -> usize {
        self.state_after(reader, 0, at - self.range.start - 1)
    }

    /// The state at the end of a part, which is numbered from the start of the range.
    #[inline]
    fn state_after(&mut self, reader: &mut Reader<'_>, level: usize, part: usize) -> usize {
        let number = part / PARTS;
        let slot = level * self.cached + (number & (self.cached - 1));
        if self.pages[slot].tag != (number as u32).wrapping_add(1) {
            self.fill(reader, level, number, slot);
        }
        self.pages[slot].states[part % PARTS].into()
    }

    #[inline(never)]
    fn fill(&mut self, reader: &mut Reader<'_>, level: usize, number: usize, slot: usize) {
        let mut state = match level + 1 {
            above if above < self.levels => self.state_after(reader, above, number),
            _ => self.end_state.into(),
        };
        let part_bits = PART_BITS * level as u32;
        let from = self.range.start + ((number * PARTS) << part_bits);
        let length = ((self.range.end - from) as u64).min((PARTS as u64) << part_bits) as usize;
        let (tables, bytes, factor) = (reader.tables, reader.input.bytes, self.factor);
        let page = &mut self.pages[slot];
        *page = Page { tag: (number as u32).wrapping_add(1), states: [state as u16; PARTS] };
        // The state at the end of the first part is the last that is needed.
        for offset in (1 << part_bits..length).rev() {
            state = state_before(tables, &factor, bytes, from + offset, state);
            page.states[((offset >> part_bits) - 1) % PARTS] = state as u16;
        }
        *reader.steps += length as u64;
    }
}

/// The state before the byte at `at`, given that after it.
#[inline(always)]
pub(super) fn state_before(
    tables: &Tables,
    factor: &Factor,
    bytes: &[u8],
    at: usize,
    state: usize,
) -> usize {
    if tables.utf8 && bytes.get(at).is_some_and(|&byte| is_continuation(byte)) {
        return state;
    }
    tables.symbol(bytes, at).map_or(state, |(class, _)| factor.before(state, class))
}
