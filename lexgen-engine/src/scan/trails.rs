//! Trails: runs of an automaton that read far in vain, and whose outcome is therefore known.
//!
//! An automaton is deterministic, so a later run that is in a trail's state at the same place has
//! the same outcome, and can stop (Reps, "Maximal-munch" tokenization in linear time, 1998). A trail
//! holds just one state and one place, and is moved forwards to where it is needed:
//!
//! ```text
//! / * _ / * _ / * _ ...
//!     ^ the first `/*` was never closed, which left a trail here
//!           ^ the second is in the same state as that trail, moved to here
//! ```
//!
//! Each trail near a run costs a step for each byte, and there is at most one for each state.

use core::ops::Range;

use super::reader::{FREE_LOOKAHEAD, Forward, Reader};
use crate::format::DEAD;

/// A trail this far behind is always moved up. One further back waits until the run has read a
/// quarter of the gap, so that a caller who jumps between far places keeps a trail at each.
const NEAR: usize = 1024;
/// Trails that are kept after they have been passed, for a caller who goes back.
const MAX_PASSED: usize = 32;
/// The trails that fit without a heap.
#[cfg(not(feature = "alloc"))]
const CAPACITY: usize = 104;

#[derive(Clone, Copy)]
pub(super) struct Trail {
    at: usize,
    /// The bytes that it went on for from `at`, which is what it saves.
    length: u32,
    state: u16,
    /// Its [`Family`], and in the lowest bit its outcome.
    label: u16,
}

/// The trails that one run can join: those of one automaton that began in one factor.
#[derive(Clone, Copy)]
pub(super) struct Family {
    pub factor: u16,
    pub automaton: Forward,
}

impl Family {
    #[inline(always)]
    fn label(self) -> u16 {
        self.factor << 3 | (self.automaton as u16) << 1
    }
}

impl Trail {
    /// The run that was in `state` at the start of `read`. For the outcome, see `Question`.
    pub fn new(family: Family, state: u16, read: Range<usize>, outcome: bool) -> Self {
        let length = u32::try_from(read.len()).unwrap_or(u32::MAX);
        Trail { at: read.start, length, state, label: family.label() | u16::from(outcome) }
    }

    pub fn outcome(&self) -> bool {
        self.label & 1 != 0
    }

    pub fn end(&self) -> usize {
        self.at.saturating_add(self.length as usize)
    }

    /// Moves on to `target`. It is then in the dead state if it ended on the way.
    #[inline]
    fn advance(&mut self, reader: &mut Reader<'_>, which: Forward, target: usize) {
        let (tables, automaton) = (reader.tables, reader.automaton(which));
        let (mut state, mut at) = (usize::from(self.state), self.at);
        while at < target && state != DEAD {
            let Some((class, width)) = tables.symbol(reader.input.bytes, at) else { break };
            (state, at) = (automaton.next(state, class), at + width);
            if state == automaton.marked {
                state = DEAD;
            } else if at + FREE_LOOKAHEAD < target
                && which != Forward::Contexts
                && let Some(run) = tables.state(state).run()
            {
                at = reader.pass_run(run, at, target);
            }
        }
        let distance = at - self.at;
        *reader.steps += distance as u64;
        self.length = self.length.saturating_sub(u32::try_from(distance).unwrap_or(u32::MAX));
        // Once a probe's match is passed, its trail promises nothing.
        let is_spent = which == Forward::Probe && self.outcome() && self.length == 0;
        (self.state, self.at) = (if is_spent { DEAD } else { state } as u16, at);
    }
}

#[derive(Clone)]
pub(super) struct Trails {
    #[cfg(feature = "alloc")]
    slots: alloc::vec::Vec<Trail>,
    #[cfg(not(feature = "alloc"))]
    slots: [Trail; CAPACITY],
    count: usize,
}

impl Trails {
    pub const fn new() -> Self {
        Trails {
            #[cfg(feature = "alloc")]
            slots: alloc::vec::Vec::new(),
            #[cfg(not(feature = "alloc"))]
            slots: [Trail { at: 0, length: 0, state: 0, label: 0 }; CAPACITY],
            count: 0,
        }
    }

