//! Compiles one rule, and asks it and the `regex` crate for spans.

use std::ops::Range;

use lexgen_build::__private::diagnostic::Diagnostic;
use lexgen_build::__private::pipeline::Compiled;
use lexgen_engine::captures::{CaptureTables, Groups};

pub type Spans = Vec<Option<Range<usize>>>;

pub fn compiled(rules: &str) -> (Option<Compiled>, Vec<Diagnostic>) {
    let (compiled, diagnostics, _) = lexgen_tests::dynamic::build(rules, |_| {});
    (compiled, diagnostics)
}

pub fn groups_of(compiled: &Compiled, rule: usize) -> Option<Groups> {
    let tables = CaptureTables::new(compiled.captures.bytes.clone().leak());
    tables.groups(compiled.transducer.action_of[rule] as u16)
}

pub fn rule(regex: &str, utf8: bool) -> String {
    format!("utf8 = {utf8}\n[tokens]\nA = {{ regex = '{regex}' }}\n")
}

#[track_caller]
pub fn groups(regex: &str) -> Groups {
    let (compiled, diagnostics) = compiled(&rule(regex, true));
    assert_eq!(diagnostics, []);
    groups_of(&compiled.unwrap(), 0).unwrap()
}

pub fn spans(groups: Groups, text: impl AsRef<[u8]>) -> Spans {
    let mut spans = vec![None; groups.count()];
    groups.spans(text.as_ref(), &mut spans);
    spans
}

pub fn whole(regex: &str) -> regex::bytes::Regex {
    regex::bytes::Regex::new(&format!(r"\A(?:{regex})\z")).unwrap()
}

/// The spans of the `regex` crate, for the names of `groups`. `None` if it finds no match.
pub fn expected(whole: &regex::bytes::Regex, groups: Groups, text: &[u8]) -> Option<Spans> {
    let found = whole.captures(text)?;
    Some((0..groups.count()).map(|at| Some(found.name(groups.name(at))?.range())).collect())
}
