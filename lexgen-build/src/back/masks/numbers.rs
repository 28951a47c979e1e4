//! Works out the drafts that are numbers, such as `-1.5`. The sign and the fraction are optional.

use super::sets::Sets;
use super::{ByteView, Bytes, First};
use crate::automata::StateId;
use crate::lists::IntoVec;

/// Chooses the zero, the point and the sign, and works out the drafts that they make. Returns the
/// action of those with a point.
pub(super) fn add(
    view: &ByteView<'_>,
    start: StateId,
    usable: Bytes,
    sets: &mut Sets,
    firsts: &mut [First],
) -> Option<usize> {
    let (digit, free) = (sets.digit, sets.punctuation());
    let zero = Bytes::of(digit.iter().filter(|&byte| firsts[usize::from(byte)].action.is_none()));
    if zero.len() > 1 {
        return None;
    }
    let integer = |from: StateId, byte: u8| {
        view.closure(
            &[view.next(from, byte)],
            if zero.contains(byte) { Bytes::NONE } else { digit },
        )
    };
    let signed = |sign: u8| -> Vec<StateId> {
        digit.iter().flat_map(|byte| integer(view.next(start, sign), byte)).into_vec()
    };
    let fraction = |integers: &[StateId], point: u8| {
        let first_digits = integers.iter().flat_map(|&state| {
            digit.iter().map(move |byte| view.next(view.next(state, point), byte))
        });
        view.verdict(&view.closure(&first_digits.into_vec(), digit), digit | Bytes::of([point]))
    };

    let sample = integer(start, (digit - zero).iter().next()?);
    let point = (*b".")
        .into_iter()
        .chain(free.iter())
        .find(|&byte| free.contains(byte) && fraction(&sample, byte).action.is_some());
    let fraction_action = point.and_then(|point| fraction(&sample, point).action);
    // A sign that is also a token would be a common obstacle.
    let is_sign = |&byte: &u8| {
        (free & usable).contains(byte)
            && Some(byte) != point
            && firsts[usize::from(byte)].action.is_none()
            && view.verdict(&signed(byte), digit).action.is_some()
    };
    let sign = (*b"-").into_iter().chain(free.iter()).find(is_sign);
    (sets.zero, sets.point, sets.sign) = (zero, Bytes::of(point), Bytes::of(sign));

    let unsigned = (digit & usable).iter().map(|byte| (byte, integer(start, byte)));
    for (byte, integers) in unsigned.chain(sign.map(|sign| (sign, signed(sign)))) {
        let whole = view.verdict(&integers, digit | sets.point);
        firsts[usize::from(byte)] = match point.map(|point| fraction(&integers, point)) {
            None => whole,
            Some(fraction) if fraction.action == fraction_action => {
                First { hazards: whole.hazards | fraction.hazards, ..whole }
            }
            Some(_) => First::UNKNOWN,
        };
    }
    // The kernel joins a point to the digits after it.
    point.iter().for_each(|&point| firsts[usize::from(point)] = First::UNKNOWN);
    fraction_action
}
