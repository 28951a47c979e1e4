//! Checked rules.
//!
//! In goes a `Spec`; out come parsed patterns over one alphabet, and modes as numbers. No pattern
//! matches the empty string or looks behind its start.

mod closer;
mod history;
mod modes;
mod patterns;

use crate::automata::hash::{Interner, Map, Set};
use crate::automata::{Alphabet, Nfa};
use crate::front::diagnostic::Diagnostic;
pub use crate::front::inheritance::Inheritance;
use crate::front::limits::{Limit, Limits};
use crate::front::spec::{Located, Matcher, ModeChange, Spec, Ties};
use crate::lists::IntoVec;
use crate::passes::pattern::{Pattern, Thompson, alphabet_within};
pub use closer::CloserPart;
pub use history::History;
use patterns::PatternReader;

/// The work on the alphabet that is allowed for each byte of the limit `pattern_bytes`.
const STRETCHES_PER_BYTE: usize = 100;

pub struct Rule {
    /// For a rule with `nested` or `until`, its opener. For a fallback, any one symbol.
    pub pattern: Pattern,
    pub followed_by: Option<Pattern>,
    pub not_followed_by: Option<Pattern>,
    pub except: Option<Pattern>,
    pub until: Option<Vec<CloserPart>>,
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
    pub inheritance: Inheritance,
    pub history: History,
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
        let (changes, inheritance) = modes::resolve(spec, diagnostics)?;
        let history = History::new(spec, diagnostics)?;
        let reader = PatternReader::new(spec, diagnostics);
        let read = |(rule, change): (&crate::front::spec::Rule, Option<ModeChange<usize>>)| {
            let pattern = reader.matcher(rule, diagnostics);
            let followed_by = reader.context(rule, rule.keys.followed_by.as_ref(), diagnostics);
            let not_followed_by =
                reader.context(rule, rule.keys.not_followed_by.as_ref(), diagnostics);
            let except = reader.exception(rule, diagnostics);
            let pattern = pattern?;
            let closer = |written| closer::read(rule, written, &pattern, spec.unit());
            let until = rule
                .keys
                .until
                .as_ref()
                .map(closer)
                .transpose()
                .map_err(|error| diagnostics.push(error));
            let priority = rule.keys.priority.unwrap_or(if spec.ties == Ties::First {
                0
            } else {
                pattern.score()
            });
            Some(Rule {
                pattern,
                followed_by: followed_by.ok()?,
                not_followed_by: not_followed_by.ok()?,
                except: except.ok()?,
                until: until.ok()?,
                priority,
                change,
                variant: 0,
            })
        };
        let mut rules: Vec<Option<Rule>> = spec.rules.iter().zip(changes).map(read).into_vec();
        // A rule that stands in several modes has had its messages once for each.
        let mut seen = Set::default();
        diagnostics.retain(|found| {
            seen.insert((found.place.id, found.place.within.clone(), found.message.clone()))
        });
        if !reader.is_complete() {
            return None;
        }
        number_variants(spec, &mut rules);
        let patterns = rules.iter().flatten().flat_map(|rule| {
            [
                Some(&rule.pattern),
                rule.followed_by.as_ref(),
                rule.not_followed_by.as_ref(),
                rule.except.as_ref(),
            ]
        });
        let max_work = STRETCHES_PER_BYTE
            * limits.get(Limit::PatternBytes).max(Limits::default().get(Limit::PatternBytes));
        let Some(alphabet) = alphabet_within(spec.unit(), patterns.flatten(), max_work) else {
            let subject =
                format!("lexer `{}` has too many different large classes", spec.name.value);
            let advice = "use fewer classes that differ in a few characters";
            diagnostics.push(limits.exceeded(
                Limit::PatternBytes,
                &spec.name.place,
                &subject,
                advice,
            ));
            return None;
        };
        Some(Rules { rules, alphabet, inheritance, history })
    }

    /// The rules without errors, with their numbers. In a compiled lexer that is all of them.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules.iter().enumerate().filter_map(|(number, rule)| Some((number, rule.as_ref()?)))
    }

    /// A rule that is known to have no error, such as one that an automaton names.
    pub fn get(&self, number: usize) -> &Rule {
        self.rules[number].as_ref().expect("automata hold no broken rule")
    }

    /// One NFA with two starts for each mode: within a line, then at the start of one. Those of all
    /// modes come again for each further class of [`History`].
    pub(crate) fn to_nfa(&self, spec: &Spec) -> Result<Nfa, Diagnostic> {
        let mut thompson = Thompson::new(&self.alphabet, spec.limits.get(Limit::NfaStates));
        let mut starts = vec![Vec::new(); 2 * spec.modes.len() * self.history.class_count];
        let mut largest = (0, 0);
        for (number, rule) in self.iter() {
            let before = thompson.size();
            let entry = thompson.add_rule(number, &rule.pattern).and_then(|entry| {
                rule.except
                    .as_ref()
                    .map_or(Ok(entry), |except| thompson.add_exception(entry, except))
            });
            largest = largest.max((thompson.size() - before, number));
            // The rule that passes the limit need not be the one that used it up.
            let entry = entry.map_err(|_| match largest {
                (size, rule) if 4 * size >= thompson.size() => nfa_too_large(spec, rule),
                _ => too_large_together(spec, Limit::NfaStates, "NFA", largest.1),
            })?;
            let written = &spec.rules[number];
            for class in
                (0..self.history.class_count).filter(|&class| self.history.allows(number, class))
            {
                for &mode in self.inheritance.heirs(written.mode) {
                    let first = 2 * (class * spec.modes.len() + mode);
                    starts[first + 1].push(entry);
                    if !written.keys.line_start {
                        starts[first].push(entry);
                    }
                }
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

/// The error for an `automaton` that no one rule makes too large. `largest` adds most to it.
pub(crate) fn too_large_together(
    spec: &Spec,
    limit: Limit,
    automaton: &str,
    largest: usize,
) -> Diagnostic {
    let is_literal =
        |rule: &&crate::front::spec::Rule| matches!(rule.matcher.value, Matcher::Literal(_));
    let (literals, name) = (spec.rules.iter().filter(is_literal).count(), &spec.name.value);
    // A literal adds no more states than it has characters.
    let characters = spec.rules.iter().filter_map(|rule| match &rule.matcher.value {
        Matcher::Literal(text) => Some(text.as_bytes().len()),
        _ => None,
    });
    if 2 * characters.sum::<usize>() > spec.limits.get(limit) {
        let subject = format!(
            "the {literals} literal rules of lexer `{name}` together make the {automaton} too large"
        );
        let advice = "match the keywords with one rule for names, and look them up in a callback";
        return spec.limits.exceeded(limit, &spec.name.place, &subject, advice);
    }
    let subject = format!(
        "the {} rules of lexer `{name}` together make the {automaton} too large",
        spec.rules.len()
    );
    let advice = "join similar rules and tell their matches apart in a callback";
    let Located { place, .. } = &spec.rules[largest].matcher;
    spec.limits
        .exceeded(limit, &spec.name.place, &subject, advice)
        .with_related(place, "one of those that add most")
}

pub(crate) fn nfa_too_large(spec: &Spec, rule: usize) -> Diagnostic {
    spec.rule_exceeds(
        rule,
        Limit::NfaStates,
        "makes the NFA too large",
        "lower its repeat counts, which multiply when nested",
    )
}
