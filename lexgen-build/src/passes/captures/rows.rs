//! The rows of a one-run automaton, with the shortcuts that its states allow.

use lexgen_engine::captures::format::{Cell, Effect, Loop, Move, row};

use super::columns::Columns;
use super::registers::{Machine, State};
use super::strides::{Edge, Strides};
use crate::automata::Class;
use crate::automata::hash::Map;
use crate::lists::IntoVec;

pub(super) struct Rows {
    pub for_any_text: Vec<u32>,
    /// In ASCII every character is one byte, so strides are longer. `None` if that gains nothing.
    pub for_ascii: Option<Vec<u32>>,
    pub effects: Vec<u32>,
}

impl Rows {
    /// `None` if the rows or the effects are too many for a cell to point at.
    pub fn new(machine: &Machine, columns: &Columns) -> Option<Self> {
        u16::try_from((row::CELLS + columns.classes.len()) * machine.states.len()).ok()?;
        let row_of = |state: &State| {
            let edge = |classes: &Vec<Class>| classes.iter().find_map(|&class| state.edges[class]);
            columns.classes.iter().map(edge).into_vec()
        };
        let mut edges: Vec<Vec<Option<Edge>>> = machine.states.iter().map(row_of).into_vec();
        let (mut effects, settled) = (Effects::default(), machine.settled());
        effects.add(1, &[])?;
        let strides = Strides::new(machine, columns, &edges, false);
        let for_any_text = lay_out(machine, columns, &edges, &strides, &settled, &mut effects)?;
        let mut for_ascii = None;
        if strides.are_cut_short() {
            for row in &mut edges {
                row.iter_mut()
                    .zip(&columns.has_ascii)
                    .for_each(|(edge, &has_ascii)| _ = edge.take_if(|_| !has_ascii));
            }
            let strides = Strides::new(machine, columns, &edges, true);
            for_ascii = lay_out(machine, columns, &edges, &strides, &settled, &mut effects);
        }
        Some(Rows { for_any_text, for_ascii, effects: effects.words })
    }
}

/// `edges` has the edge of each state for each column.
fn lay_out(
    machine: &Machine,
    columns: &Columns,
    edges: &[Vec<Option<Edge>>],
    strides: &Strides<'_>,
    settled: &[usize],
    effects: &mut Effects,
) -> Option<Vec<u32>> {
    let (width, mut rows) = (row::CELLS + columns.classes.len(), Vec::new());
    let mut known: Map<(Edge, bool), u32> = Map::default();
    for (number, edges) in edges.iter().enumerate() {
        let stay = Cell { row: (number * width) as u16, effect: 0 }.to_word();
        let mut cells = vec![stay; edges.len()];
        for (column, edge) in edges.iter().enumerate() {
            let Some(edge) = edge.filter(|&edge| edge != (number, 0)) else { continue };
            let key = (edge, strides.is_one_byte(column));
            if !known.contains_key(&key) {
                let stride = strides.starting_with(key.0, key.1);
                let effect = effects.add(stride.bytes, &stride.moves)?;
                known.insert(key, Cell { row: (stride.target * width) as u16, effect }.to_word());
            }
            cells[column] = known[&key];
        }
        let mut record = [0; row::CELLS];
        record[row::LAST_EFFECT] =
            effects.add(1, &machine.moves[machine.states[number].last_moves])?.into();
        record[row::SETTLED] = settled[number] as u32;
        record[row::ONLY_EXIT] = row::SEVERAL;
        if edges.contains(&Some((number, 0))) {
            let mut exit_bytes = columns.bytes(|column| cells[column] != stay);
            exit_bytes.retain(|byte| byte.is_ascii() || !strides.is_for_ascii);
            record[row::LOOP] = skip(&exit_bytes).to_word();
            let mut exits = cells.iter().filter(|&&cell| cell != stay);
            if let Some(&only) = exits.next().filter(|&first| exits.all(|other| other == first)) {
                record[row::ONLY_EXIT] = only;
            }
        }
        rows.extend(record.into_iter().chain(cells));
    }
    Some(rows)
}

/// The effects of one rule's edges.
#[derive(Default)]
struct Effects {
    words: Vec<u32>,
    offsets: Map<Vec<u32>, u16>,
}

impl Effects {
    fn add(&mut self, bytes: u8, moves: &[Move]) -> Option<u16> {
        let effect = Effect { bytes: bytes.into(), move_count: moves.len().try_into().ok()? };
        let mut words = vec![effect.to_word()];
        words.extend(moves.iter().map(|step| step.to_word()));
        let end = u16::try_from(self.words.len()).ok().filter(|&end| end < u16::MAX)?;
        Some(*self.offsets.entry(words).or_insert_with_key(|words| {
            self.words.extend(words);
            end
        }))
    }
}

/// How to pass a loop that these bytes leave.
fn skip(exits: &[u8]) -> Loop {
    match *exits {
        [] => Loop::ToEnd,
        [only] => Loop::ToByte(only),
        [first, second] => Loop::ToAny([first, second, second]),
        [first, second, third] => Loop::ToAny([first, second, third]),
        _ => Loop::ByCells,
    }
}
