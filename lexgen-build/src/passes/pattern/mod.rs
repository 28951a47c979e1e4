//! Patterns as syntax trees over sets of symbols.
//!
//! In goes the text of a regex or a literal; out comes a [`Pattern`], which [`Thompson`] turns into
//! an NFA. Nodes lie in one list with children before parents, so no pass needs recursion.

mod classes;
mod flags;
mod members;
mod named;
mod parse;
mod source;
mod syntax;
mod thompson;
mod translate;
mod utf8;

pub(crate) use named::NamedPatterns;
pub use syntax::Syntax;
pub(crate) use syntax::max_size;
pub use thompson::Thompson;

use crate::automata::hash::Interner;
use crate::automata::{Alphabet, Assertion, Neighbour, SymbolSet, Unit};
use crate::front::diagnostic::{Diagnostic, Place};
use crate::lists::IntoVec;

/// An index into [`Pattern::nodes`].
pub type NodeId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Empty,
    Set(SymbolSet),
    Assert(Assertion),
    Sequence(Vec<NodeId>),
    /// In order of preference.
    Choice(Vec<NodeId>),
    Repeat {
        body: NodeId,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    /// The paths from state 0 to state 1, for productions and for UTF-8 sequences.
    Graph {
        state_count: usize,
        edges: Vec<(usize, NodeId, usize)>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// Never empty. The last is the root.
    nodes: Vec<Node>,
    /// The default priority: twice the number of characters in the shortest match.
    score: i64,
    /// Whether it matches all that it can, even if it has a lazy quantifier.
    is_longest: bool,
    /// The distinct names of its groups, in the order of their opening parentheses.
    group_names: Vec<String>,
    /// The body of each named group, with an index into `group_names`. Sorted by the body.
    groups: Vec<(NodeId, usize)>,
}

impl Pattern {
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    pub fn group_names(&self) -> &[String] {
        &self.group_names
    }

    /// The numbers of the named groups whose body is `node`.
    fn groups_around(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let first = self.groups.partition_point(|group| group.0 < node);
        self.groups[first..].iter().take_while(move |group| group.0 == node).map(|group| group.1)
    }

    pub(crate) fn score(&self) -> i64 {
        self.score
    }

    /// A graph whose edges spell the given `parts`, or nothing.
    pub(crate) fn graph(
        state_count: usize,
        edges: &[(usize, Option<usize>, usize)],
        parts: &[Pattern],
    ) -> Self {
        let mut nodes = vec![Node::Empty];
        let (mut roots, mut names, mut groups) = (Vec::new(), Interner::default(), Vec::new());
        for part in parts {
            let shift = nodes.len();
            nodes.extend(part.nodes.iter().map(|node| node.shifted(shift)));
            let numbers: Vec<usize> =
                part.group_names.iter().map(|name| names.intern(name)).into_vec();
            groups.extend(part.groups.iter().map(|&(body, name)| (body + shift, numbers[name])));
            roots.push(nodes.len() - 1);
        }
        let cost = |part: Option<usize>| Some(part.map_or(0, |part| parts[part].score));
        let score = distances(state_count, edges, cost)[1].unwrap_or(0);
        let edges =
            edges.iter().map(|&(from, part, to)| (from, part.map_or(0, |part| roots[part]), to));
        nodes.push(Node::Graph { state_count, edges: edges.into_vec() });
        Pattern { nodes, score, is_longest: false, group_names: names.values, groups }
    }

    /// Makes it match all that it can, even if it has a lazy quantifier.
    pub(crate) fn take_longest(&mut self) {
        self.is_longest = true;
    }

    /// Lets each ASCII letter that it matches stand for both of its cases.
    pub(crate) fn fold_ascii_case(&mut self) {
        for node in &mut self.nodes {
            let Node::Set(set) = node else { continue };
            let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u32::from);
            let others = letters.filter(|&letter| set.contains(letter)).map(|letter| letter ^ 0x20);
            let others = others.map(|other| (other, other));
            *set = SymbolSet::new(set.ranges().iter().copied().chain(others));
        }
    }

    pub(crate) fn has_empty_class(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Set(set) if set.ranges().is_empty()))
    }

    /// Whether a lazy quantifier ends its match.
    pub fn is_lazy(&self) -> bool {
        !self.is_longest && self.nodes.iter().any(|node| matches!(node, Node::Repeat { greedy: false, min, max, .. } if Some(*min) != *max))
    }

    /// Whether it can end in a lazy quantifier, which then takes as little as it may.
    pub(crate) fn ends_lazily(&self) -> bool {
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            match &self.nodes[node] {
                Node::Repeat { greedy: false, min, max, .. } if Some(*min) != *max => return true,
                Node::Repeat { body, max: Some(_), .. } => pending.push(*body),
                Node::Sequence(parts) => pending.extend(parts.last()),
                Node::Choice(parts) => pending.extend(parts),
                _ => {}
            }
        }
        false
    }

    pub fn has_assertion(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Assert(_)))
    }

    /// For each node, whether it can match without reading, if its assertions hold.
    pub fn nullable(&self) -> Vec<bool> {
        let mut nullable: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            nullable.push(match node {
                Node::Empty | Node::Assert(_) => true,
                Node::Set(_) => false,
                Node::Sequence(parts) => parts.iter().all(|&part| nullable[part]),
                Node::Choice(parts) => parts.iter().any(|&part| nullable[part]),
                Node::Repeat { body, min, .. } => *min == 0 || nullable[*body],
                Node::Graph { state_count, edges } => {
                    distances(*state_count, edges, |part| nullable[part].then_some(0))[1].is_some()
                }
            });
        }
        nullable
    }

    /// Whether an assertion can need the symbol before the match.
    pub fn starts_with_look_behind(&self) -> bool {
        if !self.has_assertion() {
            return false;
        }
        let nullable = self.nullable();
        let mut leads: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            leads.push(match node {
                Node::Empty | Node::Set(_) => false,
                Node::Assert(assertion) => assertion.looks_behind(),
                Node::Sequence(parts) => parts
                    .iter()
                    .find(|&&part| leads[part] || !nullable[part])
                    .is_some_and(|&part| leads[part]),
                Node::Choice(parts) => parts.iter().any(|&part| leads[part]),
                Node::Repeat { body, .. } => leads[*body],
                Node::Graph { state_count, edges } => {
                    let reached =
                        distances(*state_count, edges, |part| nullable[part].then_some(0));
                    edges.iter().any(|&(from, part, _)| reached[from].is_some() && leads[part])
                }
            });
        }
        leads[self.root()]
    }
}

