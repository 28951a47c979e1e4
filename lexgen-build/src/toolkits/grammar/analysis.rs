//! A context-free grammar in, the facts that decide whether recursive descent applies out.

use super::conflicts::{Conflict, conflicts};
use super::sets::{LookaheadSet, Sets, left_corners};
use super::{Error, Grammar};
use crate::passes::productions::components::Components;
use crate::passes::productions::rules::Symbol;

/// Facts about a grammar. Symbols are spelt as in a `.bnf` file, and `$` is the end of input.
///
/// ```
/// # use lexgen_build::grammar::Grammar;
/// let grammar = Grammar::parse("S -> B b\nB -> b B | ε")?;
/// let analysis = grammar.analyse()?;
/// assert_eq!(analysis.nullable(), ["B"]);
/// assert_eq!(analysis.follow("B"), ["b"]);
/// assert_eq!(analysis.conflicts()[0].example, "• b");
/// # Ok::<(), lexgen_build::grammar::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Analysis<'g> {
    grammar: &'g Grammar,
    sets: Sets,
    unproductive: Vec<Symbol>,
    unreachable: Vec<Symbol>,
    conflicts: Vec<Conflict>,
}

impl Grammar {
    /// Finds useless symbols, FIRST, FOLLOW and the LL(1) conflicts.
    ///
    /// # Errors
    /// If the grammar is not context-free, or is past its size limit.
    pub fn analyse(&self) -> Result<Analysis<'_>, Error> {
        let sets_of = |rules| {
            Sets::new(rules, self.start, self.size_limit).map_err(|cause| self.too_large(cause))
        };
        let sets = sets_of(self.context_free()?)?;
        let mut useful = self.rules.clone();
        useful.drop_unproductive();
        let (unproductive, unreachable) = useful.useless(&[self.start]);
        super::clean(&mut useful, self.start);
        Ok(Analysis {
            grammar: self,
            conflicts: conflicts(&useful, self.start, &sets_of(&useful)?),
            sets,
            unproductive,
            unreachable,
        })
    }
}

impl Analysis<'_> {
    /// The names that have rules, in the order of the file. The first is the start.
    pub fn nonterminals(&self) -> Vec<String> {
        self.nonterminals_where(|_| true)
    }

    /// Whether the start derives no word at all.
    pub fn language_is_empty(&self) -> bool {
        self.unproductive.contains(&self.grammar.start)
    }

    /// The nonterminals that derive the empty word.
    pub fn nullable(&self) -> Vec<String> {
        self.nonterminals_where(|symbol| self.sets.nullable[symbol.0])
    }

    /// The nonterminals that derive no word.
    pub fn unproductive(&self) -> Vec<String> {
        self.spell(&self.unproductive)
    }

    /// The other nonterminals that the start cannot reach once the unproductive ones are gone.
    pub fn unreachable(&self) -> Vec<String> {
        self.spell(&self.unreachable)
    }

    /// The nonterminals that can begin with themselves: directly, through others, or behind
    /// nullable symbols.
    pub fn left_recursive(&self) -> Vec<String> {
        let corners = Components::new(&left_corners(&self.grammar.rules, &self.sets.nullable));
        self.nonterminals_where(|symbol| corners.is_cyclic(symbol))
    }

    /// The terminals that a nonterminal can begin with. None for any other name.
    pub fn first(&self, nonterminal: &str) -> Vec<String> {
        self.look_up(&self.sets.first, nonterminal)
    }

    /// The terminals that can come right after a nonterminal. None for any other name.
    pub fn follow(&self, nonterminal: &str) -> Vec<String> {
        self.look_up(&self.sets.follow, nonterminal)
    }

    /// The places where one token of look-ahead cannot choose. Useless rules cause none.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Whether recursive descent applies: there are words to parse, and no conflicts.
    pub fn is_ll1(&self) -> bool {
        self.conflicts.is_empty() && !self.language_is_empty()
    }

    fn nonterminals_where(&self, keep: impl Fn(Symbol) -> bool) -> Vec<String> {
        let mut named = self.grammar.rules.named_nonterminals();
        named.retain(|&symbol| keep(symbol));
        self.spell(&named)
    }

    fn spell(&self, symbols: &[Symbol]) -> Vec<String> {
        let rules = &self.grammar.rules;
        symbols.iter().map(|&symbol| rules.spell(symbol)).collect()
    }

    fn look_up(&self, sets: &[LookaheadSet], name: &str) -> Vec<String> {
        let rules = &self.grammar.rules;
        let symbol = rules.find_nonterminal(name).into_iter();
        symbol
            .flat_map(|symbol| sets[symbol.0].iter())
            .map(|lookahead| self.sets.spell(rules, lookahead))
            .collect()
    }
}
