//! Why one item came out as it did: the winner, the losers, and how far the automata had to read.
//!
//! It runs the automata again from the item's start. Runs that go far past their item remember where
//! they ended, so that the whole text still takes linear time.

use std::collections::BTreeMap;
use std::ops::Range;

use lexgen_build::Ties;
use lexgen_build::automata::StateId;
use lexgen_engine::{Event, LexError};
use serde_json::{Value, json};

use super::text::{Item, Text};
use super::trails::Trails;
use crate::lexer::Lexer;

/// Symbols past an item for which states and losers are recorded.
const DETAILED_LOOKAHEAD: usize = 40;

/// How one rule fared at an item's start. Of several matches, the greatest is reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Attempt {
    length: usize,
    unmet: Option<Unmet>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Unmet {
    Context,
    NotAtLineStart,
    LastToken,
}

/// Lengths count symbols from the item's start, so that like items have equal accounts.
#[derive(PartialEq, Eq, Hash)]
pub struct Account {
    error: Option<LexError>,
    mode: usize,
    groups: Box<[Option<Range<usize>>]>,
    length: usize,
    byte_count: usize,
    /// The rule, and the length that it competed with.
    winner: Option<(usize, usize)>,
    attempts: BTreeMap<usize, Attempt>,
    /// The start state, then the state after each symbol.
    left: Vec<u32>,
    /// The symbols that were read. The end of input counts as one.
    reach: Option<usize>,
    /// The action that was still possible furthest past the match.
    hoped_for: Option<usize>,
}

pub struct Accountant<'a> {
    lexer: &'a Lexer,
    text: &'a Text,
    left_trails: Trails,
    context_trails: Trails,
}

impl<'a> Accountant<'a> {
    pub fn new(lexer: &'a Lexer, text: &'a Text) -> Self {
        Accountant {
            lexer,
            text,
            left_trails: Trails::default(),
            context_trails: Trails::default(),
        }
    }

    pub fn account(&mut self, item: &Item) -> Account {
        self.left_trails.forget_before(item.symbols.start);
        self.context_trails.forget_before(item.symbols.start);
        let mut account = Account {
            error: if let Event::Error(cause) = item.event { Some(cause) } else { None },
            mode: item.start_set % self.lexer.spec.modes.len(),
            groups: item.groups.clone(),
            length: item.symbols.len(),
            byte_count: item.byte_count,
            winner: None,
            attempts: self.attempts(item),
            left: Vec::new(),
            reach: Some(item.symbols.len()),
            hoped_for: None,
        };
        self.find_winner(item, &mut account);
        self.run_left(item, &mut account);
        account
    }

    /// The classes from the item's start to a little past its end, each with the length so far.
    fn window(&self, item: &Item) -> impl Iterator<Item = (usize, usize)> + use<'a> {
        let (text, positions) =
            (self.text, item.symbols.start..item.symbols.end + DETAILED_LOOKAHEAD);
        positions.map_while(|at| text.class_at(at)).zip(1..)
    }

    /// Whether a context holds for the text from `at` on, and where that is known.
    fn decide(&mut self, context: StateId, at: usize) -> (bool, usize) {
        let contexts = &self.lexer.compiled.dfa.contexts;
        let (state, end) = self.context_trails.follow((context, at), |state, at| {
            let is_open = state != StateId::DEAD && state != contexts.holds;
            Some(contexts.dfa.next(state, *self.text.classes.get(at).filter(|_| is_open)?))
        });
        (state == contexts.holds, end)
    }

    /// Every rule that matches something here, from the DFA in which no tie is settled yet.
    fn attempts(&mut self, item: &Item) -> BTreeMap<usize, Attempt> {
        let Lexer { spec, compiled, .. } = self.lexer;
        let mut attempts: BTreeMap<usize, Attempt> = BTreeMap::new();
        // The starts for the beginning of a line, after any token, have all rules of the mode.
        let (modes, subsets) = (spec.modes.len(), &compiled.dfa.subsets);
        let sets = (item.start_set % modes..subsets.starts().len() / 2).step_by(modes);
        for mut state in sets.map(|set| subsets.starts()[2 * set + 1]) {
            for (class, length) in self.window(item) {
                state = subsets.next(state, class);
                if state == StateId::DEAD {
                    break;
                }
                for &found in subsets.label(state) {
                    let (context, end) =
                        (compiled.dfa.contexts.start(found), item.symbols.start + length);
                    let unmet =
                        if !compiled.rules.history.allows(found.rule, item.start_set / modes) {
                            Some(Unmet::LastToken)
                        } else if spec.rules[found.rule].keys.line_start && !item.starts_line {
                            Some(Unmet::NotAtLineStart)
                        } else {
                            (!self.decide(context, end).0).then_some(Unmet::Context)
                        };
                    attempts.insert(found.rule, Attempt { length, unmet });
                }
            }
        }
        attempts
    }

    fn find_winner(&mut self, item: &Item, account: &mut Account) {
        let minimal = &self.lexer.compiled.dfa.minimal;
        let mut state = minimal.starts()[2 * item.start_set + usize::from(item.starts_line)];
        for (class, length) in self.window(item) {
            state = minimal.next(state, class);
            if state == StateId::DEAD {
                break;
            }
            for candidate in minimal.label(state) {
                let (holds, end) = self.decide(candidate.context, item.symbols.start + length);
                account.reach = account.reach.max(Some(end - item.symbols.start));
                if holds {
                    account.winner = Some((candidate.rule, length));
                    break;
                }
            }
        }
    }

    fn run_left(&mut self, item: &Item, account: &mut Account) {
        let (machine, text) = (&self.lexer.compiled.bimachine, self.text);
        let (left, start) = (&machine.left, item.symbols.start);
        let first = left.starts()[2 * item.start_set + usize::from(item.starts_line)];
        let step = |state: StateId, at: usize| {
            Some(left.next(state, text.class_at(at)?)).filter(|&next| next != StateId::DEAD)
        };
        let (last, end) = self.left_trails.follow((first, start), step);
        // Where an edge leaves the last state, it takes one more symbol to see that none fits.
        let could_go_on = left.row(last).iter().any(|&to| to != StateId::DEAD);
        let read = end - start + usize::from(could_go_on);
        account.reach = account.reach.max(Some(read));
        if end - start > account.winner.map_or(0, |(_, length)| length) {
            account.hoped_for = Some(machine.nearest_action[last.index()]);
        }

        let classes = self.window(item).map(|(class, _)| class);
        account.left = match &machine.composed {
            None => states(first, classes.take(read), |state, class| left.next(state, class)),
            Some(composed) => {
                states(composed.left.start(), classes.take(account.length), |state, class| {
                    composed.left.next(state, class)
                })
            }
        };
    }
}

