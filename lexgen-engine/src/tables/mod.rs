//! The tables of one lexer, read from their bytes at compile time, and the questions that they answer.

mod classes;
mod strings;

use crate::Input;
use crate::captures::CaptureTables;
use crate::format::{Action, Automaton, CloserPart, Extent, Layout, ModeTable, Number, StartSet};
use crate::format::{DEAD, DraftSlot, GO_ON, Halves, Words64, half, optional};
use crate::format::{LeftState, RightAutomaton, Run, Section, Shape};

/// The parts of the scan that a lexer makes use of.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    pub conditions: bool,
    pub nested: bool,
    pub until: bool,
    /// Whether a closer repeats a part of its opener.
    pub opener_groups: bool,
    pub fallback: bool,
    /// Whether a scan can read far in vain.
    pub lookahead: bool,
    pub right_pass: bool,
}

/// The static tables of one lexer.
pub struct Tables {
    /// Whether a symbol is a character rather than a byte.
    pub utf8: bool,
    /// The number of token kinds.
    pub kind_count: u16,
    /// So many actions after the kinds call the callback of their own number; 0 only if none has one.
    pub callback_count: u16,
    /// The kind to yield in place of an error.
    pub error_kind: Option<u16>,
    /// The kind to yield at the end of input.
    pub end_kind: Option<u16>,
    /// Whether an error covers all that was read before the match failed, or else one symbol.
    pub errors_cover_prefix: bool,
    /// Whether a leading byte-order mark is a character like any other.
    pub keeps_mark: bool,
    suits_masks: bool,
    /// Two more classes follow these: the end of input, and an invalid byte.
    pub(crate) class_count: usize,
    byte_classes: &'static [[u8; 2]; 256],
    trie: [Halves; 4],
    stretches: &'static [[u8; 4]],
    pub(crate) left: Automaton,
    states: Words64,
    /// Empty in format 1.
    start_sets: &'static [[u8; StartSet::BYTES]],
    candidates: Halves,
    lead_bytes: Words64,
    pub(crate) contexts: Automaton,
    context_facts: Halves,
    pub(crate) right: RightAutomaton,
    actions: &'static [[u8; Action::BYTES]],
    string_ends: &'static [[u8; 4]],
    strings: &'static [u8],
    /// The same, if it is all UTF-8. An error then gets its name without a check.
    text: &'static str,
    runs: &'static [[u8; Run::BYTES]],
    masks: &'static [[u8; ModeTable::BYTES]],
    pub(crate) slots: &'static [[u8; DraftSlot::BYTES]],
    pub(crate) composed_left: Automaton,
    composed_output: Halves,
    closer_parts: &'static [[u8; CloserPart::BYTES]],
    pub(crate) opener_groups: CaptureTables,
    fallback_runs: &'static [u8],
    history: &'static [u8],
    pub(crate) needs: Needs,
}

