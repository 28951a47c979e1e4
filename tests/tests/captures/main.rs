//! Named groups, from the compiler to the scanner.

mod engine;
mod properties;
mod support;
