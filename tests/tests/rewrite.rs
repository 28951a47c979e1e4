//! Rewriting, in the library and from static tables, against brute force.

use std::cell::Cell;

use lexgen_build::classic::{self, RewriterBuilder};
use lexgen_runtime::__private::Tables;
use lexgen_runtime::rewrite::Rewriter;
use lexgen_tests::random::Random;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

type Generated = (&'static Tables, &'static [&'static str]);

thread_local! {
    static CURRENT: Cell<Option<Generated>> = const { Cell::new(None) };
}

/// What a build script would generate for the rules last given to [`load`].
struct Loaded;

impl Rewriter for Loaded {
    fn __replacements() -> &'static [&'static str] {
        CURRENT.get().unwrap().1
    }

    fn __tables() -> &'static Tables {
        CURRENT.get().unwrap().0
    }
}

fn builder(rules: &[(&str, &'static str)]) -> RewriterBuilder {
    let add = |builder: RewriterBuilder, rule: &(&str, &str)| builder.rule(rule.0, rule.1);
    rules.iter().fold(classic::Rewriter::builder(), add)
}

fn load(rules: &[(&str, &'static str)]) -> Result<classic::Rewriter, lexgen_build::Error> {
    let bytes = builder(rules).lexer()?.compiled.tables.bytes;
    let replacements: Vec<&str> = rules.iter().map(|rule| rule.1).collect();
    CURRENT.set(Some((Box::leak(Box::new(Tables::new(bytes.leak()))), replacements.leak())));
    builder(rules).build()
}

#[track_caller]
fn assert_rewrites(rules: &[(&str, &'static str)], text: &str, expected: &str) {
    assert_eq!(load(rules).unwrap().rewrite(text), expected);
    assert_eq!(Loaded::rewrite(text).to_string(), expected);
}

#[test]
fn the_worked_examples() {
    assert_rewrites(&[("ab+", "x"), ("bc", "y")], "abcabbdbc", "xcxdy");
    assert_rewrites(&[("ab|bc", "d")], "aabcbab", "adcbd");
    assert_rewrites(&[("ab|bc", "d")], "abbacbca", "dbacda");
    assert_rewrites(&[("a+", "d")], "aa", "d");
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    assert_rewrites(&[("a|ab", "1"), ("[ab]{2}", "2"), ("abc", "3")], "ab bb abc", "1 2 3");
    assert_rewrites(&[("a", "b"), ("b", "$0")], "ab", "b$0");
    assert_rewrites(&[], "ab", "ab");
}

#[test]
fn a_lazy_rule_ends_early() {
    assert_rewrites(&[("<.*?>", "")], "<b>x</b>", "x");
    assert_rewrites(&[(r"\ba.*?b", "-")], "a b cab ab", "- cab -");
}

#[test]
fn assertions_see_the_original_text_on_both_sides() {
    assert_rewrites(&[(r"\bé\b", "x"), ("-", "a")], "é éé aé -é", "x éé aé ax");
    assert_rewrites(&[("^a", "1"), ("(?m)^a", "2"), ("a$", "3")], "aa\naa\naa", "1a\n2a\n23");
    assert_rewrites(&[(r"(?x) \b a # a comment", "x")], "a ba", "x ba");
}

#[test]
fn a_leading_byte_order_mark_is_kept() {
    assert_rewrites(&[(r"^a|\W", "x")], "\u{feff}a\u{feff}", "\u{feff}xx");
    assert_rewrites(&[("(?s:.)", "")], "\u{feff}", "\u{feff}");
}

#[test]
fn pieces_are_whole_stretches_and_never_empty() {
    load(&[("b", "x"), ("c", "")]).unwrap();
    let pieces: Vec<&str> = Loaded::rewrite("baabbccaac").into_iter().collect();
    assert_eq!(pieces, ["x", "aa", "x", "x", "aa"]);
}

#[test]
fn it_is_linear_where_backtracking_is_quadratic() {
    for regex in ["[a ]*b", r"\b[a ]*b"] {
        let library = load(&[(regex, "x")]).unwrap();
        let [short, long] = [2_000, 8_000].map(|count| {
            let text = "a ".repeat(count);
            let mut pieces = Loaded::rewrite(&text).into_iter();
            assert_eq!(pieces.by_ref().collect::<String>(), text);
            pieces.__steps()
        });
        assert!(long < 5 * short, "{regex}: {short} steps, then {long}");
        // The library counts no steps, but would never finish this if it were quadratic.
        let text = "a ".repeat(200_000);
        assert_eq!(library.rewrite(&text), text);
    }
}

#[test]
fn every_bad_rule_is_named_and_quoted() {
    let error = builder(&[("a*", ""), ("a", ""), ("b(c", "")]).build().unwrap_err().to_string();
    assert!(error.starts_with("error: rule `1` can match the empty string"), "{error}");
    assert!(error.contains("rule `3` has an invalid regex: unclosed group\n --> <rule 3>:1:2"));
    let error = builder(&[]).name("a; b").to_source().unwrap_err().to_string();
    assert!(error.contains("`a; b` is not a Rust identifier"), "{error}");
}

#[test]
fn a_replacement_stays_text_in_the_source() {
    let source = builder(&[("a", "\"]; \\\n\u{202e}")]).to_source().unwrap();
    assert!(source.contains(r#"            "\"]; \\\n\u{202e}","#), "{source}");
}

fn random_regex(random: &mut Random<'_>, depth: usize) -> String {
    const ATOMS: [&str; 8] = ["a", "b", "a", "é", " ", "[^a]", r"\w", r"\n"];
    const ASSERTIONS: [&str; 8] = [r"\b", r"\B", "^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", r"\<"];
    let choice = if depth == 0 { 0 } else { random.below(8) };
    let mut part = || random_regex(random, depth - 1);
    match choice {
        0 => random.pick(&ATOMS).to_owned(),
        1..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        5 => format!("({}){}", part(), random.pick(&["+", "*b", "?é", "{1,2}"])),
        6 => part() + random.pick(&ASSERTIONS),
        _ => format!("{1}{0}", part(), random.pick(&ASSERTIONS)),
    }
}

fn brute_force(rules: &[(&str, &str)], text: &str) -> String {
    let longest = PikeVM::config().match_kind(MatchKind::All);
    let compile =
        |rule: &(&str, &str)| PikeVM::builder().configure(longest.clone()).build(rule.0).unwrap();
    let regexes: Vec<PikeVM> = rules.iter().map(compile).collect();
    let mut caches: Vec<_> = regexes.iter().map(PikeVM::create_cache).collect();
    let (mut rewritten, mut at) = (String::new(), 0);
    while let Some(symbol) = text[at..].chars().next() {
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        let matches = (0..rules.len()).rev().filter_map(|rule| {
            Some((regexes[rule].find(&mut caches[rule], input.clone())?.end(), rules[rule].1))
        });
        let copied = &text[at..at + symbol.len_utf8()];
        let (end, piece) =
            matches.max_by_key(|found| found.0).unwrap_or((at + copied.len(), copied));
        rewritten += piece;
        at = end;
    }
    rewritten
}

#[test]
fn library_tables_and_brute_force_agree_on_random_rules() {
    for seed in 0..80 {
        let random = &mut Random::new(seed);
        let regexes: Vec<String> = (0..=random.below(3)).map(|_| random_regex(random, 2)).collect();
        let rules: Vec<_> = regexes.iter().map(String::as_str).zip(["<1>", "", "<3>"]).collect();
        let library = load(&rules).unwrap();
        let text = random.word(&["a", "a", "b", "é", " ", "\n", "\r\n", "€", "aaaa"], 400);
        let expected = brute_force(&rules, &text);
        assert_eq!(library.rewrite(&text), expected, "{rules:?} on {text:?}");
        assert_eq!(Loaded::rewrite(&text).to_string(), expected, "{rules:?} on {text:?}");
    }
}
