//! Finds the states that exist only to spell keywords.
//!
//! With the rules `if` and `[a-z]+`, the states after `i` and after `if` go on exactly as the state of
//! all other names does. That *word state* can stand in for them, if a table says that the text `if`
//! has another action. This reads only the automaton, so it does not matter how the rules are written.

use super::accept::Acceptor;
use super::symbols::Symbols;
use crate::automata::hash::{Interner, Map, Set};
use crate::automata::{Class, StateId};
use crate::lists::IntoVec;

/// A state that more texts lead to is no keyword's, but that of a rule like `[a-z]{3}`.
const MAX_SPELLINGS: usize = 128;
/// Texts that are spelt out in one mode.
const MAX_TEXTS: usize = 200_000;

/// A text whose action is not that of its word state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Keyword {
    /// Each byte, and whether it is a small letter that may also be a capital.
    pub letters: Vec<(u8, bool)>,
    /// `None` leaves it to the tables.
    pub action: Option<usize>,
}

#[derive(Default)]
pub(super) struct Keywords {
    /// For each state that is taken out, the word state that stands in.
    pub stand_ins: Map<StateId, StateId>,
    /// By word state, in the order in which they were found.
    pub lists: Vec<(StateId, Vec<Keyword>)>,
    /// Edges of word states, outside ASCII, that are not right for every state that they stand in for.
    pub doubtful: Set<(StateId, Class)>,
    /// The states that whole bytes lead from to one that is taken out, and those themselves. Keys have
    /// no character of several bytes, so the step must not enter these by one.
    pub spelling: Set<StateId>,
}

/// The edges of a state on ASCII, with both cases of a letter as one if they agree.
type Spellings = Vec<((u8, bool), StateId)>;

impl Keywords {
    /// For the mode that has these start states.
    pub fn new(acceptor: Acceptor<'_>, symbols: &Symbols, starts: &[StateId]) -> Self {
        let left = &acceptor.0.left;
        let (prefixes, words) = prefixes_and_words(acceptor, symbols, starts);

        let mut stand_in: Vec<StateId> = (0..left.state_count()).map(StateId::new).into_vec();
        let row = |state: StateId, stand_in: &[StateId]| -> Vec<u32> {
            let row = left.row(state);
            symbols.narrow_classes.iter().map(|&class| stand_in[row[class].index()].0).into_vec()
        };
        let mut by_row: Map<Vec<u32>, Vec<StateId>> = Map::default();
        words.iter().for_each(|&word| by_row.entry(row(word, &stand_in)).or_default().push(word));
        let mut keywords = Keywords::default();
        for &state in prefixes.iter().rev().filter(|state| !starts.contains(state)) {
            let Some(action) = acceptor.settled_action(state) else { continue };
            let Some(alike) = by_row.get(&row(state, &stand_in)) else { continue };
            let has_action = |word: &&StateId| acceptor.0.certain_action(**word) == Some(action);
            stand_in[state.index()] = *alike.iter().find(has_action).unwrap_or(&alike[0]);
            keywords.stand_ins.insert(state, stand_in[state.index()]);
        }
        for (&state, &word) in keywords.stand_ins.iter() {
            let differs = |&&class: &&Class| left.next(state, class) != left.next(word, class);
            for &class in symbols.wide.iter().filter(differs) {
                keywords.doubtful.insert((word, class));
            }
        }
        let Some(mut keywords) = keywords.spell(acceptor, symbols, starts, &prefixes) else {
            return Keywords::default();
        };
        keywords.find_spelling(acceptor, symbols, starts);
        keywords
    }

    fn find_spelling(&mut self, acceptor: Acceptor<'_>, symbols: &Symbols, starts: &[StateId]) {
        let left = &acceptor.0.left;
        self.spelling = self.stand_ins.keys().copied().collect();
        if self.stand_ins.is_empty() || symbols.wide.is_empty() {
            return;
        }
        // All states of the mode that stay, not only the prefixes: `é` may lead to one that `a` does not.
        let mut kept: Interner<StateId> = Interner::default();
        let mut sources: Map<StateId, Vec<StateId>> = Map::default();
        starts.iter().for_each(|state| _ = kept.intern(state));
        let mut at = 0;
        while let Some(&state) = kept.values.get(at) {
            for (column, &class) in symbols.narrow_classes.iter().chain(&symbols.wide).enumerate() {
                let next = left.next(state, class);
                if column < symbols.narrow_classes.len() {
                    sources.entry(next).or_default().push(state);
                }
                if !self.stand_ins.contains_key(&next) {
                    kept.intern(&next);
                }
            }
            at += 1;
        }
        let mut pending: Vec<StateId> = self.spelling.values.clone();
        while let Some(state) = pending.pop() {
            let sources = sources.get_mut(&state).map(std::mem::take).unwrap_or_default();
            pending.extend(sources.into_iter().filter(|&source| self.spelling.insert(source)));
        }
    }

