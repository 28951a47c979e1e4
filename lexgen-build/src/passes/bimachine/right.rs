//! The right automaton.
//!
//! Its state at a position is a set of *facts* about the text from there on: "from this left state
//! a match lies ahead", "from this context state the condition may hold", or "may fail". It starts
//! with all facts true, which is right for text that is not known yet, so it also serves streams.
//!
//! Only look-ahead that can go round a cycle needs it. So it tracks the non-accepting states on or
//! after such a cycle, and its output tells only of those on or between cycles.

use super::cycles::{depths, restricted, reversed};
use crate::automata::hash::{Interner, Map};
use crate::automata::{Class, Dfa, StateId};
use crate::passes::transducer::Restart;

/// Steps allowed for each state of the limit, so that few but huge states also stop in time.
const WORK_PER_STATE: usize = 5_000;

pub struct RightAutomaton {
    /// Minimal, and labelled with the facts that hold. After the alphabet's classes, it reads one
    /// for the end of input and one for an invalid byte.
    pub dfa: Dfa<Vec<usize>>,
    /// For each left state, its fact "a match lies ahead", if the output has it.
    pub left_facts: Vec<Option<usize>>,
    /// For each context state, its fact "may hold", if the output has it. The next is "may fail".
    pub context_facts: Vec<Option<usize>>,
    pub fact_count: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    True,
    MatchAhead(StateId),
    MayHold(StateId),
    MayFail(StateId),
}

/// For one class: a fact, and one that makes it true if it is true after the symbol.
type Implications = Vec<(u32, u32)>;

/// The states of `graph` on or between its cycles, once those that `is_open` rejects are removed.
fn between_cycles(graph: &[Vec<usize>], is_open: impl Fn(StateId) -> bool) -> Vec<StateId> {
    let open = restricted(graph, |state| is_open(StateId::new(state)));
    let (before, after) = (depths(&open), depths(&reversed(&open)));
    (0..graph.len())
        .filter(|&state| before[state].is_none() && after[state].is_none())
        .map(StateId::new)
        .collect()
}

struct Machines<'a> {
    left: &'a Dfa<Vec<Restart>>,
    contexts: &'a Dfa,
}

impl Machines<'_> {
    fn always_accepts(&self, state: StateId) -> bool {
        self.left
            .label(state)
            .last()
            .is_some_and(|restart| restart.context == self.contexts.start())
    }

    /// The facts after a symbol of `class`, any of which makes `fact` true before it.
    fn reasons(&self, fact: Fact, class: Class) -> Vec<Fact> {
        let holds = self.contexts.start();
        match fact {
            Fact::True => vec![Fact::True],
            Fact::MatchAhead(_) if class >= self.left.class_count() => vec![],
            Fact::MatchAhead(state) => match self.left.next(state, class) {
                StateId::DEAD => vec![],
                next if self.always_accepts(next) => vec![Fact::True],
                next => self
                    .left
                    .label(next)
                    .iter()
                    .map(|restart| Fact::MayHold(restart.context))
                    .chain([Fact::MatchAhead(next)])
                    .collect(),
            },
            Fact::MayHold(state) => match self.contexts.next(state, class) {
                StateId::DEAD => vec![],
                next => vec![if next == holds { Fact::True } else { Fact::MayHold(next) }],
            },
            Fact::MayFail(state) => match self.contexts.next(state, class) {
                StateId::DEAD => vec![Fact::True],
                next if next == holds => vec![],
                next => vec![Fact::MayFail(next)],
            },
        }
    }

    /// For each context state, the action of a restart that leads to it.
    fn context_owners(&self) -> Vec<Option<usize>> {
        let mut owners = vec![None; self.contexts.state_count()];
        let mut pending: Vec<Restart> =
            self.left.live_states().flat_map(|state| self.left.label(state)).copied().collect();
        while let Some(Restart { action, context }) = pending.pop() {
            if owners[context.index()].is_none() {
                owners[context.index()] = Some(action);
                pending.extend(
                    self.contexts.row(context).iter().map(|&context| Restart { action, context }),
                );
            }
        }
        owners
    }
}

impl RightAutomaton {
    /// One that knows nothing, for tables that run another machine.
    pub(super) fn unused(left: &Dfa<Vec<Restart>>, contexts: &Dfa) -> Self {
        let (left_facts, context_facts) =
            (vec![None; left.state_count()], vec![None; contexts.state_count()]);
        RightAutomaton {
            dfa: Dfa::new(contexts.class_count()),
            left_facts,
            context_facts,
            fact_count: 0,
        }
    }

