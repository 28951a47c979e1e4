//! The compiler, as the list of its passes.

pub use crate::back::compiled::Compiled;
use crate::back::tables::Tables;
use crate::front::diagnostic::Diagnostic;
use crate::front::names;
use crate::front::spec::Spec;
use crate::passes::bimachine::Bimachine;
use crate::passes::captures::Captures;
use crate::passes::dfa::MinimalDfa;
use crate::passes::rules::Rules;
use crate::passes::transducer::Transducer;
use crate::toolkits::composed;

/// Compiles `spec`, adding errors and warnings to `diagnostics`. Returns `None` if that then holds
/// an error.
pub fn compile(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) -> Option<Compiled> {
    diagnostics.extend(names::check_tokens(spec));
    // Broken rules are left out here, so that conflicts among the rest are reported with them.
    let rules = Rules::new(spec, diagnostics)?;
    let nfa = report(rules.to_nfa(spec), diagnostics)?;
    let dfa = MinimalDfa::new(spec, &rules, &nfa, diagnostics)?;
    if spec.is_incomplete || diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let transducer = Transducer::new(spec, &rules, &dfa);
    let composed = report(composed::build(spec, &rules, &dfa), diagnostics)?;
    let bimachine = Bimachine::new(spec, &dfa, &transducer, composed);
    let captures = Captures::new(spec, &rules, &transducer, diagnostics);
    let (alphabet, classes) = (&rules.alphabet, &rules.history.class_of_kind);
    let tables = Tables::new(spec, alphabet, &transducer, &bimachine, classes, &captures.bytes);
    let tables = report(tables, diagnostics)?;
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    Some(Compiled { rules, nfa, dfa, transducer, bimachine, tables, captures })
}

fn report<T>(result: Result<T, Diagnostic>, diagnostics: &mut Vec<Diagnostic>) -> Option<T> {
    result.map_err(|error| diagnostics.push(error)).ok()
}