    /// Whether another trail would take the place of one that may still be needed.
    pub fn is_full(&self, reader: &Reader<'_>) -> bool {
        let states = reader.tables.left.state_count + reader.tables.contexts.state_count;
        let room = if cfg!(feature = "alloc") { states + 2 * MAX_PASSED } else { self.slots.len() };
        self.count >= room
    }

    /// Adds the trail of a run that has just ended, perhaps by joining the trail in the slot `joined`.
    pub fn add(&mut self, reader: &Reader<'_>, trail: Trail, joined: Option<usize>) {
        if let Some(slot) = joined.filter(|&slot| slot < self.count && self.is_full(reader)) {
            // The new one leads to it, so nothing is lost.
            self.slots[slot] = trail;
            return;
        }
        // The one to give up is the shortest that has been passed, or else the furthest away.
        let (mut passed, mut worst, mut worst_rank) = (0, 0, (false, 0));
        for (index, old) in self.slots.iter().take(self.count).enumerate() {
            let is_passed = old.end() <= trail.at;
            passed += usize::from(is_passed);
            let rank = if is_passed { !(old.length as usize) } else { old.at.abs_diff(trail.at) };
            if (is_passed, rank) >= worst_rank {
                (worst, worst_rank) = (index, (is_passed, rank));
            }
        }
        if passed >= MAX_PASSED || self.is_full(reader) {
            self.remove(worst);
        }
        #[cfg(feature = "alloc")]
        if self.count == self.slots.len() {
            self.slots.push(trail);
        }
        self.slots[self.count] = trail;
        self.count += 1;
    }

    #[inline]
    fn remove(&mut self, index: usize) {
        self.count -= 1;
        self.slots[index] = self.slots[self.count];
    }

    pub fn remove_factor(&mut self, factor: u16) {
        for index in (0..self.count).rev() {
            if self.slots[index].label >> 3 == factor {
                self.remove(index);
            }
        }
    }

    /// The slot and the trail that a run has joined, which is in `state` after it has read `read`.
    /// Later runs are likely to start in `read`, so no trail is moved far into it. Adds to
    /// `extra_steps` what all trails but one cost.
    #[inline(always)]
    pub fn joined(
        &mut self,
        reader: &mut Reader<'_>,
        family: Family,
        state: usize,
        read: Range<usize>,
        extra_steps: &mut usize,
    ) -> Option<(usize, Trail)> {
        let distance = read.end - read.start;
        let rest_at = if distance <= FREE_LOOKAHEAD { read.end } else { read.start };
        let earliest = read.end.saturating_sub(distance.saturating_mul(4).saturating_add(NEAR));
        // `seen` has a bit for each state that was met, modulo 64, which spares most searches for twins.
        let (mut joined, mut seen, mut next) = (None, 0_u64, 0);
        while next < self.count {
            let (index, mut trail) = (next, self.slots[next]);
            next += 1;
            if trail.label & !1 != family.label() || !(earliest..=read.end).contains(&trail.at) {
                continue;
            }
            if seen != 0 {
                *extra_steps = extra_steps.saturating_add(read.end - trail.at);
            }
            trail.advance(reader, family.automaton, rest_at);
            let bit = 1 << (trail.state % 64);
            let is_twin = |old: &Trail| {
                (old.at, old.state, old.label) == (trail.at, trail.state, trail.label)
            };
            if usize::from(trail.state) == DEAD
                || (seen & bit != 0 && self.slots.iter().take(index).any(is_twin))
            {
                self.remove(index);
                next = index;
                continue;
            }
            (self.slots[index], seen) = (trail, seen | bit);
            if joined.is_none() {
                if trail.at < read.end {
                    trail.advance(reader, family.automaton, read.end);
                }
                joined = (usize::from(trail.state) == state).then_some((index, trail));
            }
        }
        joined
    }
}
