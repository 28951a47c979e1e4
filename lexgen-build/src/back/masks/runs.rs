//! Runs: stretches of text that leave the state as it is, so that a vector can pass over them.

use super::{ByteView, Bytes};
use crate::automata::StateId;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    /// Holds all bytes outside ASCII, or none of them.
    pub stops: Bytes,
    /// The first byte stops the run only before the second.
    pub pair: Option<[u8; 2]>,
}

impl Run {
    pub fn of_state(view: &ByteView<'_>, state: StateId) -> Option<Self> {
        let passed = view.loop_of(state);
        // A loop on one byte is short in real text, and a conditional state must look at each step.
        if passed.len() < 2 || view.bimachine.is_conditional(state) {
            return None;
        }
        let pair = pair(view, state);
        Some(Run { stops: !passed - Bytes::of(pair.map(|pair| pair[0])), pair })
    }

    /// Whether every byte that stops the run of `state` also ends the token, and some byte does.
    pub fn ends_token(view: &ByteView<'_>, state: StateId) -> bool {
        let passed = view.loop_of(state);
        passed != Bytes::ALL && (view.live(state) - passed).is_empty()
    }

    /// The run up to either delimiter of a `nested` rule.
    pub fn between(delimiters: &[Vec<u8>; 2]) -> Self {
        let stops = Bytes::of(delimiters.iter().map(|delimiter| delimiter[0]));
        Run { stops: if stops.has_high() { stops | Bytes::HIGH } else { stops }, pair: None }
    }
}

/// A byte that leads to a state which differs from `state` on one byte alone, and that byte.
fn pair(view: &ByteView<'_>, state: StateId) -> Option<[u8; 2]> {
    let left = &view.bimachine.left;
    let row = left.row(state);
    (0..row.len()).find_map(|class| {
        let (first, other) = (view.class_bytes[class].single()?, row[class]);
        if other == state || other == StateId::DEAD || left.label(other) != left.label(state) {
            return None;
        }
        let mut differences = (0..row.len()).filter(|&class| left.next(other, class) != row[class]);
        let second = view.class_bytes[differences.next()?].single()?;
        differences.next().is_none().then_some([first, second])
    })
}
