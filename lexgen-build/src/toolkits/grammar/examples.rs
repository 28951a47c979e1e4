//! Clean rules in, a shortest input that brings a top-down parser to a nonterminal out.
//!
//! A shortest word can be exponentially long, so only its length and its end are kept.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::sets::{Beginning, Lookahead, Sets};
use crate::passes::productions::rules::{Rules, Symbol};

const TERMINALS_SHOWN: usize = 24;

/// Ordered by length first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Word {
    length: usize,
    end: Vec<Symbol>,
}

impl Word {
    fn then(&self, next: &Word) -> Word {
        let both = [&self.end[..], &next.end].concat();
        Word {
            length: self.length.saturating_add(next.length),
            end: both[both.len().saturating_sub(TERMINALS_SHOWN)..].to_vec(),
        }
    }
}

/// A nonterminal on a right side, with a shortest word for what stands before it.
struct Use {
    symbol: Symbol,
    before: Word,
    rest: Beginning,
}

pub(super) struct Examples<'a> {
    rules: &'a Rules,
    sets: &'a Sets,
    start: Symbol,
    /// By left side.
    uses: Vec<Vec<Use>>,
    anywhere: Vec<Option<Word>>,
    /// The last search for places where a certain terminal follows.
    followed: Option<(Lookahead, Vec<Option<Word>>)>,
}

impl<'a> Examples<'a> {
    pub fn new(rules: &'a Rules, start: Symbol, sets: &'a Sets) -> Self {
        let shortest = shortest_words(rules);
        let mut uses: Vec<Vec<Use>> = rules.symbols().map(|_| Vec::new()).collect();
        for (left, right) in rules.productions() {
            let mut before = Word::default();
            for (&symbol, rest) in right.iter().zip(sets.rests(right)) {
                let after = before.then(&shortest[symbol.0]);
                if !rules.is_terminal(symbol) {
                    uses[left.0].push(Use { symbol, before, rest });
                }
                before = after;
            }
        }
        Examples {
            anywhere: descend(&uses, vec![(Word::default(), start)], |_| true),
            followed: None,
            rules,
            sets,
            start,
            uses,
        }
    }

    /// The terminals, each with a space after it, that lead to `symbol` at a place where
    /// `follower` can come after it.
    pub fn before(&mut self, symbol: Symbol, follower: Option<Lookahead>) -> String {
        if let Some(follower) = follower
            && self.followed.as_ref().is_none_or(|last| last.0 != follower)
        {
            self.followed = Some((follower, self.followed_by(follower)));
        }
        let words = follower.and(self.followed.as_ref()).map_or(&self.anywhere, |last| &last.1);
        let word = words[symbol.0].clone().unwrap_or_default();
        let cut = if word.length > word.end.len() { "… " } else { "" };
        let terminals = word.end.iter().map(|&terminal| self.rules.spell(terminal) + " ");
        cut.to_owned() + &terminals.collect::<String>()
    }

    fn followed_by(&self, follower: Lookahead) -> Vec<Option<Word>> {
        let mut sources = Vec::new();
        if follower == self.sets.end() {
            sources.push((Word::default(), self.start));
        }
        for (uses, to_left) in self.uses.iter().zip(&self.anywhere) {
            for used in uses.iter().filter(|used| used.rest.first.contains(follower)) {
                sources.extend(to_left.iter().map(|word| (word.then(&used.before), used.symbol)));
            }
        }
        descend(&self.uses, sources, |used| used.rest.nullable)
    }
}

/// Dijkstra's algorithm, from `sources` down through the uses that `is_open` allows.
fn descend(
    uses: &[Vec<Use>],
    sources: Vec<(Word, Symbol)>,
    is_open: impl Fn(&Use) -> bool,
) -> Vec<Option<Word>> {
    let mut words: Vec<Option<Word>> = vec![None; uses.len()];
    let mut queue: BinaryHeap<_> = sources.into_iter().map(Reverse).collect();
    while let Some(Reverse((word, symbol))) = queue.pop() {
        if words[symbol.0].is_none() {
            let open = uses[symbol.0].iter().filter(|used| is_open(used));
            queue.extend(open.map(|used| Reverse((word.then(&used.before), used.symbol))));
            words[symbol.0] = Some(word);
        }
    }
    words
}

/// Knuth's algorithm: a production becomes a candidate when all of its symbols are settled.
fn shortest_words(rules: &Rules) -> Vec<Word> {
    let productions: Vec<_> = rules.productions().collect();
    let mut unsettled: Vec<usize> = productions.iter().map(|(_, right)| right.len()).collect();
    let mut users: Vec<Vec<usize>> = vec![Vec::new(); rules.symbol_count()];
    let mut queue = BinaryHeap::new();
    for (number, &(left, right)) in productions.iter().enumerate() {
        right.iter().for_each(|used| users[used.0].push(number));
        if right.is_empty() {
            queue.push(Reverse((Word::default(), left)));
        }
    }
    for terminal in rules.symbols().filter(|&symbol| rules.is_terminal(symbol)) {
        queue.push(Reverse((Word { length: 1, end: vec![terminal] }, terminal)));
    }
    let mut words = vec![Word::default(); rules.symbol_count()];
    let mut settled = vec![false; rules.symbol_count()];
    while let Some(Reverse((word, symbol))) = queue.pop() {
        if std::mem::replace(&mut settled[symbol.0], true) {
            continue;
        }
        words[symbol.0] = word;
        for &number in &users[symbol.0] {
            unsettled[number] -= 1;
            if unsettled[number] == 0 {
                let (left, right) = productions[number];
                let word =
                    right.iter().fold(Word::default(), |word, used| word.then(&words[used.0]));
                queue.push(Reverse((word, left)));
            }
        }
    }
    words
}
