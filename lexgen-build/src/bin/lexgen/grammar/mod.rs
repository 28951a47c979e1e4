//! `lexgen grammar`.

use crate::output::{Failure, Outcome};

/// Checks, transforms and runs context-free grammars
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Outcome {
    Err(Failure::new("this command is not built yet"))
}
