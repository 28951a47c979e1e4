//! The lexer behind a rewriter. Its token `n` is a match of rule `n`; the last is any character.

use super::look_behind;
use crate::automata::Unit;
use crate::diagnostic::{Diagnostic, Place};
use crate::pattern::{Pattern, Syntax};
use crate::pipeline::{Compiled, compile};
use crate::source_file::SourceFile;
use crate::spec::{Located, Matcher, RuleOptions, Spec, Text, Ties};
use crate::{Error, Limits};

const ANY_CHARACTER: &str = "(?s:.)";

#[doc(hidden)]
pub struct RewritingLexer {
    pub spec: Spec,
    pub compiled: Compiled,
    /// The tables switch modes to remember the last character, but never see an invalid byte.
    pub mode_after_invalid: u8,
    /// Rendered.
    pub warnings: String,
}

impl RewritingLexer {
    pub(super) fn new(regexes: &[String], limits: Limits) -> Result<Self, Error> {
        let mut spec = Spec::new(Located { value: "rewriter".to_owned(), place: Place::default() });
        (spec.ties, spec.limits) = (Ties::First, limits);
        let (mut patterns, mut diagnostics) = (Vec::new(), Vec::new());
        for regex in regexes.iter().map(String::as_str).chain([ANY_CHARACTER]) {
            let place = Place::new(spec.rules.len() + diagnostics.len());
            match add_rule(&mut spec, regex, place) {
                Ok(pattern) => patterns.push(pattern),
                Err(error) => diagnostics.push(error),
            }
        }
        if !diagnostics.is_empty() {
            return Err(Error::new(render(regexes, &diagnostics)));
        }
        let compiled = if patterns.iter().any(Pattern::starts_with_look_behind) {
            look_behind::compile(&spec, &patterns, &mut diagnostics)
        } else {
            compile(&spec, &mut diagnostics).map(|compiled| (compiled, 0))
        };
        // The rule for any character may well be hidden, and the compiler's advice is for lexers.
        diagnostics.retain(|found| found.is_error() || found.place.id < regexes.len());
        for found in &mut diagnostics {
            let help = if found.is_error() { "simplify it" } else { "move it up, or remove it" };
            found.help = Some(help.to_owned());
        }
        let messages = render(regexes, &diagnostics);
        match compiled {
            Some((compiled, mode_after_invalid)) => {
                Ok(RewritingLexer { spec, compiled, mode_after_invalid, warnings: messages })
            }
            None => Err(Error::new(messages)),
        }
    }
}

/// Adds a rule whose token is the number of its place, and returns the pattern of `regex`.
fn add_rule(spec: &mut Spec, regex: &str, place: Place) -> Result<Pattern, Diagnostic> {
    let name = (place.id + 1).to_string();
    let (subject, limits) = (&format!("rule `{name}`"), &spec.limits);
    let syntax = Syntax { unit: Unit::Char, ignore_case: false, limits, place: &place, subject };
    let pattern = syntax.regex(regex, true).map_err(|fault| Diagnostic { help: None, ..fault })?;
    if pattern.nullable()[pattern.root()] {
        return Err(Diagnostic::error(&place, format!("{subject} can match the empty string"))
            .with_help("a match needs at least one character: write `+` for `*`, or drop a `?`"));
    }
    let mut written = regex.to_owned();
    if pattern.starts_with_look_behind() {
        // A lexer's rule has no text before it, so this one is declared together with its context.
        written = format!("{ANY_CHARACTER}(?:{regex})");
        if syntax.regex(&written, true).is_err() {
            // Under `(?x)`, it ends in a comment.
            written = format!("{ANY_CHARACTER}(?:{regex}\n)");
        }
    }
    let token = spec.declare_token(&name);
    let matcher = Located { value: Matcher::Regex(Text::Unicode(written)), place: place.clone() };
    spec.rules.push(RuleOptions::matching(matcher).into_rule(&name, Some(token), &place)?);
    Ok(pattern)
}

/// Each message quotes the regex that it is about.
fn render(regexes: &[String], diagnostics: &[Diagnostic]) -> String {
    let render_one = |diagnostic: &Diagnostic| {
        let number = diagnostic.place.id;
        let regex = regexes.get(number).map_or(ANY_CHARACTER, String::as_str);
        let locate = |place: &Place| {
            (place.id == number).then(|| place.within.clone().unwrap_or(0..regex.len()))
        };
        SourceFile::new(format!("<rule {}>", number + 1), regex).render(diagnostic, locate)
    };
    diagnostics.iter().map(render_one).collect::<Vec<_>>().join("\n\n")
}
