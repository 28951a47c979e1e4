//! Removes ε-rules in linear size.
//!
//! An alternative with n nullable symbols has 2ⁿ variants, so a long one is first cut into a chain
//! of short ones.

use super::editor::Editor;
use crate::passes::productions::rules::{Sequence, Symbol};
use crate::toolkits::grammar::TooLarge;
use crate::toolkits::grammar::sets::nullable;

/// The most nullable symbols in an alternative that is left whole.
const MOST_NULLABLE: usize = 4;

pub(super) fn remove(editor: &mut Editor) -> Result<(), TooLarge> {
    shorten(editor)?;
    let nullable = nullable(&editor.rules);
    for left in editor.nonterminals() {
        for right in editor.take(left) {
            for variant in variants(&right, &nullable) {
                if !variant.is_empty() && variant != [left] {
                    editor.add(left, &[&variant])?;
                }
            }
        }
    }
    let old_start = editor.start;
    if nullable[old_start.0] {
        editor.start = editor.add_variant(old_start);
        editor.add(editor.start, &[&[old_start]])?;
        editor.add(editor.start, &[])?;
    }
    Ok(())
}

fn shorten(editor: &mut Editor) -> Result<(), TooLarge> {
    let nullable = nullable(&editor.rules);
    for left in editor.nonterminals() {
        for right in editor.take(left) {
            let places: Vec<usize> = (0..right.len()).filter(|&at| nullable[right[at].0]).collect();
            let (mut link, mut from, mut places) = (left, 0, &places[..]);
            while places.len() > MOST_NULLABLE {
                // The next link may be nullable too.
                places = &places[MOST_NULLABLE - 1..];
                let next = editor.add_variant(left);
                editor.add(link, &[&right[from..places[0]], &[next]])?;
                (link, from) = (next, places[0]);
            }
            editor.add(link, &[&right[from..]])?;
        }
    }
    Ok(())
}

/// `right` with each choice of its nullable symbols left out.
fn variants(right: &[Symbol], nullable: &[bool]) -> Vec<Sequence> {
    let mut variants = vec![Vec::new()];
    for &symbol in right {
        let without = if nullable[symbol.0] { variants.clone() } else { Vec::new() };
        variants.iter_mut().for_each(|variant| variant.push(symbol));
        variants.extend(without);
    }
    variants
}
