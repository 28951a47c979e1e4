//! `lexgen generate`.

use std::path::PathBuf;

use lexgen_build::__private::source_file::SourceFile;

use crate::lexer::RulesArguments;
use crate::output::{self, Outcome, Verdict};

/// Prints the lexer's Rust source, to check in
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen generate tokens.toml -o src/tokens.rs
  lexgen generate tokens.toml -o src/tokens.rs --check")]
pub struct Arguments {
    #[command(flatten)]
    rules: RulesArguments,
    /// Writes to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Writes nothing, and exits with 1 if the file is missing or out of date
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let lexer = arguments.rules.load()?;
    let source = lexgen_build::__private::emit::source(&lexer.spec, &lexer.compiled);
    let rules = &arguments.rules.rules;
    let Some(path) = arguments.output.as_ref().filter(|_| arguments.check) else {
        output::refuse_overwriting(arguments.output.as_deref(), rules)?;
        output::write(arguments.output.as_deref(), source.as_bytes())?;
        return Ok(Verdict::Success);
    };
    // A checkout may have changed the line breaks, which rustc ignores.
    let is_current = path.exists() && SourceFile::read(path)?.text == source;
    if !is_current {
        let state = if path.exists() { "out of date" } else { "missing" };
        output::diagnose(&format!(
            "error: `{}` is {state}\n = help: run this command without `--check`",
            path.display()
        ));
    }
    Ok(Verdict::of(is_current))
}
