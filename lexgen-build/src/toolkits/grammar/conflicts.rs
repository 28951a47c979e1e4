//! Clean rules in, the choices that one token of look-ahead cannot make out.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::ops::Range;

use super::TEXT;
use super::examples::Examples;
use super::sets::{Lookahead, Sets};
use crate::front::diagnostic::Diagnostic;
use crate::passes::productions::rules::{Kind, Rules, Symbol};

/// How many symbols of an alternative, and how many terminals, a message shows.
const SHOWN: usize = 16;

/// Two alternatives that the same next token selects.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The nonterminal in whose rule the choice lies.
    pub nonterminal: String,
    /// The two alternatives, cut short if they are long.
    pub alternatives: [String; 2],
    /// The terminals that select both.
    pub terminals: Vec<String>,
    /// Whether one is selected because it can be empty and the terminal can follow it.
    pub through_follow: bool,
    /// A shortest input that leads to the choice, a `•`, and the next terminal.
    pub example: String,
    /// The bytes, in the `.bnf` text, of the rule's name or of the brackets that offer the choice.
    pub span: Range<usize>,
}

impl Conflict {
    /// The conflict as an error in the `.bnf` text.
    #[doc(hidden)]
    pub fn diagnostic(&self) -> Diagnostic {
        let help = if self.through_follow {
            "the token can also follow the alternative that is empty; try `--absorb-follow`, \
             then `--left-factor`, of `lexgen grammar transform`"
        } else {
            "both begin alike; try `--no-left-recursion`, `--inline` or `--left-factor` \
             of `lexgen grammar transform`"
        };
        Diagnostic::error(&TEXT.narrowed(self.span.clone()), self.to_string()).with_help(help)
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [one, other] = &self.alternatives;
        let more = if self.terminals.len() > SHOWN { " …" } else { "" };
        write!(
            formatter,
            "`{}` cannot choose between `{one}` and `{other}` on {}{more}, as in: {}",
            self.nonterminal,
            self.terminals[..self.terminals.len().min(SHOWN)].join(" "),
            self.example
        )
    }
}

/// Two alternatives by number, and whether FOLLOW has a part in their clash.
type Clash = (usize, usize, bool);

pub(super) fn conflicts(rules: &Rules, start: Symbol, sets: &Sets) -> Vec<Conflict> {
    let mut found: Vec<(Symbol, Clash, Vec<Lookahead>)> = Vec::new();
    for left in rules.symbols() {
        let clashes = clashes(rules, left, sets).into_iter();
        found.extend(clashes.map(|(clash, lookaheads)| (left, clash, lookaheads)));
    }
    // Examples that need the same terminal to follow share one search.
    found.sort_by_key(|(_, clash, lookaheads)| clash.2.then_some(lookaheads[0]));
    let mut examples = None;
    let mut conflicts = Vec::new();
    for (left, (one, other, through_follow), lookaheads) in found {
        let examples = examples.get_or_insert_with(|| Examples::new(rules, start, sets));
        let before = examples.before(left, through_follow.then_some(lookaheads[0]));
        let terminals: Vec<String> =
            lookaheads.iter().map(|&next| sets.spell(rules, next)).collect();
        conflicts.push(Conflict {
            nonterminal: rules.spell(match rules[left].kind {
                Kind::Bracket(owner) => owner,
                _ => left,
            }),
            alternatives: [one, other].map(|number| spell_alternative(rules, left, number)),
            example: format!("{before}• {}", terminals[0]),
            terminals,
            through_follow,
            span: rules[left].span.clone(),
        });
    }
    conflicts.sort_by_key(|conflict| conflict.span.start);
    conflicts
}

/// Pairs each alternative with the first that claims the same terminal, not with all of them.
fn clashes(rules: &Rules, left: Symbol, sets: &Sets) -> BTreeMap<Clash, Vec<Lookahead>> {
    let mut claims: HashMap<Lookahead, (usize, bool)> = HashMap::new();
    let mut clashes: BTreeMap<Clash, Vec<Lookahead>> = BTreeMap::new();
    for (number, right) in rules[left].alternatives.iter().enumerate() {
        let beginning = sets.beginning(right);
        let mut selectors = beginning.first.clone();
        if beginning.nullable {
            selectors.add_all(&sets.follow[left.0]);
        }
        for lookahead in selectors.iter() {
            let follows = !beginning.first.contains(lookahead);
            let (earlier, followed) = *claims.entry(lookahead).or_insert((number, follows));
            if earlier != number {
                let clash = (earlier, number, follows || followed);
                clashes.entry(clash).or_default().push(lookahead);
            }
        }
    }
    clashes
}

fn spell_alternative(rules: &Rules, left: Symbol, number: usize) -> String {
    let mut right = &rules[left].alternatives[number][..];
    // The user did not write the recursion that makes `{ }` repeat.
    if rules[left].kind != Kind::Nonterminal {
        right = right.strip_suffix(&[left]).unwrap_or(right);
    }
    let more = if right.len() > SHOWN { " …" } else { "" };
    rules.spell_sequence(&right[..right.len().min(SHOWN)]) + more
}
