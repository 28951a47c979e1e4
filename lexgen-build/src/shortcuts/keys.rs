//! Lists the pieces whose action their first byte does not give: keywords and operators.
//!
//! The hash table is only a cache. The automaton keeps these tokens, so any can be left out.

use super::sets::Sets;
use super::{ByteView, Bytes, First};
use crate::automata::StateId;

/// A key holds this many bytes. Longer words that might be keywords are left to the automaton.
const KEY_BYTES: usize = 8;
const MAX_KEYS: usize = 8_000;
/// Prefixes to try for one first byte. More means a pattern, and not a list of words.
const MAX_PREFIXES: usize = 4_000;
const MAX_OPERATOR_BYTES: usize = 4;
/// A state that goes on with more punctuation than this is inside a string or a comment.
const MAX_OPERATOR_BRANCHES: u32 = 12;

/// A key, and the action of that piece if it is a plain token.
pub(super) type Entry = (u64, Option<usize>);

#[derive(Default)]
pub(super) struct Keys {
    pub entries: Vec<Entry>,
    pub folded: Bytes,
}

/// The key that the kernel makes of a piece of at most `KEY_BYTES`.
fn key(text: &[u8]) -> u64 {
    let mut bytes = [0xFF; KEY_BYTES];
    bytes[..text.len()].copy_from_slice(text);
    u64::from_le_bytes(bytes)
}

/// Set in the key of a piece that is longer.
const LONGER: u64 = 0x80;
const LOWER_CASE: u8 = 0x20;

impl Keys {
    pub fn add_words(
        &mut self,
        view: &ByteView<'_>,
        start: StateId,
        usable: Bytes,
        word: Bytes,
        firsts: &mut [First],
    ) {
        let heads = usable & word;
        for byte in heads.iter() {
            if self.folded.contains(byte) {
                continue;
            }
            let state = view.next(start, byte);
            let states = view.closure(&[state], word);
            firsts[usize::from(byte)] = view.verdict(&states, word);
            let Some(usual) =
                view.settle(start, byte).filter(|_| firsts[usize::from(byte)].action.is_none())
            else {
                continue;
            };
            let other_case = byte ^ LOWER_CASE;
            let may_fold = byte.is_ascii_uppercase()
                && heads.contains(other_case)
                && view.next(start, other_case) == state;
            let search = WordSearch { view, word, usual: view.plain_action(usual) };
            let folded = if may_fold { search.exceptions(byte, state, LOWER_CASE) } else { None };
            let bytes = Bytes::of([byte]) | Bytes::of(folded.is_some().then_some(other_case));
            let Some(found) = folded
                .or_else(|| search.exceptions(byte, state, 0))
                .filter(|found| self.entries.len() + found.len() <= MAX_KEYS)
            else {
                continue;
            };
            self.entries.extend(found);
            self.folded = self.folded | if bytes.len() > 1 { bytes } else { Bytes::NONE };
            let first = First { action: search.usual, hazards: view.hazards(&states) - word };
            if first.action.is_some() {
                bytes.iter().for_each(|byte| firsts[usize::from(byte)] = first);
            }
        }
    }

    /// Finds the operators, and sets `lead` and `joint` so that the kernel keeps each in one piece.
    pub fn add_operators(
        &mut self,
        view: &ByteView<'_>,
        start: StateId,
        usable: Bytes,
        sets: &mut Sets,
        firsts: &mut [First],
    ) {
        let punctuation = sets.punctuation();
        let mut operators: Vec<(Vec<u8>, StateId)> = Vec::new();
        let mut pending: Vec<(Vec<u8>, StateId)> = (usable & punctuation)
            .iter()
            .map(|byte| (vec![byte], view.next(start, byte)))
            .collect();
        for _ in 0..MAX_PREFIXES {
            let Some((text, state)) = pending.pop() else { break };
            let branches = view.live(state) & punctuation;
            if branches.len() > MAX_OPERATOR_BRANCHES {
                continue;
            }
            if text.len() < MAX_OPERATOR_BYTES {
                pending.extend(
                    branches
                        .iter()
                        .map(|byte| ([&text[..], &[byte]].concat(), view.next(state, byte))),
                );
            }
            if view.plain_action(state).is_some() {
                operators.push((text, state));
            }
        }
        for (text, _) in &operators {
            sets.lead = sets.lead | Bytes::of(text[..text.len() - 1].iter().copied());
            sets.joint = sets.joint | Bytes::of(text[1..].iter().copied());
        }
        for byte in (sets.lead & usable).iter() {
            firsts[usize::from(byte)] = First { action: None, hazards: Bytes::NONE };
        }
        for (text, state) in operators.iter().filter(|(text, _)| sets.lead.contains(text[0])) {
            let joined =
                if sets.lead.contains(text[text.len() - 1]) { sets.joint } else { Bytes::NONE };
            let hazards = &mut firsts[usize::from(text[0])].hazards;
            *hazards = *hazards | (view.live(*state) - joined);
            self.entries.push((key(text), view.plain_action(*state)));
        }
    }

    /// Adds the digits that are a token alone but start no uniform run, like the `0` of octals.
    pub fn add_lone_digits(
        &mut self,
        view: &ByteView<'_>,
        start: StateId,
        usable: Bytes,
        digit: Bytes,
        firsts: &mut [First],
    ) {
        for byte in usable.iter() {
            let alone = view.verdict(&[view.next(start, byte)], digit);
            if firsts[usize::from(byte)].action.is_none() && alone.action.is_some() {
                firsts[usize::from(byte)] = First { action: None, ..alone };
                self.entries.push((key(&[byte]), alone.action));
            }
        }
    }
}

struct WordSearch<'a> {
    view: &'a ByteView<'a>,
    word: Bytes,
    /// The action of words that are no exception.
    usual: Option<usize>,
}

impl WordSearch<'_> {
    /// The words from `first` on that lack the usual action, with `fold` ORed into each byte. `None`
    /// if they are too many, or if two words with one key differ.
    fn exceptions(&self, first: u8, state: StateId, fold: u8) -> Option<Vec<Entry>> {
        let view = self.view;
        let bytes: Vec<u8> = self.word.iter().collect();
        let mut found = Vec::new();
        let mut pending = vec![(vec![first | fold], state)];
        // A state that every word byte leads back to, and that has the usual action.
        let mut sink = StateId::DEAD;
        for _ in 0..MAX_PREFIXES {
            let Some((text, state)) = pending.pop() else { return Some(found) };
            let action = view.plain_action(state);
            if bytes.iter().all(|&byte| view.next(state, byte) == state) {
                sink = Some(state).filter(|_| action.is_some() && action == self.usual)?;
                continue;
            }
            if action != self.usual {
                found.push((key(&text), action));
            }
            if text.len() == KEY_BYTES {
                if bytes.iter().any(|&byte| view.next(state, byte) != sink) || sink == StateId::DEAD
                {
                    found.push((key(&text) | LONGER, None));
                }
                continue;
            }
            for &byte in &bytes {
                let next = view.next(state, byte);
                if byte | fold != byte && self.word.contains(byte | fold) {
                    (view.next(state, byte | fold) == next).then_some(())?;
                } else if next.0 != sink.0 || next.0 == 0 {
                    pending.push(([&text[..], &[byte | fold]].concat(), next));
                }
            }
        }
        None
    }
}
