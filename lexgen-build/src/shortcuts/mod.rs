//! What the vector kernel may assume, all read off the left automaton.
//!
//! The kernel cuts text into *pieces* by a few sets of bytes. For each first byte, this works out the
//! action of every piece that starts with it, and the *hazards*: the bytes after a piece that could
//! make the token longer. Whatever is not proved here is left to the automaton, so the choice of sets
//! changes the speed, never the tokens.

mod bytes;
mod hash;
mod keys;
mod numbers;
mod runs;
mod sets;
mod view;

pub(crate) use bytes::Bytes;
pub(crate) use hash::PerfectHash;
pub(crate) use runs::Run;
pub(crate) use view::ByteView;

use crate::automata::StateId;
use keys::Keys;
use sets::Sets;

/// Which pieces a mode has, besides spaces, words, digits and strings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// None at all: the tokens are too long, or too few, for pieces to pay.
    None,
    /// Operators, which share a hash table with the keywords.
    Words,
    /// Numbers with a sign or a point.
    Numbers,
}

/// What is known of all pieces that start with one byte.
#[derive(Clone, Copy)]
pub(crate) struct First {
    /// Their action, unless the hash table has another. `None` leaves them to the automaton.
    pub action: Option<usize>,
    pub hazards: Bytes,
}

impl First {
    const UNKNOWN: First = First { action: None, hazards: Bytes::ALL };
}

pub(crate) struct Pieces {
    pub shape: Shape,
    pub sets: Sets,
    /// By first byte; from 256 on, for numbers with a point.
    pub firsts: Vec<First>,
    /// The first bytes of words that are looked up without regard to case.
    pub folded: Bytes,
    pub hash: PerfectHash,
}

impl Pieces {
    /// `starts` are a mode's states within a line and at the start of one.
    pub fn new(view: &ByteView<'_>, starts: [StateId; 2]) -> Self {
        let start = starts[0];
        // The kernel does not know where lines start.
        let usable = Bytes::of(
            (0..0x80).filter(|&byte| view.next(start, byte) == view.next(starts[1], byte)),
        );
        let mut sets = Sets::new(view, start, usable);
        let mut firsts = vec![First::UNKNOWN; 512];
        for byte in usable.iter() {
            let state = view.next(start, byte);
            firsts[usize::from(byte)] =
                match [sets.space, sets.digit].into_iter().find(|set| set.contains(byte)) {
                    Some(set) => view.verdict(&view.closure(&[state], set), set),
                    None if sets.quote.contains(byte) => {
                        sets::string(view, state, byte, !sets.escape - sets.quote)
                    }
                    None if sets.word.contains(byte) => First::UNKNOWN,
                    None => view.verdict(&[state], Bytes::NONE),
                };
        }

        let mut keys = Keys::default();
        keys.add_words(view, start, usable - sets.digit, sets.word, &mut firsts);
        let is_data = keys.entries.is_empty();
        keys.add_operators(view, start, usable, &mut sets, &mut firsts);
        let mut shape = Shape::Words;
        if is_data && sets.lead.is_empty() {
            shape = Shape::Numbers;
            numbers::extend(view, start, usable, &mut sets, &mut firsts);
        } else {
            keys.add_lone_digits(view, start, usable & sets.digit, sets.digit, &mut firsts);
        }
        for byte in sets.extends_space.iter() {
            (firsts[usize::from(byte)], firsts[256 + usize::from(byte)]) =
                (First::UNKNOWN, First::UNKNOWN);
        }

        let lone_tokens = (usable - sets.word - sets.digit)
            .iter()
            .filter(|&byte| firsts[usize::from(byte)].hazards != Bytes::ALL)
            .count();
        let hash = PerfectHash::new(&keys.entries);
        if hash.is_none() || (sets.space.is_empty() && lone_tokens < 2) {
            shape = Shape::None;
        }
        Pieces { shape, sets, firsts, folded: keys.folded, hash: hash.unwrap_or_default() }
    }
}