    /// Lists the keywords, unless there are too many or a table would not pay.
    fn spell(
        mut self,
        acceptor: Acceptor<'_>,
        symbols: &Symbols,
        starts: &[StateId],
        prefixes: &[StateId],
    ) -> Option<Self> {
        if self.stand_ins.is_empty() {
            return Some(self);
        }
        let is_prefix: Set<StateId> = prefixes.iter().copied().collect();
        let mut found: Vec<(StateId, Keyword)> = Vec::new();
        let mut pending: Vec<(StateId, Vec<(u8, bool)>)> =
            starts.iter().map(|&start| (start, Vec::new())).into_vec();
        let mut texts = 0;
        while let Some((state, letters)) = pending.pop() {
            texts += 1 + letters.len() / 16;
            if texts > MAX_TEXTS {
                return None;
            }
            for (letter, next) in
                spellings(acceptor, symbols, state, |next| is_prefix.contains(&next))
            {
                pending.push((next, [&letters[..], &[letter]].concat()));
            }
            let action = acceptor.settled_action(state);
            let is_keyword = |word: &&StateId| acceptor.0.certain_action(**word) != action;
            if let Some(&word) = self.stand_ins.get(&state).filter(is_keyword) {
                found.push((word, Keyword { letters, action }));
            }
        }
        // The first branch tells one byte from another more cheaply.
        if !found.is_empty() && found.iter().all(|(_, keyword)| keyword.letters.len() == 1) {
            return None;
        }
        let mut counts: Map<(StateId, Keyword), usize> = Map::default();
        found.iter().for_each(|entry| *counts.entry(entry.clone()).or_default() += 1);
        for entry in found {
            let Some(count @ 1..) = counts.get_mut(&entry).map(std::mem::take) else { continue };
            let (word, Keyword { letters, action }) = entry;
            // One table serves both starts, so it cannot name what is a keyword at only one.
            let keyword = Keyword { letters, action: action.filter(|_| count == starts.len()) };
            match self.lists.iter_mut().find(|list| list.0 == word) {
                Some(list) => list.1.push(keyword),
                None => self.lists.push((word, vec![keyword])),
            }
        }
        Some(self)
    }
}

fn spellings(
    acceptor: Acceptor<'_>,
    symbols: &Symbols,
    state: StateId,
    is_wanted: impl Fn(StateId) -> bool,
) -> Spellings {
    let (row, classes) = (acceptor.0.left.row(state), &symbols.narrow[..]);
    let (mut edges, mut refused) = (Vec::new(), 0);
    let mut byte = 0;
    while byte < classes.len() {
        let next = row[classes[byte]];
        // Most edges lead where the one before did, and this loop is most of the work.
        if next.0 != refused && next.0 != 0 {
            let is_folded = (byte as u8).is_ascii_alphabetic() && row[classes[byte ^ 0x20]] == next;
            if !is_wanted(next) {
                refused = next.0;
            } else if !(is_folded && (byte as u8).is_ascii_uppercase()) {
                edges.push(((byte as u8, is_folded), next));
            }
        }
        byte += 1;
    }
    edges
}

/// The states that only a few texts of whole bytes lead to, each before its successors. Then those
/// of the other states that could stand in for them.
fn prefixes_and_words(
    acceptor: Acceptor<'_>,
    symbols: &Symbols,
    starts: &[StateId],
) -> (Vec<StateId>, Vec<StateId>) {
    let left = &acceptor.0.left;
    let mut reached = starts.to_vec();
    let mut edges: Vec<Option<Spellings>> = vec![None; left.state_count()];
    let mut unseen_edges = vec![0_usize; left.state_count()];
    let mut at = 0;
    while let Some(&state) = reached.get(at) {
        let list = spellings(acceptor, symbols, state, |_| true);
        for &(_, next) in &list {
            unseen_edges[next.index()] += 1;
            if unseen_edges[next.index()] == 1 && !starts.contains(&next) {
                reached.push(next);
            }
        }
        (edges[state.index()], at) = (Some(list), at + 1);
    }
    if starts.iter().any(|start| unseen_edges[start.index()] > 0) {
        // A start on a cycle is reached by endless texts, and so is all after it.
        return Default::default();
    }

    let mut texts = vec![0_usize; left.state_count()];
    starts.iter().for_each(|start| texts[start.index()] = 1);
    let (mut prefixes, mut at) = (starts.to_vec(), 0);
    while let Some(&state) = prefixes.get(at) {
        for &(_, next) in edges[state.index()].iter().flatten() {
            texts[next.index()] += texts[state.index()];
            unseen_edges[next.index()] -= 1;
            if unseen_edges[next.index()] == 0 && texts[next.index()] <= MAX_SPELLINGS {
                prefixes.push(next);
            }
        }
        at += 1;
    }
    // Keys are padded with 0xFF, so a word must not go on with that byte.
    let padding = symbols.narrow.get(0xFF);
    reached.retain(|&state| {
        unseen_edges[state.index()] > 0
            && acceptor.0.certain_action(state).is_some()
            && edges[state.index()].as_ref().is_some_and(|edges| !edges.is_empty())
            && padding.is_none_or(|&class| left.next(state, class) == StateId::DEAD)
    });
    (prefixes, reached)
}
