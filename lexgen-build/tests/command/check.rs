//! `lexgen check`.

use crate::support::*;
use crate::words;

#[test]
fn the_report_has_sizes_and_look_ahead() {
    let run = lexgen(&["check", RULES], "");
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let (states, rest) = run.stdout.split_once("Table bytes\n").unwrap();
    let (bytes, look_ahead) = rest.split_once("\n\n").unwrap();
    // The sizes follow the table format, so they are only checked against each other.
    let size = |line: &str| line.rsplit(' ').next().unwrap().parse::<usize>().unwrap();
    let (parts, total) = bytes.rsplit_once('\n').unwrap();
    assert!(parts.lines().map(size).sum::<usize>() <= size(total), "{bytes}");
    insta::assert_snapshot!(format!("{states}{look_ahead}"));
}

#[test]
fn it_says_when_no_rule_looks_ahead() {
    let report = lexgen(&["check", &words().path], "").stdout;
    assert!(report.ends_with("no rule needs more than the next character\n"), "{report}");
}

#[test]
fn a_warning_does_not_fail_it() {
    let rules = "ties = 'first'\n[tokens]\nName = { regex = '[a-z]+' }\nIf = 'if'";
    let run = lexgen(&["check", &File::new("rules.toml", rules).path], "");
    assert_eq!(run.status, 0);
    assert!(run.stderr.starts_with("warning: rule `If`"), "{}", run.stderr);
}

#[test]
fn all_errors_come_together() {
    let rules = File::new("rules.toml", "[tokens]\nA = { regex = 'a*' }\nB = { regex = '(' }");
    assert_refused(&["check", &rules.path], "", "rule `A`");
    assert_refused(&["check", &rules.path], "", "rule `B`");
}
