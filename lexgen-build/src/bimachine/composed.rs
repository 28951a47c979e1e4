//! The bimachine of the composed construction, in the form that the tables store.

use super::USE_DIRECT;
use crate::automata::Dfa;
use crate::diagnostic::Diagnostic;
use crate::spec::Spec;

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

/// `dfa` is labelled with the winning rule, and its first start is the only one that matters.
pub(super) fn build(spec: &Spec, _dfa: &Dfa<Option<usize>>) -> Result<Composed, Diagnostic> {
    let message = "the composed construction needs the cargo feature `composed` of lexgen-runtime, or `classic` of lexgen-build";
    Err(Diagnostic::error(&spec.name.place, message).with_help(USE_DIRECT))
}
