//! Finds one end of a group by following all paths of the rule's NFA side by side, best first.
//!
//! This serves the few rules whose deterministic automaton would be too large. A symbol costs at most
//! a visit to each state.

use super::format::threads::{ACCEPTING, EDGE, NEIGHBOUR_KINDS, NEIGHBOURS, WORDS};
use super::format::{MAX_THREADS, rule, state, symbols::INSIDE};
use super::symbols::Symbols;
use super::{Groups, UNSET, Words};

/// One path: where it has got to, and where it last passed the slot.
#[derive(Clone, Copy)]
struct Thread {
    state: u16,
    position: usize,
}

/// The bits of a state's flags, which hold for one symbol.
const VISITED: u8 = 1;
const QUEUED: u8 = 2;

/// The position of the tracked `slot`.
pub(super) fn find(groups: Groups, text: &[u8], slot: usize, steps: &mut u64) -> usize {
    // A small rule must not need the stack of a large one.
    match groups.rule.number(rule::ROOM) {
        ..=128 => with_room::<128>(groups, text, slot, steps),
        129..=1024 => with_room::<1024>(groups, text, slot, steps),
        _ => with_room::<MAX_THREADS>(groups, text, slot, steps),
    }
}

#[inline(never)]
fn with_room<const ROOM: usize>(
    groups: Groups,
    text: &[u8],
    slot: usize,
    steps: &mut u64,
) -> usize {
    const START: Thread = Thread { state: 0, position: UNSET };
    let (current, next, stack) = (&mut [START; ROOM], &mut [START; ROOM], &mut [START; ROOM]);
    let flags = &mut [0; ROOM][..groups.rule.number(rule::ROOM)];
    let (tables, machine) = (groups.tables, groups.part(rule::MACHINE));
    let walk = Walk { tables, machine, mark: slot + 1, stack, flags, steps };
    walk.run(Symbols::new(groups.part(rule::SYMBOLS)), text, current, next)
}

struct Walk<'a> {
    tables: Words,
    machine: Words,
    mark: usize,
    stack: &'a mut [Thread],
    flags: &'a mut [u8],
    steps: &'a mut u64,
}

impl<'a> Walk<'a> {
    /// `current` starts with the first thread.
    fn run(
        mut self,
        symbols: Symbols,
        text: &[u8],
        mut current: &'a mut [Thread],
        mut next: &'a mut [Thread],
    ) -> usize {
        let tables = self.tables;
        let neighbours = tables.from(self.machine.number(NEIGHBOURS));
        let (mut count, mut before) = (1, EDGE);
        for at in 0..text.len() {
            let column = symbols.column(text, at);
            if column == INSIDE && symbols.is_text() {
                continue;
            }
            let (after, threads) = (neighbours.number(column), &current[..count]);
            count = 0;
            self.spread(threads, at, [before, after], |thread, state, flags| {
                for edge in (state.number(state::EDGES)..state.number(state::EPSILONS)).step_by(3) {
                    let target = tables.number(edge + 2);
                    if (tables.number(edge)..=tables.number(edge + 1)).contains(&column)
                        && flags[target] & QUEUED == 0
                    {
                        flags[target] |= QUEUED;
                        next[count] = Thread { state: target as u16, ..thread };
                        count += 1;
                    }
                }
            });
            (current, next, before) = (next, current, after);
        }
        // An assertion at the end may have held only because of what followed the token.
        let accepting = self.machine.number(ACCEPTING);
        let position = (0..NEIGHBOUR_KINDS).rev().find_map(|after| {
            let mut found = None;
            self.spread(&current[..count], text.len(), [before, after], |thread, _, _| {
                found =
                    found.or((usize::from(thread.state) == accepting).then_some(thread.position));
            });
            found
        });
        position.unwrap_or(UNSET)
    }

    /// Shows `visit` each state that `threads` reach by ε-edges, once and in order of preference.
    fn spread(
        &mut self,
        threads: &[Thread],
        at: usize,
        [before, after]: [usize; 2],
        mut visit: impl FnMut(Thread, Words, &mut [u8]),
    ) {
        self.flags.fill(0);
        let bit = before * NEIGHBOUR_KINDS + after;
        for &first in threads {
            self.stack[0] = first;
            let mut depth = 1;
            while depth > 0 {
                *self.steps += 1;
                depth -= 1;
                let mut thread = self.stack[depth];
                let number = usize::from(thread.state);
                if self.flags[number] & VISITED != 0 {
                    continue;
                }
                self.flags[number] |= VISITED;
                let state = self.machine.from(WORDS + number * state::WORDS);
                if state.number(state::MARK) == self.mark {
                    thread.position = at;
                }
                visit(thread, state, self.flags);
                if state.word(state::BARRED + bit / 32) >> (bit % 32) & 1 == 0 {
                    for edge in (state.number(state::EPSILONS)..state.number(state::END)).rev() {
                        self.stack[depth] =
                            Thread { state: self.tables.word(edge) as u16, ..thread };
                        depth += 1;
                    }
                }
            }
        }
    }
}