impl Tables {
    pub(crate) const fn new(bytes: &'static [u8]) -> Self {
        let layout = Layout::read(bytes);
        let is_format_1 = !layout.has(Section::StartSets);
        let byte_classes = layout.section(Section::ByteClasses).first_chunk();
        Tables {
            utf8: layout.number(Number::Utf8) != 0,
            kind_count: layout.number(Number::KindCount) as u16,
            callback_count: layout.number(Number::CallbackCount) as u16,
            error_kind: optional(layout.number(Number::ErrorKind) as u16),
            end_kind: optional(layout.number(Number::EndKind) as u16),
            errors_cover_prefix: layout.number(Number::ErrorsCoverPrefix) != 0,
            keeps_mark: layout.number(Number::KeepsMark) != 0,
            // Format 1 has masks for every lexer.
            suits_masks: !is_format_1
                || (layout.section::<{ ModeTable::BYTES }>(Section::Masks).len() == 1
                    && layout.number(Number::ComposedStates) == 0
                    && !Action::any_changes_mode(layout.section(Section::Actions))),
            class_count: layout.number(Number::ClassCount),
            byte_classes: byte_classes.expect("lexgen: the tables are damaged"),
            trie: [
                layout.section(Section::TrieTop),
                layout.section(Section::TrieMiddle),
                layout.section(Section::TrieLower),
                layout.section(Section::TrieLeaves),
            ],
            stretches: layout.section(Section::Stretches),
            left: Automaton {
                state_count: layout.number(Number::LeftStates),
                marked: DEAD,
                edges: layout.section(Section::LeftEdges),
            },
            states: layout.section(Section::States),
            start_sets: layout.section(Section::StartSets),
            candidates: layout.section(Section::Candidates),
            lead_bytes: layout.section(Section::LeadBytes),
            contexts: Automaton {
                state_count: layout.number(Number::ContextStates),
                marked: layout.number(Number::ContextHolds),
                edges: layout.section(Section::ContextEdges),
            },
            context_facts: layout.section(Section::ContextFacts),
            right: RightAutomaton::new(&layout),
            actions: layout.section(Section::Actions),
            string_ends: layout.section(Section::StringEnds),
            text: match str::from_utf8(layout.section::<1>(Section::Strings).as_flattened()) {
                Ok(text) => text,
                Err(_) => "",
            },
            strings: layout.section::<1>(Section::Strings).as_flattened(),
            runs: layout.section(Section::Runs),
            masks: layout.section(Section::Masks),
            slots: layout.section(Section::Slots),
            composed_left: Automaton {
                state_count: layout.number(Number::ComposedStates),
                marked: layout.number(Number::ComposedStart),
                edges: layout.section(Section::ComposedEdges),
            },
            composed_output: layout.section(Section::ComposedOutput),
            closer_parts: layout.section(Section::CloserParts),
            opener_groups: match layout.section::<1>(Section::OpenerGroups).as_flattened() {
                [] => CaptureTables::NONE,
                bytes => CaptureTables::new(bytes),
            },
            fallback_runs: layout.section::<1>(Section::FallbackRuns).as_flattened(),
            history: layout.section::<1>(Section::History).as_flattened(),
            needs: Needs {
                conditions: layout.has(Section::Candidates),
                nested: is_format_1 || layout.number(Number::HasNestedRules) > 0,
                until: layout.has(Section::CloserParts),
                opener_groups: layout.has(Section::OpenerGroups),
                fallback: layout.has(Section::FallbackRuns),
                lookahead: is_format_1 || layout.has(Section::FactRecords),
                right_pass: layout.has(Section::RightEdges),
            },
        }
    }

    #[inline(always)]
    pub(crate) fn state(&self, state: usize) -> LeftState {
        LeftState(u64::from_le_bytes(self.states[state]))
    }

    /// An action, and the context state that decides whether it applies.
    #[inline]
    pub(crate) fn candidate(&self, index: usize) -> Option<(u16, usize)> {
        let action = optional(half(self.candidates, 2 * index) as u16)?;
        Some((action, half(self.candidates, 2 * index + 1)))
    }

    /// The fact "may hold" of a context state that can read far. The next fact is "may fail".
    #[inline]
    pub(crate) fn context_fact(&self, state: usize) -> Option<usize> {
        optional(half(self.context_facts, state) as u16).map(usize::from)
    }

    #[inline(always)]
    pub(crate) fn action(&self, action: u16) -> Option<Action> {
        self.actions.get(action as usize).map(Action)
    }

    #[inline]
    pub fn is_plain_skip(&self, action: u16) -> bool {
        self.action(action).is_some_and(Action::is_plain_skip)
    }

    /// Whether the token of an action goes on after its rule's match.
    #[inline(always)]
    pub(crate) fn goes_on(&self, action: u16) -> bool {
        action >= self.kind_count && self.action(action).is_some_and(|own| own.opener().is_some())
    }

    /// Whether an action is that of a rule with `until`, whose groups lie in its opener.
    #[inline]
    pub fn has_until(&self, action: u16) -> bool {
        self.action(action).is_some_and(|own| own.extent() == Extent::Until)
    }

