//! The static tables: one byte string, which rustc reads far faster than an array of numbers.
//!
//! In go the bimachine and the alphabet. The reader, which documents each field, is `engine/tables`
//! in lexgen-runtime. A change to the layout needs a new version there, and the old one kept.

mod classes;
mod mode;
mod records;
mod writer;

use crate::automata::{Alphabet, StateId};
use crate::back::masks::{ByteView, Pieces, Run};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::Spec;
use crate::passes::bimachine::{Bimachine, Composed, Output};
use crate::passes::transducer::Transducer;
use writer::{NONE, Writer, half, halves};

const FORMAT_VERSION: usize = 1;
/// Actions, candidates and facts are numbered in 15 bits, less a few for markers.
const MAX_NUMBER: usize = 0x7F00;
/// In the composed output: no token ends here.
const GO_ON: u16 = NONE - 3;

pub struct Tables {
    pub bytes: Vec<u8>,
    /// The size in bytes of each part.
    pub sizes: Vec<(&'static str, usize)>,
}

impl Tables {
    pub(crate) fn new(
        spec: &Spec,
        alphabet: &Alphabet,
        transducer: &Transducer,
        bimachine: &Bimachine,
    ) -> Result<Self, Diagnostic> {
        let (left, right) = (&bimachine.left, &bimachine.right);
        let view = ByteView::new(alphabet, transducer, bimachine);
        let mut runs = records::Runs::default();
        let (states, candidates) = records::states(bimachine, &view, &mut runs);
        let (actions, strings) = records::actions(spec, transducer, |delimiters| {
            runs.number(Some(Run::between(delimiters)))
        });
        let right_dfa_states =
            bimachine.composed.as_ref().map_or(right.dfa.state_count(), |composed| {
                composed.right.state_count().max(composed.left.state_count())
            });
        if [
            transducer.actions.len(),
            candidates.len() / 2,
            right.fact_count,
            strings.len() / 2,
            alphabet.class_count() / 2,
            right_dfa_states / 2,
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
        out.numbers([
            u32::from_le_bytes(*b"LXGN") as usize,
            FORMAT_VERSION,
            spec.utf8.into(),
            spec.tokens.len(),
        ]);
        out.numbers([
            transducer.callbacks_in_order(spec.tokens.len()),
            half(spec.error_token).into(),
            half(spec.end_token).into(),
            alphabet.class_count(),
        ]);
        classes::tables(alphabet).iter().for_each(|table| out.section(&halves(table)));
        out.end_part("character classes");

        out.automaton(left);
        out.section(&states);
        out.section(&halves(&candidates));
        out.end_part("left automaton");

        out.automaton(&bimachine.contexts);
        out.section(&halves(&right.context_facts.iter().copied().map(half).collect::<Vec<_>>()));
        out.end_part("look-ahead");

        match &bimachine.composed {
            Some(composed) => out.automaton(&composed.right),
            None => out.automaton(&right.dfa),
        }
        let fact_words = 1 + right.fact_count.div_ceil(64);
        out.numbers([fact_words]);
        out.section(
            &(0..right.dfa.state_count())
                .flat_map(|state| records::facts(right.dfa.label(StateId::new(state)), fact_words))
                .collect::<Vec<u8>>(),
        );
        out.end_part("right automaton");

        out.section(&actions);
        out.strings(&strings);
        out.end_part("actions and names");

        out.section(&runs.bytes());
        let mut slots = Vec::new();
        let mode_table =
            |mode: usize| mode::table(view.starts(mode), &Pieces::new(&view, mode), &mut slots);
        out.section(&(0..left.starts().len() / 2).flat_map(mode_table).collect::<Vec<u8>>());
        out.section(&slots.iter().flat_map(|slot| slot.to_le_bytes()).collect::<Vec<u8>>());
        out.end_part("vector shortcuts");

        write_composed(&mut out, transducer, bimachine.composed.as_ref());
        if out.bytes.len() > spec.limits.get(Limit::TableBytes) {
            let fault = format!("has the most states in tables of {} bytes", out.bytes.len());
            return Err(spec.rule_exceeds(
                transducer.rule_of(largest_action(bimachine)),
                Limit::TableBytes,
                &fault,
                "simplify the rules",
            ));
        }
        Ok(Tables { bytes: out.bytes, sizes: out.sizes })
    }
}

fn write_composed(out: &mut Writer, transducer: &Transducer, composed: Option<&Composed>) {
    let Some(composed) = composed else {
        // An automaton of no states and no edges, and no output.
        return out.numbers([0; 4]);
    };
    let action = |output: &Output| match *output {
        Output::GoOn => GO_ON,
        Output::Token(rule) => transducer.action_of[rule] as u16,
        Output::Error => NONE,
    };
    out.automaton(&composed.left);
    out.section(&halves(&composed.output.iter().map(action).collect::<Vec<_>>()));
    out.end_part("composed left automaton and output");
}

/// The action that the most left states lead to.
fn largest_action(bimachine: &Bimachine) -> usize {
    let mut actions = bimachine.nearest_action.clone();
    actions.sort_unstable();
    actions.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(0, |same| same[0])
}
