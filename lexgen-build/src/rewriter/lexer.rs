//! The lexer behind a rewriter. Its token `n` is a match of rule `n`; the last is text to copy.

use super::look_behind;
use crate::automata::{SymbolSet, Unit};
use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::source_file::SourceFile;
use crate::front::spec::{Located, Matcher, RuleOptions, Spec, Text, Ties};
use crate::passes::pattern::{Node, Pattern, Syntax};
use crate::pipeline::{Compiled, compile};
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
        for number in 0..=regexes.len() {
            let regex = regexes.get(number).cloned().unwrap_or_else(|| unmatched_text(&patterns));
            match add_rule(&mut spec, &regex, Place::new(number)) {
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
        // The rule for text to copy may well be hidden, and the compiler's advice is for lexers.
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

/// The regex for text to copy: any one character, or several at which no match can start.
fn unmatched_text(patterns: &[Pattern]) -> String {
    // A run stops at a line break, and soon in any case, so that it never holds up a stream.
    const LONGEST_RUN: usize = 32;
    let line_feed = ('\n'.into(), '\n'.into());
    let stops = SymbolSet::new(patterns.iter().flat_map(first_ranges).chain([line_feed]));
    let range = |&(start, end): &(u32, u32)| format!(r"\x{{{start:x}}}-\x{{{end:x}}}");
    let others: String = stops.complement(Unit::Char).ranges().iter().map(range).collect();
    if others.is_empty() {
        return ANY_CHARACTER.to_owned();
    }
    format!("[{others}]{{1,{LONGEST_RUN}}}|{ANY_CHARACTER}")
}

/// The characters that a match can start with, if its assertions hold.
fn first_ranges(pattern: &Pattern) -> Vec<(u32, u32)> {
    let (nullable, mut ranges, mut pending) =
        (pattern.nullable(), Vec::new(), vec![pattern.root()]);
    while let Some(node) = pending.pop() {
        match &pattern.nodes()[node] {
            Node::Empty | Node::Assert(_) => {}
            Node::Set(set) => ranges.extend(set.ranges()),
            Node::Sequence(parts) => {
                let skippable = parts.iter().take_while(|&&part| nullable[part]).count();
                pending.extend(parts.iter().take(skippable + 1));
            }
            Node::Choice(parts) => pending.extend(parts),
            Node::Repeat { body, .. } => pending.push(*body),
            Node::Graph { edges, .. } => pending.extend(edges.iter().map(|edge| edge.1)),
        }
    }
    ranges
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