    /// Past `max_states`, returns the action that is most to blame.
    pub(super) fn new(
        left: &Dfa<Vec<Restart>>,
        successors: &[Vec<usize>],
        nearest_action: &[usize],
        contexts: &Dfa,
        max_states: usize,
    ) -> Result<Self, usize> {
        let machines = Machines { left, contexts };
        let mut right = Self::unused(left, contexts);
        let mut facts: Interner<Fact> = Interner::default();
        for state in between_cycles(successors, |state| !machines.always_accepts(state)) {
            right.left_facts[state.index()] = Some(facts.intern(&Fact::MatchAhead(state)));
        }
        for state in between_cycles(&contexts.successor_lists(), |state| state != contexts.start())
        {
            right.context_facts[state.index()] = Some(facts.intern(&Fact::MayHold(state)));
            facts.intern(&Fact::MayFail(state));
        }
        right.fact_count = facts.values.len();

        // Adds the facts that those depend on.
        let mut implications: Vec<Implications> = vec![Vec::new(); contexts.class_count()];
        let mut number = 0;
        while let Some(&fact) = facts.values.get(number) {
            for (class, on_class) in implications.iter_mut().enumerate() {
                on_class.extend(
                    machines
                        .reasons(fact, class)
                        .iter()
                        .map(|reason| (number as u32, facts.intern(reason) as u32)),
                );
            }
            number += 1;
        }

        right.dfa = explore(&implications, facts.values.len(), right.fact_count, max_states)
            .map_err(|sets| {
                let owners = machines.context_owners();
                let owner = |fact: &Fact| match *fact {
                    Fact::True => None,
                    Fact::MatchAhead(state) => Some(nearest_action[state.index()]),
                    Fact::MayHold(state) | Fact::MayFail(state) => owners[state.index()],
                };
                most_varied(&sets, &facts.values.iter().map(owner).collect::<Vec<_>>())
            })?;
        Ok(right)
    }
}

fn has(set: &[u64], fact: usize) -> bool {
    set[fact / 64] >> (fact % 64) & 1 != 0
}

/// The minimal automaton of the reachable sets of facts, or the sets so far if there are too many.
fn explore(
    implications: &[Implications],
    tracked: usize,
    observed: usize,
    max_states: usize,
) -> Result<Dfa<Vec<usize>>, Vec<Vec<u64>>> {
    let mut distinct: Interner<&Implications> = Interner::default();
    let columns: Vec<usize> =
        implications.iter().map(|on_class| distinct.intern(&on_class)).collect();
    let work_per_state: usize =
        distinct.values.iter().map(|on_class| on_class.len()).sum::<usize>() + columns.len();
    let max_states =
        max_states.min(max_states.max(20_000).saturating_mul(WORK_PER_STATE) / work_per_state);

    let mut sets: Interner<Vec<u64>> = Interner::default();
    sets.intern(&vec![u64::MAX; tracked.div_ceil(64)]);
    let mut rows: Vec<Vec<usize>> = Vec::new();
    while let Some(after) = sets.values.get(rows.len()).cloned() {
        if sets.values.len() > max_states {
            return Err(sets.values);
        }
        let after = &after[..];
        let step = |on_class: &&Implications| {
            let mut before = vec![0; after.len()];
            let (words, mut rest) = (&mut before[..], &on_class[..]);
            while let [(fact, reason), later @ ..] = rest {
                words[*fact as usize / 64] |=
                    (after[*reason as usize / 64] >> (*reason % 64) & 1) << (*fact % 64);
                rest = later;
            }
            sets.intern(&before)
        };
        rows.push(distinct.values.iter().map(step).collect());
    }

    let mut dfa = Dfa::new(columns.len());
    let states: Vec<StateId> = sets
        .values
        .iter()
        .map(|set| dfa.add_state((0..observed).filter(|&fact| has(set, fact)).collect()))
        .collect();
    dfa.add_start(states[0]);
    for (&state, row) in states.iter().zip(&rows) {
        columns
            .iter()
            .enumerate()
            .for_each(|(class, &column)| dfa.set_edge(state, class, states[row[column]]));
    }
    Ok(dfa.minimise())
}

/// The action whose own facts occur in the most combinations, among the latest sets.
fn most_varied(sets: &[Vec<u64>], owners: &[Option<usize>]) -> usize {
    let mut facts_of: Map<usize, Vec<usize>> = Map::default();
    for (fact, owner) in owners.iter().enumerate() {
        owner.iter().for_each(|&action| facts_of.entry(action).or_default().push(fact));
    }
    let variety = |facts: &[usize]| {
        let mut parts: Interner<Vec<bool>> = Interner::default();
        sets.iter()
            .rev()
            .take(300)
            .for_each(|set| _ = parts.intern(&facts.iter().map(|&fact| has(set, fact)).collect()));
        parts.values.len()
    };
    facts_of
        .iter()
        .map(|(&action, facts)| (variety(facts), action))
        .max()
        .map_or(0, |(_, action)| action)
}
