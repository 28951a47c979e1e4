//! A relation between symbols in, its groups of mutually reachable symbols out.

use super::rules::Symbol;
use crate::automata::components;
use crate::lists::IntoVec;

/// Strongly connected components. No edge leads to a later group.
pub(crate) struct Components {
    pub groups: Vec<Vec<Symbol>>,
    pub group_of: Vec<usize>,
    cyclic: Vec<bool>,
}

impl Components {
    pub fn new(edges: &[Vec<Symbol>]) -> Self {
        let numbers = |targets: &Vec<Symbol>| targets.iter().map(|symbol| symbol.0).into_vec();
        let mut found =
            Components { groups: Vec::new(), group_of: vec![0; edges.len()], cyclic: Vec::new() };
        for group in components(&edges.iter().map(numbers).into_vec()) {
            group.iter().for_each(|&member| found.group_of[member] = found.groups.len());
            found.cyclic.push(group.len() > 1 || edges[group[0]].contains(&Symbol(group[0])));
            found.groups.push(group.into_iter().map(Symbol).into_vec());
        }
        found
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
