//! The part of one mode's automaton that gets code: no keywords, and the likeliest states first.

use super::accept::{Accept, Acceptor, Exit};
use super::exits::Exits;
use super::keyword_table::KeywordTable;
use super::keywords::Keywords;
use super::symbols::Symbols;
use crate::automata::hash::{Interner, Map};
use crate::automata::{Class, StateId};
use crate::lists::IntoVec;
use crate::passes::bimachine::Bimachine;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Next {
    /// No match goes on with the symbol.
    Stop,
    Node(usize),
    /// The token ends after the symbol, whatever follows.
    Exit(Exit),
    Tables,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub accept: Accept,
    pub next: Next,
}

pub(super) struct Node {
    /// One for each of [`Symbols::narrow_classes`], then for each of [`Symbols::wide`].
    pub edges: Vec<Edge>,
    /// At the end of input.
    pub end: Accept,
    /// Whether the scan watches this state, as a run from here may read far in vain.
    pub is_watched: bool,
    pub state: StateId,
    /// What the last match before this node can be. `None` is no match.
    pub lasts: Vec<Option<Exit>>,
}

impl Node {
    /// Whether a token can always end here, so that no earlier match matters.
    pub fn always_accepts(&self) -> bool {
        let is_yes = |accept: Accept| matches!(accept, Accept::Yes(_));
        is_yes(self.end) && self.edges.iter().all(|edge| is_yes(edge.accept))
    }
}

pub(super) struct Graph<'b> {
    bimachine: &'b Bimachine,
    /// The starts come first.
    pub nodes: Vec<Node>,
    /// For each value of the scanner's history, from 0 up: the start within a line, and at that of one.
    pub starts: Vec<(usize, [usize; 2])>,
    pub start_count: usize,
}

impl<'b> Graph<'b> {
    pub fn new(
        bimachine: &'b Bimachine,
        symbols: &Symbols,
        (mode, mode_count): (usize, usize),
        max_nodes: usize,
        exits: &mut Exits<'_>,
    ) -> Self {
        let (acceptor, left) = (Acceptor(bimachine), &bimachine.left);
        let mut states: Interner<StateId> = Interner::default();
        let mut start = |history: usize| {
            (history, [0, 1].map(|line| states.intern(&left.starts()[2 * (history + mode) + line])))
        };
        let starts = (0..left.starts().len() / 2).step_by(mode_count).map(&mut start).into_vec();
        let start_count = states.values.len();
        let (keywords, word_exits) = hashed_keywords(acceptor, symbols, &states.values, exits);
        let accept = |state: StateId, class: Class| {
            word_exits
                .get(&state)
                .map_or_else(|| acceptor.accept(state, class), |&exit| Accept::Yes(exit))
        };

        // The state that an edge leads to, or else what it does without one.
        let target = |state: StateId, class: Class, is_wide: bool| {
            let target = left.next(state, class);
            let stand_in = keywords.stand_ins.get(&target);
            if is_wide
                && (keywords.spelling.contains(&target)
                    || keywords.doubtful.contains(&(state, class)))
            {
                return Err(Next::Tables);
            }
            let target = *stand_in.unwrap_or(&target);
            let is_final = || left.row(target).iter().all(|next| next.0 == 0);
            match bimachine.certain_action(target) {
                _ if target == StateId::DEAD => Err(Next::Stop),
                Some(action)
                    if stand_in.is_none() && !word_exits.contains_key(&target) && is_final() =>
                {
                    Err(Next::Exit(Exit::Action(action)))
                }
                _ => Ok(target),
            }
        };
        let admit = |states: &mut Interner<StateId>, state: StateId| {
            let fits = states.values.len() < max_nodes || states.values.contains(&state);
            if fits { Next::Node(states.intern(&state)) } else { Next::Tables }
        };

        // ASCII has the first claim on the budget: a Unicode class over bytes has hundreds of states.
        let (ascii, mut searched) = (symbols.ascii_classes(), 0);
        while let Some(&state) = states.values.get(searched) {
            for next in ascii.iter().flat_map(|&class| target(state, class, false)) {
                admit(&mut states, next);
            }
            searched += 1;
        }

        let mut nodes = Vec::new();
        while let Some(&state) = states.values.get(nodes.len()) {
            let mut next = |class: Class, is_wide: bool| match target(state, class, is_wide) {
                Ok(next) => admit(&mut states, next),
                Err(next) => next,
            };
            let narrow = symbols.narrow_classes.iter().map(|&class| (class, false));
            let edges = narrow
                .chain(symbols.wide.iter().map(|&class| (class, true)))
                .map(|(class, is_wide)| Edge {
                    accept: accept(state, class),
                    next: next(class, is_wide),
                })
                .into_vec();
            let is_watched = bimachine.right.left_facts[state.index()].is_some();
            nodes.push(Node {
                edges,
                is_watched,
                state,
                end: accept(state, left.class_count()),
                lasts: Vec::new(),
            });
        }
        let mut graph = Graph { bimachine, nodes, starts, start_count };
        graph.find_lasts();
        graph
    }

