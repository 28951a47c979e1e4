//! Makes a marked NFA deterministic, with registers for the positions of its marks (Laurikari, 2000).
//!
//! A state is the list of the paths that are still open, best first. For each tracked slot a path has
//! a *copy*: a register, shared by the paths that passed the slot at the same position. The ε-edges
//! are followed only once the next symbol is known, so a one-pass regex has one path and no copies
//! but the first, and its edges only store the current position.

use lexgen_engine::captures::format::{FIRST_RESULT, MAX_REGISTERS, Move, POSITION, SPARE};

use super::marked::{ACCEPTING, Marked, START};
use super::spend;
use crate::automata::hash::Interner;
use crate::automata::{Neighbour, StateId};
use crate::lists::{IntoVec, OrderBy};

/// A bit for each tracked slot.
type Slots = u128;

pub(super) struct Machine {
    /// The first is the start.
    pub states: Vec<State>,
    /// The first list is empty.
    pub moves: Vec<Vec<Move>>,
    pub register_count: usize,
}

pub(super) struct State {
    /// For each class, the target and an index into `moves`; `None` if no match goes on with it.
    pub edges: Vec<Option<(usize, usize)>>,
    /// What brings the best match's slots to their registers at the end of the text.
    pub last_moves: usize,
    pub can_end: bool,
}

/// The open paths.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Paths {
    before: Neighbour,
    states: Vec<u32>,
    /// For each path, the number of its copy of each slot. Copies are numbered as they first appear.
    copies: Vec<u8>,
}

/// The way from a path to a state.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Way {
    path: usize,
    state: StateId,
    passed: Slots,
}

struct Builder<'a> {
    marked: &'a Marked,
    lists: Interner<Paths>,
    moves: Interner<Vec<Move>>,
    /// A slot and the number of a copy, for each register from `FIRST_RESULT` on.
    registers: Interner<(usize, u8)>,
    visited: Vec<usize>,
    visit: usize,
    work: &'a mut usize,
}

impl Machine {
    /// `None` if that takes too many registers, or more than the `work` that is left.
    pub fn new(marked: &Marked, work: &mut usize) -> Option<Self> {
        let slot_count =
            Some(marked.tracked_count).filter(|&count| count <= Slots::BITS as usize)?;
        let mut builder = Builder {
            marked,
            lists: Interner::default(),
            moves: Interner::default(),
            registers: Interner::default(),
            visited: vec![0; marked.nfa.state_count()],
            visit: 0,
            work,
        };
        (0..slot_count).for_each(|slot| _ = builder.registers.intern(&(slot, 0)));
        builder.moves.intern(&Vec::new());
        let start =
            Paths { before: Neighbour::Edge, states: vec![START.0], copies: vec![0; slot_count] };
        builder.lists.intern(&start);
        let neighbours = match marked.has_assertion {
            true => marked.alphabet.neighbours(),
            false => vec![Neighbour::Edge; marked.alphabet.class_count()],
        };
        let mut states = Vec::new();
        while let Some(paths) = builder.lists.values.get(states.len()).cloned() {
            states.push(builder.state(&paths, &neighbours)?);
        }
        let register_count = FIRST_RESULT + builder.registers.values.len();
        Some(Machine { states, moves: builder.moves.values, register_count })
    }

    /// For each state, how many of the first tracked slots no later move changes.
    pub fn settled(&self) -> Vec<usize> {
        let written = |step: &Move| usize::from(step.to).checked_sub(FIRST_RESULT);
        let first_written = |list: usize| {
            self.moves[list].iter().filter_map(written).min().unwrap_or(MAX_REGISTERS)
        };
        let mut sources = vec![Vec::new(); self.states.len()];
        let mut own = Vec::new();
        for (number, state) in self.states.iter().enumerate() {
            let mut edges: Vec<(usize, usize)> = state.edges.iter().flatten().copied().into_vec();
            edges.dedup();
            edges.iter().for_each(|&(target, _)| sources[target].push(number));
            let least = edges
                .iter()
                .map(|edge| first_written(edge.1))
                .fold(first_written(state.last_moves), usize::min);
            own.push((least, number));
        }
        own.order_by(|&pair| pair);
        let mut settled = vec![None; self.states.len()];
        for (least, state) in own {
            let mut pending = vec![state];
            while let Some(state) = pending.pop() {
                if settled[state].is_none() {
                    settled[state] = Some(least);
                    pending.extend(&sources[state]);
                }
            }
        }
        settled.into_iter().flatten().into_vec()
    }
}

