//! The derive and the scanner, as a user meets them.

mod callbacks;
mod errors;
mod generics;
mod indentation;
mod lines;
mod macros;
mod modes;
mod options;
mod patterns;
mod scanner;
mod verbatim;

use std::fmt::Debug;

use lexgen_runtime::{Lexer, Scanner};
use proptest::test_runner::{Config, RngSeed};

/// Each item with its span, on one line: `Name@0..2 !Rejected@3..4`.
fn show<'s, T: Lexer<'s> + Debug>(scanner: Scanner<'s, T>) -> String {
    let items = scanner.spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) => format!("!{error:?}@{span:?}"),
    });
    items.collect::<Vec<_>>().join(" ")
}

/// The tokens of an input that has no error.
#[track_caller]
fn tokens<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> Vec<T> {
    T::lexer(source).collect::<Result<_, _>>().unwrap()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
