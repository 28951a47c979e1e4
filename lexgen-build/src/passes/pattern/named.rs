//! Named patterns, which a regex includes as `(?&name)`.
//!
//! Each is checked once, on its own. A regex that includes a broken one fails without a message of
//! its own, so that one mistake gives one error.

use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;

use super::parse::regex_source;
use super::{Pattern, Syntax};
use crate::automata::Unit;
use crate::front::diagnostic::{Diagnostic, closest};
use crate::front::limits::{Limit, Limits};
use crate::front::spec::{Dialect, NamedPattern, Text};

/// All regexes together may be this many times `pattern_bytes`. Without such a bound, a small file
/// could include one long pattern in thousands of rules.
const LONGEST_REGEXES: usize = 10;

pub(crate) struct NamedPatterns<'s> {
    definitions: &'s [NamedPattern],
    dialect: Dialect,
    numbers: HashMap<&'s str, usize>,
    /// Each pattern written out as one group; `None` if it is broken.
    groups: Vec<Option<String>>,
    /// Bytes of regex that may still be read; `None` once that has been reported as too few.
    bytes_left: Cell<Option<usize>>,
}

/// The `(?&name)` groups of a regex, and the names in them.
fn references(source: &str) -> Vec<(Range<usize>, &str)> {
    let mut found = Vec::new();
    let mut chars = source.char_indices();
    while let Some((at, c)) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if let Some(rest) = source[at..].strip_prefix("(?&") {
            let length = rest
                .find(|c: char| !(c.is_alphanumeric() || c == '_' || c == '-'))
                .unwrap_or(rest.len());
            if rest[length..].starts_with(')') {
                found.push((at..at + length + "(?&)".len(), &rest[..length]));
            }
        }
    }
    found
}

/// A regex's share of the bound on all. A Unicode class has hundreds of ranges in a few bytes.
fn weight(source: &str) -> usize {
    const CLASS_BYTES: usize = 100;
    let classes: usize =
        [r"\w", r"\W", r"\p", r"\P"].map(|class| source.matches(class).count()).iter().sum();
    source.len() + CLASS_BYTES * classes
}

impl<'s> NamedPatterns<'s> {
    pub fn new(
        definitions: &'s [NamedPattern],
        dialect: Dialect,
        unit: Unit,
        limits: &Limits,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut named = NamedPatterns {
            definitions,
            dialect,
            numbers: HashMap::new(),
            groups: vec![None; definitions.len()],
            bytes_left: Cell::new(Some(LONGEST_REGEXES * limits.get(Limit::PatternBytes))),
        };
        for (number, definition) in definitions.iter().enumerate() {
            if let Some(earlier) = named.numbers.insert(&definition.name, number) {
                let error = Diagnostic::error(
                    &definition.regex.place,
                    format!("pattern `{}` is defined twice", definition.name),
                );
                errors.push(
                    error.with_related(&definitions[earlier].regex.place, "first defined here"),
                );
            }
        }
        for number in named.dependency_order(errors) {
            let NamedPattern { name, regex } = &definitions[number];
            let subject = format!("pattern `{name}`");
            let syntax =
                Syntax { unit, ignore_case: false, limits, place: &regex.place, subject: &subject };
            if let Some((source, _)) = named.expand_and_parse(&regex.value, syntax, errors) {
                let flag = if matches!(regex.value, Text::Unicode(_)) { "u" } else { "-u" };
                named.groups[number] = Some(format!("(?{flag}:{source})"));
            }
        }
        named
    }

