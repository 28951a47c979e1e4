//! Worked examples with known answers.

use lexgen_build::grammar::Transformation::*;

use crate::{grammar, transformed};

#[test]
fn first_and_follow_of_an_ll1_grammar() {
    let grammar = grammar("S -> A B d\nA -> a | c A\nB -> b A");
    let analysis = grammar.analyse().unwrap();
    let sets =
        ["S", "A", "B"].map(|name| (analysis.first(name).concat(), analysis.follow(name).concat()));
    let expected = [("ac", "$"), ("ac", "bd"), ("b", "d")];
    assert_eq!(sets, expected.map(|(first, follow)| (first.to_owned(), follow.to_owned())));
    assert!(analysis.is_ll1());
}

const FOLLOW_CLASH: &str = "S -> B D C\nC -> B d\nD -> a B | d\nB -> b B | ε";

#[test]
fn follow_that_meets_first_is_a_conflict() {
    let grammar = grammar(FOLLOW_CLASH);
    let analysis = grammar.analyse().unwrap();
    assert_eq!(analysis.follow("B"), ["a", "b", "d"]);
    assert_eq!(analysis.first("B"), ["b"]);
    assert!(!analysis.is_ll1());
    let [conflict] = analysis.conflicts() else { panic!("one conflict") };
    assert_eq!(conflict.to_string(), "`B` cannot choose between `b B` and `ε` on b, as in: a • b");
}

#[test]
fn unproductive_symbols_go_before_unreachable_ones() {
    let text = "S -> a | A B\nA -> b\nB -> B c";
    let grammar = grammar(text);
    let analysis = grammar.analyse().unwrap();
    assert_eq!(analysis.unproductive(), ["B"]);
    assert_eq!(analysis.unreachable(), ["A"]);
    assert_eq!(transformed(text, &[Clean]), "S -> a\n");
}

#[test]
fn chomsky_types() {
    for (text, expected) in [
        ("S -> 0 A 1\n0 A -> 0 0 A 1\nA -> ε", 0),
        ("S -> a S B | ε\na B -> a b", 0),
        ("S -> A b\nA b -> c", 0),
        ("S -> a S B c | a b c\nc B -> B c\nb B -> b b", 1),
        ("S -> A b | ε\nA b -> b b", 1),
        ("S -> a S b | ε", 2),
        ("S -> a A | ε\nA -> S b", 2),
        ("S -> a b S | A\nA -> c | ε", 3),
        ("S -> S a | b", 3),
    ] {
        assert_eq!(grammar(text).chomsky_type(), expected, "{text}");
    }
}

#[test]
fn only_classification_takes_several_symbols_on_the_left() {
    let grammar = grammar("S -> 0 A 1\n0 A -> 0 0 A 1\nA -> ε");
    for error in [grammar.analyse().unwrap_err(), grammar.transform(&[Clean]).unwrap_err()] {
        assert!(error.to_string().starts_with("2:1: this rule is not context-free"));
    }
}

#[test]
fn expressions_lose_their_left_recursion_as_in_the_textbook() {
    let text = "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | id";
    insta::assert_snapshot!(transformed(text, &[RemoveLeftRecursion]), @r#"
    E -> T E'
    E' -> "+" T E' | ε
    T -> F T'
    T' -> "*" F T' | ε
    F -> "(" E ")" | id
    "#);
}

#[test]
fn hidden_left_recursion_leaves_other_rules_alone() {
    let text = "S -> N S a | b L\nN -> n | ε\nL -> l L | ε";
    insta::assert_snapshot!(transformed(text, &[RemoveLeftRecursion]), @r"
    S -> N' S a S' | b L S'
    S' -> a S' | ε
    N' -> n
    L -> l L | ε
    ");
}

#[test]
fn the_empty_word_moves_to_a_new_start() {
    assert_eq!(transformed("S -> a S b | ε", &[RemoveEpsilon]), "S' -> S | ε\nS -> a S b | a b\n");
    assert_eq!(transformed("S -> S S | ε", &[RemoveEpsilon]), "S' -> ε\n");
}

#[test]
fn inlining_then_factoring_removes_a_first_conflict() {
    let text = "S -> A x | a b y\nA -> a b c | d";
    let steps = [Inline("A".to_owned()), LeftFactor];
    assert_eq!(transformed(text, &steps), "S -> a b S' | d x\nS' -> c x | y\n");
    let error = grammar(text).transform(&[Inline("a".to_owned())]).unwrap_err();
    assert!(error.to_string().contains("there is no production for `a`"));
}

#[test]
fn absorbing_then_factoring_removes_a_follow_conflict() {
    let text = "S -> x B b c\nB -> b B | ε";
    assert_eq!(transformed(text, &[AbsorbFollow]), "S -> x B'\nB' -> b B' | b c\n");
    let result = grammar(text).transform(&[AbsorbFollow, LeftFactor]).unwrap();
    assert!(result.analyse().unwrap().is_ll1());
}

#[test]
fn a_tail_is_handed_down_to_the_symbol_that_clashes() {
    insta::assert_snapshot!(transformed(FOLLOW_CLASH, &[AbsorbFollow]), @r"
    S -> B D'
    C -> B d
    D' -> a B' | d C
    B -> b B | ε
    B' -> b B' | C
    ");
}

#[test]
fn a_conflict_in_brackets_belongs_to_the_rule() {
    let text = "list -> '[' item { ',' item } [ ',' ] ']'";
    let grammar = grammar(text);
    let analysis = grammar.analyse().unwrap();
    assert_eq!(analysis.nonterminals(), ["list"]);
    let [conflict] = analysis.conflicts() else { panic!("one conflict") };
    assert_eq!(&text[conflict.span.clone()], "{ ',' item }");
    assert_eq!(
        conflict.to_string(),
        r#"`list` cannot choose between `"," item` and `ε` on ",", as in: "[" item • ",""#
    );
}

#[test]
fn an_empty_language_is_reported() {
    let grammar = grammar("\nS -> a S");
    let analysis = grammar.analyse().unwrap();
    assert!(analysis.language_is_empty() && !analysis.is_ll1());
    let error = grammar.transform(&[Clean]).unwrap_err();
    assert!(error.to_string().starts_with("2:1: the language of `S` is empty"));
}
