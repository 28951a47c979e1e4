//! Reads regexes, with the named patterns that they include as `(?&name)`.
//!
//! Each named pattern is checked once, on its own. A regex that includes a broken one fails without
//! a message of its own, so that one mistake gives one error.

mod in_class;
mod order;
mod warnings;

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;

use super::classes::Classes;
use super::members::{Included, Members};
use super::source::{Source, name_in, possible_references, spell};
use super::syntax::{Fault, LONGEST_REGEXES, class_work};
use super::translate::{Translation, translate};
use super::{Pattern, Syntax, max_size};
use crate::automata::hash::Map;
use crate::front::diagnostic::{Diagnostic, Suggester};
use crate::front::limits::Limit;
use crate::front::spec::{Dialect, NamedPattern, Spec, Text};
use crate::lists::IntoVec;
use order::dependencies_first;

pub(crate) struct NamedPatterns<'s> {
    spec: &'s Spec,
    numbers: Map<&'s str, usize>,
    /// `None` if it is broken.
    patterns: Vec<Option<Named>>,
    classes: RefCell<Classes>,
    /// Bytes of regex that may still be read; `None` once that has been reported as too few.
    bytes_left: Cell<Option<usize>>,
    /// How much the patterns that are still to be read may add up to.
    size_left: Cell<usize>,
    suggester: Suggester,
}

struct Named {
    /// In the dialect of logos, this has the patterns that it includes pasted in.
    source: Source,
    size: Size,
    /// Its place in the order of reading.
    rank: usize,
    /// What it adds to a class, minding case and ignoring it.
    members: OnceCell<[Option<Members>; 2]>,
    has_bare_space: OnceCell<bool>,
}

/// Of a regex with its named patterns written out.
#[derive(Clone, Copy)]
struct Size {
    bytes: usize,
    /// A Unicode class has hundreds of ranges in a few bytes.
    unicode_classes: usize,
}

impl Size {
    fn of(text: &str) -> Self {
        let is_class = |(at, _): &(usize, &str)| text[at + 1..].starts_with(['w', 'W', 'p', 'P']);
        Size {
            bytes: text.len(),
            unicode_classes: text.match_indices('\\').filter(is_class).count(),
        }
    }

    /// Its share of the bound on all.
    fn weight(self) -> usize {
        const CLASS_BYTES: usize = 100;
        self.bytes + CLASS_BYTES * self.unicode_classes
    }
}

/// What encloses a named pattern that is written out.
fn opener(unicode: bool) -> &'static str {
    if unicode { "(?u:" } else { "(?-u:" }
}

impl Included for NamedPatterns<'_> {
    fn source(&self, name: &str) -> Option<&Source> {
        Some(&self.get(name)?.source)
    }

    fn members(&self, name: &str, ignore_case: bool) -> Option<&Members> {
        self.get(name)?.members.get()?[usize::from(ignore_case)].as_ref()
    }
}

impl<'s> NamedPatterns<'s> {
    pub fn new(spec: &'s Spec, errors: &mut Vec<Diagnostic>) -> Self {
        let (definitions, limits) = (&spec.patterns, &spec.limits);
        let mut named = NamedPatterns {
            spec,
            numbers: Map::default(),
            patterns: definitions.iter().map(|_| None).into_vec(),
            classes: RefCell::new(Classes::new(class_work(limits))),
            bytes_left: Cell::new(Some(LONGEST_REGEXES * limits.get(Limit::PatternBytes))),
            size_left: Cell::new(max_size(limits)),
            suggester: Suggester::default(),
        };
        for (number, NamedPattern { name, regex }) in definitions.iter().enumerate() {
            if let Some(earlier) = named.numbers.insert(name, number) {
                errors.push(
                    Diagnostic::error(&regex.place, format!("pattern `{name}` is defined twice"))
                        .with_related(&definitions[earlier].regex.place, "first defined here"),
                );
            }
        }
        let includes: Vec<Vec<usize>> =
            definitions.iter().map(|definition| named.includes(definition)).into_vec();
        let order = dependencies_first(definitions, &includes, errors);
        for (rank, number) in order.into_iter().enumerate() {
            let NamedPattern { name, regex } = &definitions[number];
            let subject = format!("pattern `{name}`");
            let (unit, place) = (spec.unit(), &regex.place);
            let syntax = Syntax { unit, ignore_case: false, limits, place, subject: &subject };
            named.patterns[number] =
                named.read(&regex.value, syntax, errors).map(|(source, size, _)| Named {
                    source,
                    size,
                    rank,
                    members: OnceCell::new(),
                    has_bare_space: OnceCell::new(),
                });
        }
        named
    }

