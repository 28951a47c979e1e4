//! The right automaton, as a list of independent factors.
//!
//! It reads backwards. Its state at a position is a set of *facts* about the text from there on:
//! "from this left state a match lies ahead", "from this context state the condition may hold", or
//! "may fail". It starts with all facts true, which is right for text that is not known yet.
//!
//! One automaton for all facts would double with each kind of string or comment. But a run inside
//! one of them needs only that one's facts. So each cycle, and each long bounded look-ahead, gets a
//! *factor* with just the facts that it depends on. A factor that is too large gets no automaton, and
//! the engine then relies on the failed runs that it remembers.

mod open_states;
mod subsets;

pub use subsets::FactorAutomaton;

use lexgen_engine::format::Fact;

use super::cycles::reach;
use crate::automata::Dfa;
use crate::automata::hash::Map;
use crate::front::limits::Limit;
use crate::front::spec::{Optimize, Spec};
use crate::lists::IntoVec;
use crate::passes::transducer::Restart;
use open_states::{Need, OpenStates};

/// Steps for all factors together: about a second in an unoptimised build.
const WORK: usize = 100_000_000;
/// Past these, all further cycles share one factor without an automaton. The engine numbers factors
/// in 13 bits, and facts in 16.
const MAX_FACTORS: usize = 4_000;
const MAX_FACTS: usize = 50_000;
/// With `optimize = "size"`, cycles get no automata if they have at most so many states in all.
const FEW_STATES: usize = 32;

pub struct RightAutomaton {
    pub factors: Vec<Factor>,
    pub facts: Vec<Fact>,
    /// For each left state, its fact "a match lies ahead", if the engine may ask for it.
    pub left_facts: Vec<Option<usize>>,
    /// For each context state, likewise, its fact "may hold". The next is "may fail".
    pub context_facts: Vec<Option<usize>>,
}

pub struct Factor {
    /// Its facts are numbered from here on.
    pub first_fact: usize,
    pub fact_count: usize,
    /// `None` if it would be too large.
    pub automaton: Option<FactorAutomaton>,
}

impl RightAutomaton {
    /// One that knows nothing, for tables that run another machine.
    pub(super) fn unused(left: &Dfa<Vec<Restart>>, contexts: &Dfa) -> Self {
        RightAutomaton {
            factors: Vec::new(),
            facts: Vec::new(),
            left_facts: vec![None; left.state_count()],
            context_facts: vec![None; contexts.state_count()],
        }
    }

    pub(super) fn new(
        left: &Dfa<Vec<Restart>>,
        successors: &[Vec<usize>],
        contexts: &Dfa,
        spec: &Spec,
    ) -> Self {
        let open = OpenStates::new(left, successors, contexts);
        let mut builder = Builder {
            right: Self::unused(left, contexts),
            open: &open,
            fact_of: vec![None; open.graph.len()],
            seen: vec![false; open.graph.len()],
            alike: Map::default(),
            max_states: spec.limits.get(Limit::RightStates),
            work: WORK,
            // The factors are only a shortcut, so they leave most of the room to the rest.
            bytes: spec.limits.get(Limit::TableBytes) / 8,
        };
        // With so few states on cycles, the failed runs that the engine remembers are few as well.
        let on_cycles = open.needs.iter().filter(|&&need| need == Need::Cycle).count();
        let saves_code = spec.optimize == Optimize::Size && on_cycles <= FEW_STATES;
        // A group comes before those that it leads to, so its factor can serve them too.
        for group in &open.groups {
            let need = open.needs[group[0]];
            if need == Need::Nothing || builder.fact_of[group[0]].is_some() {
                continue;
            }
            let is_wanted = need == Need::LongLookahead || !saves_code;
            let is_built = is_wanted && builder.add_automaton(group[0]).is_some();
            if !is_built && need == Need::Cycle {
                builder.add_without_automaton(group);
            }
        }
        let Builder { right, fact_of: mut left_facts, .. } = builder;
        let context_facts = left_facts.split_off(left.state_count());
        RightAutomaton { left_facts, context_facts, ..right }
    }

