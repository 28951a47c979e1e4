//! A nonterminal whose recursion is one-sided in, an automaton over its terminals out.
//!
//! Each use of a symbol is unfolded between two states. A recursive group gets a new state for
//! each member, so no unfolding adds an edge into its first state or out of its last.

use super::recursion::Recursion;
use super::rules::{Kind, Rules, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Terminal {
    Literal(String),
    /// The name of a named pattern.
    Pattern(String),
}

/// State 0 is the entry and state 1 the exit. An edge without a terminal reads nothing.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub state_count: usize,
    pub edges: Vec<(usize, Option<Terminal>, usize)>,
}

/// The graph of `root`, unless its states, symbols and literal bytes come to more than `limit`.
pub(super) fn unfold(
    rules: &Rules,
    recursion: &Recursion,
    root: Symbol,
    limit: usize,
) -> Option<Graph> {
    let mut unfolding = Unfolding {
        rules,
        recursion,
        graph: Graph { state_count: 2, edges: Vec::new() },
        pending: vec![(0, root, 1)],
        size: 0,
    };
    while let Some((from, symbol, to)) = unfolding.pending.pop() {
        unfolding.symbol(from, symbol, to);
        if unfolding.size > limit {
            return None;
        }
    }
    Some(unfolding.graph)
}

struct Unfolding<'a> {
    rules: &'a Rules,
    recursion: &'a Recursion,
    graph: Graph,
    pending: Vec<(usize, Symbol, usize)>,
    size: usize,
}

impl Unfolding<'_> {
    /// The first of `count` new states.
    fn add_states(&mut self, count: usize) -> usize {
        self.graph.state_count += count;
        self.graph.state_count - count
    }

    fn symbol(&mut self, from: usize, symbol: Symbol, to: usize) {
        let definition = &self.rules[symbol];
        let text = &definition.text;
        let terminal = match definition.kind {
            Kind::Literal => {
                self.size += text.len() - 1;
                Terminal::Literal(text.clone())
            }
            Kind::Terminal => Terminal::Pattern(text.clone()),
            _ if self.recursion.components.is_cyclic(symbol) => {
                return self.group(from, symbol, to);
            }
            _ => {
                let alternatives = definition.alternatives.iter();
                return alternatives.for_each(|right| self.sequence(from, right, to));
            }
        };
        self.graph.edges.push((from, Some(terminal), to));
    }

    fn sequence(&mut self, mut from: usize, sequence: &[Symbol], to: usize) {
        self.size += sequence.len().max(1);
        let Some((&last, others)) = sequence.split_last() else {
            return self.graph.edges.push((from, None, to));
        };
        for &symbol in others {
            let next = self.add_states(1);
            self.pending.push((from, symbol, next));
            from = next;
        }
        self.pending.push((from, last, to));
    }

    /// A member's state means "it has just been read" under left recursion, else "it comes next".
    fn group(&mut self, from: usize, entry: Symbol, to: usize) {
        let members = self.recursion.components.group(entry);
        let first = self.add_states(members.len());
        let state = |symbol: &Symbol| Some(first + members.binary_search(symbol).ok()?);
        let on_the_left = self.recursion.flanks(entry).after;
        for (own, &member) in (first..).zip(members) {
            if member == entry {
                let (from, to) = if on_the_left { (own, to) } else { (from, own) };
                self.sequence(from, &[], to);
            }
            for right in &self.rules[member].alternatives {
                let recursive_end = if on_the_left { right.first() } else { right.last() };
                match (recursive_end.and_then(state), on_the_left) {
                    (Some(other), true) => self.sequence(other, &right[1..], own),
                    (Some(other), false) => self.sequence(own, &right[..right.len() - 1], other),
                    (None, true) => self.sequence(from, right, own),
                    (None, false) => self.sequence(own, right, to),
                }
            }
        }
    }
}
