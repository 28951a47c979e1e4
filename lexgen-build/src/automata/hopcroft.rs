//! Minimisation by Hopcroft's partition refinement.

use std::hash::Hash;

use super::hash::Interner;
use super::{Dfa, StateId};
use crate::lists::{IntoVec, OrderBy};

/// Blocks of states, each a stretch of `order` whose marked states come first.
struct Partition {
    order: Vec<usize>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    unmarked: usize,
    end: usize,
}

impl Partition {
    fn new(block_of: Vec<usize>) -> Self {
        let mut order: Vec<usize> = (0..block_of.len()).into_vec();
        order.order_by(|&state| block_of[state]);
        let mut position = vec![0; order.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for (at, &state) in order.iter().enumerate() {
            position[state] = at;
            if block_of[state] == blocks.len() {
                blocks.push(Block { start: at, unmarked: at, end: at });
            }
            blocks[block_of[state]].end = at + 1;
        }
        Partition { order, position, block_of, blocks, touched: Vec::new() }
    }

    /// Splits each block into the part in `states`, which has no repeats, and the rest.
    ///
    /// The smaller part becomes a new block at the end of the list, where it waits to be a
    /// splitter. The dead state stays in block 0, which therefore never has to be one: that spares
    /// the edges into it, which are most of a lexer's.
    fn split_by(&mut self, states: &[u32]) {
        let (order, position, block_of) =
            (&mut self.order[..], &mut self.position[..], &mut self.block_of[..]);
        for &state in states {
            let state = state as usize;
            let block = &mut self.blocks[block_of[state]];
            if block.end - block.start == 1 {
                continue;
            }
            if block.unmarked == block.start {
                self.touched.push(block_of[state]);
            }
            let displaced = order[block.unmarked];
            (order[position[state]], order[block.unmarked]) = (displaced, state);
            (position[displaced], position[state]) = (position[state], block.unmarked);
            block.unmarked += 1;
        }
        while let Some(number) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[number];
            let marked = Block { start, unmarked: start, end: unmarked };
            let rest = Block { start: unmarked, unmarked, end };
            let marked_leaves = number == 0 || unmarked - start <= end - unmarked;
            let (stays, leaves) = if marked_leaves { (rest, marked) } else { (marked, rest) };
            self.blocks[number] = stays;
            if leaves.start < leaves.end {
                order[leaves.start..leaves.end]
                    .iter()
                    .for_each(|&state| block_of[state] = self.blocks.len());
                self.blocks.push(leaves);
            }
        }
    }
}

impl<L: Clone + Default + Eq + Hash> Dfa<L> {
    /// The smallest automaton that gives every word the same label, by Hopcroft's algorithm.
    ///
    /// States are numbered breadth first, so two equivalent automata minimise to equal values.
    pub fn minimise(&self) -> Self {
        let mut labels: Interner<&L> = Interner::default();
        let by_label =
            (0..self.state_count()).map(|state| labels.intern(&self.label(StateId::new(state))));
        let mut partition = Partition::new(by_label.into_vec());

        let mut incoming: Vec<Vec<(u32, u32)>> = vec![Vec::new(); self.state_count()];
        for state in self.live_states() {
            let (row, mut class) = (self.row(state), 0);
            while class < row.len() {
                if row[class].0 != 0 {
                    incoming[row[class].index()].push((class as u32, state.0));
                }
                class += 1;
            }
        }

        let mut sources: Vec<Vec<u32>> = vec![Vec::new(); self.class_count()];
        let mut classes: Vec<usize> = Vec::new();
        let mut splitter = 1;
        while let Some(&Block { start, end, .. }) = partition.blocks.get(splitter) {
            for &state in &partition.order[start..end] {
                for &(class, source) in &incoming[state] {
                    let on_class = &mut sources[class as usize];
                    if on_class.is_empty() {
                        classes.push(class as usize);
                    }
                    on_class.push(source);
                }
            }
            while let Some(class) = classes.pop() {
                partition.split_by(&sources[class]);
                sources[class].clear();
            }
            splitter += 1;
        }
        self.quotient(&partition.block_of)
    }

    /// One state for each reachable block. The dead state's block is 0.
    fn quotient(&self, block_of: &[usize]) -> Self {
        let mut merged = Dfa::new(self.class_count());
        let mut state_of: Vec<StateId> = vec![StateId::DEAD; self.state_count()];
        let mut originals: Vec<StateId> = vec![StateId::DEAD];
        let mut reach = |state: StateId, merged: &mut Self, originals: &mut Vec<StateId>| {
            let block = block_of[state.index()];
            if block != 0 && state_of[block].0 == 0 {
                state_of[block] = merged.add_state(self.label(state).clone());
                originals.push(state);
            }
            state_of[block]
        };
        for &start in self.starts() {
            let start = reach(start, &mut merged, &mut originals);
            merged.add_start(start);
        }
        let mut from = 1;
        while let Some(&original) = originals.get(from) {
            let (row, mut class) = (self.row(original), 0);
            while class < row.len() {
                if row[class].0 != 0 {
                    let to = reach(row[class], &mut merged, &mut originals);
                    merged.set_edge(StateId::new(from), class, to);
                }
                class += 1;
            }
            from += 1;
        }
        merged
    }
}
