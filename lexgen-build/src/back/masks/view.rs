//! Shows the left automaton as the masks see it: by bytes, not by classes. A character outside ASCII
//! counts as its first byte.

use super::{Bytes, First};
use crate::automata::hash::Interner;
use crate::automata::{Alphabet, Class, StateId, Unit};
use crate::lists::IntoVec;
use crate::passes::bimachine::Bimachine;
use crate::passes::transducer::{Action, Transducer};

pub(crate) struct ByteView<'a> {
    pub(super) bimachine: &'a Bimachine,
    pub(super) actions: &'a [Action],
    pub(super) is_utf8: bool,
    ascii_classes: Vec<Class>,
    /// The bytes that the symbols of each class start with.
    pub(super) class_bytes: Vec<Bytes>,
}

impl<'a> ByteView<'a> {
    pub fn new(alphabet: &Alphabet, transducer: &'a Transducer, bimachine: &'a Bimachine) -> Self {
        let first_byte = |symbol: u32| match char::from_u32(symbol) {
            Some(c) if alphabet.unit() == Unit::Char => c.encode_utf8(&mut [0; 4]).as_bytes()[0],
            _ => symbol as u8,
        };
        let bytes_of = |class: Class| {
            Bytes::of(
                alphabet
                    .members(class)
                    .ranges()
                    .iter()
                    .flat_map(|&(start, end)| first_byte(start)..=first_byte(end)),
            )
        };
        ByteView {
            bimachine,
            actions: &transducer.actions,
            is_utf8: alphabet.unit() == Unit::Char,
            ascii_classes: (0..0x80).map(|byte| alphabet.class_of(byte)).into_vec(),
            class_bytes: (0..alphabet.class_count()).map(bytes_of).into_vec(),
        }
    }

    /// A mode's states within a line and at the start of one.
    pub fn starts(&self, mode: usize) -> [StateId; 2] {
        [0, 1].map(|at_line_start| self.bimachine.left.starts()[2 * mode + at_line_start])
    }

    /// The state after an ASCII byte.
    pub(super) fn next(&self, state: StateId, byte: u8) -> StateId {
        self.bimachine.left.next(state, self.ascii_classes[usize::from(byte)])
    }

    fn bytes_where(&self, state: StateId, wanted: impl Fn(StateId) -> bool) -> Bytes {
        let edges = self.bimachine.left.row(state).iter().zip(&self.class_bytes);
        edges.fold(
            Bytes::NONE,
            |found, (&target, &bytes)| if wanted(target) { found | bytes } else { found },
        )
    }

    /// The bytes that can start a symbol that keeps a match possible.
    pub(super) fn live(&self, state: StateId) -> Bytes {
        self.bytes_where(state, |target| target.0 != 0)
    }

    /// The bytes that can start a symbol that leads to another state.
    pub(super) fn leaving(&self, state: StateId) -> Bytes {
        self.bytes_where(state, |target| target != state)
    }

    /// The bytes that surely leave `state` as it is: all those outside ASCII, or none of them.
    pub(super) fn loop_of(&self, state: StateId) -> Bytes {
        if state == StateId::DEAD || !self.bimachine.left.row(state).contains(&state) {
            return Bytes::NONE;
        }
        let leaving = self.leaving(state);
        (if leaving.has_high() { Bytes::ASCII } else { Bytes::ALL }) - leaving
    }

    /// The action of a token that ends in `state`, if nothing but its text decides or follows from it.
    pub(super) fn plain_action(&self, state: StateId) -> Option<usize> {
        self.bimachine.certain_action(state).filter(|&action| self.actions[action].is_plain())
    }

    pub(super) fn skips(&self, state: StateId) -> bool {
        self.plain_action(state).is_some_and(|action| self.actions[action].is_plain_skip())
    }

    /// The states that any number of `bytes` lead to, the dead one included.
    pub(super) fn closure(&self, from: &[StateId], bytes: Bytes) -> Vec<StateId> {
        let classes: Vec<Class> = (0..self.class_bytes.len())
            .filter(|&class| self.class_bytes[class].meets(bytes))
            .into_vec();
        let mut reached: Interner<StateId> = Interner::default();
        from.iter().for_each(|state| _ = reached.intern(state));
        let (mut at, mut previous) = (0, u32::MAX);
        while let Some(&state) = reached.values.get(at) {
            let row = self.bimachine.left.row(state);
            for &class in &classes {
                if std::mem::replace(&mut previous, row[class].0) != row[class].0 {
                    reached.intern(&row[class]);
                }
            }
            at += 1;
        }
        reached.values
    }

    /// The bytes that could extend a match that has reached any of `states`.
    pub(super) fn hazards(&self, states: &[StateId]) -> Bytes {
        states.iter().fold(Bytes::NONE, |hazards, &state| hazards | self.live(state))
    }

    /// What holds for drafts that end in any of `states`, and never come before `excluded`.
    pub(super) fn verdict(&self, states: &[StateId], excluded: Bytes) -> First {
        let action = states.first().and_then(|&state| self.plain_action(state));
        if action.is_none() || states.iter().any(|&state| self.plain_action(state) != action) {
            return First::UNKNOWN;
        }
        First { action, hazards: self.hazards(states) - excluded, ..First::UNKNOWN }
    }

    /// The first state with a loop on `byte` that repeating it leads to. Past any keyword, that is
    /// the state of identifiers.
    pub(super) fn settle(&self, from: StateId, byte: u8) -> Option<StateId> {
        const LONGEST_REPEAT: usize = 8;
        let states = std::iter::successors(Some(self.next(from, byte)), |&state| {
            Some(self.next(state, byte))
        });
        states
            .take(LONGEST_REPEAT)
            .find(|&state| state != StateId::DEAD && self.next(state, byte) == state)
    }
}
