//! The regular operations on languages.
//!
//! In go DFAs of any shape; out comes the minimal one. Minimising after every operation keeps the
//! operands of the next one small, and makes equal languages equal values.

use super::Error;
use super::brzozowski::reversed;
use super::budget::{Budget, sort_each};
use crate::automata::{Class, Dfa, StateId};
use crate::front::limits::Limits;

/// Operations on languages and [`Transducer`](super::Transducer)s over the symbols `0..n`.
///
/// A language is a [`Dfa`]. Every result is minimal, so `==` compares languages over the same
/// symbols. An operand may read fewer symbols than `n`, or more; a result reads at least `n`.
///
/// Each operation that returns a `Result` fails with [`Error::TooLarge`] when an automaton passes
/// [`Limit::ComposedStates`](crate::Limit::ComposedStates).
///
/// ```
/// use lexgen_build::{Limits, classic::Algebra};
///
/// let (a, b) = (0, 1);
/// let algebra = Algebra::new(2, &Limits::default());
/// let without_b = algebra.complement(&algebra.containing(&algebra.word(&[b]))?)?;
/// assert_eq!(without_b, algebra.star(&algebra.word(&[a]))?);
/// # Ok::<(), lexgen_build::classic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Algebra {
    pub(super) symbol_count: usize,
    pub(super) budget: Budget,
}

impl Algebra {
    /// The algebra over the symbols `0..symbol_count`.
    pub fn new(symbol_count: usize, limits: &Limits) -> Self {
        Algebra { symbol_count, budget: Budget::new(limits) }
    }

    /// The language of one word.
    pub fn word(&self, word: &[Class]) -> Dfa {
        let mut dfa = self.blank(word);
        let mut state = dfa.add_state(word.is_empty());
        dfa.add_start(state);
        for (at, &symbol) in word.iter().enumerate() {
            let next = dfa.add_state(at + 1 == word.len());
            dfa.set_edge(state, symbol, next);
            state = next;
        }
        dfa
    }

    /// The language whose words are each one of `symbols`.
    pub fn any_of(&self, symbols: impl IntoIterator<Item = Class>) -> Dfa {
        let symbols: Vec<Class> = symbols.into_iter().collect();
        let mut dfa = self.blank(&symbols);
        let (start, end) = (dfa.add_state(false), dfa.add_state(true));
        dfa.add_start(start);
        for symbol in symbols {
            dfa.set_edge(start, symbol, end);
        }
        dfa.minimise()
    }

    /// The language of all words.
    pub fn everything(&self) -> Dfa {
        let mut dfa = self.blank(&[]);
        let state = dfa.add_state(true);
        dfa.add_start(state);
        for symbol in 0..self.symbol_count {
            dfa.set_edge(state, symbol, state);
        }
        dfa
    }

    /// The words of either language.
    pub fn union(&self, first: &Dfa, second: &Dfa) -> Result<Dfa, Error> {
        self.product(first, second, |first, second| first || second)
    }

    /// The words of both languages.
    pub fn intersection(&self, first: &Dfa, second: &Dfa) -> Result<Dfa, Error> {
        self.product(first, second, |first, second| first && second)
    }

    /// The words of `first` that are not in `second`.
    pub fn difference(&self, first: &Dfa, second: &Dfa) -> Result<Dfa, Error> {
        self.product(first, second, |first, second| first && !second)
    }

    /// The words that are not in `language`.
    pub fn complement(&self, language: &Dfa) -> Result<Dfa, Error> {
        self.difference(&self.everything(), language)
    }

