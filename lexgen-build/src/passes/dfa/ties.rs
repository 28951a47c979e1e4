//! Ranks the rules that match the same text, and reports conflicts and rules that never win.

use std::cmp::Reverse;

use super::{Candidate, Contexts};
use crate::automata::hash::Map;
use crate::automata::{Dfa, Match, ShortestWords, StateId};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::{Spec, Ties};
use crate::lists::{IntoVec, OrderBy};
use crate::passes::rules::Rules;

/// Steps allowed for each state of the limit `dfa_states`. Thousands of rules that match the same text
/// under different conditions would need to be compared in pairs.
const WORK_PER_STATE: usize = 2_400;

struct Ranking<'a> {
    spec: &'a Spec,
    rules: &'a Rules,
    subsets: &'a Dfa<Vec<Match>>,
    contexts: &'a Contexts,
    /// For each rule, the states in which it matches, nearest first.
    states_of: Vec<Vec<StateId>>,
    inclusions: Map<(usize, usize), bool>,
    /// For each rule, the rival that it is first seen to conflict with, and where.
    conflicts: Vec<Option<(usize, StateId)>>,
    /// For some modes, which states can be reached in them.
    reached: Map<usize, Vec<bool>>,
    max_work: usize,
    /// The state that was being ranked when the work ran out.
    given_up: Option<StateId>,
}

