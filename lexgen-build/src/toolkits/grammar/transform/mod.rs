//! A grammar and a list of transformations in, a grammar of the same language out.
//!
//! Each pass gets rules without useless symbols, and may leave some behind.

mod absorb;
mod editor;
mod epsilon;
mod left_recursion;
mod nonempty;
mod prefixes;

use super::{Error, Grammar};
use editor::Editor;

/// A change of a grammar's form that keeps its language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transformation {
    /// Removes unproductive symbols, then unreachable ones. Every other transformation does too.
    Clean,
    /// Removes ε-rules. If the language has the empty word, a new start gets the only one.
    RemoveEpsilon,
    /// Removes direct, indirect and hidden left recursion, and cycles.
    RemoveLeftRecursion,
    /// Pulls out common prefixes, until no two alternatives begin with the same symbol.
    LeftFactor,
    /// Replaces this nonterminal by its alternatives, where it leads an alternative of another.
    Inline(String),
    /// Where a nullable, right-recursive `A` can begin like the tail that follows it, moves that
    /// tail into a new `A'`. [`LeftFactor`](Self::LeftFactor) can then remove the conflict.
    AbsorbFollow,
}

impl Grammar {
    /// Applies `steps` in order. Brackets become rules, and no new name is an old one.
    ///
    /// # Errors
    /// If the grammar is not context-free, its language is empty, a name to inline has no rule, or
    /// a step goes past the size limit.
    pub fn transform(&self, steps: &[Transformation]) -> Result<Grammar, Error> {
        let mut editor = Editor::new(self.cleaned()?, self.start, self.size_limit);
        for step in steps {
            let outcome = match step {
                Transformation::Clean => Ok(()),
                Transformation::RemoveEpsilon => epsilon::remove(&mut editor),
                Transformation::RemoveLeftRecursion => left_recursion::remove(&mut editor),
                Transformation::LeftFactor => prefixes::factor(&mut editor),
                Transformation::Inline(name) => {
                    let symbol = editor.rules.require_nonterminal(name, super::TEXT);
                    prefixes::inline(&mut editor, symbol.map_err(|error| self.error(error))?)
                }
                Transformation::AbsorbFollow => absorb::absorb_follow(&mut editor),
            };
            outcome.map_err(|cause| self.too_large(cause))?;
            editor.finish_step();
        }
        Ok(Grammar::parse(&editor.text())?.with_size_limit(self.size_limit))
    }
}
