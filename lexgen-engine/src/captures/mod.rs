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
use format::{Slot, Strategy, group, rule};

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
        (offset != 0).then(|| Groups { tables, rule: tables.from(offset) })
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
}

impl Groups {
    #[inline]
    pub fn count(self) -> usize {
        self.rule.number(rule::GROUP_COUNT)
    }

    #[inline]
    pub fn strategy(self) -> Strategy {
        Strategy::from_word(self.rule.number(rule::STRATEGY))
    }

    #[inline]
    fn group(self, number: usize) -> Words {
        self.rule.from(rule::WORDS + number * group::WORDS)
    }

    /// The part of the tables whose offset is in the rule's word `field`.
    #[inline]
    fn part(self, field: usize) -> Words {
        self.tables.from(self.rule.number(field))
    }

    #[inline]
    fn name_bytes(self, number: usize) -> &'static [u8] {
        let group = self.group(number);
        let bytes = self.tables.from(group.number(group::NAME)).0.as_flattened();
        &bytes[..group.number(group::NAME_BYTES)]
    }

    pub fn name(self, number: usize) -> &'static str {
        str::from_utf8(self.name_bytes(number)).unwrap_or_default()
    }

    /// The number of the group `name`. The search starts at `guess`, which may be anything.
    #[inline]
    pub fn find_from(self, guess: usize, name: &str) -> Option<usize> {
        let is_named = |&number: &usize| self.name_bytes(number) == name.as_bytes();
        (guess..self.count()).chain(0..guess.min(self.count())).find(is_named)
    }

    /// The span of one group, or `None` if it took no part in the match.
    pub fn span(self, text: &[u8], number: usize) -> Option<Range<usize>> {
        let mut span = [None];
        self.spans_of(text, |_| Some(number), &mut span);
        span[0].take()
    }

    /// Gives each element of `spans` the span of the group of its index, at the cost of about one.
    /// Returns the number of steps that it took.
    #[inline]
    pub fn spans(self, text: &[u8], spans: &mut [Option<Range<usize>>]) -> u64 {
        self.spans_of(text, Some, spans)
    }

    /// As [`Groups::spans`], where `number` gives the group for each index of `spans`.
    #[inline]
    pub fn spans_of(
        self,
        text: &[u8],
        number: impl Fn(usize) -> Option<usize>,
        spans: &mut [Option<Range<usize>>],
    ) -> u64 {
        let slots = |at| match number(at) {
            Some(number) if number < self.count() => self.slots(number),
            _ => [Slot::Never; 2],
        };
        let needed = |slot| if let Slot::Tracked(number) = slot { number + 1 } else { 0 };
        let wanted = (0..spans.len()).map(slots).fold(0, |most, [start, end]| most.max(needed(start)).max(needed(end)));
        let mut steps = 0;
        match self.strategy() {
            Strategy::OneRun if wanted > 0 && self.rule.number(rule::ROOM) <= FEW_REGISTERS => {
                steps = self.in_one_run::<FEW_REGISTERS>(text, wanted, slots, spans);
            }
            Strategy::OneRun if wanted > 0 => {
                steps = self.in_one_run::<MAX_REGISTERS>(text, wanted, slots, spans);
            }
            Strategy::Threads => {
                fill(text, slots, |slot| threads::find(self, text, slot, &mut steps), spans);
            }
            _ => fill(text, slots, |_| UNSET, spans),
        }
        steps
    }

    #[inline(never)]
    fn in_one_run<const ROOM: usize>(
        self,
        text: &[u8],
        wanted: usize,
        slots: impl Fn(usize) -> [Slot; 2],
        spans: &mut [Option<Range<usize>>],
    ) -> u64 {
        let mut registers = [UNSET; ROOM];
        let steps = one_run::run(self, text, wanted, &mut registers);
        fill(text, slots, |slot| registers[(FIRST_RESULT + slot) % ROOM], spans);
        steps
    }

    #[inline(always)]
    fn slots(self, number: usize) -> [Slot; 2] {
        let group = self.group(number);
        [Slot::from_word(group.word(group::START)), Slot::from_word(group.word(group::END))]
    }
}

#[inline(always)]
fn fill(
    text: &[u8],
    slots: impl Fn(usize) -> [Slot; 2],
    mut tracked: impl FnMut(usize) -> usize,
    spans: &mut [Option<Range<usize>>],
) {
    let mut position = |slot| match slot {
        Slot::Tracked(number) => tracked(number),
        Slot::FromStart(bytes) => bytes,
        Slot::FromEnd(bytes) => text.len().wrapping_sub(bytes),
        Slot::Never => UNSET,
    };
    for (at, span) in spans.iter_mut().enumerate() {
        let [start, end] = slots(at);
        let (start, end) = (position(start), position(end));
        *span = (start <= end && end <= text.len()).then_some(start..end);
    }
}
