//! The minimal DFA, in which every tie is settled.
//!
//! In goes the NFA of all rules. Each state of the result lists the rules that can win there, best
//! first: the winner is the first whose context holds, and only the last can be without one.

mod contexts;
mod ties;

pub use contexts::Contexts;

use crate::automata::{Dfa, Match, Nfa, StateId, TooLarge};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::{Dialect, Spec};
use crate::passes::rules::Rules;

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
        let subsets =
            determinise(spec, nfa, |rule| rule).map_err(|error| diagnostics.push(error)).ok()?;
        let contexts =
            Contexts::new(spec, rules, &subsets).map_err(|error| diagnostics.push(error)).ok()?;
        let minimal = ties::settle(spec, rules, &subsets, &contexts, diagnostics).minimise();
        if spec.dialect == Dialect::Logos {
            // No later pass warns.
            diagnostics.retain(Diagnostic::is_error);
        }
        Some(MinimalDfa { subsets, minimal, contexts })
    }
}

/// The subset construction within the limits. `blame` maps the NFA's rules to the spec's.
fn determinise(
    spec: &Spec,
    nfa: &Nfa,
    blame: impl Fn(usize) -> usize,
) -> Result<Dfa<Vec<Match>>, Diagnostic> {
    // With very many classes, the rows fill the tables before the states reach their own limit.
    let rows_that_fit = spec.limits.get(Limit::TableBytes).max(1 << 24) / nfa.class_count();
    let max_states = spec.limits.get(Limit::DfaStates);
    nfa.determinise(max_states.min(rows_that_fit)).map_err(|TooLarge { rule }| {
        let limit = if rows_that_fit < max_states { Limit::TableBytes } else { Limit::DfaStates };
        dfa_too_large(spec, blame(rule), limit)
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
