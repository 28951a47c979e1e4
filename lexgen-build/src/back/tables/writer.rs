//! Fills the engine's [`Layout`], and keeps count of the sizes.

use lexgen_engine::format::{Layout, NONE, Number, Section};

use crate::automata::{Dfa, StateId};
use crate::lists::IntoVec;

pub(super) fn half(value: Option<usize>) -> u16 {
    value.map_or(NONE, |value| value as u16)
}

pub(super) fn halves(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).into_vec()
}

/// The edges of an automaton, in one column for each class.
pub(super) fn edges<L>(dfa: &Dfa<L>) -> Vec<u8> {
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
    edges
}

#[derive(Default)]
pub(super) struct Writer {
    layout: Layout<Vec<u8>>,
    sizes: Vec<(&'static str, usize)>,
}

impl Writer {
    pub fn number(&mut self, name: Number, value: impl Into<usize>) {
        self.layout.set_number(name, value.into());
    }

    pub fn section(&mut self, name: Section, bytes: Vec<u8>) {
        self.layout.set_section(name, bytes);
    }

    /// Counts what was written since the last part under `name`.
    pub fn end_part(&mut self, name: &'static str) {
        let earlier: usize = self.sizes.iter().map(|part| part.1).sum();
        self.sizes.push((name, self.layout.section_bytes() - earlier));
    }

    pub fn finish(self) -> super::Tables {
        let mut bytes = Vec::new();
        self.layout.write(|part| bytes.extend_from_slice(part));
        super::Tables { has_masks: false, bytes, sizes: self.sizes }
    }
}
