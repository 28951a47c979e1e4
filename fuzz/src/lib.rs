//! Compiles and loads lexers at the rate that a fuzzer needs.

use lexgen_build::__private::diagnostic::{Diagnostic, Place};
use lexgen_build::__private::pipeline::{self, Compiled};
use lexgen_build::__private::rules_file::{RulesFile, Variants};
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::__private::spec::{Located, Spec};
use lexgen_build::{Limit, Limits};
use lexgen_runtime::__private::Tables;

/// At the defaults, one explosive pattern would take the time of thousands of inputs.
const CAPS: [(Limit, usize); 6] = [
    (Limit::PatternBytes, 5_000),
    (Limit::Nesting, 250),
    (Limit::NfaStates, 3_000),
    (Limit::DfaStates, 600),
    (Limit::RightStates, 300),
    (Limit::ComposedStates, 300),
];

fn cap(limits: &mut Limits) {
    for (limit, most) in CAPS {
        limits.set(limit.key(), limits.get(limit).min(most)).unwrap();
    }
}

/// Compiles a rules file within low limits, or else gives the rendered errors.
pub fn compile(rules: &str) -> Result<(Spec, Compiled), String> {
    let mut spec = Spec::new(Located { value: "Token".to_owned(), place: Place::default() });
    let mut diagnostics = Vec::new();
    let source = SourceFile::new("rules.toml", rules);
    let file = RulesFile::read(source, Variants::Generated, &mut spec, &mut diagnostics);
    cap(&mut spec.limits);
    let compiled = pipeline::compile(&spec, &mut diagnostics);
    let rendered = file.render(&diagnostics);
    assert_eq!(compiled.is_none(), diagnostics.iter().any(Diagnostic::is_error), "{rendered}");
    compiled.map(|compiled| (spec, compiled)).ok_or(rendered)
}

/// Selects `bytes` as the tables of the lexers in `lexgen_tests::dynamic`, and runs `work`.
///
/// The engine wants static tables, and leaking them all would exhaust memory within minutes.
///
/// # Safety
/// Nothing that `work` takes from the tables may outlive it, and those lexers must not run again
/// until other tables are selected.
pub unsafe fn with_tables(bytes: &[u8], work: impl FnOnce()) {
    // SAFETY: the caller ends every use of the tables before this function returns.
    let tables = Tables::new(unsafe { &*std::ptr::from_ref(bytes) });
    // SAFETY: as above.
    lexgen_tests::dynamic::select(unsafe { &*std::ptr::from_ref(&tables) });
    work();
}
