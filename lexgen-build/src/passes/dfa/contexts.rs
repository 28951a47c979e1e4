//! One automaton that decides every condition on the text after a match.
//!
//! It reads that text, then one of two extra classes: the end of input, or an invalid byte. The dead
//! state means that the condition fails, and the one accepting state that it holds.

use std::cell::Cell;

use super::{determinise, dfa_too_large, max_states};
use crate::automata::hash::{Interner, Map};
use crate::automata::{Class, Dfa, Match, Neighbour, Neighbours, Nfa, StateId};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::Spec;
use crate::lists::IntoVec;
use crate::passes::pattern::{Pattern, Thompson};
use crate::passes::rules::{Rules, nfa_too_large};

pub struct Contexts {
    pub dfa: Dfa,
    /// The state of a condition that holds, whatever follows.
    pub holds: StateId,
    starts: Map<Match, StateId>,
    /// The steps that comparing conditions has taken.
    pub(super) work: Cell<usize>,
}

/// How far one regex has got in matching a prefix of the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum PrefixState {
    Matched,
    At(StateId),
}

const FAILED: PrefixState = PrefixState::At(StateId::DEAD);

/// What must come next, then `followed_by`, then `not_followed_by`.
type Condition = (Neighbours, PrefixState, PrefixState);

struct Prefix(Dfa<Vec<Match>>);

impl Prefix {
    fn new(
        spec: &Spec,
        rules: &Rules,
        rule: usize,
        pattern: Option<&Pattern>,
        work: &mut usize,
    ) -> Result<Self, Diagnostic> {
        let Some(pattern) = pattern else { return Ok(Prefix(Dfa::new(0))) };
        let nfa = Thompson::single(&rules.alphabet, pattern, spec.limits.get(Limit::NfaStates));
        let nfa = nfa.map_err(|_| nfa_too_large(spec, rule))?;
        let dfa = determinise(spec, &nfa, work, Some(rule))?;
        let edges: usize =
            (0..nfa.state_count()).map(|state| nfa.edges(StateId::new(state)).len()).sum();
        let cells = nfa.class_count() * (dfa.state_count() / 8 + 4);
        *work = work.saturating_sub(8 * nfa.state_count() + edges + cells);
        Ok(Prefix(dfa))
    }

    fn progress(&self, state: StateId) -> PrefixState {
        if self.0.label(state).iter().any(|found| found.before == Neighbours::ANY) {
            PrefixState::Matched
        } else {
            PrefixState::At(state)
        }
    }

    fn step(&self, progress: PrefixState, class: Class, neighbour: Neighbour) -> PrefixState {
        match progress {
            PrefixState::At(state)
                if self.0.label(state).iter().any(|found| found.before.contains(neighbour)) =>
            {
                PrefixState::Matched
            }
            PrefixState::At(state) if class < self.0.class_count() => {
                self.progress(self.0.next(state, class))
            }
            PrefixState::At(_) => FAILED,
            PrefixState::Matched => PrefixState::Matched,
        }
    }
}

impl Contexts {
    pub(super) fn new(
        spec: &Spec,
        rules: &Rules,
        subsets: &Dfa<Vec<Match>>,
    ) -> Result<Self, Diagnostic> {
        let mut neighbours = rules.alphabet.neighbours();
        neighbours.extend([Neighbour::Edge, Neighbour::Other]);
        let mut dfa = Dfa::new(neighbours.len());
        let holds = dfa.add_state(true);
        (0..neighbours.len()).for_each(|class| dfa.set_edge(holds, class, holds));
        dfa.add_start(holds);

        let mut conditional: Interner<Match> = Interner::default();
        for found in subsets.live_states().flat_map(|state| subsets.label(state)) {
            let rule = rules.get(found.rule);
            if found.before != Neighbours::ANY
                || rule.followed_by.is_some()
                || rule.not_followed_by.is_some()
            {
                conditional.intern(found);
            }
        }
        // Rules often share a condition, as when every keyword ends in `\b`.
        let mut known: Map<(Neighbours, Option<&Pattern>, Option<&Pattern>), StateId> =
            Map::default();
        // All conditions share half the work of one automaton. Each that starts may take all of it.
        let allowed = Nfa::work_for(spec.limits.get(Limit::DfaStates));
        let mut work = allowed + allowed / 2;
        for &found in &conditional.values {
            if work < allowed {
                let fault = "and those before it together make the look-ahead too large";
                let advice = "let rules share their conditions, or shorten those";
                return Err(spec.rule_exceeds(found.rule, Limit::DfaStates, fault, advice));
            }
            let rule = rules.get(found.rule);
            let key = (found.before, rule.followed_by.as_ref(), rule.not_followed_by.as_ref());
            let start = match known.get(&key) {
                Some(&start) => start,
                None => add_condition(&mut dfa, spec, rules, found, &neighbours, &mut work)?,
            };
            known.insert(key, start);
            dfa.add_start(start);
        }
        let dfa = dfa.minimise();
        let starts =
            conditional.values.into_iter().zip(dfa.starts()[1..].iter().copied()).collect();
        Ok(Contexts { holds: dfa.start(), dfa, starts, work: Cell::new(0) })
    }

