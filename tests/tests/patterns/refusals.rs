//! Every refusal comes after bounded work, and names its true cause.

use std::cell::Cell;

use lexgen_build::__private::diagnostic::{Place, Suggester};
use lexgen_build::__private::rules_file::{RulesFile, Variants};
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::__private::spec::{Located, Spec};
use lexgen_tests::random::Random;

use crate::support::{assert_language, build, lexer, only_message};

fn lines(count: usize, line: impl FnMut(usize) -> String) -> String {
    (0..count).map(line).collect::<Vec<_>>().join("\n") + "\n"
}

fn tokens(count: usize, mut rule: impl FnMut(usize) -> String) -> String {
    "[tokens]\n".to_owned() + &lines(count, |number| format!("T{number} = {}", rule(number)))
}

#[test]
fn suggestions_read_a_bounded_number_of_names() {
    let names: Vec<String> = (0..11_000).map(|number| format!("Name{number}")).collect();
    let (suggester, read) = (Suggester::default(), Cell::new(0));
    let known = || names.iter().map(String::as_str).inspect(|_| read.set(read.get() + 1));
    assert_eq!(suggester.closest("Nmae10999", known()), Some("Name10999"));
    (0..11_000).for_each(|number| _ = suggester.closest(&format!("Other{number}"), known()));
    assert!(read.get() < 100_000, "{read:?}");
}

#[test]
fn of_11_000_missing_tokens_only_the_first_get_a_suggestion() {
    let mut spec = Spec::new(Located { value: "Token".to_owned(), place: Place::default() });
    let (rules, mut errors) = (tokens(11_000, |number| format!("'{number}'")), Vec::new());
    RulesFile::read(SourceFile::new("", &rules), Variants::Given, &mut spec, &mut errors);
    assert_eq!(errors.len(), 11_000);
    assert!(
        errors.iter().filter(|error| error.help.as_ref().unwrap().contains("mean")).count() < 500
    );
}

#[test]
fn of_50_000_misspelt_keys_only_the_first_get_a_suggestion() {
    let (_, errors) = build(&lines(50_000, |number| format!("construction{number} = 1")), |_| {});
    assert_eq!(errors.len(), 50_000);
    assert_eq!(errors[0].help.as_deref(), Some("did you mean `construction`?"));
    assert!(errors[2_000].help.as_ref().unwrap().starts_with("expected one of"));
}

/// Folding is counted, and the limit would not cover the cased characters a thousand times.
#[test]
fn a_large_class_is_folded_once() {
    let rules =
        tokens(1_000, |number| format!(r"{{ regex = 'abc{number}=[\S]+', ignore_case = true }}"));
    assert_language(&lexer(&rules, |_| {}), &["ABC999=é"], &["abc9= "]);
}

#[test]
fn too_many_different_classes_are_refused() {
    let folded = tokens(5_000, |at| format!(r"{{ regex = '(?i){at}[\x{{{at:x}}}-\x{{fffff}}]' }}"));
    assert!(only_message(&folded).contains("makes all regexes together too large"));
    let negated: String = ('\u{20000}'..).take(10_000).map(|other| format!("[^{other}]")).collect();
    let message = only_message(&tokens(1, |_| format!("{{ regex = '{negated}' }}")));
    assert!(message.starts_with("error: lexer `Token` has too many different large classes"));
}

#[test]
fn twenty_thousand_keywords_are_blamed_and_not_the_identifier() {
    let random = &mut Random::new(0);
    let mut keyword =
        |_| (0..8).map(|_| char::from(b'a' + random.below(26) as u8)).collect::<String>();
    let rules = tokens(20_000, |at| format!("'{}'", keyword(at))) + r"Name = { regex = '\w+' }";
    let message = only_message(&(rules + "\n[limits]\nrules = 30000"));
    let expected =
        "error: the 20000 literal rules of lexer `Token` together make the DFA too large";
    assert!(message.starts_with(expected) && message.contains("look them up"), "{message}");
}

#[test]
fn rules_whose_product_is_too_large_are_blamed_together() {
    let rules =
        tokens(12, |at| format!("{{ regex = '[a-z]*{}[a-z]*;' }}", char::from(b'a' + at as u8)));
    let message = only_message(&(rules + "[limits]\ndfa_states = 1000"));
    assert!(message.starts_with("error: the 12 rules of lexer `Token` together make"), "{message}");
}

#[test]
fn the_rule_that_used_up_the_nfa_is_blamed_and_not_the_next() {
    let rules = "[limits]\nnfa_states = 1000\n[tokens]\nBig = { regex = 'a{990}' }\nSmall = 'abcdefghijklmnop'";
    assert!(only_message(rules).starts_with("error: rule `Big` makes the NFA too large"));
}

#[test]
fn look_ahead_conditions_share_one_limit() {
    let rules = tokens(500, |at| {
        format!("{{ literal = 'x{at}', followed_by = 'x$(a{{999}}){{99}}|.|{at}' }}")
    });
    let message = only_message(&(rules + "[limits]\ndfa_states = 10000"));
    assert!(message.contains("together make the look-ahead too large"), "{message}");
}

#[test]
fn ranking_has_a_limit() {
    let rules = tokens(2_000, |at| format!("{{ literal = 'x', followed_by = '{at};' }}"));
    let message = only_message(&(rules + "[limits]\ndfa_states = 10000"));
    assert!(message.starts_with("error: rule `T0` takes too long to rank"), "{message}");
}

#[test]
fn a_production_that_is_too_large_is_written_out_once() {
    let doubling = lines(30, |at| format!("n{at} ::= n{0} n{0}", at + 1));
    let rules = format!("productions = '''\n{doubling}n30 ::= 'a'\n'''\n");
    let message = only_message(&(rules + &tokens(1_000, |_| "{ production = 'n0' }".into())));
    assert!(message.starts_with("error: the production `n0` is too large"), "{message}");
}
