//! The encoding of numbers, sections and automata.

use crate::automata::{Dfa, StateId};

/// In a field of 16 bits: nothing.
pub(super) const NONE: u16 = u16::MAX;

pub(super) fn half(value: Option<usize>) -> u16 {
    value.map_or(NONE, |value| value as u16)
}

pub(super) fn halves(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

#[derive(Default)]
pub(super) struct Writer {
    pub bytes: Vec<u8>,
    pub sizes: Vec<(&'static str, usize)>,
}

impl Writer {
    pub fn numbers(&mut self, numbers: impl IntoIterator<Item = usize>) {
        self.bytes.extend(numbers.into_iter().flat_map(|number| (number as u32).to_le_bytes()));
    }

    pub fn section(&mut self, bytes: &[u8]) {
        self.numbers([bytes.len()]);
        self.bytes.extend_from_slice(bytes);
    }

    /// Its size and its start, then its edges: a column for each class.
    pub fn automaton<L>(&mut self, dfa: &Dfa<L>) {
        let state_count = dfa.state_count();
        let mut edges = vec![0; 2 * state_count * dfa.class_count()];
        let columns = &mut edges[..];
        for state in 0..state_count {
            let (mut row, mut at) = (dfa.row(StateId::new(state)), 2 * state);
            // Plain indexing, as this loop is the bulk of an unoptimised build of a large lexer.
            while let [target, rest @ ..] = row {
                (columns[at], columns[at + 1]) = (target.0 as u8, (target.0 >> 8) as u8);
                (row, at) = (rest, at + 2 * state_count);
            }
        }
        self.numbers([state_count, dfa.start().index()]);
        self.section(&edges);
    }

    /// The end of each string, then all their bytes.
    pub fn strings(&mut self, strings: &[Vec<u8>]) {
        self.numbers([4 * strings.len()]);
        self.numbers(strings.iter().scan(0, |end, string| {
            *end += string.len();
            Some(*end)
        }));
        self.section(&strings.concat());
    }

    /// Counts what was written since the last part under `name`.
    pub fn end_part(&mut self, name: &'static str) {
        let earlier: usize = self.sizes.iter().map(|part| part.1).sum();
        self.sizes.push((name, self.bytes.len() - earlier));
    }
}
