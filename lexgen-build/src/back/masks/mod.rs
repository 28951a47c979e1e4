//! Reads off the left automaton what the engine's masks need to know.
//!
//! The masks cut text into *drafts* by a few sets of bytes: `x`, `+=` and `10` in `x += 10`. For each
//! first byte, this works out the action of every draft that starts with it. It also finds the *hazards*:
//! the bytes after a draft that could make the token longer, as `e` after `10`. Whatever is not proved
//! here is left to the automaton, so the choice of sets changes the speed, never the tokens.

mod glue;
mod keys;
mod letters;
mod merge;
mod numbers;
mod operators;
mod runs;
mod sets;
mod view;

pub(crate) use lexgen_engine::format::Shape;
pub(crate) use merge::merge_cheapest;
pub(crate) use runs::Run;
pub(crate) use view::ByteView;

use crate::automata::StateId;
use crate::back::bytes::Bytes;
use crate::back::perfect_hash::PerfectHash;
use keys::Keys;
use letters::Letters;
use operators::Glue;
use sets::Sets;

/// What is known of all drafts that start with one byte.
#[derive(Clone, Copy)]
pub(crate) struct First {
    /// The action of those that are not looked up.
    pub action: Option<usize>,
    pub hazards: Bytes,
    /// The lengths at which one is looked up: bit `n` for `n + 1`, and bit 7 for more.
    pub lengths: u8,
    /// The action of one that is looked up and not found. `None` leaves it to the automaton.
    pub usual_action: Option<usize>,
    /// Whether it is looked up without regard to case.
    pub is_folded: bool,
}

impl First {
    const UNKNOWN: First = First {
        action: None,
        hazards: Bytes::ALL,
        lengths: 0,
        usual_action: None,
        is_folded: false,
    };
}

/// All that is known of one mode's drafts.
pub(crate) struct DraftRules {
    pub shape: Shape,
    pub sets: Sets,
    /// One for each byte.
    pub firsts: Vec<First>,
    pub fraction_action: Option<usize>,
    pub glue: Glue,
    pub letters: Letters,
    pub hash: PerfectHash,
}

impl DraftRules {
    pub fn new(view: &ByteView<'_>, mode: usize) -> Self {
        let starts = view.starts(mode);
        let start = starts[0];
        // The kernel does not know where lines start.
        let usable = Bytes::of(
            Bytes::NARROW
                .iter()
                .filter(|&byte| view.next(start, byte) == view.next(starts[1], byte)),
        );
        let mut sets = Sets::new(view, start, usable);
        let operators = operators::find(view, start, usable, sets.punctuation());
        let has_numbers = operators.is_empty()
            && !sets.digit.meets(sets.word)
            && sets.line_comment[0] == 0
            && !sets.has_foreign_words(view, start);
        if !has_numbers {
            sets.add_other_quote(
                view,
                start,
                usable - Bytes::of(operators.iter().flat_map(|(text, _)| text).copied()),
            );
        }
        let mut firsts = vec![First::UNKNOWN; 256];
        for byte in usable.iter() {
            let state = view.next(start, byte);
            firsts[usize::from(byte)] = match [sets.space, sets.digit]
                .into_iter()
                .find(|set| set.contains(byte))
            {
                Some(set) => view.verdict(&view.closure(&[state], set), set),
                None if (sets.quote | sets.other_quote).contains(byte) => {
                    sets::string(view, state, byte, !sets.escape - sets.quote - sets.other_quote)
                }
                None if sets.word.contains(byte) => First::UNKNOWN,
                None => view.verdict(&[state], Bytes::NONE),
            };
        }

        let mut keys = Keys::default();
        keys.add_words(view, start, usable - sets.digit, sets.word, &mut firsts);
        let (mut shape, mut fraction_action, mut letters) =
            (Shape::Operators, None, Letters::default());
        let mut glue = if has_numbers {
            shape = Shape::Numbers;
            fraction_action = numbers::add(view, start, usable, &mut sets, &mut firsts);
            Glue {
                by_byte: vec![[sets.sign | sets.point, sets.digit], [sets.digit, sets.point]],
                ..Glue::default()
            }
        } else {
            add_lone_digits(view, start, usable & sets.digit, sets.digit, &mut firsts);
            operators::add(view, start, usable, &operators, &mut sets, &mut keys, &mut firsts)
        };
        sets.extends_space.iter().for_each(|byte| firsts[usize::from(byte)] = First::UNKNOWN);
        if !has_numbers && starts[0] == starts[1] {
            letters = letters::add(view, start, &mut sets, &mut firsts).unwrap_or_default();
        }
        glue.by_byte.extend(sets.runs().into_iter().map(|run| [run; 2]));

        let lone_tokens = (usable - sets.word - sets.digit)
            .iter()
            .filter(|&byte| firsts[usize::from(byte)].hazards != Bytes::ALL)
            .count();
        let hash = PerfectHash::new(&keys.entries);
        if hash.is_none() || (sets.space.is_empty() && lone_tokens < 2) {
            shape = Shape::None;
        }
        DraftRules {
            shape,
            sets,
            firsts,
            fraction_action,
            glue,
            letters,
            hash: hash.unwrap_or_default(),
        }
    }

    /// The engine's `ByteSet::Literal` or `ByteSet::Special`, whichever the shape has, and `ByteSet::Stop`.
    pub fn summary_sets(&self) -> [Bytes; 2] {
        let sets = &self.sets;
        if self.shape == Shape::Numbers {
            return [sets.word | sets.digit | sets.sign | sets.point, Bytes::NONE];
        }
        let opener = Bytes::of([sets.line_comment[0]]) & Bytes::NARROW;
        let is_unknown = |&byte: &u8| self.firsts[usize::from(byte)].hazards == Bytes::ALL;
        let stops = Bytes::of((sets.punctuation() - sets.in_operators).iter().filter(is_unknown));
        [sets.quote | sets.other_quote | opener | stops, stops]
    }
}

/// Names the digits that are a token alone but start no uniform run, like the `0` of octals.
fn add_lone_digits(
    view: &ByteView<'_>,
    start: StateId,
    usable: Bytes,
    digit: Bytes,
    firsts: &mut [First],
) {
    for byte in usable.iter() {
        let alone = view.verdict(&[view.next(start, byte)], digit);
        if firsts[usize::from(byte)].action.is_none() && alone.action.is_some() {
            firsts[usize::from(byte)] = First { lengths: !1, ..alone };
        }
    }
}
