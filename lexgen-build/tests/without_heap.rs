//! The scan on hostile text. Run alone, as `cargo test -p lexgen-build --test without_heap`, it gets
//! the engine without `alloc`, which no test of the whole workspace does.
#![cfg(feature = "toml")]

use lexgen_build::__private::diagnostic::Place;
use lexgen_build::__private::engine::{End, Input, LinkedTables, Request, ScanState, masks};
use lexgen_build::__private::pipeline;
use lexgen_build::__private::rules_file::{RulesFile, Variants};
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::__private::spec::{Located, Spec};

fn tables(rules: &str) -> LinkedTables {
    let mut spec = Spec::new(Located { value: "Token".to_owned(), place: Place::default() });
    let mut diagnostics = Vec::new();
    let source = SourceFile::new("rules.toml", rules);
    RulesFile::read(source, Variants::Generated, &mut spec, &mut diagnostics);
    LinkedTables::new(pipeline::compile(&spec, &mut diagnostics).expect(rules).tables.bytes.leak())
}

/// Reads every `stride` tokens twice, as a parser that rewinds does. Gives the tokens that are longer
/// than a character, and the steps for each byte.
fn lex<'t>(tables: &LinkedTables, text: &'t str, stride: usize) -> (Vec<&'t str>, f64) {
    let input = &Input { bytes: text.as_bytes(), origin: 0, starts_input: true, end: End::Final };
    let (mut state, steps) = (ScanState::default(), &mut 0);
    let mut take = |mut at: usize| {
        let mut tokens = Vec::new();
        while tokens.len() < stride && at < text.len() {
            let run_end = masks::run_end;
            let request =
                Request { tables, input, run_end, start_set: 0, start: at, opener_end: None };
            tokens.push(&text[at..state.token(&request, steps).unwrap().1]);
            at += tokens[tokens.len() - 1].len();
        }
        (tokens, at)
    };
    let (mut long, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let (tokens, end) = take(at);
        assert_eq!(take(at).0, tokens);
        long.extend(tokens.into_iter().filter(|token| token.chars().nth(1).is_some()));
        at = end;
    }
    (long, *steps as f64 / text.len() as f64)
}

/// The text is `unit` repeated and then `last`, and the only long token is `long`.
#[track_caller]
fn assert_linear(rules: &str, unit: &str, last: &str, long: &str) {
    let tables = tables(&format!("ties = 'first'\n[tokens]\n{rules}"));
    for stride in [7, 1_000] {
        let [few, many] = [4_000, 40_000].map(|length| {
            let text = unit.repeat(length / unit.len()) + last;
            let (found, steps) = lex(&tables, &text, stride);
            assert_eq!(found.concat(), long, "{rules}");
            steps
        });
        assert!(many <= 1.5 * few, "{few}, then {many} with a stride of {stride} for\n{rules}");
    }
}

#[test]
fn cycles_with_and_without_factors() {
    for limits in ["", "[limits]\nright_states = 1"] {
        assert_linear(&format!("B = {{ regex = '(aaa)+b' }}\n{limits}"), "a", " aaab", "aaab");
        assert_linear(&format!("B = {{ regex = 'é+b' }}\n{limits}"), "é", " éb", "éb");
        let rule = "B = { regex = 'a+', followed_by = 'a*;' }";
        assert_linear(&format!("{rule}\n{limits}"), "a", " aa;", "aa");
    }
}

#[test]
fn a_counted_repeat() {
    assert_linear("B = { regex = 'é{1,300}b' }", "é", "b", &("é".repeat(300) + "b"));
}

#[test]
fn more_runs_than_there_are_trails_beside_another_factor() {
    let rules = "A = { regex = '([ax]{150})+b' }\nX = { regex = '(x[ax]{2})+y' }";
    assert_linear(rules, "xaa", " xaay", "xaay");
}

#[test]
fn a_hundred_forms_at_once() {
    let rule = |tag| format!("T{tag} = {{ regex = '<t{tag}>[^!]*?</t{tag}>' }}\n");
    let openers: String = (0..100).map(|tag| format!("<t{tag}>")).collect();
    assert_linear(&(0..100).map(rule).collect::<String>(), &openers, "!<t7></t7>", "<t7></t7>");
}
