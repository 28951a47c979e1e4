//! Moves a tail that clashes with a nullable, right-recursive symbol into that symbol.
//!
//! `X -> A β` with `A -> α A | ε` becomes `X -> A'` with `A' -> α A' | β`. Where `A` only ends the
//! symbol before the tail, the tail is handed down through the rules between them.

use std::collections::{HashMap, VecDeque};

use super::editor::Editor;
use crate::passes::productions::components::Components;
use crate::passes::productions::rules::{Sequence, Symbol};
use crate::toolkits::grammar::TooLarge;
use crate::toolkits::grammar::sets::{LookaheadSet, Sets, gather, leading, relation};

pub(super) fn absorb_follow(editor: &mut Editor) -> Result<(), TooLarge> {
    let old = editor.rules.clone();
    let sets = Sets::new(&old, editor.start, editor.size_limit)?;
    let right_corners = relation(&old, |right| leading(right.iter().rev(), &sets.nullable));
    let recursion = Components::new(&right_corners);
    let mut continuations = vec![LookaheadSet::default(); old.symbol_count()];
    for symbol in old.symbols() {
        if sets.nullable[symbol.0] && recursion.is_cyclic(symbol) {
            continuations[symbol.0].clone_from(&sets.first[symbol.0]);
        }
    }
    let mut absorber = Absorber {
        continuations: gather(continuations, &right_corners),
        sets,
        editor,
        symbols: HashMap::new(),
        origins: HashMap::new(),
        pending: VecDeque::new(),
    };
    for left in absorber.editor.nonterminals() {
        absorber.editor.take(left);
        absorber.pending.push_back((left, vec![left]));
    }
    while let Some((left, meaning)) = absorber.pending.pop_front() {
        for right in &old[meaning[0]].alternatives {
            absorber.add(left, &[right, &meaning[1..]].concat())?;
        }
    }
    Ok(())
}

/// Where a new symbol comes from.
struct Origin {
    /// A symbol and the tail that it absorbs.
    meaning: Sequence,
    first_user: Symbol,
}

struct Absorber<'a> {
    editor: &'a mut Editor,
    sets: Sets,
    /// For each symbol, how the nullable, right-recursive symbols that can end it begin.
    continuations: Vec<LookaheadSet>,
    /// The new symbol for each head with its tail.
    symbols: HashMap<Sequence, Symbol>,
    origins: HashMap<Symbol, Origin>,
    /// Symbols still to be defined, each with the old symbols that it stands for.
    pending: VecDeque<(Symbol, Sequence)>,
}

impl Absorber<'_> {
    /// Gives `left` the alternative `right`, with one symbol for all from the first clash on.
    fn add(&mut self, left: Symbol, right: &[Symbol]) -> Result<(), TooLarge> {
        for (at, rest) in self.sets.rests(right).iter().enumerate() {
            if self.continuations[right[at].0].meets(&rest.first)
                && let Some(absorbed) = self.symbol_for(left, &right[at..])?
            {
                return self.editor.add(left, &[&right[..at], &[absorbed]]);
            }
        }
        self.editor.add(left, &[right])
    }

    /// `None` where a symbol nests in itself: its tail would grow for ever.
    fn symbol_for(&mut self, user: Symbol, meaning: &[Symbol]) -> Result<Option<Symbol>, TooLarge> {
        self.editor.charge(meaning.len())?;
        if let Some(&known) = self.symbols.get(meaning) {
            return Ok(Some(known));
        }
        let head = meaning[0];
        let mut ancestor = user;
        while let Some(origin) = self.origins.get(&ancestor) {
            if origin.meaning[0] == head && meaning[1..].ends_with(&origin.meaning[1..]) {
                return Ok(None);
            }
            self.editor.charge(1)?;
            ancestor = origin.first_user;
        }
        let symbol = self.editor.add_variant(head);
        self.origins.insert(symbol, Origin { meaning: meaning.to_vec(), first_user: user });
        self.symbols.insert(meaning.to_vec(), symbol);
        self.pending.push_back((symbol, meaning.to_vec()));
        Ok(Some(symbol))
    }
}
