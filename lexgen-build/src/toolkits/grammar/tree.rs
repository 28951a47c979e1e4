//! A parse tree as a flat list, so that walking or dropping a deep one needs no stack.

/// A nonterminal or a token in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node<'p> {
    /// The name of the nonterminal or of the token.
    pub name: &'p str,
    /// The number of its ancestors.
    pub depth: usize,
    /// For a token, its index in the input.
    pub token: Option<usize>,
}

/// What a [`Parser`](super::Parser) makes. Brackets have no nodes: what they match belongs to the
/// rule that they stand in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree<'p>(pub(super) Vec<Node<'p>>);

impl<'p> Tree<'p> {
    /// Every node, each followed by its descendants from left to right.
    pub fn nodes(&self) -> &[Node<'p>] {
        &self.0
    }
}
