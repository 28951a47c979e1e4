//! The NFA of one rule, with states that mark the ends of its groups, and what is known of those
//! ends without reading a token.

use lexgen_engine::captures::format::Slot;

use super::spend;
use crate::automata::{Alphabet, Class, Nfa, StateId, Unit};
use crate::lists::IntoVec;
use crate::passes::pattern::{Pattern, Thompson, alphabet_of};

/// The state that a rule's NFA starts in, and the one in which it accepts.
pub(super) const START: StateId = StateId(0);
pub(super) const ACCEPTING: StateId = StateId(1);

pub(super) struct Marked {
    pub alphabet: Alphabet,
    pub nfa: Nfa,
    /// The start and then the end of each group.
    pub slots: Vec<Slot>,
    pub is_optional: Vec<bool>,
    pub tracked_count: usize,
    /// For each state, the number of the tracked slot that it sets.
    pub marks: Vec<Option<usize>>,
    pub has_assertion: bool,
}

/// How many bytes lie on the paths between two states.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Distance {
    NoPath,
    Fixed(usize),
    Varies,
}

impl Distance {
    fn or(self, other: Distance) -> Distance {
        match (self, other) {
            (Distance::NoPath, only) | (only, Distance::NoPath) => only,
            _ if self == other => self,
            _ => Distance::Varies,
        }
    }

    fn then(self, other: Distance) -> Distance {
        match (self, other) {
            (Distance::Fixed(first), Distance::Fixed(second)) => Distance::Fixed(first + second),
            _ => Distance::Varies,
        }
    }
}

/// For each state, its neighbours in one direction and the bytes on the way to them.
type Graph = Vec<Vec<(usize, Distance)>>;

impl Marked {
    pub fn new(unit: Unit, pattern: &Pattern, max_states: usize, work: &mut usize) -> Option<Self> {
        spend(work, pattern.nodes().len())?;
        let alphabet = alphabet_of(unit, [pattern]);
        let (nfa, marked_states) = Thompson::with_marks(&alphabet, pattern, max_states).ok()?;
        let group_count = pattern.group_names().len();
        spend(work, alphabet.stretches().len() + nfa.state_count() * (4 + group_count / 2))?;
        let mut states_of = vec![Vec::new(); 2 * group_count];
        marked_states.iter().for_each(|&(state, slot)| states_of[slot].push(state.index()));

        let [forwards, backwards] = graphs(&alphabet, &nfa);
        let from_start = distances(&forwards, START.index());
        let from_end = distances(&backwards, ACCEPTING.index());
        let is_optional: Vec<bool> =
            states_of.iter().step_by(2).map(|starts| can_avoid(&forwards, starts)).into_vec();
        let (mut marks, mut tracked_count) = (vec![None; nfa.state_count()], 0);
        let mut slot = |(number, states): (usize, &Vec<usize>)| {
            let common = |distances: &[Distance]| {
                states.iter().fold(Distance::NoPath, |all, &state| all.or(distances[state]))
            };
            match (common(&from_start), common(&from_end), is_optional[number / 2]) {
                (Distance::NoPath, ..) | (_, Distance::NoPath, _) => Slot::Never,
                (Distance::Fixed(bytes), _, false) => Slot::FromStart(bytes),
                (_, Distance::Fixed(bytes), false) => Slot::FromEnd(bytes),
                _ => {
                    states.iter().for_each(|&state| marks[state] = Some(tracked_count));
                    tracked_count += 1;
                    Slot::Tracked(tracked_count - 1)
                }
            }
        };
        let slots = states_of.iter().enumerate().map(&mut slot).into_vec();
        let has_assertion = pattern.has_assertion();
        Some(Marked { alphabet, nfa, slots, is_optional, tracked_count, marks, has_assertion })
    }

    /// How many threads it takes to follow all paths: in a list of states, or on a stack of ε-edges.
    pub fn room(&self) -> usize {
        let states = (0..self.nfa.state_count()).map(StateId::new);
        let forks: usize =
            states.map(|state| self.nfa.epsilons(state).len().saturating_sub(1)).sum();
        self.nfa.state_count().max(forks + 1)
    }
}

fn width(alphabet: &Alphabet, class: Class) -> Distance {
    let bytes = |symbol: u32| match alphabet.unit() {
        Unit::Byte => 1,
        Unit::Char => char::from_u32(symbol).map_or(3, char::len_utf8),
    };
    let ranges = alphabet.members(class).ranges();
    Distance::Fixed(bytes(ranges[0].0)).or(Distance::Fixed(bytes(ranges[ranges.len() - 1].1)))
}

fn graphs(alphabet: &Alphabet, nfa: &Nfa) -> [Graph; 2] {
    let widths: Vec<Distance> =
        (0..alphabet.class_count()).map(|class| width(alphabet, class)).into_vec();
    let (mut forwards, mut backwards) = (Vec::new(), vec![Vec::new(); nfa.state_count()]);
    for state in (0..nfa.state_count()).map(StateId::new) {
        let reading = nfa.edges(state).iter().map(|&(class, to)| (to.index(), widths[class]));
        let silent = nfa.epsilons(state).iter().map(|to| (to.index(), Distance::Fixed(0)));
        let mut edges: Vec<(usize, Distance)> = reading.chain(silent).into_vec();
        edges.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 = kept.1.or(next.1);
            }
            next.0 == kept.0
        });
        edges.iter().for_each(|&(to, width)| backwards[to].push((state.index(), width)));
        forwards.push(edges);
    }
    [forwards, backwards]
}

/// The distance of each state from `origin`. A state's value changes at most twice.
fn distances(graph: &Graph, origin: usize) -> Vec<Distance> {
    let mut known = vec![Distance::NoPath; graph.len()];
    known[origin] = Distance::Fixed(0);
    let mut pending = vec![origin];
    while let Some(state) = pending.pop() {
        for &(next, width) in &graph[state] {
            let distance = known[next].or(known[state].then(width));
            if std::mem::replace(&mut known[next], distance) != distance {
                pending.push(next);
            }
        }
    }
    known
}

/// Whether some path through the NFA passes none of `states`.
fn can_avoid(graph: &Graph, states: &[usize]) -> bool {
    let mut seen = vec![false; graph.len()];
    states.iter().for_each(|&state| seen[state] = true);
    let mut pending = vec![START.index()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            pending.extend(graph[state].iter().map(|edge| edge.0));
        }
    }
    seen[ACCEPTING.index()]
}
