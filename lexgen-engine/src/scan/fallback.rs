//! Extends the match of a `fallback` rule over all symbols at which no other rule matches.
//!
//! In the left automaton, that rule matches any one symbol and loses to all others. Here a *probe*
//! runs from each further symbol, until another rule accepts or none can.

use super::condition::Choice;
use super::lookahead::{Lookahead, Watcher};
use super::reader::{Forward, Question, Reader};
use crate::End;
use crate::format::{DEAD, UNMATCHED};

/// A probe that starts at the token's end so far.
#[derive(Clone)]
pub(super) struct Probe {
    state: usize,
    /// The bytes that it has read.
    length: usize,
    watcher: Watcher,
    choice: Option<Choice>,
}

impl Probe {
    #[inline]
    pub fn new() -> Self {
        Probe { state: DEAD, length: 0, watcher: Watcher::new(), choice: None }
    }

    pub fn forget_offsets(&mut self) {
        self.watcher = Watcher::new();
        self.choice.iter_mut().for_each(Choice::forget_offsets);
    }

    /// Moves `end` to the end of a token with the action `own`, unless more input is needed.
    pub fn extend(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        (start_set, own): (u8, u16),
        end: &mut usize,
    ) -> Option<()> {
        let (tables, input) = (reader.tables, reader.input);
        loop {
            if self.length == 0 {
                if let Some(run) = tables.fallback_run(start_set) {
                    *end = reader.pass_run(run, *end, usize::MAX);
                }
                self.state = tables.start_state(input, start_set, *end);
            }
            let Some((_, width)) = tables.symbol(input.bytes, *end) else {
                return (input.end != End::More).then_some(());
            };
            let before = self.length;
            let is_matched = self.finds_match(reader, lookahead, own, *end);
            *reader.steps += (self.length - before) as u64;
            let (is_matched, read) = (is_matched?, *end..*end + self.length);
            // A match counts as read in vain too, as the next token may start in another mode.
            lookahead.charge(reader, &self.watcher, Forward::Probe, read, is_matched);
            if is_matched {
                return Some(());
            }
            (*end, *self) = (*end + width, Probe::new());
        }
    }

    /// Whether a rule with another action than `own` matches at `start`, unless more input is needed.
    #[inline]
    fn finds_match(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        own: u16,
        start: usize,
    ) -> Option<bool> {
        let (tables, input) = (reader.tables, reader.input);
        let is_other = |action: u16| action != UNMATCHED && action != own;
        loop {
            let (mut at, record) = (start + self.length, tables.state(self.state));
            if let Some(choice) = &mut self.choice {
                if is_other(choice.resume(reader, lookahead, at)?) {
                    return Some(true);
                }
                self.choice = None;
            }
            if let Some(fact) = record.fact().filter(|_| at > start) {
                let question = Question {
                    automaton: Forward::Probe,
                    state: self.state,
                    fact,
                    read: start..at,
                };
                if let known @ Some(_) = lookahead.ask(reader, &mut self.watcher, &question) {
                    return known;
                }
                if let Some(run) = record.run() {
                    at = reader.pass_run(run, at, self.watcher.next_question());
                    self.length = at - start;
                }
            }
            let Some((class, width)) = tables.symbol(input.bytes, at) else {
                return (input.end != End::More || record.is_final()).then_some(false);
            };
            match tables.left.next(self.state, class) {
                DEAD => return Some(false),
                next => (self.state, self.length) = (next, self.length + width),
            }
            let record = tables.state(self.state);
            if record.is_conditional() {
                self.choice = Some(Choice::new(record));
            } else if is_other(record.action()) {
                return Some(true);
            }
        }
    }
}
