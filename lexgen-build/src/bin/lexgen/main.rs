//! The `lexgen` command. Each subcommand is a module with its `Arguments` and a `run`.

mod charset;
mod check;
mod explain;
mod factors;
mod generate;
mod grammar;
mod graph;
mod input;
mod labels;
mod lexer;
mod lookahead;
mod matching;
mod output;
mod rewrite;
mod tokenize;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use output::{Failure, Outcome, Verdict};

const EXAMPLES: &str = "\
Examples:
  lexgen tokenize tokens.toml main.c
  lexgen check tokens.toml
  lexgen generate tokens.toml -o src/tokens.rs
  lexgen explain tokens.toml main.c -o page.html

Exit status: 0 success; 1 the input has errors or does not match; 2 bad rules, bad usage or I/O.";

/// Generates, runs and inspects linear-time lexers.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Tokenize(tokenize::Arguments),
    Check(check::Arguments),
    Generate(generate::Arguments),
    Match(matching::Arguments),
    Graph(graph::Arguments),
    Rewrite(rewrite::Arguments),
    Grammar(grammar::Arguments),
    Explain(explain::Arguments),
    /// Prints a completion script for a shell
    #[command(
        after_help = "Example:\n  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    // Into memory first, as the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lexgen", &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(Verdict::Success)
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Tokenize(arguments) => tokenize::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Match(arguments) => matching::run(&arguments),
        Command::Graph(arguments) => graph::run(&arguments),
        Command::Rewrite(arguments) => rewrite::run(&arguments),
        Command::Grammar(arguments) => grammar::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Completions { shell } => completions(shell),
    };
    match outcome {
        Ok(Verdict::Success) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Verdict::Rejected) => ExitCode::from(1),
        Err(Failure::Message(message)) => {
            output::diagnose(&message);
            ExitCode::from(2)
        }
    }
}
