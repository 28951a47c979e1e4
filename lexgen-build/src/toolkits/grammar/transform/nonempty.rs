//! Brings hidden left recursion and cycles into the open, and leaves the other rules as they are.
//!
//! Afterwards a left-recursive alternative has its recursive symbol first, and what follows that
//! symbol is nothing at all or cannot be empty.

use std::collections::HashMap;

use super::editor::Editor;
use crate::passes::productions::components::Components;
use crate::passes::productions::rules::{Rules, Symbol};
use crate::toolkits::grammar::TooLarge;
use crate::toolkits::grammar::sets::{leading, left_corners, nullable};

pub(super) fn expose_left_recursion(editor: &mut Editor) -> Result<(), TooLarge> {
    let old = editor.rules.clone();
    let nullable = nullable(&old);
    let corners = Components::new(&left_corners(&old, &nullable));
    let mut hidden_in = vec![false; corners.groups.len()];
    for (left, right) in old.productions() {
        let is_recursive = |symbol: Symbol| corners.together(left, symbol);
        let behind_nullable = leading(right.iter(), &nullable).skip(1).any(is_recursive);
        let may_be_cycle = right.split_first().is_some_and(|(&head, rest)| {
            is_recursive(head) && rest.iter().all(|symbol| nullable[symbol.0])
        });
        hidden_in[corners.group_of[left.0]] |= behind_nullable || may_be_cycle;
    }

    let mut splitter = Splitter {
        editor,
        old: &old,
        nullable: &nullable,
        corners: &corners,
        nonempty: HashMap::new(),
        pending: Vec::new(),
    };
    for left in old.symbols().filter(|left| hidden_in[corners.group_of[left.0]]) {
        splitter.editor.take(left);
        if nullable[left.0] {
            let nonempty = splitter.nonempty(left);
            splitter.editor.add(left, &[&[nonempty]])?;
            splitter.editor.add(left, &[])?;
        } else {
            splitter.pending.push((left, left));
        }
    }
    while let Some((left, origin)) = splitter.pending.pop() {
        splitter.define(left, origin)?;
    }
    Ok(())
}

struct Splitter<'a> {
    editor: &'a mut Editor,
    old: &'a Rules,
    nullable: &'a [bool],
    corners: &'a Components,
    nonempty: HashMap<Symbol, Symbol>,
    /// Symbols still to be defined, each with the one whose words it gets.
    pending: Vec<(Symbol, Symbol)>,
}

impl Splitter<'_> {
    /// A symbol for the words of `symbol` other than the empty one.
    fn nonempty(&mut self, symbol: Symbol) -> Symbol {
        if !self.nullable[symbol.0] {
            return symbol;
        }
        *self.nonempty.entry(symbol).or_insert_with(|| {
            let variant = self.editor.add_variant(symbol);
            self.pending.push((variant, symbol));
            variant
        })
    }

    /// Gives `left` an alternative for each symbol that can be the first to derive something.
    fn define(&mut self, left: Symbol, origin: Symbol) -> Result<(), TooLarge> {
        let (old, nullable) = (self.old, self.nullable);
        for right in &old[origin].alternatives {
            for (at, symbol) in leading(right.iter(), nullable).enumerate() {
                let (head, rest) = (self.nonempty(symbol), &right[at + 1..]);
                let rest_is_nullable = rest.iter().all(|symbol| nullable[symbol.0]);
                if !(rest_is_nullable && self.corners.together(origin, symbol)) {
                    self.editor.add(left, &[&[head], rest])?;
                    continue;
                }
                for (at, &second) in rest.iter().enumerate() {
                    let second = self.nonempty(second);
                    self.editor.add(left, &[&[head, second], &rest[at + 1..]])?;
                }
                self.editor.add(left, &[&[head]])?;
            }
        }
        Ok(())
    }
}
