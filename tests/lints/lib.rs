//! Generated code under the strictest lints. One crate for each edition builds this file.
#![no_std]
#![forbid(unsafe_code, dead_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]
#![deny(rust_2018_idioms, unreachable_pub, unused_qualifications, unused_results)]

/// Several lexers in one module, among names that hide those of the prelude.
pub mod crowded {
    use lexgen_runtime::Scanner;

    /// Not the prelude's.
    pub type Result<T> = core::result::Result<T, ()>;

    /// Not the prelude's, and nor are its variants, which are imported.
    pub enum Option {
        /// A variant.
        Some,
        /// A variant.
        None,
        /// A variant.
        Ok,
        /// A variant.
        Err,
    }
    pub use Option::{Err, None, Ok, Some};

    /// Not the prelude's.
    pub trait Into {}

    /// Not the prelude's.
    pub struct Default;

    /// Not the runtime's.
    pub struct Lexer;

    /// Not the primitive.
    #[allow(non_camel_case_types)]
    pub struct u16;

    include!(concat!(env!("OUT_DIR"), "/words.rs"));
    include!(concat!(env!("OUT_DIR"), "/blank.rs"));

    /// A lexer with every kind of rule.
    #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
    #[lexer(extras = u32, error((), |lex| lex.extras += 1), end_token = None)]
    #[lexer(skip " ", skip("\n", |lex| lex.extras += 1), skip("\t", count))]
    pub enum First<'text> {
        /// With its text.
        #[regex("[a-z]+")]
        Error(&'text str),
        /// With a value.
        #[regex("[0-9]+", number)]
        #[token("#", |lex| lex.extras)]
        Some(u32),
        /// With a mode.
        #[token("(", push = "none")]
        #[token(")", count, mode = "none", pop)]
        Mode,
        /// The end.
        None,
    }

    fn number<'text>(lex: &mut Scanner<'text, First<'text>>) -> Result<u32> {
        lex.slice().parse().map_err(drop)
    }

    fn count<'text>(lex: &mut Scanner<'text, First<'text>>) {
        lex.extras += 1;
    }

    /// A lexer with as little as can be.
    #[derive(lexgen_runtime::Lexer)]
    #[lexer(skip " ", utf8 = false)]
    pub enum Second {}
}

/// Lexers that nothing outside can reach, and of which little is used.
mod private {
    include!(concat!(env!("OUT_DIR"), "/words.rs"));

    #[derive(lexgen_runtime::Lexer)]
    pub(crate) enum Third {
        #[token("a", |_| true, push = "main")]
        Error,
    }
}

/// Lexers with no prelude, where the lints about names and paths are forbidden.
#[no_implicit_prelude]
#[forbid(non_camel_case_types, unused_qualifications, unused)]
pub mod bare {
    include!(concat!(env!("OUT_DIR"), "/plain.rs"));

    /// A lexer with modes, callbacks and a warning that is allowed on its variant.
    #[derive(::lexgen_runtime::Lexer)]
    #[lexer(skip(" ", |_| ()), end_token = End)]
    pub enum Fourth<'text> {
        /// With its text.
        #[regex("[a-z]+", push = "inner")]
        Name(&'text str),
        /// With a value.
        #[regex("[0-9]+", |lex| lex.slice().len(), mode = "inner", pop)]
        Digits(usize),
        /// It can never win.
        #[allow(deprecated)]
        #[token("if", priority = 0)]
        Hidden,
        /// The end.
        End,
    }
}

/// Lexers that nothing uses, or that should no longer be used.
mod retired {
    include!(concat!(env!("OUT_DIR"), "/plain.rs"));

    #[deprecated]
    #[derive(lexgen_runtime::Lexer)]
    enum _Fifth {
        #[token("a", |_| true)]
        Kept,
    }

    #[deprecated]
    fn _old<'s>(_: &mut lexgen_runtime::Scanner<'s, _Sixth<'s>>) {}

    #[derive(lexgen_runtime::Lexer)]
    enum _Sixth<'s> {
        #[deprecated]
        #[token("a")]
        Old(&'s str),
        #[allow(deprecated)]
        #[token("b", _old)]
        New,
    }
}

/// An `expect` silences a warning. No macro can meet it there, as rustc asks that of the enum itself.
#[allow(unfulfilled_lint_expectations)]
pub mod expected {
    /// A lexer with a warning.
    #[derive(lexgen_runtime::Lexer)]
    #[expect(deprecated, reason = "no rule enters the mode")]
    pub enum Seventh {
        /// In two modes.
        #[token("a", mode = ["main", "spare"])]
        A,
    }
}

/// The number of items that the private lexers find.
#[must_use]
pub fn count_items(text: &str) -> usize {
    use lexgen_runtime::Lexer;
    private::Word::lexer(text).count() + private::Third::lexer(text).count()
}

#[test]
fn the_lexers_work() {
    use crowded::{Blank, First, Second, Word};
    use lexgen_runtime::Lexer;

    assert!(Word::lexer("()?").flatten().eq([Word::Some, Word::Err, Word::Error, Word::None]));
    assert!(First::lexer("a\n#").flatten().eq([First::Error("a"), First::Some(1), First::None]));
    assert_eq!((Blank::lexer(b" ?").count(), Second::lexer(b" ?").count()), (1, 1));
    assert_eq!(count_items("aa"), 4);
    assert_eq!((bare::Plain::lexer("()").count(), bare::Fourth::lexer("a1").count()), (2, 3));
}
