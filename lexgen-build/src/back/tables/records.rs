//! The records of a fixed size: states, actions, runs and facts.

use super::writer::{NONE, half, halves};
use crate::automata::StateId;
use crate::automata::hash::{Interner, Map};
use crate::back::masks::{ByteView, Bytes, Run};
use crate::front::spec::{Matcher, ModeChange, Spec};
use crate::passes::bimachine::Bimachine;
use crate::passes::transducer::{Restart, Transducer};

const CONDITIONAL: u8 = 1;
const FINAL: u8 = 2;
const CYCLIC: u8 = 4;
const ENDS_WITH_RUN: u8 = 8;

/// The record of each left state, and the lists of candidates that the conditional ones point to.
pub(super) fn states(
    bimachine: &Bimachine,
    view: &ByteView<'_>,
    runs: &mut Runs,
) -> (Vec<u8>, Vec<u16>) {
    let left = &bimachine.left;
    let (mut records, mut candidates) = (Vec::new(), Vec::new());
    let mut lists: Map<&[Restart], usize> = Map::default();
    for state in (0..left.state_count()).map(StateId::new) {
        let conditional = bimachine.is_conditional(state);
        let action = if conditional {
            Some(*lists.entry(left.label(state)).or_insert_with(|| {
                let first = candidates.len() / 2;
                candidates.extend(
                    left.label(state)
                        .iter()
                        .flat_map(|restart| [restart.action as u16, restart.context.0 as u16]),
                );
                candidates.extend([NONE; 2]);
                first
            }))
        } else {
            bimachine.certain_action(state)
        };
        let fact = bimachine.right.left_facts[state.index()];
        let is_final = left.row(state).iter().all(|target| target.0 == 0);
        let flags = u8::from(conditional) * CONDITIONAL
            + u8::from(is_final) * FINAL
            + u8::from(fact.is_some()) * CYCLIC;
        let run = runs.number(Run::of_state(view, state));
        let ends_with_run = run != 0 && Run::ends_token(view, state);
        let run_and_flags =
            u16::from_le_bytes([run, flags + u8::from(ends_with_run) * ENDS_WITH_RUN]);
        records.extend(halves(&[
            half(action),
            run_and_flags,
            half(fact),
            bimachine.nearest_action[state.index()] as u16,
        ]));
    }
    (records, candidates)
}

/// The record of each action, and the strings: a label for each kind, then those of the actions.
pub(super) fn actions(
    spec: &Spec,
    transducer: &Transducer,
    mut run_between: impl FnMut(&[Vec<u8>; 2]) -> u8,
) -> (Vec<u8>, Vec<Vec<u8>>) {
    let mut strings = labels(spec);
    let mut records = Vec::new();
    for action in &transducer.actions {
        let (change, mode) = match action.change {
            None => (0, 0),
            Some(ModeChange::Push(mode)) => (1, mode),
            Some(ModeChange::Pop) => (2, 0),
            Some(ModeChange::Switch(mode)) => (3, mode),
        };
        records.extend(halves(&[half(action.token), action.callback.unwrap_or(NONE)]));
        records.extend([
            change,
            mode as u8,
            action.is_plain_skip().into(),
            action.nested.as_ref().map_or(0, &mut run_between),
        ]);
        records.extend(halves(&[
            half(action.nested.as_ref().map(|_| strings.len() + 1)),
            strings.len() as u16,
        ]));
        strings.push(action.name.clone().into_bytes());
        strings.extend(action.nested.iter().flatten().cloned());
    }
    (records, strings)
}

/// For each kind, its text in backticks if all its rules are that one literal, else its name.
fn labels(spec: &Spec) -> Vec<Vec<u8>> {
    let mut matchers: Vec<Vec<&Matcher>> = vec![Vec::new(); spec.tokens.len()];
    for rule in &spec.rules {
        rule.token.iter().for_each(|&kind| matchers[kind].push(&rule.matcher.value));
    }
    let label = |(name, matchers): (&String, Vec<&Matcher>)| match matchers[..] {
        [first @ Matcher::Literal(text), ..] if matchers.iter().all(|other| *other == first) => {
            match str::from_utf8(text.as_bytes()) {
                Ok(text) if !text.chars().any(|c| c.is_control() || c.is_whitespace()) => {
                    format!("`{text}`")
                }
                _ => name.clone(),
            }
        }
        _ => name.clone(),
    };
    spec.tokens.iter().zip(matchers).map(label).map(String::into_bytes).collect()
}

/// A right state's facts as words of bits, led by all those words ORed together.
pub(super) fn facts(facts: &[usize], word_count: usize) -> Vec<u8> {
    let mut words = vec![0_u64; word_count];
    for &fact in facts {
        words[0] |= 1 << (fact % 64);
        words[1 + fact / 64] |= 1 << (fact % 64);
    }
    words.into_iter().flat_map(u64::to_le_bytes).collect()
}

/// The distinct runs. They are only a shortcut, so those past what a byte can number are dropped.
#[derive(Default)]
pub(super) struct Runs(Interner<Run>);

impl Runs {
    const MAX: usize = u8::MAX as usize;

    /// One more than the run's index, or 0 for none.
    pub fn number(&mut self, run: Option<Run>) -> u8 {
        run.map(|run| self.0.intern(&run))
            .filter(|&index| index < Self::MAX)
            .map_or(0, |index| index as u8 + 1)
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut records = Vec::new();
        for run in self.0.values.iter().take(Self::MAX) {
            records.extend(run.stops.rows());
            records.extend([if run.stops.has_high() { 0xFF } else { 0 }; 8]);
            // Without a pair, a byte that stops the run anyway stands in.
            records.extend(run.pair.unwrap_or([run.stops.iter().next().unwrap_or(0xFF); 2]));
            records.extend([0; 6]);
            let stops = run.stops | Bytes::of(run.pair.map(|pair| pair[0]));
            records.extend((0..=255).map(|byte| u8::from(stops.contains(byte))));
        }
        records
    }
}
