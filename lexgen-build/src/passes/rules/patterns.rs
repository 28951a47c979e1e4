//! Reads each kind of matcher, and rejects the patterns that no lexer can run.

use std::cell::Cell;

use crate::automata::hash::Interner;
use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::spec::{Dialect, Located, Matcher, Rule, Spec, Text};
use crate::lists::IntoVec;
use crate::passes::pattern::{NamedPatterns, Pattern, Syntax, character_for_byte};
use crate::passes::productions::{Productions, Terminal};

pub(super) struct PatternReader<'s> {
    spec: &'s Spec,
    named: NamedPatterns<'s>,
    /// `None` if there are none, or if they had an error.
    productions: Option<Productions>,
    /// How many rules could not get their production. Explaining why takes a pass over all of them.
    failures: Cell<usize>,
}

/// A pattern had an error, which is reported.
pub(super) struct Reported;

impl<'s> PatternReader<'s> {
    pub fn new(spec: &'s Spec, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let named = NamedPatterns::new(spec, diagnostics);
        if !spec.utf8 {
            diagnostics.extend(characters_for_bytes(spec));
        }
        let parse = |text| {
            Productions::parse(text, &named.names())
                .map_err(|errors| diagnostics.extend(errors))
                .ok()
        };
        let productions = spec.productions.as_ref().and_then(parse);
        let roots = spec.rules.iter().filter_map(|rule| match &rule.matcher.value {
            Matcher::Production(name) => Some(name.as_str()),
            _ => None,
        });
        if let Some(productions) = &productions {
            diagnostics.extend(productions.warnings(&roots.into_vec()));
        }
        PatternReader { spec, named, productions, failures: Cell::new(0) }
    }

    /// Whether all patterns have been read, be it with errors.
    pub fn is_complete(&self) -> bool {
        self.named.is_reading()
    }

