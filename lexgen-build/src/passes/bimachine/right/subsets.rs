//! Builds the automaton of one factor, whose states are the sets of facts that can hold together.

use super::open_states::OpenStates;
use crate::automata::hash::Interner;
use crate::automata::{Class, Dfa, StateId};
use crate::lists::IntoVec;

/// The steps that it takes to look up one fact, and to set up one state, in an unoptimised build.
const LOOKUP_WORK: usize = 30;
const STATE_WORK: usize = 100;

#[derive(PartialEq, Eq)]
pub struct FactorAutomaton {
    /// The column of `dfa` for each class. After the alphabet's classes come one for the end of
    /// input and one for an invalid byte.
    pub columns: Vec<usize>,
    /// Minimal, and labelled with the facts that hold, counted from the factor's first.
    pub dfa: Dfa<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Claim {
    True,
    MatchAhead(StateId),
    MayHold(StateId),
    MayFail(StateId),
}

/// For one column: a fact, and one that makes it true if it is true after the symbol.
type Implications = Vec<(u32, u32)>;

fn spend(work: &mut usize, steps: usize) -> Option<()> {
    *work = work.checked_sub(steps)?;
    Some(())
}

impl FactorAutomaton {
    /// The automaton that gives the facts of `asked`, which depend on no others than those of
    /// `nodes`. It is `None` past `max_states`, or once `work` is used up.
    pub(super) fn new(
        open: &OpenStates<'_>,
        nodes: &[usize],
        asked: &[usize],
        max_states: usize,
        work: &mut usize,
    ) -> Option<Self> {
        // Finding the nodes has already cost this much, whether or not it can be afforded.
        *work =
            work.saturating_sub(nodes.iter().map(|&node| 5 * (4 + open.graph[node].len())).sum());
        spend(work, 5 * nodes.len() * open.contexts.class_count())?;
        let (columns, examples) = columns(open, nodes);

        let mut facts: Interner<Claim> = Interner::default();
        for &node in asked {
            match open.context_of(node) {
                None => _ = facts.intern(&Claim::MatchAhead(StateId::new(node))),
                Some(state) => {
                    facts.intern(&Claim::MayHold(state));
                    facts.intern(&Claim::MayFail(state));
                }
            }
        }
        let shown = facts.values.len();
        // Adds the facts that those depend on.
        let mut implications: Vec<Implications> = vec![Vec::new(); examples.len()];
        let mut number = 0;
        while let Some(&fact) = facts.values.get(number) {
            spend(work, LOOKUP_WORK * examples.len())?;
            for (in_column, &class) in implications.iter_mut().zip(&examples) {
                for reason in reasons(open, fact, class) {
                    in_column.push((number as u32, facts.intern(&reason) as u32));
                }
            }
            number += 1;
        }

        // Far more states than facts are the mark of a product, which the engine is better without.
        let max_states = max_states.min(64 + 4 * facts.values.len());
        let dfa = explore(&implications, facts.values.len(), shown, max_states, work)?;
        Some(FactorAutomaton { columns, dfa })
    }

    /// The state before a symbol of `class`, given that after it.
    pub fn before(&self, state: StateId, class: Class) -> StateId {
        self.dfa.next(state, self.columns[class])
    }
}

/// A column for each class, shared by those that `nodes` treat alike, and a class for each column.
fn columns(open: &OpenStates<'_>, nodes: &[usize]) -> (Vec<usize>, Vec<Class>) {
    let (mut distinct, mut examples) = (Interner::<Vec<u32>>::default(), Vec::new());
    let mut column_of = |class: Class| {
        let target = |&node: &usize| match open.context_of(node) {
            Some(state) => open.contexts.next(state, class).0,
            None if class < open.left.class_count() => open.left.next(StateId::new(node), class).0,
            None => StateId::DEAD.0,
        };
        let column = distinct.intern(&nodes.iter().map(target).into_vec());
        examples.extend((column == examples.len()).then_some(class));
        column
    };
    ((0..open.contexts.class_count()).map(&mut column_of).into_vec(), examples)
}

/// The facts after a symbol of `class`, any of which makes `fact` true before it.
fn reasons(open: &OpenStates<'_>, fact: Claim, class: Class) -> Vec<Claim> {
    let (left, contexts, holds) = (open.left, open.contexts, open.contexts.start());
    match fact {
        Claim::True => vec![Claim::True],
        Claim::MatchAhead(_) if class >= left.class_count() => vec![],
        Claim::MatchAhead(state) => match left.next(state, class) {
            StateId::DEAD => vec![],
            next if open.always_accepts(next) => vec![Claim::True],
            next => {
                let conditions = left.label(next).iter().map(|edge| Claim::MayHold(edge.context));
                conditions.chain([Claim::MatchAhead(next)]).into_vec()
            }
        },
        Claim::MayHold(state) => match contexts.next(state, class) {
            StateId::DEAD => vec![],
            next => vec![if next == holds { Claim::True } else { Claim::MayHold(next) }],
        },
        Claim::MayFail(state) => match contexts.next(state, class) {
            StateId::DEAD => vec![Claim::True],
            next if next == holds => vec![],
            next => vec![Claim::MayFail(next)],
        },
    }
}

/// The minimal automaton of the reachable sets of facts, labelled with the first `shown` of them.
fn explore(
    implications: &[Implications],
    fact_count: usize,
    shown: usize,
    max_states: usize,
    work: &mut usize,
) -> Option<Dfa<Vec<usize>>> {
    let work_per_state: usize =
        implications.iter().map(|column| column.len() + STATE_WORK + fact_count / 16).sum();
    let mut all_true = vec![0_u64; fact_count.div_ceil(64)];
    (0..fact_count).for_each(|fact| all_true[fact / 64] |= 1 << (fact % 64));
    let mut sets: Interner<Vec<u64>> = Interner::default();
    sets.intern(&all_true);
    let mut rows: Vec<Vec<usize>> = Vec::new();
    while let Some(after) = sets.values.get(rows.len()).cloned() {
        spend(work, work_per_state + 4 * shown).filter(|()| sets.values.len() <= max_states)?;
        let after = &after[..];
        let step = |in_column: &Implications| {
            let mut before = vec![0; after.len()];
            // Plain slices, as this loop is the bulk of an unoptimised build.
            let (words, mut rest) = (&mut before[..], &in_column[..]);
            while let [(fact, reason), later @ ..] = rest {
                words[*fact as usize / 64] |=
                    (after[*reason as usize / 64] >> (*reason % 64) & 1) << (*fact % 64);
                rest = later;
            }
            sets.intern(&before)
        };
        rows.push(implications.iter().map(step).into_vec());
    }

    let mut dfa = Dfa::new(implications.len());
    let label =
        |set: &[u64]| (0..shown).filter(|fact| set[fact / 64] >> (fact % 64) & 1 != 0).into_vec();
    let states: Vec<StateId> = sets.values.iter().map(|set| dfa.add_state(label(set))).into_vec();
    dfa.add_start(states[0]);
    for (&state, row) in states.iter().zip(&rows) {
        row.iter().enumerate().for_each(|(column, &to)| dfa.set_edge(state, column, states[to]));
    }
    Some(dfa.minimise())
}
