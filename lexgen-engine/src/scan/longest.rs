//! Runs the left automaton from a token's start for as long as a longer match is possible.

use super::condition::Choice;
use super::fallback::Probe;
use super::lookahead::{Lookahead, Watcher};
use super::nested;
use super::reader::{Forward, Question, Reader};
use super::short::PartialMatch;
use super::until::{self, FindGroup, Search};
use crate::format::{DEAD, Extent, UNCLOSED, UNMATCHED};
use crate::tables::Needs;
use crate::{End, Tables};

/// What holds for all of one token.
pub(super) struct Origin<'o> {
    pub extensions: &'o Extensions,
    pub start_set: u8,
    pub start: usize,
}

type Extension<T> =
    Option<fn(&mut Scan, &mut Reader<'_>, &mut Lookahead, &Origin<'_>) -> Option<T>>;

/// The code for the kinds of rule that a lexer has.
pub(super) struct Extensions {
    choose: Extension<()>,
    go_on: Extension<(u16, usize)>,
    nested: Extension<bool>,
    until: Extension<bool>,
    find_group: Option<FindGroup>,
    fallback: Extension<bool>,
}

impl Extensions {
    pub const fn new(needs: Needs) -> Self {
        let goes_on = needs.nested || needs.until || needs.fallback;
        Extensions {
            choose: if needs.conditions { Some(Scan::choose) } else { None },
            go_on: if goes_on { Some(Scan::go_on) } else { None },
            nested: if needs.nested { Some(Scan::finish_nested) } else { None },
            until: if needs.until { Some(Scan::finish_until) } else { None },
            find_group: if needs.opener_groups { Some(until::find_group) } else { None },
            fallback: if needs.fallback { Some(Scan::finish_fallback) } else { None },
        }
    }
}

/// A token in the making.
#[derive(Clone)]
pub(super) struct Scan {
    state: usize,
    at: usize,
    /// The longest match so far; `UNMATCHED` and the token's start if there is none.
    action: u16,
    end: usize,
    /// Watches the reading since that match.
    watcher: Watcher,
    phase: Phase,
}

#[derive(Clone)]
enum Phase {
    Reading,
    /// Finding out which rule, if any, the text after `Scan::at` lets match.
    Choosing(Choice),
    /// Inside a `nested` rule's delimiters.
    Nested {
        depth: usize,
    },
    /// Looking for the closer of a rule with `until`.
    Until(Search),
    /// Extending the match of a fallback.
    Fallback(Probe),
}

impl Scan {
    #[inline(always)]
    pub(super) fn new(&PartialMatch { state, at, action, end }: &PartialMatch) -> Self {
        Scan { state, at, action, end, watcher: Watcher::new(), phase: Phase::Reading }
    }

    /// Takes note that `count` bytes, all before the token, were removed from the front.
    pub fn rebase(&mut self, count: usize) {
        self.at -= count;
        self.end -= count;
        self.watcher = Watcher::new();
        match &mut self.phase {
            Phase::Choosing(choice) => choice.forget_offsets(),
            Phase::Fallback(probe) => probe.forget_offsets(),
            _ => {}
        }
    }

    /// The last state of the left automaton, and the end of what it read.
    #[inline(always)]
    pub(super) fn place(&self) -> (usize, usize) {
        (self.state, self.at)
    }

    /// The token's action and end, or `None` if that depends on text that has not arrived.
    #[inline(always)]
    pub(super) fn resume(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        origin: &Origin<'_>,
    ) -> Option<(u16, usize)> {
        match self.phase {
            Phase::Reading => {}
            Phase::Choosing(_) => origin.extensions.choose?(self, reader, lookahead, origin)?,
            _ => return origin.extensions.go_on?(self, reader, lookahead, origin),
        }
        let from = self.at;
        let finished = self.read(reader, lookahead, origin);
        *reader.steps += (self.at - from + 1) as u64;
        finished?;
        if !self.consumes_all(reader.tables) {
            lookahead.charge(reader, &self.watcher, Forward::Left, self.end..self.at, false);
        }
        if !reader.tables.goes_on(self.action) {
            return Some((self.action, self.end));
        }
        self.at = self.end;
        origin.extensions.go_on?(self, reader, lookahead, origin)
    }

