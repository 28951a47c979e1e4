//! Chooses the sets of bytes that cut text into drafts, among the loops of the automaton.
//!
//! Where several would do, it tries the bytes that text is usually made of first.

use super::{ByteView, Bytes, First};
use crate::automata::StateId;
use crate::automata::hash::Interner;
use crate::lists::IntoVec;

/// White space goes on with few bytes; a comment, which is skipped too, with many.
const MAX_SPACE_BYTES: u32 = 16;

/// The engine's `ByteSet` says what these are. All but `escape` and `word` are within [`Bytes::NARROW`].
/// `digit` lies inside `word` or outside it, and `zero` inside `digit`. Otherwise no two of the sets
/// before `in_operators` share a byte, `escape` aside.
#[derive(Default)]
pub(crate) struct Sets {
    pub space: Bytes,
    pub word: Bytes,
    pub digit: Bytes,
    pub quote: Bytes,
    pub escape: Bytes,
    pub sign: Bytes,
    pub point: Bytes,
    pub zero: Bytes,
    pub other_quote: Bytes,
    /// The bytes that can go on with an operator.
    pub in_operators: Bytes,
    /// The one or two bytes that open a skipped comment, and two that stop it; 0 for none.
    pub line_comment: [u8; 4],
    /// Whether any text of `space` bytes is just skipped.
    pub drops_space: bool,
    /// The other bytes with which a match that starts in dropped space could go on.
    pub extends_space: Bytes,
}

impl Sets {
    pub(super) fn new(view: &ByteView<'_>, start: StateId, usable: Bytes) -> Self {
        let mut sets = Sets::default();
        sets.find_space(view, start, usable);
        sets.find_words(view, start, usable);
        sets.find_keywords(view, start);
        if let Some((quote, escape)) = sets.find_quote(view, start, usable) {
            (sets.quote, sets.escape) = (quote, escape);
        }
        sets.line_comment = sets.find_line_comment(view, start, usable).unwrap_or_default();
        sets
    }

    /// Each at its `ByteSet::place`.
    pub fn in_table_order(&self) -> [Bytes; 8] {
        [
            self.space,
            self.word,
            self.digit,
            self.quote,
            self.escape,
            self.sign,
            self.point,
            self.zero | self.other_quote,
        ]
    }

    /// The sets whose neighbouring bytes stay in one draft.
    pub(super) fn runs(&self) -> Vec<Bytes> {
        [self.space, self.word, self.digit - self.word]
            .into_iter()
            .filter(|set| !set.is_empty())
            .into_vec()
    }

    /// Whether a word can go on with a character outside ASCII.
    pub(super) fn has_foreign_words(&self, view: &ByteView<'_>, start: StateId) -> bool {
        self.word
            .iter()
            .filter_map(|byte| view.settle(start, byte))
            .any(|state| view.live(state).has_high())
    }

    /// The ASCII bytes that are in no run and no quote.
    pub(super) fn punctuation(&self) -> Bytes {
        Bytes::NARROW - self.space - self.word - self.digit - self.quote - self.other_quote
    }

    fn find_space(&mut self, view: &ByteView<'_>, start: StateId, usable: Bytes) {
        let is_short = |state: StateId| (view.live(state) & Bytes::ASCII).len() <= MAX_SPACE_BYTES;
        let skipped = Bytes::of(usable.iter().filter(|&byte| {
            view.skips(view.next(start, byte)) && is_short(view.next(start, byte))
        }));
        let states =
            view.closure(&skipped.iter().map(|byte| view.next(start, byte)).into_vec(), skipped);
        let blank = view.next(start, b' ');
        let blank_loop = view.loop_of(blank) & Bytes::NARROW;
        let blank_is_token =
            blank_loop.contains(b' ') && is_short(blank) && !skipped.contains(b' ');
        if blank_is_token {
            self.space = blank_loop;
        } else if !skipped.is_empty()
            && states.iter().all(|&state| state == StateId::DEAD || view.skips(state))
        {
            (self.space, self.drops_space, self.extends_space) =
                (skipped, true, view.hazards(&states) - skipped);
        }
    }

