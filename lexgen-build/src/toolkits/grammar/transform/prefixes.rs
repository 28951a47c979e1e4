//! Changes how alternatives begin: inlining brings common prefixes to light, factoring merges them.

use std::collections::HashMap;

use super::editor::Editor;
use crate::passes::productions::rules::Symbol;
use crate::toolkits::grammar::TooLarge;

pub(super) fn inline(editor: &mut Editor, name: Symbol) -> Result<(), TooLarge> {
    let bodies = editor.rules[name].alternatives.clone();
    let has_empty_body = bodies.iter().any(Vec::is_empty);
    for left in editor.nonterminals().into_iter().filter(|&left| left != name) {
        for right in editor.take(left) {
            // Where the name vanishes, what comes next may be the name again.
            let mut remaining = Some(&right[..]);
            while let Some(rest) = remaining.and_then(|symbols| symbols.strip_prefix(&[name])) {
                for body in bodies.iter().filter(|body| !body.is_empty()) {
                    editor.add(left, &[body, rest])?;
                }
                remaining = has_empty_body.then_some(rest);
            }
            if let Some(rest) = remaining {
                editor.add(left, &[rest])?;
            }
        }
    }
    Ok(())
}

/// Needs alternatives that are all different.
pub(super) fn factor(editor: &mut Editor) -> Result<(), TooLarge> {
    for origin in editor.nonterminals() {
        let alternatives = editor.take(origin);
        let mut pending = vec![(origin, alternatives.iter().map(Vec::as_slice).collect())];
        while let Some((left, alternatives)) = pending.pop() {
            for group in group_by_head(alternatives) {
                if let [only] = group[..] {
                    editor.add(left, &[only])?;
                    continue;
                }
                let is_common =
                    |&at: &usize| group.iter().all(|right| right.get(at) == group[0].get(at));
                let length = (0..group[0].len()).take_while(is_common).count();
                let tail = editor.add_variant(origin);
                editor.add(left, &[&group[0][..length], &[tail]])?;
                pending.push((tail, group.iter().map(|right| &right[length..]).collect()));
            }
        }
    }
    Ok(())
}

/// In the order of each group's first member.
fn group_by_head(alternatives: Vec<&[Symbol]>) -> Vec<Vec<&[Symbol]>> {
    let mut groups: Vec<Vec<&[Symbol]>> = Vec::new();
    let mut numbers = HashMap::new();
    for right in alternatives {
        let number = *numbers.entry(right.first()).or_insert(groups.len());
        groups.resize(groups.len().max(number + 1), Vec::new());
        groups[number].push(right);
    }
    groups
}