    /// A word of `first`, then a word of `second`.
    pub fn concatenation(&self, first: &Dfa, second: &Dfa) -> Result<Dfa, Error> {
        let width = self.width(first, second);
        // Once a run of `second` accepts whatever follows, the other runs add nothing. Dropping
        // them keeps `containing` from following every later occurrence.
        let absorbing = second.live_states().find(|&state| {
            let row = second.row(state);
            *second.label(state) && row.len() == width && row.iter().all(|&to| to == state)
        });
        // A key lists the states of `second`, then the state of `first` shifted past them.
        let shift = second.state_count() as u32;
        let enter = |state: StateId, key: &mut Vec<u32>| {
            if *first.label(state) && second.start() != StateId::DEAD {
                key.push(second.start().0);
            }
            if state != StateId::DEAD {
                key.push(shift + state.0);
            }
        };
        let mut start = Vec::new();
        enter(first.start(), &mut start);
        let explored = self.budget.clone().explore(width, start, |key, targets, budget| {
            for &member in key {
                match member.checked_sub(shift) {
                    None => follow(second, member, targets),
                    Some(state) => (first.row(StateId(state)).iter().zip(&mut *targets))
                        .for_each(|(&to, target)| enter(to, target)),
                }
            }
            if let Some(StateId(absorbing)) = absorbing {
                for target in targets.iter_mut().filter(|key| key.contains(&absorbing)) {
                    target.clear();
                    target.push(absorbing);
                }
            }
            sort_each(targets);
            budget.spend(2 * key.len() * width)
        })?;
        let accepts = |&member: &u32| member < shift && *second.label(StateId(member));
        Ok(explored.labelled(|key| key.iter().any(accepts)).minimise())
    }

    /// Any number of words of `language`, one after the other.
    pub fn star(&self, language: &Dfa) -> Result<Dfa, Error> {
        let width = self.width(language, language);
        // The dead state is no member of a subset, so its number is free to mean "between words".
        let between = StateId::DEAD.0;
        let start = language.start().0;
        let mut budget = self.budget.clone();
        let explored = budget.explore(width, vec![between], |key, targets, budget| {
            for &member in key {
                let member = if member == between { start } else { member };
                follow(language, member, targets);
            }
            for target in targets.iter_mut() {
                if target.iter().any(|&to| *language.label(StateId(to))) {
                    target.push(between);
                }
            }
            sort_each(targets);
            budget.spend(2 * key.len() * width)
        })?;
        Ok(explored.labelled(|key| key.contains(&between)).minimise())
    }

    /// The words that have a word of `language` somewhere in them.
    pub fn containing(&self, language: &Dfa) -> Result<Dfa, Error> {
        let everything = self.everything();
        self.concatenation(&everything, &self.concatenation(language, &everything)?)
    }

    /// The words of `language`, backwards.
    pub fn reversal(&self, language: &Dfa) -> Result<Dfa, Error> {
        let width = self.width(language, language);
        let backwards = self.budget.determinise(&reversed(language, width))?;
        Ok(backwards.minimise())
    }

    fn blank(&self, symbols: &[Class]) -> Dfa {
        let needed = symbols.iter().max().map_or(0, |last| last + 1);
        Dfa::new(self.symbol_count.max(needed))
    }

    fn width(&self, first: &Dfa, second: &Dfa) -> usize {
        self.symbol_count.max(first.class_count()).max(second.class_count())
    }

    /// Runs both automata side by side. `keeps` must reject a word that neither accepts.
    fn product(
        &self,
        first: &Dfa,
        second: &Dfa,
        keeps: fn(bool, bool) -> bool,
    ) -> Result<Dfa, Error> {
        let width = self.width(first, second);
        let (needs_first, needs_second) = (!keeps(false, true), !keeps(true, false));
        let start = vec![first.start().0, second.start().0];
        let explored = self.budget.clone().explore(width, start, |key, targets, budget| {
            let rows = (first.row(StateId(key[0])), second.row(StateId(key[1])));
            let step = |row: &[StateId], class: Class| {
                if class < row.len() { row[class].0 } else { 0 }
            };
            for (class, target) in targets.iter_mut().enumerate() {
                match (step(rows.0, class), step(rows.1, class)) {
                    (0, 0) => {}
                    (0, _) if needs_first => {}
                    (_, 0) if needs_second => {}
                    (first, second) => target.extend_from_slice(&[first, second]),
                }
            }
            budget.spend(2 * width)
        })?;
        let dfa = explored.labelled(|key| match *key {
            [one, other] => keeps(*first.label(StateId(one)), *second.label(StateId(other))),
            _ => false,
        });
        Ok(dfa.minimise())
    }
}

/// Adds the live successors of `state` to the list of each class.
fn follow(dfa: &Dfa, state: u32, targets: &mut [Vec<u32>]) {
    let (row, mut class) = (dfa.row(StateId(state)), 0);
    while class < row.len() {
        if row[class].0 != 0 {
            targets[class].push(row[class].0);
        }
        class += 1;
    }
}
