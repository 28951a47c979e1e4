//! A grammar in, its type in the Chomsky hierarchy out. The form decides, not the language.

use super::{Grammar, TEXT};
use crate::front::diagnostic::Diagnostic;
use crate::passes::productions::read::ContextRule;
use crate::passes::productions::rules::{Kind, Rules, Symbol};

impl Grammar {
    /// The highest Chomsky type whose form the rules have.
    ///
    /// | Type | Form |
    /// |---|---|
    /// | 3 | All rules are right-linear, or all are left-linear. |
    /// | 2 | Every left side is one symbol. |
    /// | 1 | No rule shrinks, but for `S -> ε` where the start `S` is on no right side. |
    /// | 0 | Any other. |
    pub fn chomsky_type(&self) -> u8 {
        if !self.context_rules.is_empty() {
            return u8::from(self.never_shrinks());
        }
        let all_terminals = |part: &[Symbol]| part.iter().all(|&used| self.rules.is_terminal(used));
        let (mut right_linear, mut left_linear) = (true, true);
        for (_, right) in self.rules.productions().filter(|(_, right)| !right.is_empty()) {
            right_linear &= all_terminals(&right[..right.len() - 1]);
            left_linear &= all_terminals(&right[1..]);
        }
        2 + u8::from(right_linear || left_linear)
    }

    fn never_shrinks(&self) -> bool {
        let plain = self.rules.productions();
        let mut all: Vec<_> = plain.map(|(left, right)| (vec![left], right)).collect();
        for rule in &self.context_rules {
            all.extend(rule.alternatives.iter().map(|right| (rule.left.clone(), right)));
        }
        let start_is_used = all.iter().any(|(_, right)| right.contains(&self.start));
        all.iter().all(|(left, right)| {
            left.len() <= right.len() || left[..] == [self.start] && !start_is_used
        })
    }
}

/// Where a left side has several symbols, each must hold a nonterminal: a capitalised name.
pub(super) fn check_left_sides(
    rules: &Rules,
    context_rules: &[ContextRule],
) -> Result<(), Diagnostic> {
    let Some(cause) = context_rules.first() else {
        return Ok(());
    };
    let is_capitalised = |symbol: &Symbol| {
        rules[*symbol].kind != Kind::Literal && rules[*symbol].text.starts_with(char::is_uppercase)
    };
    let several = context_rules.iter();
    let several = several.filter(|rule| !rule.left.iter().any(is_capitalised));
    let single = rules.named_nonterminals().into_iter();
    let single = single.filter(|symbol| !is_capitalised(symbol));
    let mut faults = several.map(|rule| &rule.span).chain(single.map(|symbol| &rules[symbol].span));
    let Some(span) = faults.next() else {
        return Ok(());
    };
    let error =
        Diagnostic::error(&TEXT.narrowed(span.clone()), "this left side has no nonterminal")
            .with_help(
                "once a left side has several symbols, only capitalised names are nonterminals; \
             write a name that holds spaces as `<a name>`",
            );
    Err(if *span == cause.span {
        error
    } else {
        error.with_related(&TEXT.narrowed(cause.span.clone()), "several symbols")
    })
}
