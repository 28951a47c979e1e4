//! Lengthens the edges of a one-run automaton over the text that needs no reading.
//!
//! The token is known to match. So after the `]` of `(?<time>[^\]]+)\] "(?<method>[A-Z]+)` come a
//! space, a quote and a letter, and one edge can pass all four and set both slots.

use lexgen_engine::captures::format::Move;

use super::columns::Columns;
use super::registers::Machine;
use crate::lists::IntoVec;

/// The most bytes of one stride, which keeps the work on each edge small.
const LONGEST: u8 = 32;

/// The target of an edge of a `Machine`, and the number of its moves.
pub(super) type Edge = (usize, usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Stride {
    pub target: usize,
    pub bytes: u8,
    pub moves: Vec<Move>,
}

pub(super) struct Strides<'a> {
    machine: &'a Machine,
    columns: &'a Columns,
    /// Whether the text is known to be ASCII.
    pub is_for_ascii: bool,
    /// For each state, the edge that every match takes from it, and whether that reads one byte.
    forced: Vec<Option<(Edge, bool)>>,
}

impl<'a> Strides<'a> {
    /// `rows` has the edge of each state for each column.
    pub fn new(
        machine: &'a Machine,
        columns: &'a Columns,
        rows: &[Vec<Option<Edge>>],
        is_for_ascii: bool,
    ) -> Self {
        let forced = |(number, row): (usize, &Vec<Option<Edge>>)| {
            let mut live =
                row.iter().enumerate().filter_map(|(column, edge)| Some((column, (*edge)?)));
            let edge = live.clone().next()?.1;
            let is_forced =
                !machine.states[number].can_end && live.clone().all(|other| other.1 == edge);
            is_forced.then(|| {
                (edge, is_for_ascii || live.all(|(column, _)| columns.is_one_byte[column]))
            })
        };
        Strides {
            machine,
            columns,
            is_for_ascii,
            forced: rows.iter().enumerate().map(forced).into_vec(),
        }
    }

    pub fn is_one_byte(&self, column: usize) -> bool {
        self.is_for_ascii || self.columns.is_one_byte[column]
    }

    /// Whether a symbol of unknown length ends some stride that could go on.
    pub fn are_cut_short(&self) -> bool {
        let is_cut =
            |&(edge, is_one_byte): &(Edge, bool)| !is_one_byte && self.forced[edge.0].is_some();
        self.forced.iter().flatten().any(is_cut)
    }

    /// A stride ends at a symbol of unknown length. It passes only the first byte of that one, as
    /// every state stays on the others.
    pub fn starting_with(&self, mut edge: Edge, mut is_one_byte: bool) -> Stride {
        let mut stride = Stride { target: edge.0, bytes: 0, moves: Vec::new() };
        loop {
            let offset = stride.bytes;
            stride
                .moves
                .extend(self.machine.moves[edge.1].iter().map(|&step| Move { offset, ..step }));
            (stride.target, stride.bytes) = (edge.0, offset + 1);
            match self.forced[edge.0] {
                Some(next) if is_one_byte && stride.bytes < LONGEST => (edge, is_one_byte) = next,
                _ => return stride,
            }
        }
    }
}
