//! What a named pattern adds to a class that includes it, as in `[a-z(?&digit)]`.

use regex_syntax::ast::Ast;

use super::{Named, NamedPatterns};
use crate::automata::hash::Map;
use crate::lists::{IntoVec, OrderBy};
use crate::passes::pattern::Syntax;
use crate::passes::pattern::members::Members;
use crate::passes::pattern::source::Source;
use crate::passes::pattern::syntax::Fault;

impl NamedPatterns<'_> {
    /// Works out the members of the patterns that `source` has in classes, and of all below those.
    pub(super) fn prepare_members(&self, source: &Source, syntax: Syntax<'_>) -> Result<(), Fault> {
        let in_classes = source.references.iter().filter(|found| found.is_in_class);
        let mut pending: Vec<&Named> =
            in_classes.filter_map(|found| self.get(source.name(found))).into_vec();
        let mut needed = Map::default();
        while let Some(named) = pending.pop() {
            if named.members.get().is_none() && needed.insert(named.rank, named).is_none() {
                let inner = &named.source;
                pending.extend(
                    inner.references.iter().filter_map(|found| self.get(inner.name(found))),
                );
            }
        }
        let mut needed: Vec<&Named> = needed.into_values().into_vec();
        needed.order_by(|named| named.rank);
        for named in needed {
            let members =
                |ignore_case| self.as_members(&named.source, Syntax { ignore_case, ..syntax });
            let _ = named.members.set([members(false)?, members(true)?]);
        }
        Ok(())
    }

    /// A pattern can stand in a class if it is one, or if it is the inside of one, as `a-z_` is.
    fn as_members(&self, source: &Source, syntax: Syntax<'_>) -> Result<Option<Members>, Fault> {
        let members = |source: &Source| match self.translate(source, syntax) {
            Err(Fault::TooMuchWork) => Err(Fault::TooMuchWork),
            other => Ok(other.ok().and_then(|translation| Members::of(&translation.hir))),
        };
        let is_flat =
            |part: &Ast| !matches!(part, Ast::Repetition(_) | Ast::Group(_) | Ast::Flags(_));
        match (members(source)?, &source.tree) {
            (None, Ast::Concat(parts)) if parts.asts.iter().all(is_flat) => {
                let escape = if source.text.starts_with('^') { "\\" } else { "" };
                let class =
                    Source::new(format!("[{escape}{}]", source.text), source.unicode, syntax);
                class.map_or(Ok(None), |class| members(&class))
            }
            (found, _) => Ok(found),
        }
    }
}
