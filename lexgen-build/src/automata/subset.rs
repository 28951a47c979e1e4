//! The subset construction, with assertions and lazy rules.
//!
//! A DFA state is a list of NFA states, grouped by rule. A lazy rule's states keep their order of
//! preference, and its match drops those after it, as a backtracking matcher would never try them.
//! A guarded state stays in the list until the next symbol decides it.

use std::fmt;

use super::hash::Map;
use super::{Dfa, Neighbour, Neighbours, Nfa, StateId};
use crate::lists::{IntoVec, OrderBy};

/// A rule that accepts in a DFA state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Match {
    /// The rule's number.
    pub rule: usize,
    /// What must come next, if the rule ends in an assertion.
    pub before: Neighbours,
}

/// A construction passed its limit on states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge {
    /// The rule that adds most to the size.
    pub rule: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the automaton passed its limit on states")
    }
}

impl std::error::Error for TooLarge {}

/// Why the subset construction stopped.
pub(crate) struct Overflow {
    /// The rule that adds most to the size.
    pub rule: usize,
    /// Whether that is less than what the other rules add together.
    pub is_shared: bool,
}

/// Steps allowed for each state of the limit, so that few but huge subsets also stop in time.
const WORK_PER_STATE: usize = 500;

struct Subsets<'n> {
    nfa: &'n Nfa,
    dfa: Dfa<Vec<Match>>,
    /// For each DFA state, its NFA states, then the neighbour before it.
    subsets: Vec<Vec<u32>>,
    numbers: Map<Vec<u32>, StateId>,
    visited: Vec<usize>,
    visit: usize,
    work: usize,
    max_work: usize,
}

impl Nfa {
    /// The equivalent DFA. Each state is labelled with the rules that accept there, in order.
    ///
    /// # Errors
    /// If it needs more than `max_states` states, or work out of proportion to that many.
    pub fn determinise(&self, max_states: usize) -> Result<Dfa<Vec<Match>>, TooLarge> {
        let result = self.determinise_within(max_states, &mut Self::work_for(max_states));
        result.map_err(|Overflow { rule, .. }| TooLarge { rule })
    }

    /// The steps that are in proportion to `max_states`.
    pub(crate) fn work_for(max_states: usize) -> usize {
        max_states.max(10_000).saturating_mul(WORK_PER_STATE)
    }

    /// As [`Nfa::determinise`], with its steps taken from `work_left`.
    pub(crate) fn determinise_within(
        &self,
        max_states: usize,
        work_left: &mut usize,
    ) -> Result<Dfa<Vec<Match>>, Overflow> {
        let mut builder = Subsets {
            nfa: self,
            dfa: Dfa::new(self.class_count()),
            subsets: vec![vec![0]],
            numbers: Map::default(),
            visited: vec![0; self.state_count()],
            visit: 0,
            work: 0,
            max_work: *work_left,
        };
        for initial in &self.starts {
            let seeds: Vec<u32> = initial.iter().map(|state| state.0).into_vec();
            let start = builder.state_for(&seeds, Neighbour::Edge);
            builder.dfa.add_start(start);
        }
        let mut targets: Vec<Vec<u32>> = vec![Vec::new(); self.class_count()];
        let mut state = 1;
        while state < builder.subsets.len() {
            builder.expand(StateId::new(state), &mut targets);
            if builder.subsets.len() - 1 > max_states || builder.work > builder.max_work {
                return Err(builder.blame());
            }
            state += 1;
        }
        *work_left = work_left.saturating_sub(builder.work);
        Ok(builder.dfa)
    }
}

