//! Named groups: in go a token's action and its text; out come the spans of its rule's groups.
//!
//! A span is the one that the `regex` crate gives for a match of exactly that text. The time is linear
//! in the text, and the stack's size depends on the rule alone. Nothing runs until it is asked for.

pub mod format;
mod one_run;
mod symbols;
mod threads;

use core::ops::Range;

use format::{ACTION_COUNT, FIRST_ACTION, FIRST_RESULT, MAX_REGISTERS, SIGNATURE};
use format::{Method, Slot, group, rule};

/// The position of a slot that the match did not pass.
const UNSET: usize = usize::MAX;
/// Most rules need no more registers than this, which are quick to clear.
const FEW_REGISTERS: usize = 32;

/// The tables, or their rest from some offset on.
#[derive(Clone, Copy, Debug)]
struct Words(&'static [[u8; 4]]);

impl Words {
    #[inline(always)]
    fn word(self, at: usize) -> u32 {
        u32::from_le_bytes(self.0[at])
    }

    #[inline(always)]
    fn number(self, at: usize) -> usize {
        self.word(at) as usize
    }

    #[inline(always)]
    fn from(self, offset: usize) -> Words {
        Words(&self.0[offset..])
    }
}

/// The named groups of all rules of a lexer.
#[derive(Clone, Copy, Debug)]
pub struct CaptureTables(Words);

impl CaptureTables {
    /// Those of a lexer without named groups.
    pub const NONE: Self = CaptureTables(Words(&[SIGNATURE.to_le_bytes(), [0; 4]]));

    /// # Panics
    /// If the bytes are of another format. Generated code calls this while it is compiled.
    pub const fn new(bytes: &'static [u8]) -> Self {
        let words = bytes.as_chunks().0;
        assert!(
            words.len() >= FIRST_ACTION && u32::from_le_bytes(words[0]) == SIGNATURE,
            "this lexer's named groups are in a format that this lexgen-runtime cannot read: generate it again"
        );
        CaptureTables(Words(words))
    }

    /// The groups of the rule that has `action`, if it has any.
    #[inline]
    pub fn groups(&self, action: u16) -> Option<Groups> {
        let (tables, action) = (self.0, usize::from(action));
        let offset =
            (action < tables.number(ACTION_COUNT)).then(|| tables.number(FIRST_ACTION + action))?;
        let rule = (offset != 0).then(|| tables.from(offset))?;
        let records = &rule.0[rule::WORDS..][..rule.number(rule::GROUP_COUNT) * group::WORDS];
        Some(Groups { tables, rule, records: records.as_chunks().0 })
    }
}

/// The named groups of one rule, numbered in the order of their opening parentheses.
///
/// Each method that takes a `text` needs one that the rule matches. For another it does not panic,
/// but its spans mean nothing. Spans count from the start of the text.
#[derive(Clone, Copy, Debug)]
pub struct Groups {
    tables: Words,
    rule: Words,
    records: &'static [[[u8; 4]; group::WORDS]],
}

impl Groups {
    #[inline]
    pub fn count(&self) -> usize {
        self.records.len()
    }

    #[inline]
    pub fn method(&self) -> Method {
        Method::from_word(self.rule.number(rule::METHOD))
    }

    /// The part of the tables whose offset is in the rule's word `field`.
    #[inline]
    fn part(&self, field: usize) -> Words {
        self.tables.from(self.rule.number(field))
    }

    #[inline(always)]
    fn record(&self, number: usize) -> Option<Words> {
        self.records.get(number).map(|record| Words(record))
    }

    #[inline(always)]
    fn name_bytes(&self, number: usize) -> Option<&'static [u8]> {
        let record = self.record(number)?;
        let bytes = self.tables.0.get(record.number(group::NAME)..)?.as_flattened();
        bytes.get(..record.number(group::NAME_BYTES))
    }

    pub fn name(&self, number: usize) -> &'static str {
        self.name_bytes(number).and_then(|bytes| str::from_utf8(bytes).ok()).unwrap_or_default()
    }

    /// The number of the group `name`. It is quickest if that is `guess`, which may be anything.
    #[inline(always)]
    pub fn find_from(&self, guess: usize, name: &str) -> Option<usize> {
        if self.name_bytes(guess).is_some_and(|known| is_same(known, name.as_bytes())) {
            return Some(guess);
        }
        self.find(name)
    }

    #[inline(never)]
    fn find(&self, name: &str) -> Option<usize> {
        let is_named = |known| is_same(known, name.as_bytes());
        (0..self.count()).find(|&number| self.name_bytes(number).is_some_and(is_named))
    }

    /// The span of one group, or `None` if it took no part in the match.
    pub fn span(&self, text: &[u8], number: usize) -> Option<Range<usize>> {
        let mut found = None;
        self.each_span(text, [number].into_iter(), |_, span| found = span);
        found
    }

    /// Gives each element of `spans` the span of the group of its index, at the cost of about one.
    /// Returns the number of steps that it took.
    #[inline]
    pub fn spans(&self, text: &[u8], spans: &mut [Option<Range<usize>>]) -> u64 {
        self.each_span(text, 0..spans.len(), |at, span| spans[at] = span)
    }

    /// Calls `visit` with the index of each of `numbers` and the span of that group, which is `None`
    /// for a number that is too high. Returns the number of steps that it took.
    #[inline(always)]
    pub fn each_span(
        &self,
        text: &[u8],
        numbers: impl Iterator<Item = usize> + Clone,
        visit: impl FnMut(usize, Option<Range<usize>>),
    ) -> u64 {
        let mut wanted = 0;
        for number in numbers.clone() {
            wanted =
                wanted.max(self.record(number).map_or(0, |record| record.number(group::NEEDED)));
        }
        let method = if wanted == 0 { Method::Fixed } else { self.method() };
        let is_small = method == Method::OneRun && self.rule.number(rule::ROOM) <= FEW_REGISTERS;
        if method != Method::Fixed && !is_small {
            return self.each_span_of_large_rule(text, wanted, numbers, visit);
        }
        let mut registers = [UNSET; FEW_REGISTERS];
        let steps = if is_small { one_run::run(self, text, wanted, &mut registers) } else { 0 };
        self.show(text, numbers, |slot| registers[(FIRST_RESULT + slot) % FEW_REGISTERS], visit);
        steps
    }

    #[inline(never)]
    fn each_span_of_large_rule(
        &self,
        text: &[u8],
        wanted: usize,
        numbers: impl Iterator<Item = usize>,
        visit: impl FnMut(usize, Option<Range<usize>>),
    ) -> u64 {
        let (mut registers, mut steps) = ([UNSET; MAX_REGISTERS], 0);
        if self.method() == Method::OneRun {
            steps = one_run::run(self, text, wanted, &mut registers);
        }
        let tracked = |slot| match self.method() {
            Method::OneRun => registers[FIRST_RESULT + slot],
            Method::Threads => threads::find(*self, text, slot, &mut steps),
            Method::Fixed | Method::TooLarge => UNSET,
        };
        self.show(text, numbers, tracked, visit);
        steps
    }

    #[inline(always)]
    fn show(
        &self,
        text: &[u8],
        numbers: impl Iterator<Item = usize>,
        mut tracked: impl FnMut(usize) -> usize,
        mut visit: impl FnMut(usize, Option<Range<usize>>),
    ) {
        let mut position = |word| match Slot::from_word(word) {
            Slot::Tracked(number) => tracked(number),
            _ => fixed_position(word, text.len()),
        };
        for (at, number) in numbers.enumerate() {
            let Some(record) = self.record(number) else {
                visit(at, None);
                continue;
            };
            let (start, end) =
                (position(record.word(group::START)), position(record.word(group::END)));
            visit(at, (start <= end && end <= text.len()).then_some(start..end));
        }
    }
}

/// Marked as rare, so that a tracked slot costs one test and no jump through a table.
#[cold]
fn fixed_position(word: u32, length: usize) -> usize {
    match Slot::from_word(word) {
        Slot::FromStart(bytes) => bytes,
        Slot::FromEnd(bytes) => length.wrapping_sub(bytes),
        Slot::Tracked(_) | Slot::Never => UNSET,
    }
}

/// Most names are so short that a call to compare them would cost more than the comparison.
#[inline(always)]
fn is_same(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len()
        && match left.len() {
            4..=8 => {
                left.first_chunk::<4>() == right.first_chunk()
                    && left.last_chunk::<4>() == right.last_chunk()
            }
            _ => left == right,
        }
}
