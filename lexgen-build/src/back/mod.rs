//! The back end: the bimachine goes in, and tables and Rust source come out.

pub mod emit;
pub(crate) mod masks;
pub mod step;
pub mod tables;
