//! The leftmost-longest transducer: its worked examples stage by stage, and brute force.

use lexgen_build::Limits;
use lexgen_build::automata::{Class, Dfa};
use lexgen_build::classic::{Bimachine, Lml, Transducer};
use proptest::prelude::*;

use crate::support::*;

/// The input symbols `a` to `d`, the three markers, then the symbols that only rules write.
const SYMBOLS: &str = "abcd!<>xy[]12";

fn marked(text: &str) -> Word {
    text.chars().map(|c| SYMBOLS.find(c).unwrap()).collect()
}

fn apply(stage: &Transducer, text: &str) -> Vec<String> {
    let spell = |word: &Word| word.iter().map(|&symbol| &SYMBOLS[symbol..][..1]).collect();
    let outputs = algebra(4).apply(stage, &marked(text)).unwrap();
    let mut spelled: Vec<String> = outputs.iter().map(spell).collect();
    spelled.sort();
    spelled
}

fn literal(text: &str) -> Dfa {
    algebra(4).word(&marked(text))
}

/// `head`, then any number of `repeated`.
fn with_run(head: &str, repeated: &str) -> Dfa {
    let run = algebra(4).star(&literal(repeated)).unwrap();
    algebra(4).concatenation(&literal(head), &run).unwrap()
}

fn rule(matches: &Dfa, replacement: &str) -> Transducer {
    Transducer::cross_product(matches, &literal(replacement))
}

fn stages(rules: &Transducer) -> Lml {
    Lml::new(rules, 4, &Limits::default()).unwrap()
}

/// Checks the composed transducer and its bimachine.
fn assert_rewrites(rules: &Transducer, input: &str, output: &str) {
    let composed = stages(rules).compose().unwrap();
    assert_eq!(apply(&composed, input), [output]);
    let bimachine = Bimachine::new(&composed, &Limits::default()).unwrap();
    assert_eq!(bimachine.minimise().run(&marked(input)), Some(marked(output)));
}

#[test]
fn each_marker_stage_of_the_worked_example() {
    let rules = rule(&with_run("ab", "b"), "x").union(&rule(&literal("bc"), "y"));
    let lml = stages(&rules);
    let markers = [lml.markers.candidate, lml.markers.open, lml.markers.close];
    assert_eq!(markers[..], marked("!<>"));

    let (shorter, longer) = ("<ab>c<ab>bd<bc>", "<ab>c<abb>d<bc>");
    assert_eq!(apply(&lml.initial, "abcabbdbc"), ["!a!bc!abbd!bc"]);
    assert_eq!(apply(&lml.leftmost, "!a!bc!abbd!bc"), [shorter, longer]);
    assert_eq!(apply(&lml.longest, shorter), [""; 0]);
    assert_eq!(apply(&lml.longest, longer), [longer]);
    assert_eq!(apply(&lml.replace, longer), ["xcxdy"]);
    assert_rewrites(&rules, "abcabbdbc", "xcxdy");
}

#[test]
fn of_two_overlapping_matches_the_left_one_wins() {
    let either = algebra(4).union(&literal("ab"), &literal("bc")).unwrap();
    assert_rewrites(&rule(&either, "d"), "aabcbab", "adcbd");
    assert_rewrites(&rule(&either, "d"), "abbacbca", "dbacda");
}

#[test]
fn a_run_is_one_match() {
    assert_rewrites(&rule(&with_run("a", "a"), "d"), "aa", "d");
}

#[test]
fn the_empty_word_is_never_a_match() {
    assert_rewrites(&rule(&with_run("", "a"), "x"), "baab", "bxb");
    assert_rewrites(&rule(&with_run("", "a"), "x"), "", "");
}

#[test]
fn text_cannot_hold_a_marker() {
    let composed = stages(&rule(&literal("a"), "x")).compose().unwrap();
    assert_eq!(apply(&composed, "<a>"), [""; 0]);
}

#[test]
fn lexing_brackets_each_token_and_leaves_errors_outside() {
    let token = |start: &str, matches: &Dfa| {
        let copied = Transducer::pair(&[], &marked(start)).then(&Transducer::identity(matches));
        copied.then(&Transducer::pair(&[], &marked("]")))
    };
    let keyword = literal("ab");
    let name = algebra(4).difference(&with_run("a", "b"), &keyword).unwrap();
    let rules = token("[1", &keyword).union(&token("[2", &name));
    assert_rewrites(&rules, "abcabba", "[1ab]c[2abb][2a]");
}

/// Replaces the matches of rule `n` by the symbol `10 + n`. The first rule wins a tie.
fn brute_force(rules: &[Dfa], mut text: &[Class]) -> Word {
    let mut rewritten = Word::new();
    while let [first, ..] = text {
        let longest = (1..=text.len()).rev().find_map(|length| {
            let rule = rules.iter().position(|rule| accepts(rule, &text[..length]))?;
            Some((length, 10 + rule))
        });
        let (length, symbol) = longest.unwrap_or((1, *first));
        rewritten.push(symbol);
        text = &text[length..];
    }
    rewritten
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn composition_agrees_with_brute_force(rules in prop::collection::vec(any_dfa(3, 3), 1..3)) {
        let algebra = algebra(3);
        let (mut relation, mut taken) = (Transducer::new(), algebra.any_of([]));
        for (number, rule) in rules.iter().enumerate() {
            let own = algebra.difference(rule, &taken)?;
            taken = algebra.union(&taken, rule)?;
            let replace = Transducer::cross_product(&own, &algebra.word(&[10 + number]));
            relation = relation.union(&replace);
        }
        let composed = Lml::new(&relation, 3, &Limits::default())?.compose()?;
        let bimachine = Bimachine::new(&composed, &Limits::default())?.minimise();
        for text in all_words(3, 5) {
            prop_assert_eq!(bimachine.run(&text), Some(brute_force(&rules, &text)));
        }
    }
}
