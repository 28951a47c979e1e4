//! Lays out the tables for named groups, in the format that lexgen-engine defines.

use lexgen_engine::captures::format::threads::{self, NEIGHBOUR_KINDS};
use lexgen_engine::captures::format::{ACTION_COUNT, FIRST_ACTION, SIGNATURE};
use lexgen_engine::captures::format::{Method, Slot, group, rule, state};

use super::columns::Columns;
use super::marked::{ACCEPTING, Marked};
use super::registers::Machine;
use super::rows::Rows;
use crate::automata::hash::Map;
use crate::automata::{Assertion, Class, Neighbour, StateId};
use crate::lists::IntoVec;

const _: () =
    assert!(Neighbour::ALL.len() == NEIGHBOUR_KINDS && Neighbour::Edge as usize == threads::EDGE);

pub(super) struct Writer {
    words: Vec<u32>,
    /// The offset of each part that rules may share.
    shared: Map<Vec<u32>, u32>,
}

/// What a method needs, and where that stands.
pub(super) struct MethodTables {
    pub method: Method,
    pub room: usize,
    pub symbols: u32,
    pub machine: u32,
    pub ascii_machine: u32,
    pub effects: u32,
}

impl Default for MethodTables {
    fn default() -> Self {
        MethodTables {
            method: Method::TooLarge,
            room: 0,
            symbols: 0,
            machine: 0,
            ascii_machine: 0,
            effects: 0,
        }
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
        self.words.iter().flat_map(|word| word.to_le_bytes()).into_vec()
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

    pub fn rule(&mut self, names: &[String], slots: &[Slot], parts: MethodTables) -> u32 {
        let mut words = vec![0; rule::WORDS];
        words[rule::GROUP_COUNT] = names.len() as u32;
        words[rule::METHOD] = parts.method as u32;
        words[rule::ROOM] = parts.room as u32;
        words[rule::SYMBOLS] = parts.symbols;
        words[rule::MACHINE] = parts.machine;
        words[rule::ASCII_MACHINE] = parts.ascii_machine;
        words[rule::EFFECTS] = parts.effects;
        for (name, slots) in names.iter().zip(slots.chunks(2)) {
            let pack = |bytes: &[u8]| {
                bytes.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte))
            };
            let mut record = [0; group::WORDS];
            record[group::NAME] = self.add(name.as_bytes().chunks(4).map(pack).into_vec());
            record[group::NAME_BYTES] = name.len() as u32;
            (record[group::START], record[group::END]) = (slots[0].to_word(), slots[1].to_word());
            let needed =
                |slot: &Slot| if let Slot::Tracked(number) = *slot { number as u32 + 1 } else { 0 };
            record[group::NEEDED] = needed(&slots[0]).max(needed(&slots[1]));
            words.extend(record);
        }
        self.add(words)
    }

    /// `None` if the rows or the effects are too many for a cell to point at.
    pub fn one_run(&mut self, marked: &Marked, machine: &Machine) -> Option<MethodTables> {
        let columns = Columns::new(&marked.alphabet, |classes: &[Class]| {
            machine.states.iter().all(|state| {
                let mut edges = classes.iter().filter_map(|&class| state.edges[class]);
                edges.next().is_none_or(|first| edges.all(|edge| edge == first))
            })
        });
        let Rows { for_any_text, for_ascii, effects } = Rows::new(machine, &columns)?;
        Some(MethodTables {
            method: Method::OneRun,
            room: machine.register_count,
            symbols: self.add(columns.to_words()),
            machine: self.add(for_any_text),
            ascii_machine: for_ascii.map_or(0, |rows| self.add(rows)),
            effects: self.add(effects),
        })
    }

    pub fn threads(&mut self, marked: &Marked) -> MethodTables {
        let Marked { alphabet, nfa, marks, .. } = marked;
        let (columns, neighbours) = (Columns::new(alphabet, |_| false), alphabet.neighbours());
        let neighbour =
            |classes: &Vec<Class>| classes.first().map_or(0, |&class| neighbours[class] as u32);
        let mut words = vec![0; threads::WORDS];
        words[threads::ACCEPTING] = ACCEPTING.0;
        words[threads::NEIGHBOURS] = self.add(columns.classes.iter().map(neighbour).into_vec());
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
        MethodTables {
            method: Method::Threads,
            room: marked.room(),
            symbols,
            machine,
            ascii_machine: 0,
            effects: 0,
        }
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
