//! The conditions `after` and `not_after`, on the last token that was not skipped.
//!
//! Tokens that no such condition tells apart form a class, and each mode has start states for each
//! class. So the conditions cost nothing while a token is read.

use crate::automata::hash::{Interner, Map};
use crate::front::diagnostic::{Diagnostic, Suggester};
use crate::front::spec::{Rule, Spec, TokenList};
use crate::lists::IntoVec;

/// The most classes times modes. The engine numbers each such pair with a byte.
const MAX_PAIRS: usize = 256;

/// Explaining an unknown name takes a pass over the rules, so it stops after so many errors.
const MOST_EXPLAINED: usize = 200;

pub struct History {
    /// Class 0 is that of no token, and of the tokens that no condition names.
    pub class_of_kind: Vec<u8>,
    pub class_count: usize,
    /// For each rule with a condition, whether that holds after each class.
    holds: Map<usize, Vec<bool>>,
}

impl History {
    pub(super) fn new(spec: &Spec, errors: &mut Vec<Diagnostic>) -> Option<Self> {
        let (suggester, mut lists) = (Suggester::default(), Interner::default());
        let is_unmatched = |&kind: &usize| spec.rules.iter().all(|rule| rule.token != Some(kind));
        let unmatched = [spec.error_token, spec.end_token].map(|kind| kind.filter(is_unmatched));
        let mut conditions = Vec::new();
        for (number, rule) in spec.rules.iter().enumerate() {
            let mut read = |key, list: &Option<TokenList>| {
                let kinds = kinds(spec, rule, key, list.as_ref()?, unmatched, &suggester, errors);
                Some(lists.intern(&kinds))
            };
            let condition =
                [read("after", &rule.keys.after), read("not_after", &rule.keys.not_after)];
            conditions.extend((condition != [None; 2]).then_some((number, condition)));
        }
        let mut lists_of_kind = vec![Vec::new(); spec.tokens.len()];
        for (number, list) in lists.values.iter().enumerate() {
            list.iter().for_each(|&kind| lists_of_kind[kind].push(number));
        }
        let mut classes = Interner::default();
        classes.intern(&Vec::new());
        let class_of_kind =
            lists_of_kind.iter().map(|lists| classes.intern(lists) as u8).into_vec();
        let class_count = classes.values.len();
        if class_count * spec.modes.len() > MAX_PAIRS {
            errors.push(too_many(spec, class_count));
            return None;
        }
        let holds = conditions.into_iter().map(|(rule, [after, not_after])| {
            let holds_after = |lists: &Vec<usize>| {
                let is_in = |list: usize| lists.binary_search(&list).is_ok();
                after.is_none_or(is_in) && !not_after.is_some_and(is_in)
            };
            (rule, classes.values.iter().map(holds_after).into_vec())
        });
        Some(History { class_of_kind, class_count, holds: holds.collect() })
    }

    /// Whether the rule with this number may match after a token of `class`.
    pub fn allows(&self, rule: usize, class: usize) -> bool {
        self.holds.get(&rule).is_none_or(|holds| holds[class])
    }
}

/// The kinds in the list that `rule` has under `key`. The names that cannot be meant are reported.
/// The tokens for errors and for the end of input are among those, unless a rule matches them too.
fn kinds(
    spec: &Spec,
    rule: &Rule,
    key: &str,
    list: &TokenList,
    [error_token, end_token]: [Option<usize>; 2],
    suggester: &Suggester,
    errors: &mut Vec<Diagnostic>,
) -> Vec<usize> {
    let subject = format!("the `{key}` of rule `{}`", rule.name);
    if list.value.is_empty() {
        let help = format!("list some tokens, as in `{key} = [\"Name\"]`, or remove it");
        errors.push(
            Diagnostic::error(&list.place, format!("{subject} names no token")).with_help(help),
        );
    }
    let mut kinds = Vec::new();
    for name in &list.value {
        let (kind, shown) = (spec.find_token(&name.value), name.value.escape_debug());
        let is_skipped = || spec.rules.iter().any(|rule| rule.name == name.value);
        let (fault, help) = match kind {
            Some(_) if kind == error_token || kind == end_token => {
                let help = if kind == error_token {
                    "after an error there is no last token"
                } else {
                    "no token comes after the end of input"
                };
                (format!("`{shown}`, which no rule matches"), help.to_owned())
            }
            Some(kind) => {
                kinds.push(kind);
                continue;
            }
            // Its own rule may be the one that was left out.
            None if spec.is_incomplete => continue,
            None if errors.len() > MOST_EXPLAINED
                && errors[MOST_EXPLAINED..].iter().any(Diagnostic::is_error) =>
            {
                continue;
            }
            None if is_skipped() => (
                format!("`{shown}`, which is skipped"),
                "only the last token that was not skipped counts".to_owned(),
            ),
            None => {
                let known = spec.tokens.iter().map(String::as_str);
                (format!("the unknown token `{shown}`"), suggester.suggest(&name.value, known))
            }
        };
        errors.push(
            Diagnostic::error(&name.place, format!("{subject} names {fault}")).with_help(help),
        );
    }
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}

fn too_many(spec: &Spec, class_count: usize) -> Diagnostic {
    let modes = match spec.modes.len() {
        1 => String::new(),
        count => format!(" in each of {count} modes"),
    };
    let message = format!(
        "`after` and `not_after` tell {class_count} classes of tokens apart{modes}, and there may be {MAX_PAIRS} in all"
    );
    Diagnostic::error(&spec.name.place, message)
        .with_help("let more rules share the same list of tokens")
}
