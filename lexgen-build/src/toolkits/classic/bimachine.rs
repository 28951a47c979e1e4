//! From a functional transducer to a bimachine (Gerdjikov, Mihov and Schulz 2017).
//!
//! A right state is the set of transducer states from which the rest of the input is accepted. A
//! left state is a selector: for each right state, the one of its members that the chosen run is in.
//! The paper pairs it with the set of all states reached, but a selector is defined for just the
//! right states that meet this set, so the set would only tell equal states apart.

use super::budget::{Budget, Explored, sort_each};
use super::functional::check_functional;
use super::real_time::{RealTime, UNDEFINED};
use super::{Error, Transducer};
use crate::automata::hash::Interner;
use crate::automata::{Class, Dfa, StateId};
use crate::front::limits::Limits;

/// In a selector: no run that has come this far accepts such a rest.
const NO_RUN: u32 = u32::MAX;

/// A function on words, computed by one deterministic pass from each end.
///
/// ```
/// use lexgen_build::{Limits, classic::{Bimachine, Transducer}};
///
/// // (ab:d | bc:d)*
/// let (a, b, c, d) = (0, 1, 2, 3);
/// let rules = Transducer::pair(&[a, b], &[d]).union(&Transducer::pair(&[b, c], &[d]));
/// let bimachine = Bimachine::new(&rules.star(), &Limits::default())?.minimise();
/// assert_eq!(bimachine.run(&[b, c, a, b, b, c]), Some(vec![d, d, d]));
/// assert_eq!(bimachine.run(&[a, c]), None);
/// # Ok::<(), lexgen_build::classic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bimachine {
    left: Dfa<()>,
    right: Dfa<()>,
    /// Indices into `words`: by left state, then class, then right state.
    cells: Vec<u32>,
    words: Vec<Option<Vec<Class>>>,
    for_empty_input: Option<Vec<Class>>,
}

impl Bimachine {
    /// The bimachine that computes the same function as `transducer`. It is not yet minimal.
    ///
    /// # Errors
    /// [`Error::NotFunctional`] if some input has two outputs, or [`Error::TooLarge`].
    pub fn new(transducer: &Transducer, limits: &Limits) -> Result<Self, Error> {
        check_functional(transducer, Budget::new(limits))?;
        Self::of_function(transducer, limits)
    }

    /// For a transducer that is functional by construction. The check is quadratic in its size.
    pub(crate) fn of_function(transducer: &Transducer, limits: &Limits) -> Result<Self, Error> {
        let real_time = RealTime::new(transducer, &mut Budget::new(limits))?;
        let right = right_automaton(&real_time, Budget::new(limits))?;
        let (left, cells) = left_automaton(&real_time, &right, Budget::new(limits))?;
        Ok(Bimachine {
            left,
            right: right.dfa,
            cells,
            words: real_time.words,
            for_empty_input: real_time.for_empty_input,
        })
    }

    /// The automaton that reads forwards.
    pub fn left(&self) -> &Dfa<()> {
        &self.left
    }

    /// The automaton that reads backwards, from the end of the input.
    pub fn right(&self) -> &Dfa<()> {
        &self.right
    }

    /// What is written for `class`, given the left state before it and the right state after it.
    ///
    /// It is `None` where the input is outside the function's domain.
    pub fn output(&self, left: StateId, class: Class, right: StateId) -> Option<&[Class]> {
        if class >= self.left.class_count() {
            return None;
        }
        let row = left.index() * self.left.class_count() + class;
        self.words[self.cells[row * self.right.state_count() + right.index()] as usize].as_deref()
    }

    /// The output for `input`, or `None` if it is outside the function's domain.
    pub fn run(&self, input: &[Class]) -> Option<Vec<Class>> {
        if input.is_empty() {
            return self.for_empty_input.clone();
        }
        if input.iter().any(|&class| class >= self.left.class_count()) {
            return None;
        }
        let mut after = vec![self.right.start(); input.len()];
        for at in (1..input.len()).rev() {
            after[at - 1] = self.right.next(after[at], input[at]);
        }
        let (mut left, mut written) = (self.left.start(), Vec::new());
        for (&class, &right) in input.iter().zip(&after) {
            written.extend(self.output(left, class, right)?);
            left = self.left.next(left, class);
        }
        Some(written)
    }

