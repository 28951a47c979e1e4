//! Named groups, from the compiler to the scanner.

mod engine;
mod fields;
mod properties;
mod scanner;
mod support;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/captures.rs"));
}
