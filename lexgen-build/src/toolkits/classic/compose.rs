//! Composition, domain and range: the operations on transducers that can grow, and so have a limit.

use super::budget::LOOK_UP;
use super::{Algebra, Edge, Error, Transducer};
use crate::automata::hash::Interner;
use crate::automata::{Class, Dfa, Nfa, StateId};

/// An edge as seen from the tape that two composed transducers share.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub shared: Class,
    /// The symbol on the edge's other tape.
    pub outer: Option<Class>,
    pub to: u32,
}

/// The edges of one state: those with ε on the shared tape, and the rest by their symbol there.
#[derive(Default)]
pub(super) struct Moves {
    pub alone: Vec<Move>,
    together: Vec<Move>,
}

impl Moves {
    /// `sides` gives an edge's symbols on the shared tape and on the other.
    pub fn of_each_state(
        transducer: &Transducer,
        sides: fn(&Edge) -> (Option<Class>, Option<Class>),
    ) -> Vec<Moves> {
        let of_state = |edges: &Vec<Edge>| {
            let mut moves = Moves::default();
            for edge in edges {
                let ((shared, outer), to) = (sides(edge), edge.to.0);
                let (list, shared) = match shared {
                    None => (&mut moves.alone, 0),
                    Some(shared) => (&mut moves.together, shared),
                };
                list.push(Move { shared, outer, to });
            }
            moves.together.sort_by_key(|step| step.shared);
            moves
        };
        transducer.edges.iter().map(of_state).collect()
    }

    pub fn count(&self) -> usize {
        self.alone.len() + self.together.len()
    }

    /// Visits each move of `self` with each move of `other` on the same shared symbol.
    pub fn join(
        &self,
        other: &Moves,
        mut visit: impl FnMut(&Move, &Move) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (theirs, mut first) = (&other.together[..], 0);
        for mine in &self.together {
            while first < theirs.len() && theirs[first].shared < mine.shared {
                first += 1;
            }
            let mut at = first;
            while at < theirs.len() && theirs[at].shared == mine.shared {
                visit(mine, &theirs[at])?;
                at += 1;
            }
        }
        Ok(())
    }
}

impl Algebra {
    /// Feeds the output of `first` to `second`. The result is [simplified](Self::simplify).
    pub fn compose(&self, first: &Transducer, second: &Transducer) -> Result<Transducer, Error> {
        self.simplify(&self.side_by_side(first, second)?)
    }

    /// The same relation, minimal as an automaton whose symbols are the pairs on its edges.
    ///
    /// That is not always the smallest transducer for the relation, but it is cheap to find.
    pub fn simplify(&self, transducer: &Transducer) -> Result<Transducer, Error> {
        let trimmed = transducer.without_dead_ends();
        let mut pairs: Interner<(Option<Class>, Option<Class>)> = Interner::default();
        let labels: Vec<Option<Class>> = (trimmed.edges.iter().flatten())
            .map(|edge| match (edge.input, edge.output) {
                (None, None) => None,
                pair => Some(pairs.intern(&pair)),
            })
            .collect();
        let dfa = self.relabelled(&trimmed, pairs.values.len(), labels)?;
        Ok(Transducer::spelling(&dfa, |pair| pairs.values[pair]))
    }

    /// The words that `transducer` reads.
    pub fn domain(&self, transducer: &Transducer) -> Result<Dfa, Error> {
        self.projection(transducer, |edge| edge.input)
    }

    /// The words that `transducer` writes.
    pub fn range(&self, transducer: &Transducer) -> Result<Dfa, Error> {
        self.projection(transducer, |edge| edge.output)
    }

