//! The back end: the bimachine goes in, and tables and Rust source come out.

mod bytes;
pub(crate) mod compiled;
pub mod emit;
mod literal;
mod masks;
mod perfect_hash;
pub mod step;
pub mod tables;