    /// The states of all factors, without the dead ones.
    pub fn state_count(&self) -> usize {
        let automata = self.factors.iter().filter_map(|factor| factor.automaton.as_ref());
        automata.map(|automaton| automaton.dfa.state_count() - 1).sum()
    }
}

struct Builder<'a> {
    right: RightAutomaton,
    open: &'a OpenStates<'a>,
    /// For each node of the open states.
    fact_of: Vec<Option<usize>>,
    /// All false between searches.
    seen: Vec<bool>,
    /// The factors so far, by their size and by which of their facts are on a cycle.
    alike: Map<(usize, Vec<bool>), Vec<usize>>,
    max_states: usize,
    /// What is left of the steps, and of the room in the tables.
    work: usize,
    bytes: usize,
}

impl Builder<'_> {
    /// Gives facts to `root` and to all that it leads to, unless the factor would be too large.
    fn add_automaton(&mut self, root: usize) -> Option<()> {
        let open = self.open;
        if self.work < WORK / 10_000 || self.right.factors.len() >= MAX_FACTORS {
            return None;
        }
        let nodes = reach(&open.graph, root, &mut self.seen);
        nodes.iter().for_each(|&node| self.seen[node] = false);
        let is_asked =
            |node: &usize| open.needs[*node] != Need::Nothing && self.fact_of[*node].is_none();
        let asked: Vec<usize> = nodes.iter().copied().filter(is_asked).into_vec();

        // Half of the steps stay for later factors.
        let mut work = self.work / 2;
        let automaton = FactorAutomaton::new(open, &nodes, &asked, self.max_states, &mut work);
        self.work = self.work / 2 + work;
        let automaton = automaton?;

        let cyclic_facts = |&node: &usize| {
            std::iter::repeat_n(open.needs[node] == Need::Cycle, open.fact_count(node))
        };
        let on_cycle: Vec<bool> = asked.iter().flat_map(cyclic_facts).into_vec();
        let mut fact = self.first_fact_of(automaton, on_cycle)?;
        for node in asked {
            self.fact_of[node] = Some(fact);
            fact += open.fact_count(node);
        }
        Some(())
    }

    /// Adds a factor, unless there is no room. Modes that share rules have equal ones, which are one.
    fn first_fact_of(&mut self, automaton: FactorAutomaton, on_cycle: Vec<bool>) -> Option<usize> {
        let states = automaton.dfa.state_count();
        let alike = self.alike.entry((states, on_cycle.clone())).or_default();
        let mut factors = alike.iter().map(|&number| &self.right.factors[number]);
        if let Some(equal) = factors.find(|old| old.automaton.as_ref() == Some(&automaton)) {
            return Some(equal.first_fact);
        }
        if self.right.facts.len() + on_cycle.len() > MAX_FACTS {
            return None;
        }
        let row_bytes = 2 * automaton.dfa.class_count() + on_cycle.len().div_ceil(8);
        self.bytes = self.bytes.checked_sub(states * row_bytes + 2 * automaton.columns.len())?;
        alike.push(self.right.factors.len());
        Some(self.push(Some(automaton), &on_cycle))
    }

    /// Here a fact only names the factor, so all the states share one.
    fn add_without_automaton(&mut self, group: &[usize]) {
        let fact = match self.right.factors.get(MAX_FACTORS) {
            Some(shared) => shared.first_fact,
            None => self.push(None, &[true]),
        };
        group.iter().for_each(|&node| self.fact_of[node] = Some(fact));
    }

    fn push(&mut self, automaton: Option<FactorAutomaton>, on_cycle: &[bool]) -> usize {
        let RightAutomaton { factors, facts, .. } = &mut self.right;
        let (factor, first_fact) = (factors.len() as u16, facts.len());
        facts.extend(on_cycle.iter().map(|&is_on_cycle| Fact { factor, is_on_cycle }));
        factors.push(Factor { first_fact, fact_count: on_cycle.len(), automaton });
        first_fact
    }
}