/// The same automaton, labelled with the candidates that can win.
pub(super) fn settle(
    spec: &Spec,
    rules: &Rules,
    subsets: &Dfa<Vec<Match>>,
    contexts: &Contexts,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Dfa<Vec<Candidate>>> {
    let mut states_of = vec![Vec::new(); spec.rules.len()];
    for state in subsets.live_states() {
        subsets.label(state).iter().for_each(|found| states_of[found.rule].push(state));
    }
    let mut ranking = Ranking {
        spec,
        rules,
        subsets,
        contexts,
        states_of,
        inclusions: Map::default(),
        conflicts: vec![None; spec.rules.len()],
        max_work: WORK_PER_STATE * spec.limits.get(Limit::DfaStates).max(10_000),
        reached: Map::default(),
        given_up: None,
    };
    let mut known: Map<Vec<Match>, Vec<Candidate>> = Map::default();
    let settled = subsets.map_labels(|state, matches| {
        if ranking.given_up.is_some() {
            return Vec::new();
        }
        known.entry(matches.clone()).or_insert_with(|| ranking.winners(state)).clone()
    });
    if let Some(state) = ranking.given_up {
        let rivals = subsets.label(state);
        let fault = format!(
            "takes too long to rank against the {} others that match its text",
            rivals.len() - 1
        );
        let advice = "give such rules different priorities and simpler conditions";
        diagnostics.push(spec.rule_exceeds(rivals[0].rule, Limit::DfaStates, &fault, advice));
        return None;
    }
    ranking.report(&settled, diagnostics);
    Some(settled)
}

impl Ranking<'_> {
    /// Counts `steps`, and says whether the work is still within its limit.
    fn spend(&self, steps: usize) -> bool {
        self.contexts.work.set(self.contexts.work.get() + steps);
        self.contexts.work.get() <= self.max_work
    }

    fn is_satisfiable(&self, holding: &[StateId], failing: &[StateId]) -> bool {
        self.contexts.is_satisfiable(holding, failing, self.max_work)
    }

    fn candidates(&self, state: StateId) -> impl Iterator<Item = Candidate> {
        let all = self
            .subsets
            .label(state)
            .iter()
            .map(|&found| Candidate { rule: found.rule, context: self.contexts.start(found) });
        all.filter(|candidate| candidate.context != StateId::DEAD)
    }

    /// The context under which `rule` matches in `state`; dead if it does not.
    fn context(&self, state: StateId, rule: usize) -> StateId {
        // Thousands of rules may match here, and each is looked up.
        let matches = self.subsets.label(state);
        let found = matches.binary_search_by_key(&rule, |found| found.rule);
        found.map_or(StateId::DEAD, |at| self.contexts.start(matches[at]))
    }

    fn priority(&self, candidate: Candidate) -> i64 {
        self.rules.get(candidate.rule).priority
    }

    /// For rules of different modes, a mode that inherits both. Only its states can compare them.
    fn common_mode(&mut self, rule: usize, other: usize) -> Option<usize> {
        let ([first, second], inheritance) =
            ([rule, other].map(|rule| self.spec.rules[rule].mode), &self.rules.inheritance);
        let has_both = |&&mode: &&usize| first != second && inheritance.has_rules_of(mode, second);
        let mode = *inheritance.heirs(first).iter().find(has_both)?;
        if !self.reached.contains_key(&mode) {
            let mut reached = vec![false; self.subsets.state_count()];
            let mut pending = self
                .subsets
                .starts()
                .chunks(2)
                .skip(mode)
                .step_by(self.spec.modes.len())
                .flatten()
                .copied()
                .into_vec();
            while let Some(state) = pending.pop() {
                if !std::mem::replace(&mut reached[state.index()], true) {
                    self.spend(self.subsets.class_count());
                    pending.extend(
                        self.subsets.row(state).iter().filter(|next| !reached[next.index()]),
                    );
                }
            }
            self.reached.insert(mode, reached);
        }
        Some(mode)
    }

    /// Sorts `waiting` by priority, after moving to the back the rules that one of an heir overrides.
    /// Returns how many are in front.
    fn put_overridden_last(&self, waiting: &mut [Candidate]) -> usize {
        let mode = |candidate: &Candidate| self.spec.rules[candidate.rule].mode;
        let mut present = vec![false; self.spec.modes.len()];
        waiting.iter().for_each(|candidate| present[mode(candidate)] = true);
        let is_overridden = |candidate: &Candidate| {
            let heirs = self.rules.inheritance.heirs(mode(candidate));
            self.spend(60 + heirs.len());
            heirs.iter().any(|&heir| heir != mode(candidate) && present[heir])
        };
        waiting.order_by(|candidate| {
            (is_overridden(candidate), Reverse(self.priority(*candidate)), candidate.rule)
        });
        waiting.partition_point(|candidate| !is_overridden(candidate))
    }

    /// Whether `outer` matches wherever `inner` does, with the same length.
    fn includes(&mut self, outer: usize, inner: usize) -> bool {
        self.spend(30);
        if let Some(&known) = self.inclusions.get(&(outer, inner)) {
            return known;
        }
        let reached = self.common_mode(outer, inner).map(|mode| &self.reached[&mode]);
        let mut states = self.states_of[inner]
            .iter()
            .filter(|state| reached.is_none_or(|reached| reached[state.index()]));
        self.spend(reached.map_or(0, |_| self.states_of[inner].len()));
        let included = states.all(|&state| {
            let context = |rule| self.context(state, rule);
            self.spend(40) && !self.is_satisfiable(&[context(inner)], &[context(outer)])
        });
        self.inclusions.insert((outer, inner), included);
        included
    }

    fn is_narrower(&mut self, rule: usize, other: usize) -> bool {
        self.includes(other, rule) && !self.includes(rule, other)
    }

    /// Takes the fallbacks out of `waiting`, as they lose to all others. Returns that of the last heir.
    fn take_fallback(&self, waiting: &mut Vec<Candidate>) -> Option<Candidate> {
        let mode = |candidate: Candidate| self.spec.rules[candidate.rule].mode;
        let fallbacks =
            waiting.extract_if(.., |candidate| self.spec.rules[candidate.rule].fallback);
        fallbacks.reduce(|best, other| {
            let is_heir = mode(other) != mode(best)
                && self.rules.inheritance.has_rules_of(mode(other), mode(best));
            if is_heir { other } else { best }
        })
    }

    /// The candidates of one state that can win, best first.
    fn winners(&mut self, state: StateId) -> Vec<Candidate> {
        let mut waiting: Vec<Candidate> = self.candidates(state).into_vec();
        self.spend(30 * waiting.len());
        let fallback = self.take_fallback(&mut waiting);
        waiting.order_by(|&candidate| Reverse(self.priority(candidate)));
        let mut winners: Vec<Candidate> = Vec::new();
        while !waiting.is_empty()
            && winners.last().is_none_or(|last| last.context != self.contexts.holds)
        {
            let in_front = if self.spec.inherits.is_empty() {
                waiting.len()
            } else {
                self.put_overridden_last(&mut waiting)
            };
            let is_rival = |&&other: &&Candidate| {
                self.spec.ties == Ties::Specific
                    && self.priority(other) == self.priority(waiting[0])
            };
            let rivals = waiting[..in_front].iter().take_while(is_rival).count().max(1);
            // "Narrower" is transitive, so one pass finds a rule that no rival is narrower than.
            let best = (1..rivals).fold(0, |best, at| {
                if self.is_narrower(waiting[at].rule, waiting[best].rule) { at } else { best }
            });
            let best = waiting.remove(best);
            let beaten_by: Vec<StateId> = winners.iter().map(|winner| winner.context).into_vec();
            for rival in &waiting[..rivals - 1] {
                let (earlier, later) = (best.rule.min(rival.rule), best.rule.max(rival.rule));
                if self.conflicts[later].is_none()
                    && !self.is_narrower(best.rule, rival.rule)
                    && self.is_satisfiable(&[best.context, rival.context], &beaten_by)
                {
                    self.conflicts[later] = Some((earlier, state));
                }
            }
            if beaten_by.is_empty() || self.is_satisfiable(&[best.context], &beaten_by) {
                winners.push(best);
            }
            if !self.spend(2 * beaten_by.len() + 4 * rivals) {
                self.given_up = Some(state);
                break;
            }
        }
        if let Some(fallback) = fallback {
            let beaten_by: Vec<StateId> = winners.iter().map(|winner| winner.context).into_vec();
            winners
                .extend(self.is_satisfiable(&[fallback.context], &beaten_by).then_some(fallback));
        }
        winners
    }

    fn report(&self, settled: &Dfa<Vec<Candidate>>, diagnostics: &mut Vec<Diagnostic>) {
        let mut is_explained = vec![false; self.spec.rules.len()];
        settled
            .live_states()
            .flat_map(|state| settled.label(state))
            .for_each(|winner| is_explained[winner.rule] = true);
        self.conflicts.iter().flatten().for_each(|&(earlier, _)| is_explained[earlier] = true);
        let has_errors = self.spec.is_incomplete || diagnostics.iter().any(Diagnostic::is_error);
        let words = std::cell::LazyCell::new(|| ShortestWords::new(self.subsets));
        let example = |state: StateId| self.rules.alphabet.spell(&words.to(state));
        for (number, rule) in self.rules.iter() {
            let (name, place) =
                (&self.spec.rules[number].name, &self.spec.rules[number].matcher.place);
            if let Some((earlier, state)) = self.conflicts[number] {
                let rival = &self.spec.rules[earlier];
                let message = format!(
                    "rules `{}` and `{name}` both match \"{}\", with the same priority of {}",
                    rival.name,
                    example(state),
                    rule.priority
                );
                let help = "give one a higher `priority`, or set `ties = \"first\"` to prefer the earlier rule";
                diagnostics.push(
                    Diagnostic::error(place, message)
                        .with_help(help)
                        .with_related(&rival.matcher.place, "the other rule"),
                );
            } else if !(is_explained[number]
                || has_errors && self.spec.rules[number].depends_on_others())
            {
                diagnostics.push(self.hidden(number, settled, example));
            }
        }
    }

    fn hidden(
        &self,
        rule: usize,
        settled: &Dfa<Vec<Candidate>>,
        example: impl Fn(StateId) -> String,
    ) -> Diagnostic {
        const NAMED: usize = 4;
        let (name, place) = (&self.spec.rules[rule].name, &self.spec.rules[rule].matcher.place);
        let is_possible = |&&state: &&StateId| self.context(state, rule) != StateId::DEAD;
        let Some(&first) = self.states_of[rule].iter().find(is_possible) else {
            return Diagnostic::warning(place, format!("rule `{name}` can never match")).with_help(
                match self.spec.rules[rule].keys.except {
                    Some(_) => "its `except` and its other conditions leave no text",
                    None => "no text meets its assertions and its look-ahead",
                },
            );
        };
        let mut hiders: Vec<usize> = Vec::new();
        for winner in self.states_of[rule].iter().flat_map(|&state| settled.label(state)) {
            if hiders.len() < NAMED && !hiders.contains(&winner.rule) {
                hiders.push(winner.rule);
            }
        }
        let names: Vec<String> =
            hiders.iter().map(|&hider| format!("`{}`", self.spec.rules[hider].name)).into_vec();
        let message = format!(
            "rule `{name}` can never win: it is hidden by {}, as on \"{}\"",
            names.join(" and "),
            example(first)
        );
        let help = if self.spec.rules[rule].fallback {
            "the other rules leave no character to it, so remove it"
        } else if self.spec.ties == Ties::First {
            "move it up, give it a higher `priority`, or remove it"
        } else {
            "give it a higher `priority`, or remove it"
        };
        Diagnostic::warning(place, message)
            .with_help(help)
            .with_related(&self.spec.rules[hiders[0]].matcher.place, "this rule wins")
    }
}
