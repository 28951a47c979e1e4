//! A context-free grammar as a table of symbols, each with its alternatives.

use std::ops::{Index, IndexMut, Range};

use super::words::is_plain;
use crate::automata::hash::Map;
use crate::front::diagnostic::{Diagnostic, Place, closest};
use crate::lists::{IntoVec, OrderBy};

/// The number of a terminal or nonterminal in its [`Rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(pub usize);

pub(crate) type Sequence = Vec<Symbol>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Literal,
    /// A name without a rule.
    Terminal,
    Nonterminal,
    /// A nonterminal that stands for `[ ]`, `{ }` or `( )` in a rule of this symbol.
    Bracket(Symbol),
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub kind: Kind,
    /// A name without angle brackets, a literal's value, or how a bracket was written.
    pub text: String,
    /// The left side of a nonterminal's first rule, or a terminal's first use.
    pub span: Range<usize>,
    pub alternatives: Vec<Sequence>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rules {
    definitions: Vec<Definition>,
    names: Map<String, Symbol>,
    literals: Map<String, Symbol>,
    /// Gives the spelling that a name is kept in, if names can have several.
    pub normalize: Option<fn(&str) -> String>,
}

impl Rules {
    /// Adds a symbol with no alternatives, which no name leads to.
    pub fn add(&mut self, kind: Kind, text: &str, span: &Range<usize>) -> Symbol {
        self.definitions.push(Definition {
            kind,
            text: text.to_owned(),
            span: span.clone(),
            alternatives: Vec::new(),
        });
        Symbol(self.definitions.len() - 1)
    }

    /// The symbol with this name. A new one starts as a terminal.
    pub fn name(&mut self, name: &str, span: &Range<usize>) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let name = self.normalized(name);
            let symbol = self.add(Kind::Terminal, &name, span);
            self.names.insert(name, symbol);
            symbol
        })
    }

    pub fn literal(&mut self, text: &str, span: &Range<usize>) -> Symbol {
        self.literals.get(text).copied().unwrap_or_else(|| {
            let symbol = self.add(Kind::Literal, text, span);
            self.literals.insert(text.to_owned(), symbol);
            symbol
        })
    }

    /// Turns a bracket into a nonterminal like any other. No symbol may have `name` yet.
    #[cfg(feature = "grammar")]
    pub fn give_name(&mut self, bracket: Symbol, name: String) {
        self.names.insert(name.clone(), bracket);
        (self[bracket].kind, self[bracket].text) = (Kind::Nonterminal, name);
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.names.get(&self.normalized(name)).copied()
    }

    fn normalized(&self, name: &str) -> String {
        self.normalize.map_or_else(|| name.to_owned(), |normalize| normalize(name))
    }

    /// The nonterminal that a user means by `name` or `<name>`.
    pub fn find_nonterminal(&self, name: &str) -> Option<Symbol> {
        let bare = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        self.find(bare.unwrap_or(name)).filter(|&symbol| !self.is_terminal(symbol))
    }

    /// As [`Rules::find_nonterminal`], with an error at `place` if there is none.
    pub fn require_nonterminal(&self, name: &str, place: &Place) -> Result<Symbol, Diagnostic> {
        self.find_nonterminal(name).ok_or_else(|| {
            let error = Diagnostic::error(place, format!("there is no production for `{name}`"));
            let known = self.named_nonterminals().into_iter();
            match closest(name, known.map(|symbol| self[symbol].text.as_str())) {
                Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
                None => error,
            }
        })
    }

    pub fn symbol_count(&self) -> usize {
        self.definitions.len()
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.symbol_count()).map(Symbol)
    }

    /// The nonterminals that have a name, in the order of their rules.
    pub fn named_nonterminals(&self) -> Vec<Symbol> {
        let mut named: Vec<Symbol> = self.symbols().into_vec();
        named.retain(|&symbol| self[symbol].kind == Kind::Nonterminal);
        named.order_by(|&symbol| self[symbol].span.start);
        named
    }

    pub fn is_terminal(&self, symbol: Symbol) -> bool {
        matches!(self[symbol].kind, Kind::Literal | Kind::Terminal)
    }

    /// Every alternative, with its left side.
    pub fn productions(&self) -> impl Iterator<Item = (Symbol, &Sequence)> {
        self.symbols().flat_map(|left| {
            let alternatives = self[left].alternatives.iter();
            alternatives.map(move |right| (left, right))
        })
    }

    /// The symbol as it is written in a `.bnf` file.
    pub fn spell(&self, symbol: Symbol) -> String {
        let Definition { kind, text, .. } = &self[symbol];
        match kind {
            Kind::Literal => format!("{text:?}"),
            Kind::Terminal | Kind::Nonterminal if !is_plain(text) => format!("<{text}>"),
            _ => text.clone(),
        }
    }

    pub fn spell_sequence(&self, sequence: &[Symbol]) -> String {
        if sequence.is_empty() {
            return "ε".to_owned();
        }
        let words: Vec<String> = sequence.iter().map(|&symbol| self.spell(symbol)).into_vec();
        words.join(" ")
    }
}

impl Index<Symbol> for Rules {
    type Output = Definition;

    fn index(&self, symbol: Symbol) -> &Definition {
        &self.definitions[symbol.0]
    }
}

impl IndexMut<Symbol> for Rules {
    fn index_mut(&mut self, symbol: Symbol) -> &mut Definition {
        &mut self.definitions[symbol.0]
    }
}
