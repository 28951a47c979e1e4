//! `--help`, `--version` and `lexgen completions`.

use std::process::Command;

use crate::support::*;
use crate::{WORDS, words};

const COMMANDS: [&str; 9] = [
    "tokenize",
    "check",
    "generate",
    "match",
    "graph",
    "rewrite",
    "grammar",
    "explain",
    "completions",
];

#[test]
fn every_command_is_listed_and_has_an_example() {
    let overview = lexgen(&["--help"], "").stdout;
    assert!(overview.contains("Exit status"), "{overview}");
    for command in COMMANDS {
        assert!(overview.contains(&format!("\n  {command} ")), "{command}");
        let help = lexgen(&[command, "--help"], "");
        let examples = help.stdout.split_once("\nExample").expect(command).1;
        assert!(help.status == 0 && examples.contains(&format!("lexgen {command} ")), "{command}");
    }
}

#[test]
fn the_examples_run() {
    let rules = File::new("tokens.toml", WORDS);
    let folder = rules.folder();
    std::fs::create_dir(folder.join("src")).unwrap();
    for input in ["main.c", "dump.sql"] {
        std::fs::write(folder.join(input), "a + b").unwrap();
    }
    for command in [&[][..], &["tokenize"], &["check"], &["generate"]] {
        let help = lexgen(&[command, &["--help"]].concat(), "").stdout;
        let examples: Vec<_> =
            help.lines().filter_map(|line| line.strip_prefix("  lexgen ")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
            let ran = run(lexgen.args(example.split(' ')).current_dir(folder), b"");
            assert_eq!(ran.status, 0, "{example}: {}", ran.stderr);
        }
    }
}

#[test]
fn the_version_is_the_crates() {
    assert_eq!(
        lexgen(&["--version"], "").stdout,
        concat!("lexgen ", env!("CARGO_PKG_VERSION"), "\n")
    );
}

#[test]
fn wrong_usage_exits_with_2_and_a_hint() {
    assert_refused(&[], "", "Usage:");
    assert_refused(&["tokenise", &words().path], "", "'tokenize'");
    assert_refused(&["completions", "cmd"], "", "powershell");
}

#[test]
fn completions_know_every_command() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = lexgen(&["completions", shell], "");
        assert_eq!(script.status, 0);
        let mut words = COMMANDS.iter().chain(&["buffer-limit"]);
        assert!(words.all(|word| script.stdout.contains(word)), "{shell}");
    }
}
