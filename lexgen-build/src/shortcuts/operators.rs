//! Operators of several bytes: which pairs of bytes stay in one piece, and what those pieces are.

use super::keys::{Keys, key};
use super::sets::Sets;
use super::{ByteView, Bytes, First};
use crate::automata::StateId;

const MAX_BYTES: usize = 4;
const MAX_PREFIXES: usize = 4_000;
/// A state that goes on with more punctuation than this is inside a string or a comment.
const MAX_BRANCHES: u32 = 12;

pub(super) type Operator = (Vec<u8>, StateId);

/// The tokens that are a few bytes of punctuation, and more than one.
pub(super) fn find(
    view: &ByteView<'_>,
    start: StateId,
    usable: Bytes,
    punctuation: Bytes,
) -> Vec<Operator> {
    let mut operators = Vec::new();
    let mut pending: Vec<Operator> =
        (usable & punctuation).iter().map(|byte| (vec![byte], view.next(start, byte))).collect();
    for _ in 0..MAX_PREFIXES {
        let Some((text, state)) = pending.pop() else { break };
        let branches = view.live(state) & punctuation;
        if branches.len() > MAX_BRANCHES {
            continue;
        }
        if text.len() < MAX_BYTES {
            pending.extend(
                branches.iter().map(|byte| ([&text[..], &[byte]].concat(), view.next(state, byte))),
            );
        }
        if text.len() > 1 && view.plain_action(state).is_some() {
            operators.push((text, state));
        }
    }
    operators
}

/// At most `most` pairs of sets whose products hold every pair of neighbours in an operator, and few others.
fn glue(operators: &[Operator], most: usize) -> Vec<[Bytes; 2]> {
    let mut before = [Bytes::NONE; 128];
    for pair in operators.iter().flat_map(|(text, _)| text.windows(2)) {
        before[usize::from(pair[1])] = before[usize::from(pair[1])] | Bytes::of([pair[0]]);
    }
    let mut glue: Vec<[Bytes; 2]> = (0..)
        .zip(before)
        .filter(|(_, left)| !left.is_empty())
        .map(|(byte, left)| [left, Bytes::of([byte])])
        .collect();
    let size = |[left, right]: [Bytes; 2]| left.len() * right.len();
    let merged = |a: [Bytes; 2], b: [Bytes; 2]| [a[0] | b[0], a[1] | b[1]];
    while glue.len() > most {
        let pairs =
            (1..glue.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let Some((earlier, later)) = pairs
            .min_by_key(|&(a, b)| size(merged(glue[a], glue[b])) - size(glue[a]) - size(glue[b]))
        else {
            break;
        };
        glue[earlier] = merged(glue[earlier], glue.swap_remove(later));
    }
    glue
}

/// Has the kernel keep each operator in one piece, and look that up. Returns the glue.
pub(super) fn add(
    view: &ByteView<'_>,
    start: StateId,
    usable: Bytes,
    operators: &[Operator],
    sets: &mut Sets,
    keys: &mut Keys,
    firsts: &mut [First],
) -> Vec<[Bytes; 2]> {
    // A byte has eight bits to say which sets it is in, and the runs take some of them.
    let glue = glue(operators, 8 - sets.runs().len());
    for &[left, right] in &glue {
        (sets.lead, sets.joint) = (sets.lead | left, sets.joint | right);
    }
    // What is glued to a piece's last byte never follows the piece.
    let hazards = |last: u8, state: StateId| {
        glue.iter()
            .filter(|pair| pair[0].contains(last))
            .fold(view.live(state), |live, pair| live - pair[1])
    };
    for byte in (sets.lead & usable).iter() {
        let state = view.next(start, byte);
        let action = view.plain_action(state);
        let hazards = hazards(byte, state);
        firsts[usize::from(byte)] = First {
            action,
            hazards,
            lengths: if action.is_some() { !1 } else { !0 },
            ..First::UNKNOWN
        };
    }
    for (text, state) in operators {
        let first = &mut firsts[usize::from(text[0])];
        first.hazards = first.hazards | hazards(text[text.len() - 1], *state);
        keys.entries.push((key(text), view.plain_action(*state)));
    }
    glue
}
