//! Pieces of the form sign, digits, point, digits, where the sign and the fraction are optional.

use super::sets::Sets;
use super::{ByteView, Bytes, First};
use crate::automata::StateId;

/// Chooses `zero`, the point and the sign, and works out the pieces that they make.
pub(super) fn extend(
    view: &ByteView<'_>,
    start: StateId,
    usable: Bytes,
    sets: &mut Sets,
    firsts: &mut [First],
) {
    let digit = sets.digit;
    let free = sets.punctuation();
    let zero = Bytes::of(digit.iter().filter(|&byte| firsts[usize::from(byte)].action.is_none()));
    let integer = |from: StateId, byte: u8| {
        view.closure(
            &[view.next(from, byte)],
            if zero.contains(byte) { Bytes::NONE } else { digit },
        )
    };
    let signed = |sign: u8| -> Vec<StateId> {
        digit.iter().flat_map(|byte| integer(view.next(start, sign), byte)).collect()
    };
    let fraction = |integers: &[StateId], point: u8| {
        let first_digits = integers.iter().flat_map(|&state| {
            digit.iter().map(move |byte| view.next(view.next(state, point), byte))
        });
        view.closure(&first_digits.collect::<Vec<_>>(), digit)
    };
    // The digits after a zero are not cut as a number, so the kernel must not go on into them.
    let verdict = |states: &[StateId]| {
        let first = view.verdict(states, Bytes::NONE);
        First { hazards: first.hazards | digit, ..first }
    };

    let Some(sample) = (digit - zero).iter().next() else { return };
    let point = (*b".").into_iter().chain(free.iter()).find(|&byte| {
        free.contains(byte) && verdict(&fraction(&integer(start, sample), byte)).action.is_some()
    });
    // A sign that is also a token would be a common obstacle.
    let is_sign = |&byte: &u8| {
        (free & usable).contains(byte)
            && Some(byte) != point
            && firsts[usize::from(byte)].action.is_none()
            && verdict(&signed(byte)).action.is_some()
    };
    let sign = (*b"-").into_iter().chain(free.iter()).find(is_sign);
    (sets.zero, sets.joint, sets.lead) = (zero, Bytes::of(point), Bytes::of(sign));

    let unsigned = (digit & usable).iter().map(|byte| (byte, integer(start, byte)));
    for (byte, integers) in unsigned.chain(sign.map(|sign| (sign, signed(sign)))) {
        firsts[usize::from(byte)] = verdict(&integers);
        firsts[256 + usize::from(byte)] =
            point.map_or(First::UNKNOWN, |point| verdict(&fraction(&integers, point)));
    }
}
