//! Lays out the tables for named groups, in the format that lexgen-engine defines.

use lexgen_engine::captures::format::threads::{self, NEIGHBOUR_KINDS};
use lexgen_engine::captures::format::{ACTION_COUNT, FIRST_ACTION, SIGNATURE};
use lexgen_engine::captures::format::{Cell, Skip, Slot, Strategy, group, row, rule, state};

use super::columns::Columns;
use super::marked::{ACCEPTING, Marked};
use super::registers::Machine;
use crate::automata::hash::Map;
use crate::automata::{Assertion, Class, Neighbour, StateId};

const _: () =
    assert!(Neighbour::ALL.len() == NEIGHBOUR_KINDS && Neighbour::Edge as usize == threads::EDGE);

pub(super) struct Writer {
    words: Vec<u32>,
    /// The offset of each part that rules may share.
    shared: Map<Vec<u32>, u32>,
}

/// What a strategy needs, and where that stands.
pub(super) struct Parts {
    pub strategy: Strategy,
    pub room: usize,
    pub symbols: u32,
    pub machine: u32,
    pub moves: u32,
}

impl Default for Parts {
    fn default() -> Self {
        Parts { strategy: Strategy::TooLarge, room: 0, symbols: 0, machine: 0, moves: 0 }
    }
}

impl Writer {
    pub fn new(action_count: usize) -> Self {
        let mut words = vec![0; FIRST_ACTION + action_count];
        (words[0], words[ACTION_COUNT]) = (SIGNATURE, action_count as u32);
        Writer { words, shared: Map::default() }
    }

    pub fn byte_count(&self) -> usize {
        4 * self.words.len()
    }

    pub fn set_rule(&mut self, action: usize, offset: u32) {
        self.words[FIRST_ACTION + action] = offset;
    }

    pub fn finish(self) -> Vec<u8> {
        self.words.iter().flat_map(|word| word.to_le_bytes()).collect()
    }

    fn end(&self) -> u32 {
        self.words.len() as u32
    }

    fn add(&mut self, part: Vec<u32>) -> u32 {
        *self.shared.entry(part).or_insert_with_key(|part| {
            self.words.extend(part);
            (self.words.len() - part.len()) as u32
        })
    }

    pub fn rule(&mut self, names: &[String], slots: &[Slot], parts: Parts) -> u32 {
        let mut words = vec![0; rule::WORDS];
        words[rule::GROUP_COUNT] = names.len() as u32;
        words[rule::STRATEGY] = parts.strategy as u32;
        words[rule::ROOM] = parts.room as u32;
        words[rule::SYMBOLS] = parts.symbols;
        words[rule::MACHINE] = parts.machine;
        words[rule::MOVES] = parts.moves;
        for (name, slots) in names.iter().zip(slots.chunks(2)) {
            let pack = |bytes: &[u8]| {
                bytes.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte))
            };
            let mut record = [0; group::WORDS];
            record[group::NAME] = self.add(name.as_bytes().chunks(4).map(pack).collect());
            record[group::NAME_BYTES] = name.len() as u32;
            (record[group::START], record[group::END]) = (slots[0].to_word(), slots[1].to_word());
            words.extend(record);
        }
        self.add(words)
    }

    /// `None` if the rows or the moves are too many for a cell to point at.
    pub fn one_run(&mut self, marked: &Marked, machine: &Machine) -> Option<Parts> {
        let columns = Columns::new(&marked.alphabet, |classes: &[Class]| {
            machine.states.iter().all(|state| {
                let mut edges = classes.iter().filter_map(|&class| state.edges[class]);
                edges.next().is_none_or(|first| edges.all(|edge| edge == first))
            })
        });
        let (mut moves, mut offsets) = (vec![0], vec![0]);
        for list in &machine.moves[1..] {
            offsets.push(u16::try_from(moves.len()).ok()?);
            moves.extend(list.iter().map(|step| step.to_word()));
        }
        let width = row::CELLS + columns.classes.len();
        u16::try_from(width * machine.states.len()).ok()?;
        let (mut rows, settled) = (Vec::new(), machine.settled());
        for (number, state) in machine.states.iter().enumerate() {
            let edge = |classes: &Vec<Class>| classes.iter().find_map(|&class| state.edges[class]);
            let edges: Vec<Option<(usize, usize)>> = columns.classes.iter().map(edge).collect();
            let stay = (number, 0);
            let mut record = [0; row::CELLS];
            record[row::LAST_MOVES] = offsets[state.last_moves].into();
            record[row::SETTLED] = settled[number] as u32;
            if edges.contains(&Some(stay)) {
                let exits = columns.bytes(|column| edges[column].is_some_and(|edge| edge != stay));
                record[row::SKIP] = skip(&exits).to_word();
            }
            rows.extend(record);
            rows.extend(edges.iter().map(|edge| {
                let (target, list) = edge.unwrap_or(stay);
                Cell { row: (target * width) as u16, moves: offsets[list] }.to_word()
            }));
        }
        Some(Parts {
            strategy: Strategy::OneRun,
            room: machine.register_count,
            symbols: self.add(columns.to_words()),
            machine: self.add(rows),
            moves: self.add(moves),
        })
    }

    pub fn threads(&mut self, marked: &Marked) -> Parts {
        let Marked { alphabet, nfa, marks, .. } = marked;
        let (columns, neighbours) = (Columns::new(alphabet, |_| false), alphabet.neighbours());
        let neighbour =
            |classes: &Vec<Class>| classes.first().map_or(0, |&class| neighbours[class] as u32);
        let mut words = vec![0; threads::WORDS];
        words[threads::ACCEPTING] = ACCEPTING.0;
        words[threads::NEIGHBOURS] = self.add(columns.classes.iter().map(neighbour).collect());
        for id in (0..nfa.state_count()).map(StateId::new) {
            let mut record = [0; state::WORDS];
            record[state::MARK] = marks[id.index()].map_or(0, |slot| slot as u32 + 1);
            let barred = nfa.guard(id).map_or(0, barred);
            (record[state::BARRED], record[state::BARRED + 1]) =
                (barred as u32, (barred >> 32) as u32);
            record[state::EDGES] = self.end();
            for run in nfa.edges(id).chunk_by(|left, right| (left.0 + 1, left.1) == *right) {
                let first = columns.of_class(run[0].0);
                self.words.extend([first as u32, (first + run.len() - 1) as u32, run[0].1.0]);
            }
            record[state::EPSILONS] = self.end();
            self.words.extend(nfa.epsilons(id).iter().map(|target| target.0));
            record[state::END] = self.end();
            words.extend(record);
        }
        let (symbols, machine) = (self.add(columns.to_words()), self.add(words));
        Parts { strategy: Strategy::Threads, room: marked.room(), symbols, machine, moves: 0 }
    }
}

/// How to pass a loop that these bytes leave.
fn skip(exits: &[u8]) -> Skip {
    match *exits {
        [] => Skip::ToEnd,
        [only] => Skip::ToByte(only),
        [first, second] => Skip::ToAny([first, second, second]),
        [first, second, third] => Skip::ToAny([first, second, third]),
        _ => Skip::ByCells,
    }
}

/// A bit for each pair of neighbours between which `guard` fails.
fn barred(guard: Assertion) -> u64 {
    let pairs =
        Neighbour::ALL.into_iter().flat_map(|before| Neighbour::ALL.map(|after| (before, after)));
    pairs
        .enumerate()
        .map(|(bit, (before, after))| u64::from(!guard.holds(before, after)) << bit)
        .sum()
}