    /// Finishes a token that goes on after its match, unless more input is needed.
    fn go_on(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        origin: &Origin<'_>,
    ) -> Option<(u16, usize)> {
        let (extensions, from) = (origin.extensions, self.at);
        let finish = match reader.tables.action(self.action)?.extent() {
            Extent::Nested => extensions.nested,
            Extent::Until => extensions.until,
            Extent::Fallback => extensions.fallback,
        };
        let is_closed = finish?(self, reader, lookahead, origin);
        *reader.steps += (self.at - from + 1) as u64;
        Some((if is_closed? { self.action } else { self.action | UNCLOSED }, self.at))
    }

    /// Whether an error would cover all that is read, so that nothing is read in vain.
    #[inline(always)]
    fn consumes_all(&self, tables: &Tables) -> bool {
        tables.errors_cover_prefix && self.action == UNMATCHED
    }

    #[inline(always)]
    fn accept(&mut self, action: u16, end: usize) {
        (self.action, self.end, self.watcher) = (action, end, Watcher::new());
    }

    #[inline(always)]
    fn read(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        origin: &Origin<'_>,
    ) -> Option<()> {
        let (tables, bytes) = (reader.tables, reader.input.bytes);
        let (mut state, mut at) = (self.state, self.at);
        let is_decided = loop {
            let Some((class, width)) = tables.symbol(bytes, at) else {
                break reader.input.end != End::More || tables.state(state).is_final();
            };
            match tables.left.next(state, class) {
                DEAD => break true,
                next => (state, at) = (next, at + width),
            }
            let record = tables.state(state);
            if !record.is_plain() {
                if record.is_conditional() {
                    (self.state, self.at) = (state, at);
                    self.phase = Phase::Choosing(Choice::new(record));
                    origin.extensions.choose?(self, reader, lookahead, origin)?;
                }
                let mut limit = usize::MAX;
                if let Some(fact) = record.fact().filter(|_| !self.consumes_all(tables)) {
                    let question =
                        Question { automaton: Forward::Left, state, fact, read: self.end..at };
                    if lookahead.ask(reader, &mut self.watcher, &question).is_some() {
                        break true;
                    }
                    limit = self.watcher.next_question();
                }
                if record.is_conditional() {
                    continue;
                }
                if let Some(run) = record.run() {
                    at = reader.pass_run(run, at, limit);
                }
            }
            if record.action() != UNMATCHED {
                self.accept(record.action(), at);
            }
            if record.is_final() {
                break true;
            }
        };
        (self.state, self.at) = (state, at);
        is_decided.then_some(())
    }

    /// Finishes the choice that is under way, unless more input is needed.
    fn choose(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        _: &Origin<'_>,
    ) -> Option<()> {
        if let Phase::Choosing(choice) = &mut self.phase {
            match choice.resume(reader, lookahead, self.at)? {
                UNMATCHED => {}
                action => self.accept(action, self.at),
            }
        }
        self.phase = Phase::Reading;
        Some(())
    }

    fn finish_nested(
        &mut self,
        reader: &mut Reader<'_>,
        _: &mut Lookahead,
        _: &Origin<'_>,
    ) -> Option<bool> {
        if matches!(self.phase, Phase::Reading) {
            self.phase = Phase::Nested { depth: 1 };
        }
        let Phase::Nested { depth } = &mut self.phase else { return None };
        nested::balance(reader, self.action, &mut self.at, depth)
    }

    fn finish_until(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        &Origin { extensions, start, .. }: &Origin<'_>,
    ) -> Option<bool> {
        if matches!(self.phase, Phase::Reading) {
            let opener = reader.input.bytes.get(start..self.end)?;
            self.phase =
                Phase::Until(Search::new(reader, self.action, opener, extensions.find_group));
        }
        let Phase::Until(search) = &mut self.phase else { return None };
        lookahead.opener_end = self.end;
        search.resume(reader, self.action, start, &mut self.at)
    }

    fn finish_fallback(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        &Origin { start_set, .. }: &Origin<'_>,
    ) -> Option<bool> {
        if matches!(self.phase, Phase::Reading) {
            self.phase = Phase::Fallback(Probe::new());
        }
        let Phase::Fallback(probe) = &mut self.phase else { return None };
        probe.extend(reader, lookahead, (start_set, self.action), &mut self.at).map(|()| true)
    }
}
