//! The records of a fixed size: states and actions.

use lexgen_engine::format::{self, ActionFields, Change, LeftStateFields, NONE};

use super::extents::Closers;
use super::runs::Runs;
use crate::automata::StateId;
use crate::automata::hash::Map;
use crate::back::masks::{ByteView, Run};
use crate::front::spec::{Matcher, ModeChange, Spec};
use crate::lists::IntoVec;
use crate::passes::bimachine::Bimachine;
use crate::passes::transducer::{Extent, Restart, Transducer};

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
        let run = Run::of_state(view, state).and_then(|run| runs.number(run));
        let fields = LeftStateFields {
            action: action.map(|action| action as u16),
            run,
            is_conditional: conditional,
            is_final: left.row(state).iter().all(|target| target.0 == 0),
            ends_with_run: run.is_some() && Run::ends_token(view, state),
            fact: bimachine.right.left_facts[state.index()].map(|fact| fact as u16),
            nearest_action: bimachine.nearest_action[state.index()] as u16,
            keeps_nearest_action: bimachine.keeps_nearest_action[state.index()],
        };
        records.extend(fields.encode());
    }
    (records, candidates)
}

/// The record of each action, and the strings: a label for each kind, then those of the actions.
pub(super) fn actions(
    spec: &Spec,
    transducer: &Transducer,
    runs: &mut Runs,
    closers: &mut Closers,
) -> (Vec<u8>, Vec<Vec<u8>>) {
    let mut strings = labels(spec);
    let mut records = Vec::new();
    for action in &transducer.actions {
        let name = strings.len() as u16;
        strings.push(action.name.clone().into_bytes());
        let (extent, opener, nested_run) = match &action.extent {
            // The format says "just the match" by a nested extent that has no opener.
            Extent::Match => (format::Extent::Nested, None, None),
            Extent::Nested(delimiters) => {
                strings.extend(delimiters.iter().cloned());
                (
                    format::Extent::Nested,
                    Some(name.wrapping_add(1)),
                    runs.number(Run::between(delimiters)),
                )
            }
            Extent::Until(parts) => {
                (format::Extent::Until, Some(closers.add(parts, &mut strings)), None)
            }
            Extent::Fallback => (format::Extent::Fallback, Some(0), None),
        };
        let fields = ActionFields {
            kind: action.token.map(|kind| kind as u16),
            callback: action.callback,
            change: match action.change {
                None => Change::None,
                Some(ModeChange::Push(mode)) => Change::Push(mode as u8),
                Some(ModeChange::Pop) => Change::Pop,
                Some(ModeChange::Switch(mode)) => Change::Switch(mode as u8),
            },
            is_plain_skip: action.is_plain_skip(),
            extent,
            nested_run,
            opener,
            name,
        };
        records.extend(fields.encode());
    }
    (records, strings)
}

/// For each kind, its text in backticks if all its rules are that one literal, else its name.
fn labels(spec: &Spec) -> Vec<Vec<u8>> {
    let mut matchers: Vec<Vec<Option<&Matcher>>> = vec![Vec::new(); spec.tokens.len()];
    for rule in &spec.rules {
        let whole = rule.keys.until.is_none().then_some(&rule.matcher.value);
        rule.token.iter().for_each(|&kind| matchers[kind].push(whole));
    }
    let label = |(name, matchers): (&String, Vec<Option<&Matcher>>)| match matchers[..] {
        [first @ Some(Matcher::Literal(text)), ..]
            if matchers.iter().all(|other| *other == first) =>
        {
            match str::from_utf8(text.as_bytes()) {
                Ok(text) if !text.chars().any(|c| c.is_control() || c.is_whitespace()) => {
                    format!("`{text}`")
                }
                _ => name.clone(),
            }
        }
        _ => name.clone(),
    };
    spec.tokens.iter().zip(matchers).map(label).map(String::into_bytes).into_vec()
}
