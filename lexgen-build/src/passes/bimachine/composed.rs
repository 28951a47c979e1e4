//! The bimachine of the composed construction, in the form that the tables store.

use crate::automata::Dfa;

/// What happens after a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    GoOn,
    /// A match of this rule ends.
    Token(usize),
    /// The symbol is in no match.
    Error,
}

pub struct Composed {
    /// Its start is any token boundary.
    pub left: Dfa<()>,
    /// Reads backwards. Its start is the end of input.
    pub right: Dfa<()>,
    /// At `(left * class_count + class) * right.state_count() + right`, for the left state before the
    /// symbol and the right state after it.
    pub output: Vec<Output>,
}
