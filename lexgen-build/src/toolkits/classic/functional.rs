//! Decides whether a transducer is a function, by running it beside itself on the same input.
//!
//! Take a pair of states from which one input leads both runs to acceptance. In a function, what
//! one run has written ahead of the other on reaching that pair is made up by the rest, so it is the
//! same on every way there, and it is nothing where both accept.

use super::budget::{Budget, LOOK_UP};
use super::compose::Moves;
use super::{Error, Transducer};
use crate::automata::hash::Interner;
use crate::automata::{Class, StateId};

/// An edge between pairs of states.
#[derive(Clone, Copy)]
struct PairEdge {
    from: usize,
    input: Option<Class>,
    outputs: [Option<Class>; 2],
    to: usize,
}

/// What each run has written past the part that they agree on.
type Lead = [Vec<Class>; 2];

/// The reachable pairs of states. Pair 0 is the start.
struct Square {
    leaving: Vec<Vec<PairEdge>>,
    accepting: Vec<bool>,
}

/// Fails with an input that has two outputs, if there is one.
pub(super) fn check_functional(transducer: &Transducer, mut budget: Budget) -> Result<(), Error> {
    let square = Square::new(&transducer.without_dead_ends(), &mut budget)?;
    let onward = square.ways_to_accept();
    let is_useful = |pair: usize| square.accepting[pair] || onward[pair].is_some();

    let mut leads: Vec<Option<Lead>> = vec![None; onward.len()];
    let mut arrival: Vec<Option<PairEdge>> = vec![None; onward.len()];
    leads[0] = Some(Lead::default());
    let mut queue = std::collections::VecDeque::from([(0, Lead::default())]);
    while let Some((pair, lead)) = queue.pop_front() {
        if square.accepting[pair] && lead != Lead::default() {
            refute(path_to(pair, &arrival), &onward)?;
        }
        for &step in square.leaving[pair].iter().filter(|s| is_useful(s.to)) {
            budget.spend(LOOK_UP + lead[0].len() + lead[1].len())?;
            let next = advanced(&lead, step);
            let diverged = !next[0].is_empty() && !next[1].is_empty();
            if diverged || leads[step.to].as_ref().is_some_and(|known| *known != next) {
                // The same rest cannot make up for both leads, so one of the two ways fails.
                refute([path_to(pair, &arrival), vec![step]].concat(), &onward)?;
                refute(path_to(step.to, &arrival), &onward)?;
            }
            if leads[step.to].is_none() {
                (leads[step.to], arrival[step.to]) = (Some(next.clone()), Some(step));
                queue.push_back((step.to, next));
            }
        }
    }
    Ok(())
}

fn advanced(lead: &Lead, step: PairEdge) -> Lead {
    let mut next = lead.clone();
    next[0].extend(step.outputs[0]);
    next[1].extend(step.outputs[1]);
    if !next[0].is_empty() && next[0].first() == next[1].first() {
        next[0].remove(0);
        next[1].remove(0);
    }
    next
}

fn path_to(pair: usize, arrival: &[Option<PairEdge>]) -> Vec<PairEdge> {
    let mut path: Vec<PairEdge> =
        std::iter::successors(arrival[pair], |step| arrival[step.from]).collect();
    path.reverse();
    path
}

/// Completes `path` to acceptance, and fails if its two runs then differ.
fn refute(mut path: Vec<PairEdge>, onward: &[Option<PairEdge>]) -> Result<(), Error> {
    let reached = path.last().map_or(0, |step| step.to);
    path.extend(std::iter::successors(onward[reached], |step| onward[step.to]));
    let mut outputs: [Vec<Class>; 2] =
        [0, 1].map(|run| path.iter().filter_map(|step| step.outputs[run]).collect());
    if outputs[0] == outputs[1] {
        return Ok(());
    }
    outputs.sort();
    let input = path.iter().filter_map(|step| step.input).collect();
    Err(Error::NotFunctional { input, outputs })
}

impl Square {
    fn new(transducer: &Transducer, budget: &mut Budget) -> Result<Self, Error> {
        let moves = Moves::of_each_state(transducer, |edge| (edge.input, edge.output));
        let (mut leaving, mut accepting) = (Vec::new(), Vec::new());
        let mut pairs: Interner<(u32, u32)> = Interner::default();
        pairs.intern(&(0, 0));
        while let Some(&(first, second)) = pairs.values.get(leaving.len()) {
            let (firsts, seconds) = (&moves[first as usize], &moves[second as usize]);
            budget.spend(firsts.count() + seconds.count())?;
            let (from, mut steps) = (leaving.len(), Vec::new());
            let mut add = |input, outputs, target: (u32, u32)| {
                let to = pairs.intern(&target);
                steps.push(PairEdge { from, input, outputs, to });
                budget.allow_states(pairs.values.len())?;
                budget.spend(LOOK_UP)
            };
            for one in &firsts.alone {
                add(None, [one.outer, None], (one.to, second))?;
            }
            for other in &seconds.alone {
                add(None, [None, other.outer], (first, other.to))?;
            }
            firsts.join(seconds, |one, other| {
                let outputs = [one.outer, other.outer];
                add(Some(one.shared), outputs, (one.to, other.to))
            })?;
            leaving.push(steps);
            accepting
                .push(transducer.accepts(StateId(first)) && transducer.accepts(StateId(second)));
        }
        Ok(Square { leaving, accepting })
    }

    /// For each pair that does not accept, the first step of a shortest way to one that does.
    fn ways_to_accept(&self) -> Vec<Option<PairEdge>> {
        let mut entering: Vec<Vec<&PairEdge>> = vec![Vec::new(); self.leaving.len()];
        for step in self.leaving.iter().flatten() {
            entering[step.to].push(step);
        }
        let mut onward: Vec<Option<PairEdge>> = vec![None; self.leaving.len()];
        let mut queue: std::collections::VecDeque<usize> =
            (0..self.leaving.len()).filter(|&pair| self.accepting[pair]).collect();
        while let Some(pair) = queue.pop_front() {
            for &step in &entering[pair] {
                if !self.accepting[step.from] && onward[step.from].is_none() {
                    onward[step.from] = Some(*step);
                    queue.push_back(step.from);
                }
            }
        }
        onward
    }
}
