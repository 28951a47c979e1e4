//! The text of a regex as a syntax tree, in which `(?&name)` is a node.
//!
//! regex-syntax knows no `(?&name)`, so it is given `\p{name}`, which is as long and may stand in
//! the same places. Its parser then decides what is a comment, a class or an escape.

use std::fmt::Write;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem, ErrorKind};

use super::Syntax;
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::{Dialect, Text};
use crate::lists::IntoVec;

/// One `(?&name)`.
pub(super) struct Reference {
    pub bytes: Range<usize>,
    pub is_in_class: bool,
}

pub(super) struct Source {
    pub text: String,
    pub tree: Ast,
    /// Whether it starts with Unicode on.
    pub unicode: bool,
    /// In the order of the text, without those in comments.
    pub references: Vec<Reference>,
}

/// A regex's text, in which a byte string's bytes outside ASCII are escaped.
pub(super) fn spell(text: &Text, dialect: Dialect) -> String {
    let bytes = match text {
        Text::Unicode(source) => return source.clone(),
        Text::Bytes(bytes) => bytes,
    };
    let (mut source, mut is_escaped) = (String::new(), false);
    for &byte in bytes {
        if byte.is_ascii() {
            source.push(byte.into());
        } else {
            // The user's own backslash would escape ours.
            let has_backslash = is_escaped && dialect == Dialect::Native;
            let _ = write!(source, "{}x{byte:02X}", if has_backslash { "" } else { "\\" });
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    source
}

/// Where `text` has what looks like `(?&name)`.
pub(super) fn possible_references(text: &str) -> Vec<Range<usize>> {
    let is_escaped = |at: usize| (at - text[..at].trim_end_matches('\\').len()) % 2 == 1;
    let reference = |(at, opener): (usize, &str)| {
        let name = &text[at + opener.len()..];
        let rest = name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '-');
        (rest.starts_with(')') && !is_escaped(at)).then(|| at..text.len() - rest.len() + 1)
    };
    text.match_indices("(?&").filter_map(reference).into_vec()
}

/// The name in the `(?&name)` that is these `bytes` of `text`.
pub(super) fn name_in<'t>(text: &'t str, bytes: &Range<usize>) -> &'t str {
    &text[bytes.start + "(?&".len()..bytes.end - ")".len()]
}

pub(super) fn bytes_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl Source {
    /// Reads a regex that may include named patterns.
    pub fn new(text: String, unicode: bool, syntax: Syntax<'_>) -> Result<Self, Diagnostic> {
        let possible = possible_references(&text);
        if possible.is_empty() {
            return Self::plain(text, unicode, syntax);
        }
        let mut disguised = text.clone();
        for bytes in &possible {
            disguised.replace_range(bytes.clone(), &format!("\\p{{{}}}", name_in(&text, bytes)));
        }
        let source = Self::plain(disguised, unicode, syntax)?;
        let Ok(references) = ast::visit(&source.tree, Finder { possible, found: Vec::new() });
        Ok(Source { text, references, ..source })
    }

    /// Reads a regex in the syntax of the `regex` crate alone.
    pub fn plain(text: String, unicode: bool, syntax: Syntax<'_>) -> Result<Self, Diagnostic> {
        syntax.check_length(text.len())?;
        let nesting = u32::try_from(syntax.limits.get(Limit::Nesting)).unwrap_or(u32::MAX);
        let tree = ast::parse::ParserBuilder::new().nest_limit(nesting).build().parse(&text);
        let tree = tree.map_err(|error| syntax_error(&error, syntax))?;
        Ok(Source { text, tree, unicode, references: Vec::new() })
    }

    pub fn name(&self, reference: &Reference) -> &str {
        name_in(&self.text, &reference.bytes)
    }

    /// The name of the pattern that a `\p{..}` of the tree stands for, if it stands for one.
    pub fn included_at(&self, class: &ast::ClassUnicode) -> Option<&str> {
        let start = class.span.start.offset;
        let at = self.references.binary_search_by_key(&start, |found| found.bytes.start).ok()?;
        Some(self.name(&self.references[at]))
    }
}

struct Finder {
    possible: Vec<Range<usize>>,
    found: Vec<Reference>,
}

impl Finder {
    fn see(&mut self, class: &ast::ClassUnicode, is_in_class: bool) {
        let start = class.span.start.offset;
        if let Ok(at) = self.possible.binary_search_by_key(&start, |bytes| bytes.start) {
            self.found.push(Reference { bytes: self.possible[at].clone(), is_in_class });
        }
    }
}

impl ast::Visitor for Finder {
    type Output = Vec<Reference>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Vec<Reference>, Self::Err> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Self::Err> {
        if let Ast::ClassUnicode(class) = tree {
            self.see(class, false);
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        if let ClassSetItem::Unicode(class) = item {
            self.see(class, true);
        }
        Ok(())
    }
}

fn syntax_error(error: &ast::Error, syntax: Syntax<'_>) -> Diagnostic {
    const UNTIL: &str = "for a closer that repeats a part of its opener, name that group and write `\\k<name>` in the option `until`";
    let bytes = bytes_of(error.span());
    let (before, rest) = error.pattern().split_at_checked(bytes.start).unwrap_or_default();
    match error.kind() {
        ErrorKind::NestLimitExceeded(_) => syntax.too_deep(),
        ErrorKind::UnsupportedLookAround => {
            let message = format!("{} has a look-around group", syntax.subject);
            Diagnostic::error(&syntax.place.narrowed(bytes), message)
                .with_help(instead_of_look_around(before, rest))
        }
        kind @ ErrorKind::UnsupportedBackreference => syntax.invalid(kind, bytes).with_help(UNTIL),
        kind if rest.starts_with("\\k<") => syntax.invalid(kind, bytes).with_help(UNTIL),
        kind => syntax.invalid(kind, bytes),
    }
}

/// The option that does the job of the look-around group with which `rest` starts.
fn instead_of_look_around(before: &str, rest: &str) -> &'static str {
    let is_negative = rest.starts_with("(?!");
    let is_flags = |part: &str| {
        let flags = part.trim().strip_prefix('?').and_then(|part| part.strip_suffix([')', ':']));
        flags.is_some_and(|flags| flags.chars().all(|c| c.is_ascii_alphabetic() || c == '-'))
    };
    let is_leading =
        before.split('(').all(|part| matches!(part.trim(), "" | "^") || is_flags(part));
    // As in `(?:(?!-->).)*`, where it guards each round of a repetition.
    let guards_repetition = (before.ends_with('(') || before.ends_with(':'))
        && before.rsplit('(').next().is_some_and(|part| part.is_empty() || is_flags(part))
        && [")*", ")+"].iter().any(|repeat| rest.contains(repeat));
    if rest.starts_with("(?<") {
        "use the option `after` or `not_after` for the token before, or `line_start`"
    } else if is_negative && guards_repetition {
        "to run through a closer use the option `until`; for text that no other rule takes, `fallback`"
    } else if is_negative && is_leading {
        "use the option `except` for the texts that the rule must not match"
    } else {
        "use the option `followed_by`, `not_followed_by` or `line_start`"
    }
}
