//! The minimal DFA, in which every tie is settled.
//!
//! In goes the NFA of all rules. Each state of the result lists the rules that can win there, best
//! first: the winner is the first whose context holds, and only the last can be without one.

mod contexts;
mod ties;

pub use contexts::Contexts;

use crate::automata::{Dfa, Match, Nfa, Overflow, StateId};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::{Dialect, Spec};
use crate::passes::rules::{Rules, too_large_together};

/// A rule that wins in a state, if no earlier candidate does and its context holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub rule: usize,
    /// The state of [`Contexts`] from which to read the text that follows.
    pub context: StateId,
}

pub struct MinimalDfa {
    /// Before ties and minimisation: every rule that matches.
    pub subsets: Dfa<Vec<Match>>,
    pub minimal: Dfa<Vec<Candidate>>,
    pub contexts: Contexts,
}

impl MinimalDfa {
    pub(crate) fn new(
        spec: &Spec,
        rules: &Rules,
        nfa: &Nfa,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut report = |error| diagnostics.push(error);
        let mut work = Nfa::work_for(max_states(spec, nfa.class_count()).0);
        let subsets = determinise(spec, nfa, &mut work, None).map_err(&mut report).ok()?;
        let contexts = Contexts::new(spec, rules, &subsets).map_err(&mut report).ok()?;
        let minimal = ties::settle(spec, rules, &subsets, &contexts, diagnostics)?.minimise();
        if spec.dialect == Dialect::Logos {
            // No later pass warns.
            diagnostics.retain(Diagnostic::is_error);
        }
        Some(MinimalDfa { subsets, minimal, contexts })
    }
}

/// The most states of a DFA over this many classes, and the limit that sets it.
fn max_states(spec: &Spec, class_count: usize) -> (usize, Limit) {
    // With very many classes, the rows fill the tables before the states reach their own limit.
    let rows_that_fit = spec.limits.get(Limit::TableBytes).max(1 << 24) / class_count;
    let states = spec.limits.get(Limit::DfaStates);
    if rows_that_fit < states {
        (rows_that_fit, Limit::TableBytes)
    } else {
        (states, Limit::DfaStates)
    }
}

/// The subset construction within the limits. `owner` is the rule that the NFA is a part of, if it
/// is not that of all rules.
fn determinise(
    spec: &Spec,
    nfa: &Nfa,
    work: &mut usize,
    owner: Option<usize>,
) -> Result<Dfa<Vec<Match>>, Diagnostic> {
    let (max_states, limit) = max_states(spec, nfa.class_count());
    nfa.determinise_within(max_states, work).map_err(|Overflow { rule, is_shared }| match owner {
        None if is_shared => too_large_together(spec, limit, "DFA", rule),
        _ => dfa_too_large(spec, owner.unwrap_or(rule), limit),
    })
}

fn dfa_too_large(spec: &Spec, rule: usize, limit: Limit) -> Diagnostic {
    spec.rule_exceeds(
        rule,
        limit,
        "makes the DFA too large",
        "match less exactly and check the rest in a callback",
    )
}
