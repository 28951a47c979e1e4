//! Which symbols derive a word, and which a derivation can reach. Each pass takes linear time.

use super::rules::{Rules, Symbol};
use crate::front::diagnostic::{Diagnostic, Place};
use crate::lists::IntoVec;

impl Rules {
    /// For each symbol, whether it derives a sequence of symbols that `is_given` picks.
    pub fn deriving(&self, is_given: impl Fn(Symbol) -> bool) -> Vec<bool> {
        let mut ready: Vec<Symbol> = self.symbols().filter(|&symbol| is_given(symbol)).into_vec();
        // For each production, its left side and how many of its symbols are still in doubt.
        let mut waiting: Vec<(Symbol, usize)> = Vec::new();
        let mut uses: Vec<Vec<usize>> = vec![Vec::new(); self.symbol_count()];
        for (left, right) in self.productions() {
            right.iter().for_each(|used| uses[used.0].push(waiting.len()));
            waiting.push((left, right.len()));
            if right.is_empty() {
                ready.push(left);
            }
        }
        let mut derives = vec![false; self.symbol_count()];
        while let Some(symbol) = ready.pop() {
            derives[symbol.0] = true;
            for production in std::mem::take(&mut uses[symbol.0]) {
                let (left, missing) = &mut waiting[production];
                *missing -= 1;
                if *missing == 0 {
                    ready.push(*left);
                }
            }
        }
        derives
    }

    /// Drops every alternative that derives no word, so unproductive symbols are left with none.
    pub fn drop_unproductive(&mut self) {
        let productive = self.deriving(|symbol| self.is_terminal(symbol));
        for symbol in self.symbols() {
            let alternatives = &mut self[symbol].alternatives;
            alternatives.retain(|right| right.iter().all(|used| productive[used.0]));
        }
    }

    pub fn reachable(&self, roots: &[Symbol]) -> Vec<bool> {
        let mut reached = vec![false; self.symbol_count()];
        let mut pending = roots.to_vec();
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut reached[symbol.0], true) {
                pending.extend(self[symbol].alternatives.iter().flatten());
            }
        }
        reached
    }

    /// After [`Rules::drop_unproductive`]: the unproductive names, and the other unreachable ones.
    pub fn useless(&self, roots: &[Symbol]) -> (Vec<Symbol>, Vec<Symbol>) {
        let reachable = self.reachable(roots);
        let (unproductive, mut unreachable): (Vec<Symbol>, Vec<Symbol>) = self
            .named_nonterminals()
            .into_iter()
            .partition(|&symbol| self[symbol].alternatives.is_empty());
        unreachable.retain(|symbol| !reachable[symbol.0]);
        (unproductive, unreachable)
    }

    /// The error for an unproductive `root`.
    pub fn empty_language(&self, root: Symbol, place: &Place) -> Diagnostic {
        let name = self.spell(root);
        let message = format!("the language of `{name}` is empty: no derivation from it ends");
        Diagnostic::error(place, message).with_help(WAY_OUT_OF_RECURSION)
    }

    /// After [`Rules::drop_unproductive`]: a warning for each useless name. `origin` names the roots.
    pub fn useless_warnings(
        &self,
        roots: &[Symbol],
        origin: &str,
        place: &Place,
    ) -> Vec<Diagnostic> {
        let (mut unproductive, mut unreachable) = self.useless(roots);
        // An unproductive root is an error, and all that it fails to reach follows from it.
        if roots.iter().any(|&root| self[root].alternatives.is_empty()) {
            unproductive.retain(|symbol| !roots.contains(symbol));
            unreachable.clear();
        }
        let warning = |symbol: Symbol, fault: &str| {
            let place = place.narrowed(self[symbol].span.clone());
            Diagnostic::warning(&place, format!("`{}` is {fault}", self.spell(symbol)))
        };
        let unproductive = unproductive.into_iter().map(|symbol| {
            warning(symbol, "unproductive: no derivation from it ends")
                .with_help(WAY_OUT_OF_RECURSION)
        });
        let unused = format!("unreachable: no complete derivation from {origin} uses it");
        let unreachable = unreachable.into_iter();
        unproductive.chain(unreachable.map(|symbol| warning(symbol, &unused))).into_vec()
    }
}

const WAY_OUT_OF_RECURSION: &str = "give each recursion an alternative that ends it";
