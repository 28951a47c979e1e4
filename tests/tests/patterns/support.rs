//! Compiles rules, and reads text with their minimal DFA.

use lexgen_build::__private::diagnostic::Diagnostic;
use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::__private::spec::Spec;
use lexgen_build::automata::Unit;
use lexgen_runtime::Lexer;
use lexgen_tests::dynamic::Text;

pub fn build(rules: &str, edit: impl FnOnce(&mut Spec)) -> (Option<Compiled>, Vec<Diagnostic>) {
    let (compiled, diagnostics, _) = lexgen_tests::dynamic::build(rules, edit);
    (compiled, diagnostics)
}

/// A rules file with one rule, and then `patterns`.
pub fn rules(regex: &str, patterns: &str) -> String {
    format!("[tokens]\nA = {{ regex = '''{regex}''' }}\n[patterns]\n{patterns}")
}

/// Rules that build without a message.
#[track_caller]
pub fn lexer(rules: &str, edit: impl FnOnce(&mut Spec)) -> Compiled {
    let (compiled, diagnostics) = build(rules, edit);
    assert_eq!(diagnostics, [], "{rules}");
    compiled.unwrap()
}

pub fn matches(Compiled { rules, dfa, .. }: &Compiled, text: impl AsRef<[u8]>) -> bool {
    let symbols: Vec<u32> = match rules.alphabet.unit() {
        Unit::Byte => text.as_ref().iter().map(|&byte| byte.into()).collect(),
        Unit::Char => str::from_utf8(text.as_ref()).unwrap().chars().map(u32::from).collect(),
    };
    let classes = symbols.into_iter().map(|symbol| rules.alphabet.class_of(symbol));
    !dfa.minimal.label(dfa.minimal.run(classes)).is_empty()
}

#[track_caller]
pub fn assert_language(compiled: &Compiled, inside: &[&str], outside: &[&str]) {
    inside.iter().for_each(|text| assert!(matches(compiled, text), "{text:?} should match"));
    outside.iter().for_each(|text| assert!(!matches(compiled, text), "{text:?} should not match"));
}

/// The names of the tokens of `text`, with their texts.
#[track_caller]
pub fn tokens(rules: &str, text: &str) -> String {
    lexgen_tests::dynamic::load(rules).unwrap_or_else(|errors| panic!("{errors}"));
    let describe = |(token, span): (Result<Text, _>, std::ops::Range<usize>)| {
        let name = token.map_or("error", |token| Text::kind_name(token.0).unwrap());
        format!("{name}:{}", &text[span])
    };
    Text::lexer(text).spanned().map(describe).collect::<Vec<_>>().join(" ")
}

/// The one message about `rules`, with its help.
#[track_caller]
pub fn only_message(rules: &str) -> String {
    let (_, diagnostics) = build(rules, |_| {});
    let [only] = &diagnostics[..] else { panic!("{rules}: {diagnostics:?}") };
    let severity = if only.is_error() { "error" } else { "warning" };
    format!("{severity}: {}; {}", only.message, only.help.as_deref().unwrap_or_default())
}