    pub fn names(&self) -> Vec<&'s str> {
        self.definitions.iter().map(|definition| definition.name.as_str()).collect()
    }

    /// Each pattern after those that it includes. Reports cycles, whose members then stay broken.
    fn dependency_order(&self, errors: &mut Vec<Diagnostic>) -> Vec<usize> {
        let includes = |number: usize| -> Vec<usize> {
            let source = regex_source(&self.definitions[number].regex.value);
            let mut included: Vec<usize> = references(&source)
                .iter()
                .filter_map(|(_, name)| self.numbers.get(name).copied())
                .collect();
            included.sort_unstable();
            included.dedup();
            included
        };
        let mut seen = vec![false; self.definitions.len()];
        let mut order = Vec::new();
        for root in 0..self.definitions.len() {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let mut path = vec![(root, includes(root))];
            while let Some((number, waiting)) = path.last_mut() {
                let Some(next) = waiting.pop() else {
                    order.push(*number);
                    path.pop();
                    continue;
                };
                if !std::mem::replace(&mut seen[next], true) {
                    path.push((next, includes(next)));
                } else if let Some(at) = path.iter().position(|step| step.0 == next) {
                    let cycle = path[at..].iter().map(|step| step.0).chain([next]);
                    let names: Vec<&str> =
                        cycle.map(|number| self.definitions[number].name.as_str()).collect();
                    let message =
                        format!("pattern `{}` refers to itself: {}", names[0], names.join(" -> "));
                    let help = "use repetition or `productions`; for balanced delimiters, `nested` or modes";
                    errors.push(
                        Diagnostic::error(&self.definitions[next].regex.place, message)
                            .with_help(help),
                    );
                }
            }
        }
        order
    }

    /// Reads a regex, with the patterns that it includes.
    pub fn parse(
        &self,
        regex: &Text,
        syntax: Syntax<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        self.expand_and_parse(regex, syntax, errors).map(|(_, pattern)| pattern)
    }

    fn expand_and_parse(
        &self,
        regex: &Text,
        syntax: Syntax<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<(String, Pattern)> {
        let bytes_left = self.bytes_left.get()?;
        let source = regex_source(regex);
        let mut expanded = String::new();
        // The end of each inclusion, in `expanded` and in `source`.
        let mut ends = vec![(0, 0)];
        let mut copied = 0;
        for (range, name) in references(&source) {
            let Some(&number) = self.numbers.get(name) else {
                let message = format!("{} includes the unknown pattern `{name}`", syntax.subject);
                let help = closest(name, self.names()).map_or(
                    "define it under `[patterns]` or with `#[lexer(subpattern ..)]`".to_owned(),
                    |known| format!("did you mean `{known}`?"),
                );
                errors.push(
                    Diagnostic::error(&syntax.place.narrowed(range), message).with_help(help),
                );
                return None;
            };
            expanded += &source[copied..range.start];
            expanded += self.groups[number].as_ref()?;
            syntax.check_length(expanded.len()).map_err(|error| errors.push(error)).ok()?;
            copied = range.end;
            ends.push((expanded.len(), copied));
        }
        expanded += &source[copied..];
        syntax.check_length(expanded.len()).map_err(|error| errors.push(error)).ok()?;
        self.bytes_left.set(bytes_left.checked_sub(weight(&expanded)));
        if self.bytes_left.get().is_none() {
            let (fault, advice) = (
                "makes all regexes together too large",
                "repeat long patterns and Unicode classes less often",
            );
            errors.push(syntax.exceeded(Limit::PatternBytes, fault, advice));
            return None;
        }
        let unicode = matches!(regex, Text::Unicode(_));
        let parsed = match self.dialect {
            Dialect::Native => syntax.regex(&expanded, unicode),
            Dialect::Logos => syntax.regex_with_any_class(&expanded, unicode),
        };
        match parsed {
            Ok(pattern) => Some((expanded, pattern)),
            Err(mut error) => {
                let original = |offset: usize| {
                    let (in_expanded, in_source) =
                        ends[ends.partition_point(|end| end.0 <= offset) - 1];
                    (in_source + offset - in_expanded).min(source.len())
                };
                error.place.within =
                    error.place.within.map(|within| original(within.start)..original(within.end));
                errors.push(error);
                None
            }
        }
    }
}
