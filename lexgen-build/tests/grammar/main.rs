//! Context-free grammars, against an oracle that lists words and shares no code with the library.
#![cfg(feature = "grammar")]

mod analyses;
mod answers;
#[cfg(feature = "cli")]
mod command_line;
mod limits;
mod names;
mod oracle;
mod parsing;
mod random;
mod reading;
mod right_linear;
mod transformations;

use lexgen_build::grammar::{Grammar, Transformation};

fn grammar(text: &str) -> Grammar {
    Grammar::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn transformed(text: &str, steps: &[Transformation]) -> String {
    let result = grammar(text).transform(steps);
    result.unwrap_or_else(|error| panic!("{error}\n{text}")).to_string()
}
