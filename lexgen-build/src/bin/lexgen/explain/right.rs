//! The right automaton's state at each symbol, and what each state says.
//!
//! The page shows one number for a combination of the factors' states, and spells it out below.

use std::collections::{BTreeMap, HashMap};

use lexgen_build::__private::bimachine::{Composed, FactorAutomaton};
use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::automata::{Class, StateId};

use super::text::Text;
use crate::factors::{self, Description};

/// A text can have a new combination at each symbol. Past this many, they are shown as 0.
const MAX_COMBINATIONS: usize = 20_000;
/// Factors that are spelt out for one combination.
const SHOWN_FACTORS: usize = 12;

pub struct RightStates {
    /// For each symbol and for the end, the state after reading backwards through it.
    pub states: Vec<u32>,
    pub facts: BTreeMap<u32, Vec<String>>,
}

impl RightStates {
    pub fn new(compiled: &Compiled, text: &Text) -> Self {
        if let Some(composed) = &compiled.bimachine.composed {
            return RightStates { states: composed_states(composed, text), facts: BTreeMap::new() };
        }
        let descriptions = factors::describe(compiled);
        let factors: Vec<(&Description<'_>, &FactorAutomaton)> =
            descriptions.iter().filter_map(|factor| Some((factor, factor.automaton?))).collect();
        let mut current = vec![StateId::DEAD; factors.len()];
        let mut numbers: HashMap<Vec<StateId>, u32> = HashMap::new();
        let mut facts = BTreeMap::new();
        let states = backwards(text, |class| {
            for (state, (_, automaton)) in current.iter_mut().zip(&factors) {
                let after = if class < text.end_class { *state } else { automaton.dfa.start() };
                *state = automaton.before(after, class);
            }
            if let Some(&number) = numbers.get(&current) {
                return number;
            }
            // A single factor keeps the numbers that `graph` shows.
            let (number, lines) = match (&current[..], &descriptions[..]) {
                ([state], [only]) => (state.0, only.facts(*state)),
                ([], _) => return 0,
                _ if numbers.len() == MAX_COMBINATIONS => (0, vec!["not recorded".to_owned()]),
                _ => (numbers.len() as u32 + 1, spell(&factors, &current)),
            };
            if number > 0 {
                numbers.insert(current.clone(), number);
            }
            facts.insert(number, lines);
            number
        });
        RightStates { states, facts }
    }
}

/// A line for each factor in which some fact holds.
fn spell(factors: &[(&Description<'_>, &FactorAutomaton)], states: &[StateId]) -> Vec<String> {
    let mut telling = factors
        .iter()
        .zip(states)
        .filter(|((_, automaton), state)| !automaton.dfa.label(**state).is_empty());
    let mut lines: Vec<String> = Vec::new();
    for ((factor, _), &state) in telling.by_ref().take(SHOWN_FACTORS) {
        let facts = factor.facts(state).join(" and ");
        lines.push(format!("factor {} is in state {}, {facts}", factor.title, state.0));
    }
    lines.extend(
        Some(telling.count()).filter(|&rest| rest > 0).map(|rest| format!("… {rest} more")),
    );
    lines
}

fn composed_states(Composed { right, .. }: &Composed, text: &Text) -> Vec<u32> {
    let mut state = right.start();
    backwards(text, |class| {
        state = if class < text.end_class { right.next(state, class) } else { right.start() };
        state.0
    })
}

fn backwards(text: &Text, step: impl FnMut(Class) -> u32) -> Vec<u32> {
    let mut states: Vec<u32> = text.classes.iter().rev().copied().map(step).collect();
    states.reverse();
    states
}