fn states(
    mut state: StateId,
    classes: impl Iterator<Item = usize>,
    next: impl Fn(StateId, usize) -> StateId,
) -> Vec<u32> {
    let mut states = vec![state.0];
    for class in classes {
        state = next(state, class);
        states.push(state.0);
    }
    states
}

impl Account {
    /// Takes out the number of symbols that were read, if that goes far past the item.
    pub fn take_long_reach(&mut self) -> Option<usize> {
        self.reach.take_if(|reach| *reach > self.length + DETAILED_LOOKAHEAD)
    }

    pub fn drop_details_past_item(&mut self) {
        self.left.truncate(self.length + 2);
        self.left.shrink_to_fit();
        self.attempts.retain(|_, attempt| attempt.length <= self.length + 1);
    }

    pub fn to_json(&self, lexer: &Lexer) -> Value {
        let winner = self.winner.map(|(rule, _)| rule);
        let mut losers: Vec<(&usize, &Attempt)> =
            self.attempts.iter().filter(|(rule, _)| Some(**rule) != winner).collect();
        losers.sort_by_key(|(_, attempt)| std::cmp::Reverse(attempt.length));
        let loser = |(&rule, attempt): (&usize, &Attempt)| json!({ "rule": rule, "length": attempt.length, "why": self.why_lost(lexer, rule, attempt) });
        let names = winner.and_then(|rule| lexer.compiled.captures.of_rule(rule));
        let groups = names.into_iter().flat_map(|names| &names.groups).zip(&self.groups);
        let groups = groups.map(|(group, span)| {
            json!([group.name, span.as_ref().map(|span| [span.start, span.end])])
        });
        json!({
            "groups": groups.collect::<Vec<_>>(),
            "length": self.length,
            "bytes": self.byte_count,
            "mode": lexer.spec.has_modes().then(|| &lexer.spec.modes[self.mode].value),
            "rule": winner,
            "error": self.error.map(|cause| cause.to_string()),
            "isInvalid": self.error == Some(LexError::InvalidUtf8),
            "losers": losers.into_iter().map(loser).collect::<Vec<_>>(),
            "left": self.left,
            "lookahead": self.reach.map(|reach| reach - self.length),
            "hopedFor": self.hoped_for.map(|action| &lexer.compiled.transducer.actions[action].name),
        })
    }

    /// Whether a mode that inherits `rule` has a rule of its own that matches `length` symbols.
    fn is_overridden(&self, lexer: &Lexer, rule: usize, length: usize) -> bool {
        let (rules, inheritance) = (&lexer.spec.rules, &lexer.compiled.rules.inheritance);
        let mode = rules[rule].mode;
        let overrides = |(&other, attempt): (&usize, &Attempt)| {
            let other = &rules[other];
            *attempt == Attempt { length, unmet: None }
                && !other.fallback
                && other.mode != mode
                && inheritance.has_rules_of(other.mode, mode)
        };
        inheritance.heirs(mode).len() > 1 && self.attempts.iter().any(overrides)
    }

    fn why_lost(&self, lexer: &Lexer, rule: usize, attempt: &Attempt) -> String {
        let priority = |rule: usize| lexer.compiled.rules.get(rule).priority;
        match (attempt.unmet, self.winner) {
            (Some(Unmet::NotAtLineStart), _) => "it matches only at the start of a line".into(),
            (Some(Unmet::LastToken), _) => "the last token rules it out".into(),
            (None, _) if lexer.spec.rules[rule].fallback => {
                "a fallback loses to any other rule".into()
            }
            (Some(Unmet::Context), _) => "the text after it fails its condition".into(),
            (None, Some((winner, length))) if length == attempt.length => {
                let (own, best) = (priority(rule), priority(winner));
                if self.is_overridden(lexer, rule, length) {
                    "as long, but an inherited rule loses to that of an heir".into()
                } else if own < best {
                    format!("as long, but its priority of {own} is below {best}")
                } else if lexer.spec.ties == Ties::First {
                    "as long and of equal priority, but written later".into()
                } else {
                    "as long and of equal priority, but the winner is narrower".into()
                }
            }
            (None, _) => "its match is shorter".into(),
        }
    }
}
