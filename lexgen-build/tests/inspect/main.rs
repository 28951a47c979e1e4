//! Tests of the commands `match`, `graph`, `rewrite` and `explain`, and of `--construction`.
#![cfg(feature = "cli")]

mod browser;
mod composed;
mod explain;
mod graph;
mod matching;
mod rewrite;
mod support;
