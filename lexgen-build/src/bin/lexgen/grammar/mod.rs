//! `lexgen grammar`: reads a `.bnf` file for its three subcommands, and renders that file's faults.

mod check;
mod parse;
mod transform;

use std::io;
use std::path::PathBuf;

use lexgen_build::__private::diagnostic::Diagnostic;
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::grammar::{Error, Grammar};

use crate::output::{Failure, Outcome};

/// Finding a line takes a pass over the file, and nobody reads further than this.
const DIAGNOSTICS_SHOWN: usize = 50;

/// Checks, transforms and runs context-free grammars
#[derive(clap::Args)]
#[command(after_help = "\
A grammar has one rule a line. `[ ]` is optional, `{ }` repeats, and `ε` is the empty word:
  sum  ::= term { '+' term }
  term ::= Number | '(' sum ')'

Examples:
  lexgen grammar check sums.bnf --tokens tokens.toml
  lexgen grammar transform sums.bnf --no-left-recursion --left-factor
  lexgen grammar parse sums.bnf --tokens tokens.toml input.txt")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Check(check::Arguments),
    Transform(transform::Arguments),
    Parse(parse::Arguments),
}

pub fn run(arguments: &Arguments) -> Outcome {
    match &arguments.command {
        Command::Check(arguments) => check::run(arguments),
        Command::Transform(arguments) => transform::run(arguments),
        Command::Parse(arguments) => parse::run(arguments),
    }
}

#[derive(clap::Args)]
struct GrammarArguments {
    /// The .bnf file; standard input if it is `-`
    grammar: PathBuf,
    /// The most symbols that a transformation may write. Tables and trees are bounded by it too
    #[arg(long, value_name = "SYMBOLS", default_value_t = Grammar::DEFAULT_SIZE_LIMIT)]
    size_limit: usize,
}

impl GrammarArguments {
    fn is_stdin(&self) -> bool {
        self.grammar.as_os_str() == "-"
    }

    fn load(&self) -> Result<(GrammarFile, Grammar), Failure> {
        let file = GrammarFile(if self.is_stdin() {
            let text = io::read_to_string(io::stdin())
                .map_err(|cause| lexgen_build::Error::io("read", "<stdin>".as_ref(), cause))?;
            SourceFile::new("<stdin>", &text)
        } else {
            SourceFile::read(&self.grammar)?
        });
        let grammar = Grammar::parse(&file.0.text).map_err(|error| file.failure(&error))?;
        Ok((file, grammar.with_size_limit(self.size_limit)))
    }
}

/// The text of a grammar, for messages about it.
struct GrammarFile(SourceFile);

impl GrammarFile {
    fn render(&self, diagnostics: &[Diagnostic]) -> String {
        let (shown, rest) = diagnostics.split_at(diagnostics.len().min(DIAGNOSTICS_SHOWN));
        let shown = shown.iter().map(|fault| self.0.render(fault, |place| place.within.clone()));
        let rest = (!rest.is_empty()).then(|| format!("... and {} more", rest.len()));
        shown.chain(rest).collect::<Vec<_>>().join("\n\n")
    }

    fn failure(&self, error: &Error) -> Failure {
        Failure::Message(self.render(error.diagnostics()))
    }
}
