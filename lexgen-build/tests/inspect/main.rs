//! Tests of the commands `match`, `graph`, `rewrite` and `explain`, and of `--construction`.
#![cfg(feature = "cli")]

mod browser;
mod composed;
mod explain;
mod factors;
mod graph;
mod keys;
mod matching;
mod rewrite;
mod sharing;
mod support;
