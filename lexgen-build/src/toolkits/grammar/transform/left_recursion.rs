//! Removes left recursion with the left-corner transform, one recursive group at a time.
//!
//! For direct recursion this is the textbook `A -> β A'`, `A' -> α A' | ε`. For a larger group the
//! result is quadratic in size, where substituting rules into each other is exponential.

use super::editor::Editor;
use super::nonempty::expose_left_recursion;
use crate::passes::productions::components::Components;
use crate::passes::productions::rules::{Sequence, Symbol};
use crate::toolkits::grammar::TooLarge;
use crate::toolkits::grammar::sets::{left_corners, nullable, relation};

pub(super) fn remove(editor: &mut Editor) -> Result<(), TooLarge> {
    expose_left_recursion(editor)?;
    merge_cycles(editor)?;
    editor.finish_step();

    let rules = &editor.rules;
    let corners = Components::new(&left_corners(rules, &nullable(rules)));
    // A member that only ever leads the alternatives of its own group needs no rules afterwards.
    let mut is_entry = vec![false; rules.symbol_count()];
    is_entry[editor.start.0] = true;
    for (left, right) in rules.productions() {
        for (at, &used) in right.iter().enumerate() {
            is_entry[used.0] |= at > 0 || !corners.together(left, used);
        }
    }
    for group in corners.groups.iter().filter(|group| corners.is_cyclic(group[0])) {
        let old: Vec<Vec<Sequence>> = group.iter().map(|&member| editor.take(member)).collect();
        for &goal in group.iter().filter(|member| is_entry[member.0]) {
            build_upwards(editor, goal, group, &old)?;
        }
    }
    Ok(())
}

/// Rewrites `goal` to read an alternative that is not recursive, then climb from there.
fn build_upwards(
    editor: &mut Editor,
    goal: Symbol,
    group: &[Symbol],
    old: &[Vec<Sequence>],
) -> Result<(), TooLarge> {
    // What is left of the goal, once each member has been read at its start.
    let remainders: Vec<Symbol> = group.iter().map(|_| editor.add_variant(goal)).collect();
    let remainder_after = |symbol: &Symbol| Some(remainders[group.binary_search(symbol).ok()?]);
    for (alternatives, &remainder) in old.iter().zip(&remainders) {
        for right in alternatives {
            match right.first().and_then(remainder_after) {
                Some(after_head) => editor.add(after_head, &[&right[1..], &[remainder]])?,
                None => editor.add(goal, &[right, &[remainder]])?,
            }
        }
    }
    remainder_after(&goal).map_or(Ok(()), |finished| editor.add(finished, &[]))
}

/// Symbols on a cycle such as `A -> B`, `B -> A` have one language. The first gets all the rules.
fn merge_cycles(editor: &mut Editor) -> Result<(), TooLarge> {
    let only_symbol = |right: &[Symbol]| right.first().copied().filter(|_| right.len() == 1);
    let cycles = Components::new(&relation(&editor.rules, only_symbol));
    for group in cycles.groups.iter().filter(|group| cycles.is_cyclic(group[0])) {
        let keeper = group[0];
        for &member in group {
            for right in editor.take(member) {
                if only_symbol(&right).is_none_or(|only| !cycles.together(only, keeper)) {
                    editor.add(keeper, &[&right])?;
                }
            }
            if member != keeper {
                editor.add(member, &[&[keeper]])?;
            }
        }
    }
    Ok(())
}
