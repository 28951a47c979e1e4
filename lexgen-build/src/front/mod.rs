//! The front ends: what users write goes in, and a `Spec` or messages come out.

pub mod diagnostic;
pub(crate) mod error;
pub(crate) mod inheritance;
pub(crate) mod limits;
pub mod names;
mod options;
mod rule_options;
#[cfg(feature = "toml")]
pub mod rules_file;
pub mod source_file;
pub mod spec;
pub(crate) mod suggest;
