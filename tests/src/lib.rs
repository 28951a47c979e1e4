//! What the tests and the fuzzers share.

pub mod agreement;
pub mod dynamic;
pub mod oracle;
pub mod random;
pub mod scan;

/// The Rust examples of the manual run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/constructions.md")]
    struct Constructions;
    #[doc = include_str!("../../docs/grammars.md")]
    struct Grammars;
    #[doc = include_str!("../../docs/guide.md")]
    struct Guide;
    #[doc = include_str!("../../docs/parsers.md")]
    struct Parsers;
    #[doc = include_str!("../../docs/reference.md")]
    struct Reference;
}
