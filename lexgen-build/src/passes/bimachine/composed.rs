//! The bimachine of the composed construction, in the form that the tables store.

use super::USE_DIRECT;
use crate::automata::Dfa;
use crate::front::diagnostic::Diagnostic;
use crate::front::spec::Spec;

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
#[cfg(feature = "classic")]
pub(super) fn build(spec: &Spec, dfa: &Dfa<Option<usize>>) -> Result<Composed, Diagnostic> {
    use crate::automata::StateId;
    use crate::front::limits::Limit;
    use crate::toolkits::classic::{Bimachine, lexing_transducer, rule_written};

    let too_large = |_| {
        let subject =
            format!("lexer `{}` is too large for the composed construction", spec.name.value);
        spec.limits.exceeded(Limit::ComposedStates, &spec.name.place, &subject, USE_DIRECT)
    };
    let transducer = lexing_transducer(dfa, &spec.limits).map_err(too_large)?;
    let machine = Bimachine::of_function(&transducer, &spec.limits).map_err(too_large)?.minimise();

    let states = |side: &Dfa<()>| (0..side.state_count()).map(StateId::new);
    let mut output = Vec::new();
    for left in states(machine.left()) {
        for class in 0..dfa.class_count() {
            output.extend(states(machine.right()).map(|right| {
                match machine.output(left, class, right) {
                    Some([]) => Output::GoOn,
                    Some(&[symbol, ..]) => {
                        rule_written(symbol, dfa.class_count()).map_or(Output::Error, Output::Token)
                    }
                    // The function is total, so no run gets here.
                    None => Output::Error,
                }
            }));
        }
    }
    Ok(Composed { left: machine.left().clone(), right: machine.right().clone(), output })
}

#[cfg(not(feature = "classic"))]
pub(super) fn build(spec: &Spec, _: &Dfa<Option<usize>>) -> Result<Composed, Diagnostic> {
    let message = "the composed construction needs the cargo feature `composed` of lexgen-runtime, or `classic` of lexgen-build";
    Err(Diagnostic::error(&spec.name.place, message).with_help(USE_DIRECT))
}
