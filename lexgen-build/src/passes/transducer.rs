//! The leftmost-longest transducer, built straight from the minimal DFA.
//!
//! It keeps every edge of the DFA, and gives each accepting state *restarts*: edges that read
//! nothing, emit an action and lead back to a start. They rank below the reading edges. Of the runs
//! that succeed on an input, the best ranked is the tokenisation.

use crate::automata::hash::Interner;
use crate::automata::{Dfa, StateId};
use crate::front::spec::{Matcher, ModeChange, Spec};
use crate::lists::{IntoVec, OrderBy};
use crate::passes::dfa::MinimalDfa;
use crate::passes::rules::{CloserPart, Rules};

/// An output symbol: what to do with a match. Rules that do the same share one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    pub name: String,
    /// The token's kind, or `None` to skip.
    pub token: Option<usize>,
    pub callback: Option<u16>,
    /// Which mode's start the restart leads to, if not the current one's.
    pub change: Option<ModeChange<usize>>,
    pub extent: Extent,
    /// Keeps apart two rules of one token whose named groups differ. It is not in the tables.
    pub variant: usize,
}

/// How far a token goes, once its rule has matched.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Extent {
    /// It is the match.
    Match,
    /// To the closer that balances the match. These are the opener and the closer.
    Nested([Vec<u8>; 2]),
    /// Through the first closer.
    Until(Vec<CloserPart>),
    /// Over all symbols at which no other rule matches.
    Fallback,
}

impl Action {
    /// Whether the next token starts right after the match, in the same mode.
    pub fn is_plain(&self) -> bool {
        self.change.is_none() && !self.goes_on()
    }

    /// Whether its token goes on after the match.
    pub fn goes_on(&self) -> bool {
        self.extent != Extent::Match
    }

    /// Whether the match is dropped, with no other effect.
    pub fn is_plain_skip(&self) -> bool {
        self.is_plain() && self.token.is_none() && self.callback.is_none()
    }
}

/// An edge that emits `action`, and may be taken where `context` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Restart {
    pub action: usize,
    pub context: StateId,
}

pub struct Transducer {
    /// The reading edges, with each state's restarts in order of rank.
    pub graph: Dfa<Vec<Restart>>,
    /// First one for each kind, which just yields that token; then those with a callback, by its
    /// number; then the others.
    pub actions: Vec<Action>,
    /// The action of each rule.
    pub action_of: Vec<usize>,
}

impl Transducer {
    pub(crate) fn new(spec: &Spec, rules: &Rules, dfa: &MinimalDfa) -> Self {
        let mut actions = Interner::default();
        for (kind, name) in spec.tokens.iter().enumerate() {
            actions.intern(&Action {
                name: name.clone(),
                token: Some(kind),
                callback: None,
                change: None,
                extent: Extent::Match,
                variant: 0,
            });
        }
        let action = |number: usize| {
            let rule = &spec.rules[number];
            let extent = match (&rule.matcher.value, &rules.get(number).until) {
                (Matcher::Nested { open, close }, _) => {
                    Extent::Nested([open, close].map(|text| text.as_bytes().to_vec()))
                }
                (_, Some(closer)) => Extent::Until(closer.clone()),
                _ if rule.fallback => Extent::Fallback,
                _ => Extent::Match,
            };
            let name = rule.token.map_or(&rule.name, |kind| &spec.tokens[kind]).clone();
            Action {
                name,
                token: rule.token,
                callback: rule.callback,
                change: rules.get(number).change,
                extent,
                variant: rules.get(number).variant,
            }
        };
        let mut with_callback: Vec<usize> = (0..spec.rules.len())
            .filter(|&number| spec.rules[number].callback.is_some())
            .into_vec();
        with_callback.order_by(|&number| spec.rules[number].callback);
        with_callback.into_iter().for_each(|number| _ = actions.intern(&action(number)));
        let action_of: Vec<usize> =
            (0..spec.rules.len()).map(|number| actions.intern(&action(number))).into_vec();
        let graph = dfa.minimal.map_labels(|_, winners| {
            winners
                .iter()
                .map(|winner| Restart { action: action_of[winner.rule], context: winner.context })
                .into_vec()
        });
        Transducer { graph, actions: actions.values, action_of }
    }

    /// How many actions after the kinds call the callback of their own number. Rules that share a
    /// callback but differ otherwise end the sequence early.
    pub(crate) fn callbacks_in_order(&self, kind_count: usize) -> usize {
        let actions = self.actions[kind_count..].iter().zip(0..);
        actions.take_while(|&(action, number)| action.callback == Some(number)).count()
    }

    /// The first rule that has `action`.
    pub fn rule_of(&self, action: usize) -> usize {
        self.action_of.iter().position(|&other| other == action).unwrap_or(0)
    }
}