    /// The loop that `1` settles in gives the digits; the other that most bytes settle in, the words.
    fn find_words(&mut self, view: &ByteView<'_>, start: StateId, usable: Bytes) {
        let mut loops: Interner<Bytes> = Interner::default();
        let mut voters: Vec<Bytes> = Vec::new();
        for byte in usable.iter() {
            let Some(state) =
                view.settle(start, byte).filter(|&state| view.plain_action(state).is_some())
            else {
                continue;
            };
            let bytes = view.loop_of(state) & Bytes::NARROW;
            if bytes.len() > 1 && !bytes.meets(self.space) {
                let number = loops.intern(&bytes);
                voters.resize(loops.values.len(), Bytes::NONE);
                voters[number] = voters[number] | Bytes::of([byte]);
            }
        }
        let digits =
            voters.iter().position(|voters| voters.contains(b'1') && !voters.contains(b'z'));
        if let Some(words) = (0..voters.len())
            .filter(|&number| Some(number) != digits)
            .max_by_key(|&number| voters[number].len())
        {
            self.word = loops.values[words];
            self.digit = digits.map_or(Bytes::NONE, |digits| loops.values[digits] - voters[words]);
        } else {
            self.digit = digits.map_or(Bytes::NONE, |digits| loops.values[digits]);
        }
        if self.digit.meets(self.word) {
            self.digit = self.digit & self.word;
        }
    }

    /// Without identifiers, words still pay if letters make only keywords, as `true` in JSON.
    fn find_keywords(&mut self, view: &ByteView<'_>, start: StateId) {
        let letters = Bytes::of(self.punctuation().iter().filter(u8::is_ascii_alphabetic));
        let is_token = |byte: u8| !view.bimachine.left.label(view.next(start, byte)).is_empty();
        if self.word.is_empty() && !self.space.is_empty() && !letters.iter().any(is_token) {
            self.word = letters;
        }
    }

    /// A byte of `usable` that opens and closes strings, and the bytes that their loop does not pass.
    fn find_quote(
        &self,
        view: &ByteView<'_>,
        start: StateId,
        usable: Bytes,
    ) -> Option<(Bytes, Bytes)> {
        let free = self.punctuation() & usable;
        let quotes = (*b"\"'").into_iter().chain(free.iter());
        quotes.filter(|&byte| free.contains(byte)).find_map(|quote| {
            let opened = view.next(start, quote);
            let body = view.settle(opened, b'z').map_or(Bytes::NONE, |inside| view.loop_of(inside));
            let is_string = !body.is_empty()
                && !body.contains(quote)
                && string(view, opened, quote, body).action.is_some();
            is_string.then(|| (Bytes::of([quote]), !body - Bytes::of([quote])))
        })
    }

    pub(super) fn add_other_quote(&mut self, view: &ByteView<'_>, start: StateId, usable: Bytes) {
        let opener = Bytes::of(self.line_comment[..2].iter().copied());
        if let Some((quote, escape)) = self.find_quote(view, start, usable - opener) {
            (self.other_quote, self.escape) = (quote, (self.escape | escape) - self.quote - quote);
        }
    }

    fn find_line_comment(
        &self,
        view: &ByteView<'_>,
        start: StateId,
        usable: Bytes,
    ) -> Option<[u8; 4]> {
        let free = self.punctuation();
        let stops_after = |opened: StateId| {
            let stops = Some(opened)
                .filter(|&state| view.skips(state))
                .map(|state| Bytes::ASCII - view.live(state))?;
            let is_simple = (1..=2).contains(&stops.len())
                && (stops - Bytes::NARROW).is_empty()
                && !stops.meets(self.word | self.digit);
            let is_skipped = || {
                view.closure(&[opened], !stops)
                    .into_iter()
                    .all(|state| view.skips(state) && !view.live(state).meets(stops))
            };
            (is_simple && is_skipped()).then_some(stops)
        };
        ((free & usable) - self.extends_space).iter().find_map(|first| {
            let state = view.next(start, first);
            let longer =
                (view.live(state) & free).iter().map(|second| (second, view.next(state, second)));
            [(0, state)].into_iter().chain(longer).find_map(|(second, opened)| {
                let stops =
                    stops_after(opened).filter(|stops| !stops.meets(Bytes::of([first, second])))?;
                Some([first, second, stops.iter().next()?, stops.iter().last()?])
            })
        })
    }
}

/// What holds for any bytes of `body` after `opened`, then `quote`.
pub(super) fn string(view: &ByteView<'_>, opened: StateId, quote: u8, body: Bytes) -> First {
    let closed: Vec<StateId> =
        view.closure(&[opened], body).into_iter().map(|inside| view.next(inside, quote)).into_vec();
    view.verdict(&closed, Bytes::NONE)
}
