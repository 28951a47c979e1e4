//! Rules in several modes: `mode = [..]` and `[inherit]`.

use lexgen_build::{Builder, Rule};
use lexgen_runtime::Lexer;
use lexgen_tests::random::Random;

use crate::support::{lexer, only_message, tokens};

const TYPES: &str = "
    [inherit]
    type = ['main']
    [tokens]
    Name = { regex = '[a-z]+' }
    If = 'if'
    Shift = '>>'
    Greater = '>'
    Open = { literal = '<', push = 'type' }
    [modes.type]
    Close = { literal = '>', pop = true }
    Pair = { regex = '[a-z][a-z]', priority = 1 }";

#[test]
fn a_rule_stands_in_each_listed_mode() {
    let rules = "[tokens]
        Open = { literal = '(', push = 'list', mode = ['main', 'list', 'list'] }
        Close = { literal = ')', pop = true, mode = 'list' }
        Word = { regex = '[a-z]+' }";
    lexer(rules, |_| {});
    assert_eq!(
        tokens(rules, "a)((b))c"),
        "Word:a error:) Open:( Open:( error:b Close:) Close:) Word:c"
    );
}

#[test]
fn an_own_rule_wins_over_an_inherited_one_of_equal_length() {
    lexer(TYPES, |_| {});
    assert_eq!(
        tokens(TYPES, "if<if>>abc>if>"),
        "If:if Open:< Pair:if Shift:>> Name:abc Close:> If:if Greater:>"
    );
}

#[test]
fn an_inherited_rule_wins_where_the_condition_of_an_own_one_fails() {
    let rules = "[inherit]\nmain = 'base'\n[tokens]\nCall = { regex = '[a-z]', followed_by = '!' }
        [modes.base]\nA = 'a'\nBang = '!'";
    lexer(rules, |_| {});
    assert_eq!(tokens(rules, "aa!"), "A:a Call:a Bang:!");
}

#[test]
fn rules_from_two_parents_tie_as_usual() {
    let rules = |second| {
        format!(
            "[inherit]\nmain = ['x', 'y']\n[modes.x]\nX = {{ regex = '[ab]' }}\n[modes.y]\nY = {{ regex = '{second}' }}"
        )
    };
    assert_eq!(tokens(&rules("[abc]"), "ac"), "X:a Y:c");
    assert!(only_message(&rules("[bc]")).starts_with("error: rules `X` and `Y` both match \"b\""));
}

#[test]
fn mistakes_are_named() {
    for (rules, start) in [
        ("[inherit]\nmain = 'main'", "mode `main` inherits from itself: main -> main;"),
        (
            "[inherit]\nmain = 'x'\nx = 'y'\ny = 'main'",
            "mode `y` inherits from itself: y -> main -> x -> y;",
        ),
        (
            "[inherit]\nx = ['mian']",
            "mode `x` inherits from the unknown mode `mian`; did you mean `main`?",
        ),
        ("[inherit]\nx = 1", "`x` must be the name of a mode, or an array of them"),
        ("B = { literal = 'b', mode = [] }", "`mode` names no mode"),
        ("[modes.x]\nB = { literal = 'b', mode = ['main'] }", "`mode` is only for the rules under"),
        ("B = { regex = '(', push = 'x', mode = ['main', 'x'] }", "rule `B` has an invalid regex"),
    ] {
        let message = only_message(&format!("[tokens]\nA = 'a'\n{rules}"));
        assert!(message.starts_with(&format!("error: {start}")), "{message}");
    }
}

#[test]
fn a_builder_has_both_too() {
    let inline = Builder::new()
        .token("A", Rule::literal("a").push("x").modes(["main", "y"]))
        .token("B", Rule::literal("b").mode("y"))
        .inherit("x", "y");
    let file = "inherit.x = 'y'\n[tokens]\nA = { literal = 'a', push = 'x', mode = ['main', 'y'] }\nB = { literal = 'b', mode = 'y' }";
    assert_eq!(inline.to_source().unwrap(), Builder::from_toml(file).to_source().unwrap());
}

#[test]
fn a_derive_has_inheritance_and_exceptions() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(inherit(type = ["main"]))]
    enum Token {
        #[regex("[a-z]+", except = "if")]
        Name,
        #[token("<", push = "type")]
        Open,
        #[token(">")]
        Greater,
        #[token(">", mode = "type", pop)]
        Close,
    }
    use Token::*;
    assert_eq!(
        Token::lexer("<if>>").flatten().collect::<Vec<_>>(),
        [Open, Name, Name, Close, Greater]
    );
}

/// With `ties = "first"`, inheriting along a chain is writing the parent's rules after one's own.
#[test]
fn random_chains_agree_with_copied_rules() {
    const PATTERNS: &[&str] = &["a", "b", "ab", "a+", "[ab]", "[ab]+c", "c", "[bc]{2}", "abc?"];
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let mut own = |mode: usize| -> String {
            let rule = |number| {
                let (pattern, next) = (random.pick(PATTERNS), random.pick(&["main", "m1", "m2"]));
                let condition =
                    random.pick(&["", "", ", followed_by = 'a'", ", line_start = true"]);
                format!(
                    "T{mode}{number} = {{ regex = '{pattern}', switch = '{next}'{condition} }}\n"
                )
            };
            (0..3).map(rule).collect()
        };
        let (main, first, second) = (own(0), own(1), own(2));
        let start = format!("ties = 'first'\n[tokens]\n{main}[modes.m1]\n{first}");
        let inherited = format!("{start}[modes.m2]\n{second}[inherit]\nm2 = 'm1'\nm1 = 'main'");
        let copied = format!("{start}{main}[modes.m2]\n{second}{first}{main}");
        let text = random.word(&["a", "b", "c", "ab", "\n"], 60);
        assert_eq!(tokens(&inherited, &text), tokens(&copied, &text), "{inherited}");
    }
}

#[test]
fn a_long_cycle_is_shown_without_its_middle() {
    let links: String = (0..20).map(|at| format!("m{at} = 'm{}'\n", (at + 1) % 20)).collect();
    let message = only_message(&format!("[tokens]\nA = 'a'\n[inherit]\n{links}"));
    assert!(message.contains(": m19 -> m0 -> m1 ->") && message.contains("m7 -> ... -> m19;"));
}
