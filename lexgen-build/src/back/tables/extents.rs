//! The sections for rules whose token goes on after their match: `until` and `fallback`.

use lexgen_engine::format;

use super::runs::Runs;
use crate::automata::{Alphabet, Class, StateId};
use crate::back::bytes::Bytes;
use crate::back::masks::Run;
use crate::lists::IntoVec;
use crate::passes::bimachine::Bimachine;
use crate::passes::rules::CloserPart;
use crate::passes::transducer::{Extent, Transducer};

/// The parts of all closers.
#[derive(Default)]
pub(super) struct Closers {
    pub bytes: Vec<u8>,
    pub has_groups: bool,
}

impl Closers {
    pub fn part_count(&self) -> usize {
        self.bytes.len() / format::CloserPart::BYTES
    }

    /// Adds a closer, whose texts go in `strings`. Returns the number of its first part.
    pub fn add(&mut self, parts: &[CloserPart], strings: &mut Vec<Vec<u8>>) -> u16 {
        let first = self.part_count() as u16;
        for part in parts {
            let stored = match part {
                CloserPart::Text(text) => {
                    strings.push(text.clone());
                    format::CloserPart::Text((strings.len() - 1) as u16)
                }
                CloserPart::Group(number) => {
                    self.has_groups = true;
                    format::CloserPart::Group(*number as u16)
                }
            };
            self.bytes.extend(stored.encode());
        }
        self.bytes.extend(format::CloserPart::END);
        first
    }
}

/// For each pair of start states, the run of bytes at which only the fallback can match. It is empty
/// if no rule is a fallback.
pub(super) fn fallback_runs(
    alphabet: &Alphabet,
    transducer: &Transducer,
    bimachine: &Bimachine,
    runs: &mut Runs,
) -> Vec<u8> {
    let is_fallback = |action: usize| transducer.actions[action].extent == Extent::Fallback;
    if !(0..transducer.actions.len()).any(is_fallback) {
        return Vec::new();
    }
    let left = &bimachine.left;
    let is_only_fallback = |state: StateId| {
        bimachine.certain_action(state).is_some_and(is_fallback)
            && left.row(state).iter().all(|&next| next == StateId::DEAD)
    };
    let ends_in_fallback: Vec<bool> =
        (0..left.state_count()).map(StateId::new).map(is_only_fallback).into_vec();
    let is_wide =
        |&class: &Class| alphabet.members(class).ranges().last().is_some_and(|last| last.1 >= 0x80);
    let run_of = |starts: &[StateId]| {
        let stops = |class: Class| {
            starts.iter().any(|&start| !ends_in_fallback[left.next(start, class).index()])
        };
        let ascii = Bytes::of((0..0x80).filter(|&byte: &u8| stops(alphabet.class_of(byte.into()))));
        let stops_wide = (0..alphabet.class_count()).filter(is_wide).any(stops);
        let stops = if stops_wide { ascii | Bytes::HIGH } else { ascii };
        format::encode_run(
            (stops != Bytes::ALL).then(|| runs.number(Run { stops, pair: None })).flatten(),
        )
    };
    left.starts().chunks(2).map(run_of).into_vec()
}
