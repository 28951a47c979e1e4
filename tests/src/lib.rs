//! What the tests and the fuzzers share.

pub mod dynamic;
