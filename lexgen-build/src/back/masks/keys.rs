//! Lists the drafts whose action their first byte does not give: the keywords.
//!
//! The hash table is only a cache. The automaton keeps these tokens, so any can be left out.

use lexgen_engine::format::{DRAFT_KEY_BYTES as KEY_BYTES, LONGER_DRAFT};

use super::{ByteView, Bytes, First};
use crate::automata::StateId;
use crate::back::perfect_hash::Entry;
use crate::lists::IntoVec;

const MAX_KEYS: usize = 8_000;
/// Prefixes to try for one first byte. More means a pattern, and not a list of words.
const MAX_PREFIXES: usize = 4_000;

#[derive(Default)]
pub(super) struct Keys {
    /// Each key, and the action of that draft if it is a plain token.
    pub entries: Vec<Entry>,
}

/// The key that the kernel makes of a draft of at most `KEY_BYTES`.
pub(super) fn key(text: &[u8]) -> u64 {
    let mut bytes = [0xFF; KEY_BYTES];
    bytes[..text.len()].copy_from_slice(text);
    u64::from_le_bytes(bytes)
}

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
            if firsts[usize::from(byte)].is_folded {
                continue;
            }
            let state = view.next(start, byte);
            let states = view.closure(&[state], word);
            firsts[usize::from(byte)] = view.verdict(&states, word);
            if firsts[usize::from(byte)].action.is_some() || state == StateId::DEAD {
                continue;
            }
            let usual = view.settle(start, byte).and_then(|state| view.plain_action(state));
            let other_case = byte ^ LOWER_CASE;
            let may_fold = byte.is_ascii_uppercase()
                && heads.contains(other_case)
                && view.next(start, other_case) == state;
            let search = WordSearch { view, word, usual };
            let folded = if may_fold { search.exceptions(byte, state, LOWER_CASE) } else { None };
            let bytes = Bytes::of([byte]) | Bytes::of(folded.is_some().then_some(other_case));
            let Some(found) = folded
                .or_else(|| search.exceptions(byte, state, 0))
                .filter(|found| self.entries.len() + found.len() <= MAX_KEYS)
            else {
                continue;
            };
            let lengths =
                found.iter().fold(if usual.is_some() { 0 } else { !0 }, |lengths, entry| {
                    lengths | length_bit(entry.0)
                });
            let first = First {
                action: usual,
                hazards: view.hazards(&states) - word,
                lengths,
                usual_action: usual,
                is_folded: bytes.len() > 1,
            };
            bytes.iter().for_each(|byte| firsts[usize::from(byte)] = first);
            self.entries.extend(found);
        }
    }
}

/// The bit of [`First::lengths`] for the draft with this key.
fn length_bit(key: u64) -> u8 {
    0x80 >> (key.leading_ones() / 8)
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
        let bytes: Vec<u8> = self.word.iter().into_vec();
        let mut found = Vec::new();
        let mut pending = vec![(vec![first | fold], state)];
        // A state that every word byte leads back to, and that has the usual action.
        let mut sink = StateId::DEAD;
        for _ in 0..MAX_PREFIXES {
            let Some((text, state)) = pending.pop() else { return Some(found) };
            let action = view.plain_action(state);
            if bytes.iter().all(|&byte| view.next(state, byte) == state) {
                sink = Some(state).filter(|_| action == self.usual)?;
                continue;
            }
            if action != self.usual {
                found.push((key(&text), action));
            }
            if text.len() == KEY_BYTES {
                if bytes.iter().any(|&byte| view.next(state, byte) != sink) || sink == StateId::DEAD
                {
                    found.push((key(&text) | LONGER_DRAFT, None));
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