    pub fn names(&self) -> Vec<&'s str> {
        self.spec.patterns.iter().map(|definition| definition.name.as_str()).into_vec()
    }

    fn get(&self, name: &str) -> Option<&Named> {
        self.patterns[*self.numbers.get(name)?].as_ref()
    }

    /// The numbers of the patterns that a definition includes.
    fn includes(&self, NamedPattern { regex, .. }: &NamedPattern) -> Vec<usize> {
        let Spec { dialect, limits, .. } = self.spec;
        let text = spell(&regex.value, *dialect);
        let mut references = possible_references(&text);
        // Only the parser knows which of them are in comments. Its errors are reported later.
        if *dialect == Dialect::Native && !references.is_empty() && text.contains('#') {
            let (unit, place) = (self.spec.unit(), &regex.place);
            let syntax = Syntax { unit, ignore_case: false, limits, place, subject: "" };
            if let Ok(source) = Source::new(text.clone(), true, syntax) {
                references = source.references.into_iter().map(|found| found.bytes).into_vec();
            }
        }
        let number = |bytes| self.numbers.get(name_in(&text, bytes)).copied();
        references.iter().filter_map(number).into_vec()
    }

    /// Reads a regex, with the patterns that it includes.
    pub fn parse(
        &self,
        regex: &Text,
        syntax: Syntax<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        self.read(regex, syntax, diagnostics).map(|(_, _, pattern)| pattern)
    }

    fn charge(&self, bytes: usize, syntax: Syntax<'_>, errors: &mut Vec<Diagnostic>) -> Option<()> {
        self.bytes_left.set(self.bytes_left.get()?.checked_sub(bytes));
        if self.bytes_left.get().is_none() {
            errors.push(syntax.too_large_together());
        }
        self.bytes_left.get().map(drop)
    }

    fn read(
        &self,
        regex: &Text,
        syntax: Syntax<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<(Source, Size, Pattern)> {
        self.bytes_left.get()?;
        let dialect = self.spec.dialect;
        let (text, unicode) = (spell(regex, dialect), matches!(regex, Text::Unicode(_)));
        syntax.check_length(text.len()).map_err(|error| diagnostics.push(error)).ok()?;
        // Its own text is paid for first, as reading it costs as much if it is wrong.
        let own = Size::of(&text).weight();
        self.charge(own, syntax, diagnostics)?;
        let source = match dialect {
            Dialect::Native => Source::new(text, unicode, syntax),
            Dialect::Logos => {
                Source::plain(self.paste(&text, syntax, diagnostics)?, unicode, syntax)
            }
        };
        let mut report = |mut error: Diagnostic| {
            // Pasting moves the text.
            error.place.within.take_if(|_| dialect == Dialect::Logos);
            diagnostics.push(error);
        };
        let source = source.map_err(&mut report).ok()?;
        let size = self.size(&source, syntax, diagnostics)?;
        self.charge(size.weight().saturating_sub(own), syntax, diagnostics)?;
        let translated =
            self.prepare_members(&source, syntax).and_then(|()| self.translate(&source, syntax));
        if let Err(Fault::TooMuchWork) = translated {
            self.bytes_left.set(None);
        }
        let pattern = translated.map_err(|fault| syntax.fault(fault)).and_then(|translation| {
            self.warn(&source, &translation, syntax, diagnostics);
            let pattern = syntax.lower(translation)?;
            if dialect == Dialect::Native {
                syntax.without_empty_class(pattern)
            } else {
                Ok(pattern)
            }
        });
        let pattern = pattern.map_err(|error| self.report(error, diagnostics)).ok()?;
        self.count(pattern.nodes().len(), syntax, diagnostics)?;
        Some((source, size, pattern))
    }

    /// Whether patterns are still read. It is false after an error about the size of all of them.
    pub fn is_reading(&self) -> bool {
        self.bytes_left.get().is_some()
    }

    /// Adds an error. Each one about the NFA's size takes long to reach, so the first ends the reading.
    pub fn report(&self, error: Diagnostic, errors: &mut Vec<Diagnostic>) {
        if error.limit == Some(Limit::NfaStates) {
            self.bytes_left.set(None);
        }
        errors.push(error);
    }

    /// Counts a pattern of this size towards the bound on all.
    pub fn count(
        &self,
        size: usize,
        syntax: Syntax<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<()> {
        let left = self.size_left.get().checked_sub(size).or_else(|| {
            let fault = "makes the NFA too large, with the rules before it";
            self.report(
                syntax.exceeded(Limit::NfaStates, fault, "shorten the longest rules"),
                errors,
            );
            None
        });
        left.map(|left| self.size_left.set(left))
    }

    fn translate(&self, source: &Source, syntax: Syntax<'_>) -> Result<Translation, Fault> {
        let depth = syntax.limits.get(Limit::Nesting);
        translate(source, syntax.ignore_case, depth, self, &mut self.classes.borrow_mut())
    }

    /// The pattern that these `bytes` of `text` name. An unknown one is reported.
    fn find(
        &self,
        text: &str,
        bytes: &Range<usize>,
        syntax: Syntax<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<&Named> {
        let name = name_in(text, bytes);
        if !self.numbers.contains_key(name) {
            let message = format!("{} includes the unknown pattern `{name}`", syntax.subject);
            let known = self.spec.patterns.iter().map(|definition| definition.name.as_str());
            let help = self.suggester.closest(name, known).map_or(
                "define it under `[patterns]` or with `#[lexer(subpattern ..)]`".to_owned(),
                |known| format!("did you mean `{known}`?"),
            );
            let place = syntax.place.narrowed(bytes.clone());
            errors.push(Diagnostic::error(&place, message).with_help(help));
        }
        self.get(name)
    }

    fn size(
        &self,
        source: &Source,
        syntax: Syntax<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Size> {
        let mut size = Size::of(&source.text);
        for reference in &source.references {
            let inner = self.find(&source.text, &reference.bytes, syntax, errors)?;
            let group = opener(inner.source.unicode).len() + inner.size.bytes + ")".len();
            size.bytes = size.bytes.saturating_add(group) - reference.bytes.len();
            size.unicode_classes = size.unicode_classes.saturating_add(inner.size.unicode_classes);
        }
        syntax.check_length(size.bytes).map_err(|error| errors.push(error)).ok()?;
        Some(size)
    }

    /// Writes out the named patterns as logos does, whatever stands around them.
    fn paste(
        &self,
        text: &str,
        syntax: Syntax<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<String> {
        let (mut pasted, mut copied) = (String::new(), 0);
        for bytes in possible_references(text) {
            let inner = &self.find(text, &bytes, syntax, errors)?.source;
            pasted.extend([&text[copied..bytes.start], opener(inner.unicode), &inner.text, ")"]);
            syntax.check_length(pasted.len()).map_err(|error| errors.push(error)).ok()?;
            copied = bytes.end;
        }
        Some(pasted + &text[copied..])
    }
}