    /// Merges the left states, and the right states, that no input tells apart.
    ///
    /// Each side is minimised as a DFA whose labels are its slices of the output table. Merging
    /// one side removes only repeats from the other's slices, so one round is enough.
    pub fn minimise(&self) -> Self {
        let width = self.right.state_count();
        let row_length = self.left.class_count() * width;
        let mut rows: Interner<&[u32]> = Interner::default();
        let row_of = |state: StateId| &self.cells[state.index() * row_length..][..row_length];
        let left = (self.left.map_labels(|state, ()| rows.intern(&row_of(state)))).minimise();
        let kept =
            (0..left.state_count()).map(|state| rows.values[*left.label(StateId::new(state))]);
        let cells: Vec<u32> = kept.collect::<Vec<_>>().concat();

        let mut columns: Interner<Vec<u32>> = Interner::default();
        let column_of = |state: StateId| {
            let from_state = cells.iter().skip(state.index());
            from_state.step_by(width).copied().collect()
        };
        let right = (self.right).map_labels(|state, ()| columns.intern(&column_of(state)));
        let right = right.minimise();
        let mut merged = vec![UNDEFINED; cells.len() / width * right.state_count()];
        for state in right.live_states() {
            for (row, &cell) in columns.values[*right.label(state)].iter().enumerate() {
                merged[row * right.state_count() + state.index()] = cell;
            }
        }
        Bimachine {
            left: left.map_labels(|_, _| ()),
            right: right.map_labels(|_, _| ()),
            cells: merged,
            words: self.words.clone(),
            for_empty_input: self.for_empty_input.clone(),
        }
    }
}

/// The determinised reverse of the input side.
fn right_automaton(transducer: &RealTime, mut budget: Budget) -> Result<Explored, Error> {
    let class_count = transducer.class_count;
    let mut entering: Vec<Vec<(Class, u32)>> = vec![Vec::new(); transducer.state_count()];
    for (cell, edges) in transducer.edges.iter().enumerate() {
        for edge in edges {
            entering[edge.to as usize].push((cell % class_count, (cell / class_count) as u32));
        }
    }
    budget.explore(class_count, transducer.accepting.clone(), |key, targets, budget| {
        let mut steps = 0;
        for &state in key {
            steps += 2 * entering[state as usize].len();
            for &(class, from) in &entering[state as usize] {
                targets[class].push(from);
            }
        }
        sort_each(targets);
        budget.spend(steps)
    })
}

/// The automaton of selectors, and the output table that falls out of building it.
fn left_automaton(
    transducer: &RealTime,
    right: &Explored,
    mut budget: Budget,
) -> Result<(Dfa<()>, Vec<u32>), Error> {
    let (class_count, state_count) = (transducer.class_count, transducer.state_count());
    let width = right.keys.len();
    budget.spend(width.saturating_mul(state_count) / 8)?;
    let mut is_member = vec![false; width * state_count];
    for (number, members) in right.keys.iter().enumerate() {
        for &state in members {
            is_member[number * state_count + state as usize] = true;
        }
    }
    let start = (0..width).map(|after| {
        let starts = is_member[after * state_count + transducer.start as usize];
        if starts { transducer.start } else { NO_RUN }
    });

    let mut cells = vec![UNDEFINED; class_count * width];
    let left = budget.explore(class_count, start.collect(), |selector, targets, budget| {
        let mut steps = class_count * width;
        for (class, target) in targets.iter_mut().enumerate() {
            let row = cells.len();
            cells.resize(row + width, UNDEFINED);
            for after in 1..width {
                let state = selector[right.dfa.next(StateId::new(after), class).index()];
                if state == NO_RUN {
                    continue;
                }
                for edge in &transducer.edges[state as usize * class_count + class] {
                    steps += 1;
                    if is_member[after * state_count + edge.to as usize] {
                        target.resize(width, NO_RUN);
                        (target[after], cells[row + after]) = (edge.to, edge.word);
                        break;
                    }
                }
            }
        }
        budget.spend(steps)
    })?;
    Ok((left.dfa, cells))
}
