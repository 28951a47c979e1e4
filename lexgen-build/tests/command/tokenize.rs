//! `lexgen tokenize`: its formats and exit statuses.

use crate::support::*;
use crate::{WORDS, places, words};

#[test]
fn text_has_a_line_for_each_token_and_error() {
    let run = lexgen(&["tokenize", &words().path], "é +\n ?b");
    insta::assert_snapshot!(run.stdout, @r#"
    1:1       Word             "é"
    1:3       Plus             "+"
    2:2       (error)          "?"
    2:3       Word             "b"
    "#);
    assert_eq!(run.stderr, "error: <stdin>:2:2: unexpected character at \"?\"\n");
    assert_eq!(run.status, 1);
}

#[test]
fn jsonl_has_its_keys_in_order() {
    let run = lexgen(&["tokenize", &words().path, "--format", "jsonl"], "é\"");
    insta::assert_snapshot!(run.stdout, @r#"
    {"token":"Word","start":0,"end":2,"line":1,"column":1,"text":"é"}
    {"token":null,"start":2,"end":3,"line":1,"column":2,"text":"\""}
    "#);
}

#[test]
fn a_file_a_dash_and_no_argument_read_the_same() {
    let (rules, input) = (words(), File::new("input", "a + b"));
    let from_file = lexgen(&["tokenize", &rules.path, &input.path], "");
    assert_eq!((from_file.status, from_file.stdout.lines().count()), (0, 3));
    assert_eq!(lexgen(&["tokenize", &rules.path, "-"], "a + b").stdout, from_file.stdout);
    assert_eq!(lexgen(&["tokenize", &rules.path], "a + b").stdout, from_file.stdout);
}

#[test]
fn empty_input_is_a_success() {
    let run = lexgen(&["tokenize", &words().path], "");
    assert_eq!((run.status, run.stdout + &run.stderr), (0, String::new()));
}

#[test]
fn count_prints_only_totals() {
    let rules = words();
    let run = lexgen(&["tokenize", &rules.path, "--count"], "a + b ?");
    assert_eq!((run.status, run.stdout.as_str()), (1, "3 tokens, 1 errors, 7 bytes\n"));
    let run = lexgen(&["tokenize", &rules.path, "--count", "--format", "jsonl"], "a + b");
    let totals = r#"{"tokens":3,"errors":0,"bytes":5,"kinds":{"Word":2,"Plus":1}}"#;
    assert_eq!((run.status, run.stdout.trim_end()), (0, totals));
}

#[test]
fn an_error_token_still_fails_the_run() {
    let rules = File::new("rules.toml", format!("error_token = 'Bad'\nend_token = 'End'\n{WORDS}"));
    let run = lexgen(&["tokenize", &rules.path, "--format", "jsonl"], "a?");
    assert_eq!(places(&run.stdout), ["Word 0..1 1:1", "Bad 1..2 1:2", "End 2..2 1:3"]);
    assert_eq!(run.status, 1);
}

#[test]
fn only_the_first_errors_are_described() {
    let run = lexgen(&["tokenize", &words().path], "?".repeat(25));
    assert_eq!((run.stdout.lines().count(), run.stderr.lines().count()), (25, 21));
    assert!(run.stderr.ends_with("error: <stdin>: 5 more errors\n"), "{}", run.stderr);
}

#[test]
fn a_token_may_be_longer_than_a_read_but_not_than_the_buffer_limit() {
    let (rules, long) = (words(), "é".repeat(100_000));
    let run = lexgen(&["tokenize", &rules.path, "--format", "jsonl"], format!("{long}+"));
    assert_eq!(places(&run.stdout), ["Word 0..200000 1:1", "Plus 200000..200001 1:100001"]);
    let capped = ["tokenize", &rules.path, "--buffer-limit", "1000"];
    assert_refused(&capped, &long, "<stdin>:1:1: this token does not fit");
    assert_refused(&capped, &long, "raise `--buffer-limit`");
}

#[test]
fn bad_rules_usage_and_files_exit_with_2() {
    let (rules, bad) = (words(), File::new("bad.toml", "[tokens]\nA = { regex = 'a*' }"));
    assert_refused(&["tokenize", &bad.path], "a", "bad.toml:2:");
    assert_refused(&["tokenize"], "", "<RULES>");
    assert_refused(&["tokenize", &rules.path, "--format", "xml"], "", "jsonl");
    assert_refused(&["tokenize", "missing.toml"], "", "cannot read `missing.toml`");
    assert_refused(&["tokenize", &rules.path, "missing.c"], "", "cannot read `missing.c`");
    assert_refused(&["tokenize", &rules.path, rules.folder().to_str().unwrap()], "", "cannot read");
}