    /// The closer of a rule with `until`.
    pub(crate) fn closer(&self, action: u16) -> impl Iterator<Item = CloserPart> {
        let first = self.action(action).and_then(Action::opener);
        let parts = first.and_then(|first| self.closer_parts.get(first..)).unwrap_or_default();
        parts.iter().map_while(CloserPart::decode)
    }

    /// The run of bytes at which only the fallback can match.
    #[inline]
    pub(crate) fn fallback_run(&self, start_set: u8) -> Option<usize> {
        usize::from(*self.fallback_runs.get(usize::from(start_set))?).checked_sub(1)
    }

    /// The [`ModeStack::history`](crate::ModeStack::history) after a token of this kind.
    #[inline(always)]
    pub fn history_after(&self, kind: u16) -> u8 {
        self.history.get(usize::from(kind)).copied().unwrap_or(0)
    }

    /// Whether a rule has `after` or `not_after`.
    #[inline]
    pub fn has_history(&self) -> bool {
        !self.history.is_empty()
    }

    #[inline(always)]
    pub(crate) fn run(&self, run: usize) -> Run {
        Run(&self.runs[run])
    }

    #[inline(always)]
    pub(crate) fn start_set(&self, start_set: u8) -> StartSet {
        match self.start_sets.get(usize::from(start_set)) {
            Some(record) => StartSet::decode(record),
            None => StartSet::of_format_1(&self.masks[usize::from(start_set)], start_set),
        }
    }

    /// What the masks need to lex from a start set, if they suit it.
    #[inline(always)]
    pub fn masks(&self, start_set: u8) -> Option<ModeTable> {
        let masks = ModeTable(self.masks.get(usize::from(self.start_set(start_set).masks))?);
        (masks.shape() != Shape::None).then_some(masks)
    }

    /// Whether the masks can run these tables: there is one mode, which suits them, and no rule leaves it.
    #[inline]
    pub fn suits_masks(&self) -> bool {
        self.suits_masks && self.masks(0).is_some()
    }

    /// Whether any rule has a callback.
    pub fn has_callbacks(&self) -> bool {
        self.actions.iter().any(|action| Action(action).callback().is_some())
    }

    /// Whether a rule with `line_start` may match at `at`.
    #[inline]
    pub fn is_line_start(&self, input: &Input<'_>, at: usize) -> bool {
        input.is_line_start(at) || (!self.keeps_mark && input.follows_mark(at))
    }

    /// Whether the start of a line makes a difference to a token of this start set.
    pub fn heeds_line_start(&self, start_set: u8) -> bool {
        self.start_set(start_set).start(false) != self.start_set(start_set).start(true)
    }

    /// The left state in which a token at `at` starts.
    #[inline(always)]
    pub(crate) fn start_state(&self, input: &Input<'_>, start_set: u8, at: usize) -> usize {
        let record = self.start_set(start_set);
        record.start(record.start(false) != record.start(true) && self.is_line_start(input, at))
    }

    /// Whether a left state reads some character whose first byte is `lead`, if the tables say so.
    pub(crate) fn reads_lead_byte(&self, state: usize, lead: u8) -> bool {
        let leads = self.lead_bytes.get(state).map_or(0, |word| u64::from_le_bytes(*word));
        lead >= 0xC0 && leads >> (lead - 0xC0) & 1 != 0
    }

    /// Whether the tables are those of the composed construction.
    #[inline(always)]
    pub const fn is_composed(&self) -> bool {
        self.composed_left.state_count > 0
    }

    /// The action that ends after a symbol, in the composed bimachine.
    pub(crate) fn composed_action(&self, left: usize, class: usize, right: usize) -> Option<u16> {
        let action = half(
            self.composed_output,
            (left * self.class_count + class) * self.right.whole.automaton.state_count + right,
        );
        (action != GO_ON as usize).then_some(action as u16)
    }
}