    pub fn is_start(&self, node: usize) -> bool {
        node < self.start_count
    }

    /// Whether the left automaton stays in the state of `node` on `class`.
    pub fn loops(&self, node: usize, class: Class) -> bool {
        let state = self.nodes[node].state;
        self.bimachine.left.next(state, class) == state
    }

    /// The nodes that the edges of `node` lead to.
    pub fn successors(&self, node: usize) -> Vec<usize> {
        let mut successors = Vec::new();
        for edge in &self.nodes[node].edges {
            match edge.next {
                Next::Node(next) if !successors.contains(&next) => successors.push(next),
                _ => {}
            }
        }
        successors
    }

    /// What the last match can be, once `accept` has been noted in `node`.
    pub fn lasts_after(&self, node: usize, accept: Accept) -> Vec<Option<Exit>> {
        let mut lasts = self.nodes[node].lasts.clone();
        if let Accept::Ask(state) = accept {
            for exit in asked(self.bimachine, state).map(Some) {
                if !lasts.contains(&exit) {
                    lasts.push(exit);
                }
            }
        }
        lasts
    }

    fn find_lasts(&mut self) {
        let mut pending: Vec<_> = (0..self.start_count).map(|start| (start, None)).into_vec();
        while let Some((number, last)) = pending.pop() {
            let node = &mut self.nodes[number];
            if node.lasts.contains(&last) {
                continue;
            }
            node.lasts.push(last);
            let is_first = node.lasts.len() == 1;
            let mut previous = None;
            for &edge in node.edges.iter().filter(|&edge| previous.replace(edge) != Some(edge)) {
                let Next::Node(next) = edge.next else { continue };
                match edge.accept {
                    Accept::Yes(exit) => pending.extend(is_first.then_some((next, Some(exit)))),
                    Accept::No => pending.push((next, last)),
                    Accept::Ask(state) => {
                        pending.push((next, last));
                        pending.extend(asked(self.bimachine, state).map(|exit| (next, Some(exit))));
                    }
                }
            }
        }
    }
}

/// What the tables can answer to [`Accept::Ask`].
fn asked(bimachine: &Bimachine, state: StateId) -> impl Iterator<Item = Exit> {
    bimachine.left.label(state).iter().map(|restart| Exit::Action(restart.action))
}

/// A mode's keywords, and the exit of each word state. There are none if they cannot be hashed.
fn hashed_keywords(
    acceptor: Acceptor<'_>,
    symbols: &Symbols,
    starts: &[StateId],
    exits: &mut Exits<'_>,
) -> (Keywords, Map<StateId, Exit>) {
    let keywords = Keywords::new(acceptor, symbols, starts);
    let tables: Option<Vec<(StateId, KeywordTable)>> = keywords
        .lists
        .iter()
        .map(|(word, list)| {
            Some((*word, KeywordTable::new(list, acceptor.0.certain_action(*word)?)?))
        })
        .collect();
    let Some(tables) = tables else { return Default::default() };
    (keywords, tables.into_iter().map(|(word, table)| (word, exits.add_keywords(table))).collect())
}
