//! Chooses the sets of bytes that cut text into pieces, among the loops of the automaton.
//!
//! Where several would do, it tries the bytes that text is usually made of first.

use super::{ByteView, Bytes, First};
use crate::automata::StateId;
use crate::automata::hash::Interner;

/// White space goes on with few bytes; a comment, which is skipped too, with many.
const MAX_SPACE_BYTES: u32 = 16;

/// All but `escape` are ASCII. `digit` lies inside `word` or outside it, `zero` inside `digit`, and
/// `lead` and `joint` may meet; otherwise no two of those share a byte.
#[derive(Default)]
pub(crate) struct Sets {
    pub space: Bytes,
    pub word: Bytes,
    pub digit: Bytes,
    pub quote: Bytes,
    pub escape: Bytes,
    pub lead: Bytes,
    pub joint: Bytes,
    pub zero: Bytes,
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
        sets.find_quote(view, start, usable);
        sets
    }

    pub fn in_table_order(&self) -> [Bytes; 8] {
        [
            self.space,
            self.word,
            self.digit,
            self.quote,
            self.escape,
            self.lead,
            self.joint,
            self.zero,
        ]
    }

    /// The ASCII bytes that are in no run and no quote.
    pub(super) fn punctuation(&self) -> Bytes {
        Bytes::ASCII - self.space - self.word - self.digit - self.quote
    }

    fn find_space(&mut self, view: &ByteView<'_>, start: StateId, usable: Bytes) {
        let is_short = |state: StateId| (view.live(state) & Bytes::ASCII).len() <= MAX_SPACE_BYTES;
        let skipped = Bytes::of(usable.iter().filter(|&byte| {
            view.skips(view.next(start, byte)) && is_short(view.next(start, byte))
        }));
        let states = view.closure(
            &skipped.iter().map(|byte| view.next(start, byte)).collect::<Vec<_>>(),
            skipped,
        );
        let blank = view.next(start, b' ');
        let blank_loop = view.loop_of(blank) & Bytes::ASCII;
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
            let bytes = view.loop_of(state) & Bytes::ASCII;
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

    fn find_quote(&mut self, view: &ByteView<'_>, start: StateId, usable: Bytes) {
        let free = self.punctuation() & usable;
        for quote in (*b"\"'").into_iter().chain(free.iter()).filter(|&byte| free.contains(byte)) {
            let opened = view.next(start, quote);
            let body = view.settle(opened, b'z').map_or(Bytes::NONE, |inside| view.loop_of(inside));
            if !body.is_empty()
                && !body.contains(quote)
                && string(view, opened, quote, body).action.is_some()
            {
                self.quote = Bytes::of([quote]);
                self.escape = !body - self.quote;
                return;
            }
        }
    }
}

/// What holds for any bytes of `body` after `opened`, then `quote`.
pub(super) fn string(view: &ByteView<'_>, opened: StateId, quote: u8, body: Bytes) -> First {
    let closed: Vec<StateId> =
        view.closure(&[opened], body).into_iter().map(|inside| view.next(inside, quote)).collect();
    view.verdict(&closed, Bytes::NONE)
}
