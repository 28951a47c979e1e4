//! Context-free grammars: a `.bnf` text in; an analysis, an equivalent grammar or a parser out.
//!
//! Nothing here recurses, so rules and parsed input may nest to any depth without harm.
//!
//! ```
//! use lexgen_build::grammar::{Grammar, Transformation};
//!
//! let sums = Grammar::parse("sum -> sum '+' Number | Number")?;
//! assert_eq!(sums.analyse()?.left_recursive(), ["sum"]);
//!
//! let sums = sums.transform(&[Transformation::RemoveLeftRecursion])?;
//! assert_eq!(sums.to_string(), "sum -> Number sum'\nsum' -> \"+\" Number sum' | ε\n");
//! assert!(sums.analyse()?.is_ll1());
//! # Ok::<(), lexgen_build::grammar::Error>(())
//! ```

mod analysis;
mod chomsky;
mod conflicts;
mod error;
mod examples;
mod parser;
mod right_linear;
mod sets;
mod transform;
mod tree;
mod vocabulary;

use std::fmt;
use std::sync::Arc;

pub use analysis::Analysis;
pub use conflicts::Conflict;
pub use error::Error;
pub use parser::{ParseError, Parser};
pub use right_linear::right_linear;
pub use transform::Transformation;
pub use tree::{Node, Tree};
pub use vocabulary::Vocabulary;

use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::names::normalized;
use crate::passes::productions::read::{ContextRule, read_into};
use crate::passes::productions::rules::{Rules, Symbol};

/// The place of the whole `.bnf` text.
const TEXT: &Place = &Place { id: 0, within: None };

/// A grammar. It displays as the `.bnf` text that it was read from, or that a transformation made.
#[derive(Clone, Debug)]
pub struct Grammar {
    text: Arc<str>,
    rules: Rules,
    context_rules: Vec<ContextRule>,
    start: Symbol,
    size_limit: usize,
}

impl Grammar {
    /// The default for [`Grammar::with_size_limit`].
    pub const DEFAULT_SIZE_LIMIT: usize = 1_000_000;

    /// Reads a `.bnf` text. Names are compared in Unicode's form NFC, and literals as they are.
    ///
    /// # Errors
    /// If it is malformed or has no rule.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let fail = |diagnostic| Error::new(text, vec![diagnostic]);
        let mut rules = Rules::default();
        rules.normalize = Some(normalized);
        let (rules, context_rules) =
            read_into(rules, text, TEXT).map_err(|all| Error::new(text, all))?;
        chomsky::check_left_sides(&rules, &context_rules).map_err(fail)?;
        if rules.symbol_count() == 0 {
            let error = Diagnostic::error(&TEXT.narrowed(0..0), "the grammar has no rules");
            return Err(fail(error.with_help("a rule is `left ::= right`")));
        }
        Ok(Grammar {
            text: text.into(),
            rules,
            context_rules,
            // Symbols are numbered as they are read.
            start: Symbol(0),
            size_limit: Self::DEFAULT_SIZE_LIMIT,
        })
    }

    /// Sets how many symbols a transformation may write.
    ///
    /// An analysis or a parser may fill a table, of the grammar's size times its terminals, with
    /// twenty times as many cells.
    #[must_use]
    pub fn with_size_limit(self, size_limit: usize) -> Self {
        Grammar { size_limit, ..self }
    }

    /// A warning for each useless symbol.
    #[doc(hidden)]
    pub fn warnings(&self) -> Vec<Diagnostic> {
        if !self.context_rules.is_empty() {
            return Vec::new();
        }
        let mut rules = self.rules.clone();
        rules.drop_unproductive();
        let origin = format!("`{}`", rules.spell(self.start));
        rules.useless_warnings(&[self.start], &origin, TEXT)
    }

    fn error(&self, diagnostic: Diagnostic) -> Error {
        Error::new(&self.text, vec![diagnostic])
    }

    fn place(&self, symbol: Symbol) -> Place {
        TEXT.narrowed(self.rules[symbol].span.clone())
    }

    fn context_free(&self) -> Result<&Rules, Error> {
        match self.context_rules.first() {
            Some(rule) => Err(self.error(rule.not_context_free(TEXT))),
            None => Ok(&self.rules),
        }
    }

    /// The rules without useless alternatives, for a language that is not empty.
    fn cleaned(&self) -> Result<Rules, Error> {
        let mut rules = self.context_free()?.clone();
        clean(&mut rules, self.start);
        if rules[self.start].alternatives.is_empty() {
            return Err(self.error(rules.empty_language(self.start, &self.place(self.start))));
        }
        Ok(rules)
    }

    fn too_large(&self, TooLarge: TooLarge) -> Error {
        let limit = self.size_limit;
        let message = format!("the grammar is or grows too large (the size limit is {limit})");
        let help = "split the grammar, or raise `--size-limit` or `Grammar::with_size_limit`";
        self.error(Diagnostic::error(&self.place(self.start), message).with_help(help))
    }
}

/// Some work went past the size limit.
struct TooLarge;

/// Leaves every useless symbol without alternatives, and no alternative with a useless symbol.
fn clean(rules: &mut Rules, start: Symbol) {
    rules.drop_unproductive();
    let reachable = rules.reachable(&[start]);
    for symbol in rules.symbols().filter(|symbol| !reachable[symbol.0]) {
        rules[symbol].alternatives.clear();
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// Appends a rule to a `.bnf` text, on continuation lines if it is long.
fn write_rule(text: &mut String, left: &str, alternatives: &[String]) {
    const WIDTH: usize = 100;
    *text += left;
    let mut column = left.chars().count();
    for (number, alternative) in alternatives.iter().enumerate() {
        let separator = if number == 0 { " -> " } else { " | " };
        let width = separator.len() + alternative.chars().count();
        if number > 0 && column + width > WIDTH {
            *text += "\n   ";
            column = 3;
        }
        text.extend([separator, alternative]);
        column += width;
    }
    text.push('\n');
}
