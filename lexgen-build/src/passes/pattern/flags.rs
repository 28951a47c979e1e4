//! The flags of a regex, such as `(?i)`, and what they make of a node without children.

use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::{self, Hir};

use super::source::{Source, bytes_of};
use super::syntax::Fault;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub unicode: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub swap_greed: bool,
    pub crlf: bool,
    pub ignore_whitespace: bool,
}

impl Flags {
    pub fn set(&mut self, written: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::Unicode, &mut self.unicode),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::CRLF, &mut self.crlf),
            (Flag::IgnoreWhitespace, &mut self.ignore_whitespace),
        ] {
            *value = written.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// The meaning of a node without children, as regex-syntax has it.
pub(super) fn leaf(source: &Source, tree: &Ast, flags: Flags) -> Result<Hir, Fault> {
    hir::translate::TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .build()
        .translate(&source.text, tree)
        .map_err(|error| Fault::Invalid(error.kind().clone(), bytes_of(error.span())))
}
