//! Warnings about a regex that builds, but may not mean what it seems to.

use std::ops::Range;

use regex_syntax::ast::{Ast, LiteralKind};

use super::NamedPatterns;
use crate::automata::Unit;
use crate::front::diagnostic::Diagnostic;
use crate::passes::pattern::source::{Source, name_in};
use crate::passes::pattern::translate::Translation;
use crate::passes::pattern::{Syntax, character_for_byte};

impl NamedPatterns<'_> {
    pub(super) fn warn(
        &self,
        source: &Source,
        translation: &Translation,
        syntax: Syntax<'_>,
        warnings: &mut Vec<Diagnostic>,
    ) {
        if let (Unit::Byte, Some((character, bytes))) = (syntax.unit, &translation.byte_escape) {
            let place = syntax.place.narrowed(bytes.clone());
            warnings.push(character_for_byte(*character, &place, syntax.subject));
        }
        let is_spaced = |bytes: &&Range<usize>| {
            let named = self.get(name_in(&source.text, bytes));
            named.is_some_and(|named| {
                *named.has_bare_space.get_or_init(|| has_bare_space(&named.source))
            })
        };
        if let Some(bytes) = translation.spaced_references.iter().find(is_spaced) {
            let name = name_in(&source.text, bytes);
            let message = format!(
                "the `(?x)` of {} does not reach into `{name}`, whose spaces must match",
                syntax.subject
            );
            let help = format!(
                "start `{name}` with `(?x)` to ignore them, or write them as `[ ]` to keep them"
            );
            warnings.push(
                Diagnostic::warning(&syntax.place.narrowed(bytes.clone()), message).with_help(help),
            );
        }
    }
}

/// Whether white space stands between the parts of a regex, as if for layout.
fn has_bare_space(source: &Source) -> bool {
    let is_space = |tree: &Ast| matches!(tree, Ast::Literal(literal) if literal.kind == LiteralKind::Verbatim && literal.c.is_whitespace());
    let mut pending = vec![&source.tree];
    while let Some(tree) = pending.pop() {
        match tree {
            Ast::Concat(parts) if parts.asts.iter().any(is_space) => {
                return !parts.asts.iter().all(is_space);
            }
            Ast::Concat(parts) => pending.extend(&parts.asts),
            Ast::Alternation(parts) => pending.extend(&parts.asts),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            _ => {}
        }
    }
    false
}
