//! Rules in; which symbols are nullable, and their FIRST and FOLLOW sets, out.
//!
//! Each set flows once along each edge between groups of symbols, so there is no iteration to a
//! fixed point.

use super::TooLarge;
use crate::passes::productions::components::Components;
use crate::passes::productions::rules::{Rules, Symbol};

/// Table cells allowed for each symbol of the size limit.
const CELLS_PER_SYMBOL: usize = 20;

/// A terminal's place in [`Sets::terminals`]; the one after the last is the end of input.
pub(super) type Lookahead = usize;

#[derive(Clone, Debug, Default)]
pub(super) struct LookaheadSet(Vec<u64>);

impl LookaheadSet {
    pub fn insert(&mut self, lookahead: Lookahead) {
        self.0.resize(self.0.len().max(lookahead / 64 + 1), 0);
        self.0[lookahead / 64] |= 1 << (lookahead % 64);
    }

    pub fn contains(&self, lookahead: Lookahead) -> bool {
        let word = self.0.get(lookahead / 64);
        word.is_some_and(|word| word >> (lookahead % 64) & 1 == 1)
    }

    pub fn add_all(&mut self, other: &LookaheadSet) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own |= other;
        }
    }

    pub fn meets(&self, other: &LookaheadSet) -> bool {
        self.0.iter().zip(&other.0).any(|(own, other)| own & other != 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = Lookahead> {
        (0..self.0.len() * 64).filter(|&lookahead| self.contains(lookahead))
    }
}

/// How a sequence of symbols can begin.
#[derive(Clone, Debug)]
pub(super) struct Beginning {
    pub first: LookaheadSet,
    pub nullable: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Sets {
    /// In the order of their spellings.
    pub terminals: Vec<Symbol>,
    pub nullable: Vec<bool>,
    pub first: Vec<LookaheadSet>,
    /// Only rules that the start can reach count.
    pub follow: Vec<LookaheadSet>,
}

impl Sets {
    pub fn new(rules: &Rules, start: Symbol, size_limit: usize) -> Result<Self, TooLarge> {
        let mut terminals: Vec<Symbol> = rules.symbols().collect();
        terminals.retain(|&symbol| rules.is_terminal(symbol));
        terminals.sort_by_cached_key(|&symbol| rules.spell(symbol));
        let size: usize = rules.productions().map(|(_, right)| right.len() + 1).sum();
        let cells = size.max(terminals.len()).saturating_mul(terminals.len());
        if cells / CELLS_PER_SYMBOL > size_limit {
            return Err(TooLarge);
        }

        let nullable = nullable(rules);
        let mut first = vec![LookaheadSet::default(); rules.symbol_count()];
        for (lookahead, terminal) in terminals.iter().enumerate() {
            first[terminal.0].insert(lookahead);
        }
        let mut sets = Sets {
            first: gather(first, &left_corners(rules, &nullable)),
            follow: Vec::new(),
            terminals,
            nullable,
        };
        sets.follow = sets.follow_sets(rules, start);
        Ok(sets)
    }

    fn follow_sets(&self, rules: &Rules, start: Symbol) -> Vec<LookaheadSet> {
        let mut follow = vec![LookaheadSet::default(); rules.symbol_count()];
        follow[start.0].insert(self.end());
        let mut can_end: Vec<Vec<Symbol>> = vec![Vec::new(); rules.symbol_count()];
        let reachable = rules.reachable(&[start]);
        for (left, right) in rules.productions().filter(|(left, _)| reachable[left.0]) {
            for (used, rest) in right.iter().zip(self.rests(right)) {
                follow[used.0].add_all(&rest.first);
                if rest.nullable {
                    can_end[used.0].push(left);
                }
            }
        }
        gather(follow, &can_end)
    }

    pub fn end(&self) -> Lookahead {
        self.terminals.len()
    }

    pub fn spell(&self, rules: &Rules, lookahead: Lookahead) -> String {
        let terminal = self.terminals.get(lookahead);
        terminal.map_or_else(|| "$".to_owned(), |&terminal| rules.spell(terminal))
    }

    pub fn beginning(&self, sequence: &[Symbol]) -> Beginning {
        let mut first = LookaheadSet::default();
        for symbol in leading(sequence.iter(), &self.nullable) {
            first.add_all(&self.first[symbol.0]);
        }
        let nullable = sequence.iter().all(|symbol| self.nullable[symbol.0]);
        Beginning { first, nullable }
    }

    /// For each symbol of `sequence`, how the symbols after it can begin.
    pub fn rests(&self, sequence: &[Symbol]) -> Vec<Beginning> {
        let mut rest = self.beginning(&[]);
        let mut rests = Vec::new();
        for symbol in sequence.iter().rev() {
            rests.push(rest.clone());
            if self.nullable[symbol.0] {
                rest.first.add_all(&self.first[symbol.0]);
            } else {
                rest = self.beginning(&[*symbol]);
            }
        }
        rests.reverse();
        rests
    }
}

pub(super) fn nullable(rules: &Rules) -> Vec<bool> {
    rules.deriving(|_| false)
}

/// The symbols up to and including the first that is not nullable.
pub(super) fn leading<'a>(
    symbols: impl Iterator<Item = &'a Symbol>,
    nullable: &[bool],
) -> impl Iterator<Item = Symbol> {
    let mut is_open = true;
    symbols.copied().take_while(move |symbol| std::mem::replace(&mut is_open, nullable[symbol.0]))
}

/// For each symbol, those that can come first in one of its alternatives.
pub(super) fn left_corners(rules: &Rules, nullable: &[bool]) -> Vec<Vec<Symbol>> {
    relation(rules, |right| leading(right.iter(), nullable))
}

/// For each symbol, those that `pick` finds in its alternatives.
pub(super) fn relation<'r, I: IntoIterator<Item = Symbol>>(
    rules: &'r Rules,
    pick: impl Fn(&'r [Symbol]) -> I,
) -> Vec<Vec<Symbol>> {
    let related = |left: Symbol| rules[left].alternatives.iter().flat_map(|right| pick(right));
    rules.symbols().map(|left| related(left).collect()).collect()
}

/// Adds to each symbol's set those of all the symbols that it reaches along `edges`.
pub(super) fn gather(mut sets: Vec<LookaheadSet>, edges: &[Vec<Symbol>]) -> Vec<LookaheadSet> {
    for group in Components::new(edges).groups {
        let mut union = LookaheadSet::default();
        let targets = group.iter().flat_map(|member| &edges[member.0]);
        for symbol in group.iter().chain(targets) {
            union.add_all(&sets[symbol.0]);
        }
        for member in group {
            sets[member.0].clone_from(&union);
        }
    }
    sets
}