    /// Every output for one input, in dictionary order.
    ///
    /// # Errors
    /// [`Error::TooLarge`], also if the outputs outnumber the limit or are infinitely many.
    pub fn apply(
        &self,
        transducer: &Transducer,
        input: &[Class],
    ) -> Result<Vec<Vec<Class>>, Error> {
        let given = Transducer::pair(input, input);
        let outputs = self.range(&self.side_by_side(&given, transducer)?)?;
        let mut budget = self.budget.clone();
        let (mut words, mut word) = (Vec::new(), Vec::new());
        let mut pending = vec![(outputs.start(), 0, None)];
        while let Some((state, length, symbol)) = pending.pop() {
            word.truncate(length);
            word.extend(symbol);
            if *outputs.label(state) {
                budget.spend(word.len())?;
                words.push(word.clone());
            }
            // A word longer than the automaton went round a cycle.
            if word.len() >= outputs.state_count() {
                return Err(budget.exceeded());
            }
            budget.allow_states(words.len())?;
            budget.spend(outputs.class_count())?;
            for (class, &to) in outputs.row(state).iter().enumerate().rev() {
                if to != StateId::DEAD {
                    pending.push((to, word.len(), Some(class)));
                }
            }
        }
        Ok(words)
    }

    fn projection(
        &self,
        transducer: &Transducer,
        side: fn(&Edge) -> Option<Class>,
    ) -> Result<Dfa, Error> {
        let trimmed = transducer.without_dead_ends();
        let width = self.symbol_count.max(trimmed.symbol_count(side));
        self.relabelled(&trimmed, width, trimmed.edges.iter().flatten().map(side))
    }

    /// The minimal DFA of the transducer's graph with `labels` on its edges, in order.
    fn relabelled(
        &self,
        transducer: &Transducer,
        class_count: usize,
        labels: impl IntoIterator<Item = Option<Class>>,
    ) -> Result<Dfa, Error> {
        let cells = transducer.state_count().saturating_mul(class_count);
        self.budget.clone().spend(cells)?;
        let mut nfa = Nfa::new(class_count);
        let mut labels = labels.into_iter();
        for state in transducer.states() {
            nfa.add_state();
            if transducer.accepts(state) {
                nfa.set_accepting(state);
            }
            for (edge, label) in transducer.edges(state).iter().zip(&mut labels) {
                match label {
                    Some(class) => nfa.add_edge(state, class, edge.to),
                    None => nfa.add_epsilon(state, edge.to),
                }
            }
        }
        nfa.add_start(vec![Transducer::START]);
        Ok(self.budget.determinise(&nfa)?.minimise())
    }

    /// The product of the two graphs on their shared tape.
    ///
    /// Between two shared symbols, `first` makes all its own moves before `second` makes any.
    /// Without that order, every interleaving of them would be a path.
    fn side_by_side(&self, first: &Transducer, second: &Transducer) -> Result<Transducer, Error> {
        let writers = Moves::of_each_state(first, |edge| (edge.output, edge.input));
        let readers = Moves::of_each_state(second, |edge| (edge.input, edge.output));
        let mut budget = self.budget.clone();
        let mut product = Transducer::new();
        // Both states, and whether `second` has moved alone since the last shared symbol.
        let mut states: Interner<(u32, u32, bool)> = Interner::default();
        states.intern(&(0, 0, false));
        let mut from = 0;
        while let Some(&(writer, reader, first_waits)) = states.values.get(from) {
            let (writes, reads) = (&writers[writer as usize], &readers[reader as usize]);
            budget.spend(writes.count() + reads.count())?;
            product.accepting[from] =
                first.accepts(StateId(writer)) && second.accepts(StateId(reader));
            let mut add = |input, output, target: (u32, u32, bool)| {
                let to = StateId::new(states.intern(&target));
                if to.index() == product.state_count() {
                    product.add_state();
                }
                product.add_edge(StateId::new(from), input, output, to);
                budget.allow_states(product.state_count())?;
                budget.spend(4 * LOOK_UP)
            };
            if !first_waits {
                for write in &writes.alone {
                    add(write.outer, None, (write.to, reader, false))?;
                }
            }
            for read in &reads.alone {
                let waits = !writes.alone.is_empty();
                add(None, read.outer, (writer, read.to, waits))?;
            }
            writes.join(reads, |write, read| {
                add(write.outer, read.outer, (write.to, read.to, false))
            })?;
            from += 1;
        }
        Ok(product)
    }
}
