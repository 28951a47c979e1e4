//! `lexgen check`.

use std::io::{self, Write};

use crate::factors;
use crate::lexer::{Lexer, RulesArguments};
use crate::lookahead;
use crate::output::{Outcome, Verdict};

/// Reports a rules file's faults, its sizes, and the rules that need look-ahead
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen check tokens.toml")]
pub struct Arguments {
    #[command(flatten)]
    rules: RulesArguments,
}

/// The number of states of each automaton, without the dead one.
pub fn state_counts(Lexer { compiled, .. }: &Lexer) -> [(&'static str, usize); 5] {
    let bimachine = &compiled.bimachine;
    let (left, right) = match &bimachine.composed {
        Some(composed) => (composed.left.state_count(), composed.right.state_count() - 1),
        None => (bimachine.left.state_count(), bimachine.right.state_count()),
    };
    [
        ("NFA", compiled.nfa.state_count()),
        ("DFA", compiled.dfa.subsets.state_count() - 1),
        ("minimal DFA", compiled.dfa.minimal.state_count() - 1),
        ("left automaton", left - 1),
        ("right automaton", right),
    ]
}

pub fn run(arguments: &Arguments) -> Outcome {
    let lexer = arguments.rules.load()?;
    let Lexer { spec, compiled, .. } = &lexer;
    let mut out = io::BufWriter::new(io::stdout().lock());
    let counts = [
        ("rules", spec.rules.len()),
        ("tokens", spec.tokens.len()),
        ("modes", spec.modes.len()),
        ("character classes", compiled.rules.alphabet.class_count()),
    ];
    let bytes: Vec<(&str, usize)> = compiled
        .tables
        .sizes
        .iter()
        .copied()
        .chain([("total", compiled.tables.bytes.len())])
        .collect();
    for (title, rows) in [
        (spec.name.value.as_str(), &counts[..]),
        ("States", &state_counts(&lexer)),
        ("Table bytes", &bytes),
    ] {
        writeln!(out, "{title}")?;
        rows.iter().try_for_each(|(name, count)| writeln!(out, "  {name:<36}{count:>9}"))?;
        writeln!(out)?;
    }
    // A single automaton has been counted above.
    let factors = factors::describe(compiled);
    if factors.len() > 1 || factors.iter().any(|factor| factor.states.is_none()) {
        writeln!(out, "Factors of the right automaton")?;
        for factor in &factors {
            match factor.states {
                Some(states) => writeln!(out, "  {:<35} {states:>9}", factor.title)?,
                None => writeln!(out, "  {:<35} {}", factor.title, factors::LEFT_OUT)?,
            }
        }
        writeln!(out)?;
    }
    let needs = lookahead::needs(spec, compiled);
    writeln!(
        out,
        "Look-ahead{}",
        if needs.is_empty() { "\n  no rule needs more than the next character" } else { "" }
    )?;
    needs.iter().try_for_each(|need| writeln!(out, "  {need}"))?;
    out.flush()?;
    Ok(Verdict::Success)
}
