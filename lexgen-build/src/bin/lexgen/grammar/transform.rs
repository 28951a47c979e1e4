//! `lexgen grammar transform`.

use std::path::PathBuf;

use lexgen_build::grammar::Transformation;

use super::GrammarArguments;
use crate::output::{self, Outcome, Verdict};

/// Prints a grammar of the same language in another form
#[derive(clap::Args)]
#[command(after_help = "\
The steps run in the order in which they are listed here. For another order, use a pipe.

Examples:
  lexgen grammar transform sums.bnf --no-left-recursion --left-factor -o ll1.bnf
  lexgen grammar transform calls.bnf --inline call --left-factor | lexgen grammar check -")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Removes unproductive symbols, then unreachable ones. Every other step does that too
    #[arg(long)]
    clean: bool,
    /// Removes direct, indirect and hidden left recursion, and cycles
    #[arg(long)]
    no_left_recursion: bool,
    /// Replaces a leading NAME by its alternatives. May be repeated
    #[arg(long, value_name = "NAME")]
    inline: Vec<String>,
    /// Where a nullable, right-recursive A clashes with what follows it, moves that tail into a new A'
    #[arg(long)]
    absorb_follow: bool,
    /// Pulls out the longest common prefixes
    #[arg(long)]
    left_factor: bool,
    /// Removes ε-rules, with a new start if the language has the empty word
    #[arg(long)]
    no_epsilon: bool,
    /// Writes to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Arguments {
    /// Inlining and absorbing prepare for factoring, and most steps write new ε-rules.
    fn steps(&self) -> Vec<Transformation> {
        let mut steps = Vec::new();
        steps.extend(self.clean.then_some(Transformation::Clean));
        steps.extend(self.no_left_recursion.then_some(Transformation::RemoveLeftRecursion));
        steps.extend(self.inline.iter().cloned().map(Transformation::Inline));
        steps.extend(self.absorb_follow.then_some(Transformation::AbsorbFollow));
        steps.extend(self.left_factor.then_some(Transformation::LeftFactor));
        steps.extend(self.no_epsilon.then_some(Transformation::RemoveEpsilon));
        steps
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let destination = arguments.output.as_deref();
    output::refuse_overwriting(destination, &arguments.grammar.grammar)?;
    let (file, grammar) = arguments.grammar.load()?;
    let result = grammar.transform(&arguments.steps()).map_err(|error| file.failure(&error))?;
    if !arguments.clean {
        // Useless rules go in any case, and that must not be silent.
        output::diagnose(&file.render(&grammar.warnings()));
    }
    output::write(destination, result.to_string().as_bytes())?;
    Ok(Verdict::Success)
}
