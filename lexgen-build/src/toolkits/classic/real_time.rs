//! Rewrites a functional transducer so that every edge reads exactly one symbol.
//!
//! What ε-edges write joins the symbol before them, or the first symbol if there is none before.
//! In a function, all ε-paths between two useful states write the same, so any one will do.

use super::budget::{Budget, LOOK_UP};
use super::{Error, Transducer};
use crate::automata::Class;
use crate::automata::hash::Interner;

/// The number of the word that stands for "no output".
pub(super) const UNDEFINED: u32 = 0;

#[derive(Clone, Copy)]
pub(super) struct WordEdge {
    /// An index into `RealTime::words`.
    pub word: u32,
    pub to: u32,
}

pub(super) struct RealTime {
    pub class_count: usize,
    /// By state, then by class.
    pub edges: Vec<Vec<WordEdge>>,
    pub start: u32,
    pub accepting: Vec<u32>,
    /// Only the word `UNDEFINED` is `None`.
    pub words: Vec<Option<Vec<Class>>>,
    /// The output for the empty input, which no edge can carry.
    pub for_empty_input: Option<Vec<Class>>,
}

/// States that read or accept, each with what is written on the way to it.
type Closure = Vec<(usize, Vec<Class>)>;

impl RealTime {
    pub fn new(transducer: &Transducer, budget: &mut Budget) -> Result<Self, Error> {
        let class_count = transducer.symbol_count(|edge| edge.input);
        let transducer = transducer.without_dead_ends();
        let start = transducer.state_count();
        budget.spend((start + 1).saturating_mul(class_count))?;
        let closures = closures(&transducer, budget)?;

        let mut edges: Vec<Vec<WordEdge>> = vec![Vec::new(); (start + 1) * class_count];
        let mut words: Interner<Option<Vec<Class>>> = Interner::default();
        words.intern(&None);
        let own = (0..start).map(|state| (state, state, &[][..]));
        let initial = (closures[0].iter()).map(|(state, before)| (start, *state, &before[..]));
        for (from, like, before) in own.chain(initial) {
            for edge in &transducer.edges[like] {
                let Some(class) = edge.input else { continue };
                for (to, after) in &closures[edge.to.index()] {
                    let word = [before, edge.output.as_slice(), after].concat();
                    budget.spend(2 * LOOK_UP + word.len())?;
                    edges[from * class_count + class]
                        .push(WordEdge { word: words.intern(&Some(word)) as u32, to: *to as u32 });
                }
            }
        }
        let accepts = |state: usize| transducer.accepting[state];
        let at_once = closures[0].iter().find(|(state, _)| accepts(*state));
        Ok(RealTime {
            class_count,
            edges,
            start: start as u32,
            accepting: (0..start as u32).filter(|&state| accepts(state as usize)).collect(),
            words: words.values,
            for_empty_input: at_once.map(|(_, word)| word.clone()),
        })
    }

    pub fn state_count(&self) -> usize {
        self.start as usize + 1
    }
}

fn closures(transducer: &Transducer, budget: &mut Budget) -> Result<Vec<Closure>, Error> {
    let mut seen_from = vec![usize::MAX; transducer.state_count()];
    let closure_of = |origin: usize| {
        let mut closure = Closure::new();
        let mut pending = vec![(origin, Vec::new())];
        seen_from[origin] = origin;
        while let Some((state, word)) = pending.pop() {
            let edges = &transducer.edges[state];
            budget.spend(LOOK_UP + edges.len())?;
            for edge in edges.iter().filter(|edge| edge.input.is_none()) {
                if std::mem::replace(&mut seen_from[edge.to.index()], origin) != origin {
                    budget.spend(word.len())?;
                    pending.push((edge.to.index(), [&word, edge.output.as_slice()].concat()));
                }
            }
            if transducer.accepting[state] || edges.iter().any(|edge| edge.input.is_some()) {
                closure.push((state, word));
            }
        }
        Ok(closure)
    };
    (0..transducer.state_count()).map(closure_of).collect()
}
