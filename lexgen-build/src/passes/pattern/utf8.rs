//! A Unicode class in a byte lexer: the minimal acyclic graph of its UTF-8 sequences.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::{Node, NodeId};
use crate::automata::SymbolSet;
use crate::automata::hash::Interner;
use crate::lists::{IntoVec, OrderBy};

/// A range of bytes, and the state that it leads to.
type Edge = ((u32, u32), usize);

const EXIT: usize = 1;
const FIRST_INNER: usize = 2;

/// Adds the graph to `nodes` and returns its node.
pub(super) fn encode(class: &ClassUnicode, nodes: &mut Vec<Node>) -> NodeId {
    let sequences: Vec<Utf8Sequence> =
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).into_vec();
    let mut inner = Interner::default();
    let entry = edges_at(0, &sequences, &mut inner);
    let state_count = FIRST_INNER + inner.values.len();
    let mut edges = Vec::new();
    for (from, mut leaving) in std::iter::once((0, entry)).chain((FIRST_INNER..).zip(inner.values))
    {
        leaving.order_by(|edge| edge.1);
        for parallel in leaving.chunk_by(|a, b| a.1 == b.1) {
            edges.push((from, nodes.len(), parallel[0].1));
            nodes.push(Node::Set(SymbolSet::new(parallel.iter().map(|edge| edge.0))));
        }
    }
    nodes.push(Node::Graph { state_count, edges });
    nodes.len() - 1
}

/// The edges for byte `depth` of sorted sequences that agree before it. Recurses at most four deep.
fn edges_at(
    depth: usize,
    sequences: &[Utf8Sequence],
    inner: &mut Interner<Vec<Edge>>,
) -> Vec<Edge> {
    let groups = sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]);
    groups
        .map(|group| {
            let range = group[0].as_slice()[depth];
            let target = if group[0].len() == depth + 1 {
                EXIT
            } else {
                let rest = edges_at(depth + 1, group, inner);
                FIRST_INNER + inner.intern(&rest)
            };
            ((range.start.into(), range.end.into()), target)
        })
        .into_vec()
}
