//! What the tests and the fuzzers share.

pub mod agreement;
pub mod dynamic;
pub mod oracle;
pub mod random;
