//! Lets a lexer use `construction = "composed"`: its minimal DFA in, the classical bimachine out.

use crate::automata::Dfa;
use crate::front::diagnostic::Diagnostic;
use crate::front::spec::{Construction, Matcher, Spec};
use crate::passes::bimachine::Composed;
use crate::passes::dfa::MinimalDfa;
use crate::passes::rules::Rules;

const USE_DIRECT: &str = "use the default, `construction = \"direct\"`";

/// The composed bimachine, if the lexer asks for it.
pub(crate) fn build(
    spec: &Spec,
    rules: &Rules,
    dfa: &MinimalDfa,
) -> Result<Option<Composed>, Diagnostic> {
    if spec.construction != Construction::Composed {
        return Ok(None);
    }
    for (rule, (_, checked)) in spec.rules.iter().zip(rules.iter()) {
        let feature = if rule.mode != 0 || rule.change.is_some() {
            "modes"
        } else if rule.keys.line_start
            || rule.keys.followed_by.is_some()
            || rule.keys.not_followed_by.is_some()
            || checked.pattern.has_assertion()
        {
            "context"
        } else if matches!(rule.matcher.value, Matcher::Nested { .. }) {
            "`nested`"
        } else if rule.keys.until.is_some() {
            "`until`"
        } else if rule.fallback {
            "`fallback`"
        } else if rule.keys.after.is_some() || rule.keys.not_after.is_some() {
            "the last token"
        } else {
            continue;
        };
        let message =
            format!("rule `{}` uses {feature}, which the composed construction lacks", rule.name);
        return Err(Diagnostic::error(&rule.matcher.place, message).with_help(USE_DIRECT));
    }
    compose(spec, &dfa.minimal.map_labels(|_, winners| winners.first().map(|winner| winner.rule)))
        .map(Some)
}

/// `dfa` is labelled with the winning rule, and its first start is the only one that matters.
#[cfg(feature = "classic")]
fn compose(spec: &Spec, dfa: &Dfa<Option<usize>>) -> Result<Composed, Diagnostic> {
    use crate::automata::StateId;
    use crate::front::limits::Limit;
    use crate::passes::bimachine::Output;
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
fn compose(spec: &Spec, _: &Dfa<Option<usize>>) -> Result<Composed, Diagnostic> {
    let message = "the composed construction needs the cargo feature `composed` of lexgen-runtime, or `classic` of lexgen-build";
    Err(Diagnostic::error(&spec.name.place, message).with_help(USE_DIRECT))
}