impl Node {
    fn shifted(&self, by: usize) -> Node {
        let mut node = self.clone();
        match &mut node {
            Node::Empty | Node::Set(_) | Node::Assert(_) => {}
            Node::Sequence(parts) | Node::Choice(parts) => {
                parts.iter_mut().for_each(|part| *part += by)
            }
            Node::Repeat { body, .. } => *body += by,
            Node::Graph { edges, .. } => edges.iter_mut().for_each(|edge| edge.1 += by),
        }
        node
    }
}

/// The warning for a character from U+0080 to U+00FF in a byte lexer, where a byte seems meant.
pub(crate) fn character_for_byte(character: char, place: &Place, subject: &str) -> Diagnostic {
    let (number, mut encoded) = (u32::from(character), [0; 4]);
    character.encode_utf8(&mut encoded);
    let [first, second, ..] = encoded;
    let message = format!(
        "{subject} has the character U+{number:04X}, which matches the two bytes {first:02X} {second:02X}"
    );
    Diagnostic::warning(place, message).with_help(format!(
        "for the one byte write `regex = '(?-u)\\x{number:02X}'`; for the character, `regex = '\\u{{{number:X}}}'`"
    ))
}

/// The least cost of a path from state 0 to each state. An edge without a cost is closed.
fn distances<E: Copy>(
    state_count: usize,
    edges: &[(usize, E, usize)],
    cost: impl Fn(E) -> Option<i64>,
) -> Vec<Option<i64>> {
    let mut leaving: Vec<Vec<(i64, usize)>> = vec![Vec::new(); state_count];
    for &(from, label, to) in edges {
        leaving[from].extend(cost(label).map(|cost| (cost, to)));
    }
    let mut least = vec![None; state_count];
    let mut queue = std::collections::BinaryHeap::from([(std::cmp::Reverse(0_i64), 0)]);
    while let Some((std::cmp::Reverse(distance), state)) = queue.pop() {
        if least[state].is_none() {
            least[state] = Some(distance);
            queue.extend(
                leaving[state]
                    .iter()
                    .map(|&(cost, to)| (std::cmp::Reverse(distance.saturating_add(cost)), to)),
            );
        }
    }
    least
}

/// The coarsest alphabet in which all of `patterns` can be written.
pub fn alphabet_of<'p>(unit: Unit, patterns: impl IntoIterator<Item = &'p Pattern>) -> Alphabet {
    with_sets(unit, patterns, |sets| Alphabet::new(unit, sets.iter().copied()))
}

/// As [`alphabet_of`], unless that takes more than `max_work` steps.
pub(crate) fn alphabet_within<'p>(
    unit: Unit,
    patterns: impl IntoIterator<Item = &'p Pattern>,
    max_work: usize,
) -> Option<Alphabet> {
    with_sets(unit, patterns, |sets| Alphabet::within(unit, sets, max_work))
}

/// Gives `build` the distinct sets that an alphabet for `patterns` must be able to write.
fn with_sets<'p, T>(
    unit: Unit,
    patterns: impl IntoIterator<Item = &'p Pattern>,
    build: impl FnOnce(&[&SymbolSet]) -> T,
) -> T {
    let mut sets = Interner::<&SymbolSet>::default();
    let mut assertions = Vec::new();
    for node in patterns.into_iter().flat_map(Pattern::nodes) {
        match node {
            Node::Set(set) => drop(sets.intern(&set)),
            Node::Assert(assertion) if !assertions.contains(assertion) => {
                assertions.push(*assertion)
            }
            _ => {}
        }
    }
    let noticed =
        |neighbour: &Neighbour| assertions.iter().any(|assertion| assertion.notices(*neighbour));
    let neighbours: Vec<SymbolSet> = Neighbour::ALL
        .into_iter()
        .filter(noticed)
        .map(|neighbour| neighbour.members(unit))
        .into_vec();
    build(&sets.values.into_iter().chain(&neighbours).into_vec())
}
