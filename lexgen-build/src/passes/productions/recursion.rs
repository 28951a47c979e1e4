//! On which side each group of mutually recursive nonterminals recurses.
//!
//! A group that recurses on one side only is regular. For any other there is a derivation that
//! puts a member between two other symbols, and that derivation is the error.

use std::collections::VecDeque;

use super::components::Components;
use super::rules::{Kind, Rules, Symbol};
use crate::automata::hash::Map;
use crate::lists::IntoVec;

const STEPS_SHOWN: usize = 8;
const SYMBOLS_SHOWN: usize = 24;

/// The sides of a recursive use on which other symbols stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flanks {
    pub before: bool,
    pub after: bool,
}

impl Flanks {
    pub const BOTH: Flanks = Flanks { before: true, after: true };

    fn with_use(self, right: &[Symbol], position: usize) -> Flanks {
        Flanks {
            before: self.before || position > 0,
            after: self.after || position + 1 < right.len(),
        }
    }
}

pub(super) struct Recursion {
    pub components: Components,
    /// By group.
    flanks: Vec<Flanks>,
}

impl Recursion {
    pub fn new(rules: &Rules) -> Self {
        let uses = rules.symbols().map(|left| rules[left].alternatives.concat());
        let components = Components::new(&uses.into_vec());
        let mut flanks = vec![Flanks::default(); components.groups.len()];
        for (left, right) in rules.productions() {
            let group = &mut flanks[components.group_of[left.0]];
            for (position, &used) in right.iter().enumerate() {
                if components.together(left, used) {
                    *group = group.with_use(right, position);
                }
            }
        }
        Recursion { components, flanks }
    }

    pub fn flanks(&self, symbol: Symbol) -> Flanks {
        self.flanks[self.components.group_of[symbol.0]]
    }

    /// A shortest derivation `A ⇒ … ⇒ α A β`, for a symbol with [`Flanks::BOTH`].
    pub fn embedding(&self, rules: &Rules, symbol: Symbol) -> String {
        let steps = self.embedding_steps(rules, symbol);
        let (mut form, mut focus) = (vec![symbol], 0);
        let mut shown = vec![rules.spell(symbol)];
        for (number, &(right, position)) in steps.iter().enumerate() {
            form.splice(focus..=focus, right.iter().copied());
            focus += position;
            if number < STEPS_SHOWN || number + 1 == steps.len() {
                shown.push(excerpt(rules, &form, focus));
            } else if number == STEPS_SHOWN {
                shown.push("…".to_owned());
            }
        }
        shown.join(" ⇒ ")
    }

    /// Each step's right side, and the position in it of the symbol that the next step replaces.
    fn embedding_steps<'r>(&self, rules: &'r Rules, symbol: Symbol) -> Vec<(&'r [Symbol], usize)> {
        let start = (symbol, Flanks::default());
        let mut came_from = Map::default();
        let mut queue = VecDeque::from([start]);
        while let Some(state @ (left, flanks)) = queue.pop_front() {
            for right in &rules[left].alternatives {
                for (position, &used) in right.iter().enumerate() {
                    let next = (used, flanks.with_use(right, position));
                    if next != start
                        && self.components.together(left, used)
                        && !came_from.contains_key(&next)
                    {
                        came_from.insert(next, (state, (&right[..], position)));
                        queue.push_back(next);
                    }
                }
            }
        }
        let last = came_from.get(&(symbol, Flanks::BOTH));
        let back = std::iter::successors(last, |(state, _)| came_from.get(state));
        let mut steps: Vec<_> = back.map(|&(_, step)| step).into_vec();
        steps.reverse();
        steps
    }

    /// A member of `symbol`'s group that has a name.
    pub fn named_member(&self, rules: &Rules, symbol: Symbol) -> Symbol {
        match rules[symbol].kind {
            Kind::Bracket(owner) if self.components.together(owner, symbol) => owner,
            _ => symbol,
        }
    }
}

/// The symbols of `form` around `focus`.
fn excerpt(rules: &Rules, form: &[Symbol], focus: usize) -> String {
    let start = focus.saturating_sub(SYMBOLS_SHOWN / 2);
    let end = form.len().min(start + SYMBOLS_SHOWN);
    let before = if start > 0 { "… " } else { "" };
    let after = if end < form.len() { " …" } else { "" };
    format!("{before}{}{after}", rules.spell_sequence(&form[start..end]))
}
