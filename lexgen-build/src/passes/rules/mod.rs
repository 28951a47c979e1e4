//! Checked rules.
//!
//! In goes a `Spec`; out come parsed patterns over one alphabet, and modes as numbers. No pattern
//! matches the empty string or looks behind its start.

mod modes;
mod patterns;

use crate::automata::hash::{Interner, Map};
use crate::automata::{Alphabet, Nfa, TooLarge};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::{ModeChange, Spec, Ties};
use crate::passes::pattern::{Pattern, Thompson, alphabet_of};
use patterns::PatternReader;

pub struct Rule {
    /// For a `nested` rule, its opener.
    pub pattern: Pattern,
    pub followed_by: Option<Pattern>,
    pub not_followed_by: Option<Pattern>,
    /// Its explicit priority, or else the default one.
    pub priority: i64,
    pub change: Option<ModeChange<usize>>,
    /// Tells apart the rules of one token whose named groups differ, which then need an action each.
    /// It is 0 for a token's first rule, and for all where no rule has named groups.
    pub variant: usize,
}

pub struct Rules {
    /// In the order of `Spec::rules`; `None` for a rule that had an error.
    rules: Vec<Option<Rule>>,
    pub alphabet: Alphabet,
}

impl Rules {
    pub(crate) fn new(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let limits = &spec.limits;
        if let Some(rule) = spec.rules.get(limits.get(Limit::Rules)) {
            let subject = format!("rule `{}` is one too many", rule.name);
            diagnostics.push(limits.exceeded(
                Limit::Rules,
                &rule.matcher.place,
                &subject,
                "join rules in one regex",
            ));
            return None;
        }
        let changes = modes::resolve(spec, diagnostics)?;
        let reader = PatternReader::new(spec, diagnostics);
        let read = |(rule, change): (&crate::front::spec::Rule, Option<ModeChange<usize>>)| {
            let pattern = reader.matcher(rule, diagnostics);
            let followed_by = reader.context(rule, rule.followed_by.as_ref(), diagnostics);
            let not_followed_by = reader.context(rule, rule.not_followed_by.as_ref(), diagnostics);
            let pattern = pattern?;
            let priority =
                rule.priority.unwrap_or(if spec.ties == Ties::First { 0 } else { pattern.score() });
            Some(Rule {
                pattern,
                followed_by: followed_by.ok()?,
                not_followed_by: not_followed_by.ok()?,
                priority,
                change,
                variant: 0,
            })
        };
        let mut rules: Vec<Option<Rule>> = spec.rules.iter().zip(changes).map(read).collect();
        number_variants(spec, &mut rules);
        let patterns = rules.iter().flatten().flat_map(|rule| {
            [Some(&rule.pattern), rule.followed_by.as_ref(), rule.not_followed_by.as_ref()]
        });
        let alphabet = alphabet_of(spec.unit(), patterns.flatten());
        Some(Rules { rules, alphabet })
    }

    /// The rules without errors, with their numbers. In a compiled lexer that is all of them.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules.iter().enumerate().filter_map(|(number, rule)| Some((number, rule.as_ref()?)))
    }

    /// A rule that is known to have no error, such as one that an automaton names.
    pub fn get(&self, number: usize) -> &Rule {
        self.rules[number].as_ref().expect("automata hold no broken rule")
    }

    /// One NFA with two starts for each mode: within a line, then at the start of one.
    pub(crate) fn to_nfa(&self, spec: &Spec) -> Result<Nfa, Diagnostic> {
        let mut thompson = Thompson::new(&self.alphabet, spec.limits.get(Limit::NfaStates));
        let mut starts = vec![Vec::new(); 2 * spec.modes.len()];
        for (number, rule) in self.iter() {
            let entry = thompson
                .add_rule(number, &rule.pattern)
                .map_err(|TooLarge { rule }| nfa_too_large(spec, rule))?;
            let written = &spec.rules[number];
            starts[2 * written.mode + 1].push(entry);
            if !written.line_start {
                starts[2 * written.mode].push(entry);
            }
        }
        Ok(thompson.finish(starts))
    }
}

/// Sets `Rule::variant`. The action is all that the engine knows of the rule that won.
fn number_variants(spec: &Spec, rules: &mut [Option<Rule>]) {
    let has_groups = |rule: &Rule| !rule.pattern.group_names().is_empty();
    if !rules.iter().flatten().any(has_groups) {
        return;
    }
    let mut patterns: Map<_, Interner<Option<Pattern>>> = Map::default();
    for (written, rule) in spec.rules.iter().zip(rules) {
        let Some(rule) = rule else { continue };
        let alike = patterns.entry((written.token, written.callback, rule.change)).or_default();
        rule.variant = alike.intern(&has_groups(rule).then(|| rule.pattern.clone()));
    }
}

pub(crate) fn nfa_too_large(spec: &Spec, rule: usize) -> Diagnostic {
    spec.rule_exceeds(
        rule,
        Limit::NfaStates,
        "makes the NFA too large",
        "lower its repeat counts, which multiply when nested",
    )
}
