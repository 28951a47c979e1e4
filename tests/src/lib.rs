//! What the tests and the fuzzers share.

pub mod agreement;
pub mod dynamic;
#[cfg(unix)]
mod guard_page;
pub mod oracle;
pub mod random;
pub mod scan;

#[cfg(unix)]
pub use guard_page::guarded_page;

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