    fn syntax<'a>(&'a self, rule: &Rule, place: &'a Place, subject: &'a str) -> Syntax<'a> {
        Syntax {
            unit: self.spec.unit(),
            // Without Unicode, the two ways to ignore case are one.
            ignore_case: rule.keys.ignore_case
                || (rule.keys.ignore_ascii_case
                    && matches!(rule.matcher.value, Matcher::Regex(Text::Bytes(_)))),
            limits: &self.spec.limits,
            place,
            subject,
        }
    }

    pub fn matcher(&self, rule: &Rule, diagnostics: &mut Vec<Diagnostic>) -> Option<Pattern> {
        if !self.named.is_reading() {
            return None;
        }
        let (subject, place) = (format!("rule `{}`", rule.name), &rule.matcher.place);
        let syntax = self.syntax(rule, place, &subject);
        let pattern = match &rule.matcher.value {
            _ if rule.fallback => syntax.regex("(?s:.)", self.spec.utf8),
            Matcher::Literal(text) => syntax.literal(text),
            Matcher::Regex(text) => Ok(self.named.parse(text, syntax, diagnostics)?),
            Matcher::Production(name) => Ok(self.production(name, syntax, diagnostics)?),
            Matcher::Nested { open, close } => nested_opener(rule, open, close, syntax),
        };
        let checked = pattern.and_then(|mut pattern| {
            if rule.keys.ignore_ascii_case {
                pattern.fold_ascii_case();
            }
            if self.spec.dialect == Dialect::Logos {
                pattern.take_longest();
            }
            if pattern.nullable()[pattern.root()] {
                let help = match rule.matcher.value {
                    Matcher::Literal(_) => "write the token's text between the quotes",
                    _ => "a token needs at least one character: write `+` for `*`, or drop a `?`",
                };
                return Err(Diagnostic::error(place, format!("{subject} can match the empty string")).with_help(help));
            }
            without_look_behind(pattern, syntax, "for `^` use the option `line_start`; a leading `\\b` is rarely needed, as the longest match wins")
        });
        let pattern = checked.map_err(|error| diagnostics.push(error)).ok()?;
        // The others have been counted part by part.
        if matches!(rule.matcher.value, Matcher::Literal(_) | Matcher::Nested { .. }) {
            self.named.count(pattern.nodes().len(), syntax, diagnostics)?;
        }
        diagnostics.extend(lazy_before_look_ahead(rule, &pattern));
        Some(pattern)
    }

    pub fn context(
        &self,
        rule: &Rule,
        regex: Option<&Located<Text>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Option<Pattern>, Reported> {
        let Some(regex) = regex else { return Ok(None) };
        let subject = format!("the look-ahead of rule `{}`", rule.name);
        let syntax = self.syntax(rule, &regex.place, &subject);
        let pattern = self.named.parse(&regex.value, syntax, diagnostics).ok_or(Reported)?;
        let checked = without_look_behind(
            pattern,
            syntax,
            "put that assertion at the end of the rule's own regex",
        );
        checked.map(Some).map_err(|error| {
            diagnostics.push(error);
            Reported
        })
    }

    /// Unlike a rule's own pattern, this may match the empty string or start with `^`.
    pub fn exception(
        &self,
        rule: &Rule,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Option<Pattern>, Reported> {
        let Some(regex) = &rule.keys.except else { return Ok(None) };
        let subject = format!("the exception of rule `{}`", rule.name);
        let syntax = self.syntax(rule, &regex.place, &subject);
        self.named.parse(&regex.value, syntax, diagnostics).map(Some).ok_or(Reported)
    }

    fn production(
        &self,
        name: &str,
        syntax: Syntax<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        const FAILURES_EXPLAINED: usize = 20;
        if self.failures.get() >= FAILURES_EXPLAINED {
            return None;
        }
        if self.spec.productions.is_none() {
            let message = format!(
                "{} names the production `{name}`, but there are no productions",
                syntax.subject
            );
            diagnostics.push(
                Diagnostic::error(syntax.place, message)
                    .with_help("write them in the top-level key `productions`"),
            );
        }
        let graph = self
            .productions
            .as_ref()?
            .graph(name, syntax.place, syntax.limits)
            .inspect_err(|_| self.failures.set(self.failures.get() + 1))
            .map_err(|error| self.named.report(error, diagnostics))
            .ok()?;
        self.named.count(graph.edges.len(), syntax, diagnostics)?;
        let mut terminals: Interner<(bool, &str)> = Interner::default();
        let mut number = |terminal| terminals.intern(&spelling(terminal));
        let edges: Vec<_> = graph
            .edges
            .iter()
            .map(|(from, terminal, to)| (*from, terminal.as_ref().map(&mut number), *to))
            .into_vec();
        let parts = terminals.values.iter().map(|&(is_literal, text)| {
            let regex = if is_literal { regex_syntax::escape(text) } else { format!("(?&{text})") };
            self.named.parse(&Text::Unicode(regex), syntax, diagnostics)
        });
        Some(Pattern::graph(graph.state_count, &edges, &parts.collect::<Option<Vec<_>>>()?))
    }
}

/// In a regex a look-ahead makes a lazy quantifier go on. Here it only judges the match.
fn lazy_before_look_ahead(rule: &Rule, pattern: &Pattern) -> Option<Diagnostic> {
    let has_look_ahead = rule.keys.followed_by.is_some() || rule.keys.not_followed_by.is_some();
    (has_look_ahead && pattern.is_lazy() && pattern.ends_lazily()).then(|| {
        let message = format!(
            "rule `{}` ends in a lazy quantifier, which takes as little as it can whatever its look-ahead wants",
            rule.name
        );
        Diagnostic::warning(&rule.matcher.place, message).with_help(
            "for the text up to the next token use `fallback`; to run through a closer, `until`",
        )
    })
}

/// In a byte lexer, warns of the characters in literals and strings that seem meant as bytes.
fn characters_for_bytes(spec: &Spec) -> Vec<Diagnostic> {
    let is_control = |character: &char| !character.is_ascii() && character.is_control();
    let controls = spec.rules.iter().filter_map(|rule| match &rule.matcher.value {
        Matcher::Literal(Text::Unicode(text)) => {
            Some((text.chars().find(is_control)?, &rule.matcher.place))
        }
        _ => None,
    });
    let escapes = spec.byte_escapes.iter().map(|escape| (escape.value, &escape.place));
    let mut seen = Interner::default();
    let mut is_new = |key: (char, usize)| seen.values.len() == seen.intern(&key);
    escapes
        .chain(controls)
        .filter(|(character, place)| is_new((*character, place.id)))
        .map(|(character, place)| character_for_byte(character, place, "this string"))
        .into_vec()
}

/// Whether a terminal is a literal, and its text or name.
fn spelling(terminal: &Terminal) -> (bool, &str) {
    match terminal {
        Terminal::Literal(text) => (true, text),
        Terminal::Pattern(name) => (false, name),
    }
}

fn without_look_behind(
    pattern: Pattern,
    syntax: Syntax<'_>,
    help: &str,
) -> Result<Pattern, Diagnostic> {
    if !pattern.starts_with_look_behind() {
        return Ok(pattern);
    }
    let message = format!("{} starts with an assertion about the text before it", syntax.subject);
    Err(Diagnostic::error(syntax.place, message).with_help(help))
}

fn nested_opener(
    rule: &Rule,
    open: &Text,
    close: &Text,
    syntax: Syntax<'_>,
) -> Result<Pattern, Diagnostic> {
    let (fault, help) = if open.as_bytes().is_empty() || close.as_bytes().is_empty() {
        (
            "has an empty delimiter",
            "`nested` takes an opener and a closer, such as `[\"/*\", \"*/\"]`",
        )
    } else if open.as_bytes() == close.as_bytes() {
        (
            "has the same opener and closer, which cannot nest",
            "use a regex with a lazy `(?s:.*?)` between them",
        )
    } else if syntax.ignore_case || rule.keys.ignore_ascii_case {
        ("is `nested`, and so cannot ignore case", "use a mode that pushes itself")
    } else {
        syntax.literal(close)?;
        return syntax.literal(open);
    };
    Err(Diagnostic::error(syntax.place, format!("{} {fault}", syntax.subject)).with_help(help))
}