impl Builder<'_> {
    fn state(&mut self, paths: &Paths, neighbours: &[Neighbour]) -> Option<State> {
        let mut by_class: Vec<Vec<Way>> = vec![Vec::new(); neighbours.len()];
        spend(self.work, 10 + 2 * neighbours.len())?;
        let mut best_match = None;
        // The end of the text comes first. An assertion that fails there held because of what
        // followed the token, and one of the other neighbours stands for that.
        let kinds = if self.marked.has_assertion { Neighbour::ALL.len() } else { 1 };
        for after in Neighbour::ALL.into_iter().rev().take(kinds) {
            for step in self.spread(paths, after)? {
                best_match = best_match.or((step.state == ACCEPTING).then_some(step));
                let edges = self.marked.nfa.edges(step.state);
                spend(self.work, edges.len())?;
                for &(class, state) in edges.iter().filter(|edge| neighbours[edge.0] == after) {
                    by_class[class].push(Way { state, ..step });
                }
            }
        }
        let mut edges: Vec<Option<(usize, usize)>> = Vec::new();
        for (class, steps) in by_class.iter().enumerate() {
            edges.push(if steps.is_empty() {
                None
            } else if class > 0
                && (&by_class[class - 1], neighbours[class - 1]) == (steps, neighbours[class])
            {
                edges[class - 1]
            } else {
                let (target, moves) = self.follow(paths, steps, neighbours[class])?;
                Some((self.lists.intern(&target), moves))
            });
        }
        let last_moves = match best_match {
            Some(step) => self.follow(paths, &[step], Neighbour::Edge)?.1,
            None => 0,
        };
        Some(State { edges, last_moves, can_end: best_match.is_some() })
    }

    /// The states that the paths reach by ε-edges, each by its best way, best first.
    fn spread(&mut self, paths: &Paths, after: Neighbour) -> Option<Vec<Way>> {
        let Marked { nfa, marks, .. } = self.marked;
        self.visit += 1;
        let first = |(path, &state)| Way { path, state: StateId(state), passed: 0 };
        let mut stack: Vec<Way> = paths.states.iter().enumerate().map(first).rev().into_vec();
        let mut reached = Vec::new();
        while let Some(mut step) = stack.pop() {
            spend(self.work, 2)?;
            if std::mem::replace(&mut self.visited[step.state.index()], self.visit) == self.visit {
                continue;
            }
            step.passed |= marks[step.state.index()].map_or(0, |slot| 1 << slot);
            reached.push(step);
            if nfa.guard(step.state).is_none_or(|guard| guard.holds(paths.before, after)) {
                stack.extend(
                    nfa.epsilons(step.state).iter().rev().map(|&state| Way { state, ..step }),
                );
            }
        }
        Some(reached)
    }

    /// The paths that take `steps`, and the moves that give them their copies.
    fn follow(
        &mut self,
        paths: &Paths,
        steps: &[Way],
        before: Neighbour,
    ) -> Option<(Paths, usize)> {
        let slot_count = self.marked.tracked_count;
        spend(self.work, 10 + (steps.len() + 2) * slot_count)?;
        self.visit += 1;
        let mut target = Paths { before, states: Vec::new(), copies: Vec::new() };
        // For each slot, what its new copies are made from: an old one, or else the position.
        let mut origins: Vec<Vec<Option<u8>>> = vec![Vec::new(); slot_count];
        for step in steps {
            if std::mem::replace(&mut self.visited[step.state.index()], self.visit) == self.visit {
                continue;
            }
            target.states.push(step.state.0);
            for (slot, origins) in origins.iter_mut().enumerate() {
                let kept = paths.copies[step.path * slot_count + slot];
                let origin = (step.passed >> slot & 1 == 0).then_some(kept);
                spend(self.work, origins.len() / 4)?;
                let copy = origins.iter().position(|&known| known == origin).unwrap_or_else(|| {
                    origins.push(origin);
                    origins.len() - 1
                });
                target.copies.push(copy.try_into().ok()?);
            }
        }
        let mut wanted = Vec::new();
        for (slot, origins) in origins.iter().enumerate() {
            for (copy, &origin) in
                (0..=u8::MAX).zip(origins).filter(|&(copy, &origin)| origin != Some(copy))
            {
                let from = origin.map_or(Some(POSITION), |old| self.register(slot, old))?;
                wanted.push((self.register(slot, copy)?, from));
            }
        }
        spend(self.work, wanted.len() * (8 + wanted.len()))?;
        Some((target, self.moves.intern(&one_by_one(wanted))))
    }

    fn register(&mut self, slot: usize, copy: u8) -> Option<u8> {
        let register = FIRST_RESULT + self.registers.intern(&(slot, copy));
        (register < MAX_REGISTERS).then_some(register as u8)
    }
}

/// Orders moves `(to, from)` that are meant to happen at once, so that none reads what another wrote.
fn one_by_one(mut wanted: Vec<(u8, u8)>) -> Vec<Move> {
    let mut is_read = [false; MAX_REGISTERS];
    wanted.iter().for_each(|&(_, from)| is_read[usize::from(from)] = true);
    let mut moves = Vec::new();
    while !wanted.is_empty() {
        // No register but the position is read twice.
        let (to, from) = match wanted.iter().position(|&(to, _)| !is_read[usize::from(to)]) {
            Some(free) => wanted.swap_remove(free),
            None => (SPARE, std::mem::replace(&mut wanted[0].1, SPARE)),
        };
        is_read[usize::from(from)] = false;
        moves.push(Move { to, from, offset: 0 });
    }
    moves
}
