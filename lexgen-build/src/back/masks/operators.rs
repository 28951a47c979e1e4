//! Operators of several bytes: which pairs of bytes stay in one draft, and what those drafts are.

use super::glue::{Product, cover, nibble_closure};
use super::keys::{Keys, key};
use super::sets::Sets;
use super::{ByteView, Bytes, First};
use crate::automata::StateId;
use crate::lists::IntoVec;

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
        (usable & punctuation).iter().map(|byte| (vec![byte], view.next(start, byte))).into_vec();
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

/// The pairs of bytes that the kernels keep in one draft.
#[derive(Default)]
pub(crate) struct Glue {
    /// For those that look up whole bytes.
    pub by_byte: Vec<Product>,
    /// For those that look up nibbles: seven products at most.
    pub by_nibble: Vec<Product>,
    /// A pair that opens a longer token, such as a comment. It saves work to stop there at once.
    pub opener: Option<[u8; 2]>,
}

/// Has the kernel keep each operator in one draft, and look that up.
pub(super) fn add(
    view: &ByteView<'_>,
    start: StateId,
    usable: Bytes,
    operators: &[Operator],
    sets: &mut Sets,
    keys: &mut Keys,
    firsts: &mut [First],
) -> Glue {
    let mut followers = [Bytes::NONE; 128];
    for pair in operators.iter().flat_map(|(text, _)| text.windows(2)) {
        followers[usize::from(pair[0])] = followers[usize::from(pair[0])] | Bytes::of([pair[1]]);
    }
    let pairs: Vec<[u8; 2]> = (0..)
        .zip(followers)
        .flat_map(|(left, rights)| rights.iter().map(move |right| [left, right]))
        .into_vec();
    let punctuation = sets.punctuation();
    // A byte has eight bits to say which sets it is in, and the runs take some of them.
    let by_byte = cover(&pairs, 8 - sets.runs().len(), |bytes| bytes);
    let by_nibble = cover(&pairs, 7, |bytes| nibble_closure(bytes) & punctuation);
    let mut lefts = Bytes::NONE;
    for &[left, right] in &by_byte {
        (lefts, sets.in_operators) = (lefts | left, sets.in_operators | right);
    }
    for byte in by_nibble.iter().flat_map(|product| product[0].iter()) {
        firsts[usize::from(byte)].lengths = !1;
    }
    // What is glued to a draft's last byte never follows the draft.
    let hazards = |last: u8, state: StateId| view.live(state) - followers[usize::from(last)];
    for byte in (lefts & usable).iter() {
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
    let opens = |&[first, second]: &[u8; 2]| {
        sets.line_comment[..2] != [first, second]
            && view.live(view.next(view.next(start, first), second)).len() > 64
    };
    let openers = (punctuation & usable).iter().flat_map(|first| {
        let seconds = Some(hazards(first, view.next(start, first)) & punctuation)
            .filter(|seconds| seconds.len() <= MAX_BRANCHES);
        seconds.into_iter().flat_map(Bytes::iter).map(move |second| [first, second])
    });
    Glue { by_byte, by_nibble, opener: openers.into_iter().find(opens) }
}