    /// The state that decides whether `found` counts.
    pub fn start(&self, found: Match) -> StateId {
        if self.starts.is_empty() {
            self.holds
        } else {
            self.starts.get(&found).copied().unwrap_or(self.holds)
        }
    }

    /// Whether some text makes all of `holding` hold and all of `failing` fail. Past `max_work` it says yes.
    pub(super) fn is_satisfiable(
        &self,
        holding: &[StateId],
        failing: &[StateId],
        max_work: usize,
    ) -> bool {
        /// Past this many combinations, the cautious answer is given.
        const MAX_COMBINATIONS: usize = 20_000;
        self.work.set(self.work.get() + 10 + failing.len() / 4);
        if holding.iter().any(|state| *state == StateId::DEAD || failing.contains(state))
            || failing.contains(&self.holds)
        {
            return false;
        }
        let mut combinations = Interner::default();
        combinations.intern(&[holding, failing].concat());
        let ends = self.dfa.class_count() - 2;
        for at in 0..MAX_COMBINATIONS {
            let Some(states) = combinations.values.get(at).cloned() else { return false };
            let (holding, failing) = states.split_at(holding.len());
            if holding.contains(&StateId::DEAD) || failing.contains(&self.holds) {
                continue;
            }
            let holds_at_end = |&state: &StateId| self.dfa.next(state, ends) == self.holds;
            if holding.iter().all(holds_at_end) && !failing.iter().any(holds_at_end) {
                return true;
            }
            self.work.set(self.work.get() + ends * (30 + 2 * states.len()));
            if self.work.get() > max_work {
                break;
            }
            for class in 0..ends {
                combinations
                    .intern(&states.iter().map(|&state| self.dfa.next(state, class)).into_vec());
            }
        }
        true
    }
}

/// Adds the product of one match's conditions to `dfa`, and returns its start.
fn add_condition(
    dfa: &mut Dfa,
    spec: &Spec,
    rules: &Rules,
    found: Match,
    neighbours: &[Neighbour],
    work: &mut usize,
) -> Result<StateId, Diagnostic> {
    let rule = rules.get(found.rule);
    let wanted = Prefix::new(spec, rules, found.rule, rule.followed_by.as_ref(), work)?;
    let unwanted = Prefix::new(spec, rules, found.rule, rule.not_followed_by.as_ref(), work)?;
    let (max_states, limit) = max_states(spec, neighbours.len());
    let mut states: Map<Condition, StateId> = Map::default();
    let mut pending: Vec<(Condition, StateId)> = Vec::new();
    let mut state_for = |condition: Condition, dfa: &mut Dfa, pending: &mut Vec<_>| match condition
    {
        (_, FAILED, _) | (_, _, PrefixState::Matched) => StateId::DEAD,
        (Neighbours::ANY, PrefixState::Matched, FAILED) => dfa.start(),
        _ => *states.entry(condition).or_insert_with(|| {
            let state = dfa.add_state(false);
            pending.push((condition, state));
            state
        }),
    };
    let first = if rule.followed_by.is_some() {
        wanted.progress(wanted.0.start())
    } else {
        PrefixState::Matched
    };
    let start =
        state_for((found.before, first, unwanted.progress(unwanted.0.start())), dfa, &mut pending);
    while let Some(((next, followed, not_followed), state)) = pending.pop() {
        for (class, &neighbour) in
            neighbours.iter().enumerate().filter(|(_, neighbour)| next.contains(**neighbour))
        {
            let condition = (
                Neighbours::ANY,
                wanted.step(followed, class, neighbour),
                unwanted.step(not_followed, class, neighbour),
            );
            let target = state_for(condition, dfa, &mut pending);
            dfa.set_edge(state, class, target);
        }
        if dfa.state_count() > max_states + 2 {
            return Err(dfa_too_large(spec, found.rule, limit));
        }
    }
    Ok(start)
}
