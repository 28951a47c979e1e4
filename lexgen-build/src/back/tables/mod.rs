//! The static tables: one byte string, which rustc reads far faster than an array of numbers.
//!
//! In go the bimachine and the alphabet. The format is defined by `format` in lexgen-engine.

mod classes;
mod extents;
mod masks;
mod records;
mod right;
mod runs;
mod writer;

use lexgen_engine::format::{GO_ON, MAX_NUMBER, NONE, Number, Section, StartSet};

use crate::automata::Alphabet;
use crate::back::masks::{ByteView, DraftRules, Shape};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::{ByteOrderMark, Construction, ErrorSpan, Optimize, Spec};
use crate::lists::IntoVec;
use crate::passes::bimachine::{Bimachine, Composed, Output};
use crate::passes::transducer::{Extent, Transducer};
use writer::{Writer, edges, half, halves};

pub struct Tables {
    pub bytes: Vec<u8>,
    pub has_masks: bool,
    /// The size in bytes of each part.
    pub sizes: Vec<(&'static str, usize)>,
}

impl Tables {
    /// `class_of_kind` is that of the rules' history, and `groups` are the tables of named groups.
    pub(crate) fn new(
        spec: &Spec,
        alphabet: &Alphabet,
        transducer: &Transducer,
        bimachine: &Bimachine,
        class_of_kind: &[u8],
        groups: &[u8],
    ) -> Result<Self, Diagnostic> {
        let left = &bimachine.left;
        let view = ByteView::new(alphabet, transducer, bimachine);
        let mut runs = runs::Runs::default();
        let (states, candidates) = records::states(bimachine, &view, &mut runs);
        let mut closers = extents::Closers::default();
        let (actions, strings) = records::actions(spec, transducer, &mut runs, &mut closers);
        let fallback_runs = extents::fallback_runs(alphabet, transducer, bimachine, &mut runs);
        let composed_states = bimachine
            .composed
            .as_ref()
            .map_or(0, |composed| composed.right.state_count().max(composed.left.state_count()));
        if [
            transducer.actions.len(),
            candidates.len() / 2,
            strings.len() / 2,
            closers.part_count() / 2,
            alphabet.class_count() / 2,
            composed_states / 2,
        ]
        .iter()
        .any(|&count| count > MAX_NUMBER)
        {
            let message = format!(
                "lexer `{}` has more tokens, conditions or states than its tables can number",
                spec.name.value
            );
            return Err(
                Diagnostic::error(&spec.name.place, message).with_help("split it into two lexers")
            );
        }

        let mut out = Writer::default();
        out.number(Number::Utf8, spec.utf8);
        out.number(Number::KindCount, spec.tokens.len());
        out.number(Number::CallbackCount, transducer.callbacks_in_order(spec.tokens.len()));
        out.number(Number::ErrorKind, half(spec.error_token));
        out.number(Number::EndKind, half(spec.end_token));
        out.number(Number::ErrorsCoverPrefix, spec.error_span == ErrorSpan::Prefix);
        out.number(Number::KeepsMark, spec.byte_order_mark == ByteOrderMark::Keep);
        out.number(
            Number::HasNestedRules,
            transducer.actions.iter().any(|action| matches!(action.extent, Extent::Nested(_))),
        );
        classes::write(&mut out, alphabet, spec.optimize);
        out.end_part("character classes");

        out.number(Number::LeftStates, left.state_count());
        out.section(Section::LeftEdges, edges(left));
        out.section(Section::States, states);
        out.section(Section::Candidates, halves(&candidates));
        if spec.utf8 && spec.error_span == ErrorSpan::Prefix {
            out.section(Section::LeadBytes, classes::lead_bytes(alphabet, left));
        }
        out.end_part("left automaton");

        out.number(Number::ContextStates, bimachine.contexts.state_count());
        out.number(Number::ContextHolds, bimachine.contexts.start().index());
        out.section(Section::ContextEdges, edges(&bimachine.contexts));
        out.end_part("look-ahead");

        right::write(&mut out, &bimachine.right);
        if let Some(composed) = &bimachine.composed {
            out.number(Number::RightStates, composed.right.state_count());
            out.number(Number::RightStart, composed.right.start().index());
            out.section(Section::RightEdges, edges(&composed.right));
        }
        out.end_part("right automaton");

        out.section(Section::Actions, actions);
        write_strings(&mut out, &strings);
        out.section(Section::CloserParts, closers.bytes);
        if closers.has_groups {
            out.section(Section::OpenerGroups, groups.to_vec());
        }
        if class_of_kind.iter().any(|&class| class > 0) {
            let history = |&class: &u8| (usize::from(class) * spec.modes.len()) as u8;
            out.section(Section::History, class_of_kind.iter().map(history).into_vec());
        }
        out.end_part("actions and names");

        out.section(Section::Runs, runs.bytes());
        out.section(Section::FallbackRuns, fallback_runs);
        let has_masks = write_starts(&mut out, spec, &view, left.starts().len() / 2);
        out.end_part("vector shortcuts");

        if let Some(composed) = &bimachine.composed {
            write_composed(&mut out, transducer, composed);
            out.end_part("composed left automaton and output");
        }
        let tables = Tables { has_masks, ..out.finish() };
        if tables.bytes.len() > spec.limits.get(Limit::TableBytes) {
            let fault = format!("has the most states in tables of {} bytes", tables.bytes.len());
            return Err(spec.rule_exceeds(
                transducer.rule_of(largest_action(bimachine)),
                Limit::TableBytes,
                &fault,
                "simplify the rules",
            ));
        }
        Ok(tables)
    }
}

fn write_strings(out: &mut Writer, strings: &[Vec<u8>]) {
    let ends = strings.iter().scan(0, |end, string| {
        *end += string.len() as u32;
        Some(*end)
    });
    out.section(Section::StringEnds, ends.flat_map(u32::to_le_bytes).into_vec());
    out.section(Section::Strings, strings.concat());
}

/// The `set_count` pairs of start states, and the masks if they suit the lexer. Says whether they do.
fn write_starts(out: &mut Writer, spec: &Spec, view: &ByteView<'_>, set_count: usize) -> bool {
    // A callback, a change of mode or the last token may void the tokens after it. Those need the step.
    let wants_masks = spec.optimize == Optimize::Speed
        && spec.construction == Construction::Direct
        && !spec.has_modes()
        && set_count == 1
        && spec.rules.iter().all(|rule| rule.callback.is_none());
    let drafts = wants_masks.then(|| DraftRules::new(view, 0));
    let drafts = drafts.filter(|drafts| drafts.shape != Shape::None);
    let mut start_sets = Vec::new();
    for set in 0..set_count {
        let starts = view.starts(set).map(|start| start.0 as u16);
        start_sets.extend(StartSet { starts, masks: half(drafts.as_ref().map(|_| 0)) }.encode());
    }
    out.section(Section::StartSets, start_sets);
    let Some(drafts) = drafts else { return false };
    let (record, slots) = masks::encode(view.starts(0), &drafts);
    out.section(Section::Masks, record);
    out.section(Section::Slots, slots);
    true
}

fn write_composed(out: &mut Writer, transducer: &Transducer, composed: &Composed) {
    let action = |output: &Output| match *output {
        Output::GoOn => GO_ON,
        Output::Token(rule) => transducer.action_of[rule] as u16,
        Output::Error => NONE,
    };
    out.number(Number::ComposedStates, composed.left.state_count());
    out.number(Number::ComposedStart, composed.left.start().index());
    out.section(Section::ComposedEdges, edges(&composed.left));
    let output: Vec<u16> = composed.output.iter().map(action).into_vec();
    out.section(Section::ComposedOutput, halves(&output));
}

/// The action that the most left states lead to.
fn largest_action(bimachine: &Bimachine) -> usize {
    let mut actions = bimachine.nearest_action.clone();
    actions.sort_unstable();
    actions.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(0, |same| same[0])
}
