//! A relation between symbols in, its groups of mutually reachable symbols out.

use super::rules::Symbol;
use crate::lists::OrderBy;

/// Strongly connected components. No edge leads to a later group.
pub(crate) struct Components {
    pub groups: Vec<Vec<Symbol>>,
    pub group_of: Vec<usize>,
    cyclic: Vec<bool>,
}

const UNKNOWN: usize = usize::MAX;

impl Components {
    /// Tarjan's algorithm, with a stack of its own: a chain of rules can be of any length.
    pub fn new(edges: &[Vec<Symbol>]) -> Self {
        let mut found = Components {
            groups: Vec::new(),
            group_of: vec![UNKNOWN; edges.len()],
            cyclic: Vec::new(),
        };
        let mut unassigned: Vec<Symbol> = Vec::new();
        // The lowest place in `unassigned` that each symbol is known to reach.
        let mut lowest = vec![UNKNOWN; edges.len()];
        // A symbol, its place in `unassigned`, and how many of its edges are done.
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        for root in 0..edges.len() {
            if lowest[root] == UNKNOWN {
                path.push((root, 0, 0));
            }
            while let Some((symbol, place, done)) = path.pop() {
                if lowest[symbol] == UNKNOWN {
                    lowest[symbol] = place;
                    unassigned.push(Symbol(symbol));
                }
                match edges[symbol].get(done) {
                    Some(&Symbol(target)) if lowest[target] == UNKNOWN => {
                        path.extend([(symbol, place, done), (target, unassigned.len(), 0)]);
                    }
                    Some(&Symbol(target)) => {
                        if found.group_of[target] == UNKNOWN {
                            lowest[symbol] = lowest[symbol].min(lowest[target]);
                        }
                        path.push((symbol, place, done + 1));
                    }
                    None if lowest[symbol] == place => {
                        found.add(unassigned.split_off(place), edges)
                    }
                    None => {}
                }
            }
        }
        found
    }

    fn add(&mut self, mut group: Vec<Symbol>, edges: &[Vec<Symbol>]) {
        group.order_by(|&symbol| symbol);
        for member in &group {
            self.group_of[member.0] = self.groups.len();
        }
        self.cyclic.push(group.len() > 1 || edges[group[0].0].contains(&group[0]));
        self.groups.push(group);
    }

    /// Whether some path of one edge or more leads from `symbol` back to it.
    pub fn is_cyclic(&self, symbol: Symbol) -> bool {
        self.cyclic[self.group_of[symbol.0]]
    }

    pub fn together(&self, one: Symbol, other: Symbol) -> bool {
        self.group_of[one.0] == self.group_of[other.0]
    }

    /// The group of `symbol`, in rising order.
    pub fn group(&self, symbol: Symbol) -> &[Symbol] {
        &self.groups[self.group_of[symbol.0]]
    }
}
