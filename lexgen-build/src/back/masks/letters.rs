//! Lets words have letters outside ASCII, such as `é`. The masks take every byte outside ASCII for a
//! letter, and then check each character's class.

use super::sets::Sets;
use super::{ByteView, Bytes, First};
use crate::automata::{Class, StateId};
use crate::back::bytes::MAX_LEAD_RANGES;
use crate::lists::IntoVec;

#[derive(Default)]
pub(crate) struct Letters {
    /// The class of the letters outside ASCII, and that of those which cannot start a word.
    pub classes: [Option<Class>; 2],
    /// Whether their first bytes are enough for the step's run through a word.
    pub step_passes_them: bool,
}

/// Finds the largest class that makes an identifier of any word that it is in, and the largest that
/// does so unless it comes first. Adds their bytes to the words.
pub(super) fn add(
    view: &ByteView<'_>,
    start: StateId,
    sets: &mut Sets,
    firsts: &mut [First],
) -> Option<Letters> {
    let left = &view.bimachine.left;
    let heads = Bytes::of(
        (sets.word - sets.digit)
            .iter()
            .filter(|&byte| firsts[usize::from(byte)].hazards != Bytes::ALL),
    );
    let name = heads.iter().find_map(|byte| view.settle(start, byte))?;
    let action = view.plain_action(name);
    let takes_names = |byte: u8| {
        let first = firsts[usize::from(byte)];
        first.action == action && (first.lengths == 0 || first.usual_action == action)
    };
    let fits = action.is_some()
        && view.is_utf8
        && (sets.word - view.loop_of(name)).is_empty()
        && heads.iter().all(takes_names);
    let states =
        view.closure(&heads.iter().map(|byte| view.next(start, byte)).into_vec(), sets.word);
    let spaces =
        view.closure(&sets.space.iter().map(|byte| view.next(start, byte)).into_vec(), sets.space);
    let ends_space =
        |&class: &Class| spaces.iter().all(|&state| left.next(state, class) == StateId::DEAD);
    // A kernel may take DEL for a byte outside ASCII, so DEL must fail the check.
    let is_letter = |&class: &Class| {
        !view.class_bytes[class].contains(0x7F)
            && view.class_bytes[class].has_high()
            && states.iter().all(|&state| left.next(state, class) == name)
    };
    let letters: Vec<Class> =
        (0..left.class_count()).filter(|_| fits).filter(is_letter).filter(ends_space).into_vec();
    let largest = |can_start: bool| {
        letters
            .iter()
            .copied()
            .filter(|&class| (left.next(start, class) == name) == can_start)
            .max_by_key(|&class| view.class_bytes[class].len())
    };
    let classes = [Some(largest(true)?), largest(false)];

    sets.word = sets.word | Bytes::HIGH;
    // What follows a word is now ASCII, or else an obstacle.
    heads.iter().for_each(|byte| {
        firsts[usize::from(byte)].hazards = firsts[usize::from(byte)].hazards - Bytes::HIGH
    });
    firsts[0x80..].fill(view.verdict(&[name], sets.word));
    let leads = Bytes::of(0xC2..=0xF4) - view.leaving(name);
    let step_passes_them = (1..=MAX_LEAD_RANGES).contains(&leads.ranges().len());
    Some(Letters { classes, step_passes_them })
}
