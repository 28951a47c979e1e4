//! Pipes that close or fill, and colour.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::support::*;
use crate::words;

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(arguments).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command
}

fn closed_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    let (input, grammar) = (File::new("input", "a b c"), File::new("a.bnf", "S -> a"));
    let commands: [&[&str]; 11] = [
        &["tokenize", RULES, &input.path],
        &["tokenize", RULES, &input.path, "--count"],
        &["check", RULES],
        &["generate", RULES],
        &["completions", "zsh"],
        &["--help"],
        &["match", "a", "a"],
        &["graph", RULES, "--stage", "dfa"],
        &["rewrite", "--rule", "a", "b", &input.path],
        &["grammar", "check", &grammar.path],
        &["grammar", "transform", &grammar.path],
    ];
    for arguments in commands {
        let ended = run(command(arguments).stdout(closed_pipe()), b"");
        assert_eq!((ended.status, ended.stderr.as_str()), (0, ""), "{arguments:?}");
    }
}

#[test]
fn closed_standard_error_keeps_the_status() {
    assert_eq!(run(command(&["tokenize", RULES]).stderr(closed_pipe()), b"?").status, 1);
    assert_eq!(run(command(&["check", "missing.toml"]).stderr(closed_pipe()), b"").status, 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for name in ["tokenize", "check", "generate"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let ended = run(command(&[name, RULES]).stdout(full), b"a");
        assert!(ended.status == 2 && ended.stderr.contains("cannot write the output"), "{name}");
    }
}

#[test]
fn a_token_is_printed_before_the_input_ends() {
    let rules = words();
    let mut tokenize = command(&["tokenize", &rules.path]);
    let mut child = tokenize.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(b"first\n").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().ends_with("\"first\""));
    assert!(child.wait().unwrap().success());
}

#[test]
fn colour_follows_the_environment() {
    let has_colour = |variables: &[&str]| {
        let variables = variables.iter().map(|name| (name, "1"));
        run(command(&["check", "missing.toml"]).envs(variables), b"").stderr.contains('\x1b')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
