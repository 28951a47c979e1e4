//! Words for the factors of the right automaton, which `check`, `graph` and `explain` share.

use std::collections::BTreeSet;

use lexgen_build::__private::bimachine::{Bimachine, FactorAutomaton};
use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::__private::transducer::Restart;
use lexgen_build::automata::StateId;

use crate::labels;

pub const LEFT_OUT: &str = "left out; failed scans are remembered instead";
/// Names of rules in a factor's title.
const SHOWN_NAMES: usize = 3;

pub struct Description<'c> {
    /// Its number, and the rules that it serves.
    pub title: String,
    pub automaton: Option<&'c FactorAutomaton>,
    /// Without the dead one.
    pub states: Option<usize>,
    /// The states that it tells of, each with its fact, counted from the factor's first.
    left: Vec<(usize, usize)>,
    contexts: Vec<(usize, usize)>,
}

pub fn describe(compiled: &Compiled) -> Vec<Description<'_>> {
    let (machine, right) = (&compiled.bimachine, &compiled.bimachine.right);
    let by_factor = |fact_of_each: &[Option<usize>]| {
        let mut lists = vec![Vec::new(); right.factors.len()];
        for (state, fact) in fact_of_each.iter().enumerate() {
            let Some(fact) = *fact else { continue };
            let factor = usize::from(right.facts[fact].factor);
            lists[factor].push((state, fact - right.factors[factor].first_fact));
        }
        lists
    };
    let owners = context_owners(machine);
    let lists = by_factor(&right.left_facts).into_iter().zip(by_factor(&right.context_facts));
    let mut descriptions = Vec::new();
    for (factor, (left, contexts)) in right.factors.iter().zip(lists) {
        let actions = left.iter().map(|&(state, _)| machine.nearest_action[state]);
        let actions = actions.chain(contexts.iter().filter_map(|&(state, _)| owners[state]));
        let names: BTreeSet<&str> =
            actions.map(|action| compiled.transducer.actions[action].name.as_str()).collect();
        let more = (names.len() > SHOWN_NAMES).then_some("…");
        let names: Vec<&str> = names.into_iter().take(SHOWN_NAMES).chain(more).collect();
        let title = format!("{}: {}", descriptions.len() + 1, names.join(", "));
        let automaton = factor.automaton.as_ref();
        let states = automaton.map(|automaton| automaton.dfa.state_count() - 1);
        descriptions.push(Description { title, automaton, states, left, contexts });
    }
    descriptions
}

/// For each context state, the action of a restart that leads to it.
fn context_owners(Bimachine { left, contexts, .. }: &Bimachine) -> Vec<Option<usize>> {
    let mut owners = vec![None; contexts.state_count()];
    let mut pending: Vec<Restart> =
        left.live_states().flat_map(|state| left.label(state)).copied().collect();
    while let Some(Restart { action, context }) = pending.pop() {
        if owners[context.index()].is_none() {
            owners[context.index()] = Some(action);
            pending
                .extend(contexts.row(context).iter().map(|&context| Restart { action, context }));
        }
    }
    owners
}

impl Description<'_> {
    /// What one of its states says of the text ahead, a line for each kind of fact.
    pub fn facts(&self, state: StateId) -> Vec<String> {
        let label = self.automaton.map_or(&[][..], |automaton| automaton.dfa.label(state));
        let line = |words: &str, states: &[(usize, usize)], shift: usize| {
            let holding =
                states.iter().filter(|(_, fact)| label.binary_search(&(fact + shift)).is_ok());
            let list = labels::list(holding.map(|&(state, _)| state));
            (!list.is_empty()).then(|| format!("{words} {list}"))
        };
        let lines = [
            line("match ahead of left", &self.left, 0),
            line("may hold: context", &self.contexts, 0),
            line("may fail: context", &self.contexts, 1),
        ];
        lines.into_iter().flatten().collect()
    }
}