impl Subsets<'_> {
    /// The states that `seeds` reach by ε-edges. Guards are passed only if `around` is known.
    fn closure(&mut self, seeds: &[u32], around: Option<(Neighbour, Neighbour)>) -> Vec<u32> {
        let (states, lazy) = (&self.nfa.states[..], &self.nfa.lazy[..]);
        self.visit += 1;
        let mut found: Vec<u32> = Vec::new();
        let mut stack: Vec<u32> = seeds.iter().rev().copied().into_vec();
        let (mut finished_rule, mut any_lazy) = (usize::MAX, false);
        while let Some(id) = stack.pop() {
            self.work += 1;
            let state = &states[id as usize];
            if state.rule == finished_rule
                || std::mem::replace(&mut self.visited[id as usize], self.visit) == self.visit
            {
                continue;
            }
            any_lazy |= lazy[state.rule];
            if state.accepts && lazy[state.rule] {
                finished_rule = state.rule;
            }
            let (waits, passes) = match (state.guard, around) {
                (None, _) => (false, true),
                (Some(_), None) => (true, false),
                (Some(guard), Some((before, after))) => (false, guard.holds(before, after)),
            };
            if waits || state.accepts || state.vetoes || !state.edges.is_empty() {
                found.push(id);
            }
            let mut at = if passes { state.epsilons.len() } else { 0 };
            while at > 0 {
                at -= 1;
                stack.push(state.epsilons[at].0);
            }
        }
        if any_lazy {
            found.order_by(|&id| {
                let rule = states[id as usize].rule;
                (rule, if lazy[rule] { 0 } else { id })
            });
        } else {
            found.sort_unstable();
        }
        found
    }

    fn has_guard(&self, subset: &[u32]) -> bool {
        !self.nfa.neighbours.is_empty()
            && subset.iter().any(|&id| self.nfa.states[id as usize].guard.is_some())
    }

    fn state_for(&mut self, seeds: &[u32], before: Neighbour) -> StateId {
        let mut subset = self.closure(seeds, None);
        if subset.is_empty() {
            return StateId::DEAD;
        }
        let guarded = self.has_guard(&subset);
        subset.push(if guarded { before as u32 } else { 0 });
        if let Some(&known) = self.numbers.get(&subset) {
            return known;
        }
        let members = &subset[..subset.len() - 1];
        let mut matches = if guarded {
            self.guarded_matches(members, before)
        } else {
            self.accepted_rules(members)
                .into_iter()
                .map(|rule| Match { rule, before: Neighbours::ANY })
                .into_vec()
        };
        if self.nfa.has_vetoes && !matches.is_empty() {
            let vetoed = self.vetoed_rules(members, before);
            matches.retain(|found| vetoed.binary_search(&found.rule).is_err());
        }
        let state = self.dfa.add_state(matches);
        self.numbers.insert(subset.clone(), state);
        self.subsets.push(subset);
        state
    }

    fn accepted_rules(&self, subset: &[u32]) -> Vec<usize> {
        let states = subset.iter().map(|&id| &self.nfa.states[id as usize]);
        let mut rules: Vec<usize> =
            states.filter(|state| state.accepts).map(|state| state.rule).into_vec();
        rules.dedup();
        rules
    }

    /// A veto is about the text so far alone, so its assertions see the end of input after that.
    fn vetoed_rules(&mut self, subset: &[u32], before: Neighbour) -> Vec<usize> {
        let reached = self.closure(subset, Some((before, Neighbour::Edge)));
        let states = reached.iter().map(|&id| &self.nfa.states[id as usize]);
        states.filter(|state| state.vetoes).map(|state| state.rule).into_vec()
    }

    fn guarded_matches(&mut self, subset: &[u32], before: Neighbour) -> Vec<Match> {
        let mut allowed: Map<usize, Neighbours> = Map::default();
        for after in Neighbour::ALL {
            let resolved = self.closure(subset, Some((before, after)));
            for rule in self.accepted_rules(&resolved) {
                let neighbours = allowed.entry(rule).or_default();
                *neighbours = neighbours.with(after);
            }
        }
        let mut matches: Vec<Match> =
            allowed.iter().map(|(&rule, &before)| Match { rule, before }).into_vec();
        matches.order_by(|found| found.rule);
        matches
    }

    /// Adds the edges of one DFA state. `targets` is scratch space: an empty list for each class.
    fn expand(&mut self, state: StateId, targets: &mut [Vec<u32>]) {
        let nfa = self.nfa;
        let mut subset = self.subsets[state.index()].clone();
        let before = Neighbour::ALL[subset.pop().unwrap_or(0) as usize];
        let mut classes: Vec<usize> = Vec::new();
        let mut collect = |members: &[u32], only: Option<Neighbour>| {
            for &id in members {
                for &(class, to) in &nfa.states[id as usize].edges {
                    if only.is_none() || only == Some(nfa.neighbours[class]) {
                        if targets[class].is_empty() {
                            classes.push(class);
                        }
                        targets[class].push(to.0);
                    }
                }
            }
        };
        if self.has_guard(&subset) {
            for after in Neighbour::ALL {
                collect(&self.closure(&subset, Some((before, after))), Some(after));
            }
        } else {
            collect(&subset, None);
        }

        // Most classes of a keyword's prefix lead on to the same identifier state.
        let mut recent: (Vec<u32>, Neighbour, StateId) =
            (Vec::new(), Neighbour::Other, StateId::DEAD);
        for class in classes {
            // One state can have as many large successors as there are classes.
            if self.work > self.max_work {
                return;
            }
            let seeds = &mut targets[class];
            let neighbour =
                if nfa.neighbours.is_empty() { Neighbour::Other } else { nfa.neighbours[class] };
            self.work += 1 + seeds.len() / 2;
            if *seeds != recent.0 || neighbour as u8 != recent.1 as u8 {
                (recent.1, recent.2) = (neighbour, self.state_for(seeds, neighbour));
                std::mem::swap(seeds, &mut recent.0);
            }
            self.dfa.set_edge(state, class, recent.2);
            seeds.clear();
        }
    }

    /// Finds the rule whose own states occur in the most combinations, among the latest subsets.
    fn blame(&self) -> Overflow {
        const MAX_STATES_READ: usize = 2_000_000;
        let rule_of = |id: u32| self.nfa.states[id as usize].rule;
        let mut parts: Map<&[u32], ()> = Map::default();
        let (mut weights, mut read) = (vec![0; self.nfa.lazy.len()], 0);
        for subset in self.subsets.iter().rev().take(2_000) {
            read += subset.len();
            for part in subset[..subset.len() - 1].chunk_by(|&a, &b| rule_of(a) == rule_of(b)) {
                if parts.insert(part, ()).is_none() {
                    weights[rule_of(part[0])] += part.len();
                }
            }
            if read > MAX_STATES_READ {
                break;
            }
        }
        let rule = (0..weights.len()).rev().max_by_key(|&rule| weights[rule]).unwrap_or(0);
        Overflow { rule, is_shared: 2 * weights[rule] < weights.iter().sum() }
    }
}
