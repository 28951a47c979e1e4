//! The trait `Logos`, and its link to the trait that the runtime works with.

use core::fmt::Debug;

use lexgen_runtime::__private::Outcome;
use lexgen_runtime::{Scanner, Source};

use crate::Lexer;

/// An enum of tokens, with the rules that match them. It can only be derived.
pub trait Logos<'source>: Sized {
    /// State for callbacks, set with `#[logos(extras = Type)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// `()`, or the type set with `#[logos(error = Type)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Always `Self`. As a supertrait, the runtime's trait would make `T::Error` and `T::lexer`
    /// ambiguous.
    #[doc(hidden)]
    type __Native: Native<'source, Self, Extras = Self::Extras, Source = Self::Source, Error = Self::Error>;

    /// The same as `lexer.next()`.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given state for callbacks.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    fn __callback(lexer: &mut Lexer<'source, Self>, number: u16) -> Outcome<Self, Self::Error>;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'source, Self>) -> Self::Error;
}

/// Says that `Self` is `T`, which a bound cannot. No other crate can name it, so its one impl is all.
pub trait Native<'s, T>: lexgen_runtime::Lexer<'s> {
    /// `scanner.next()`, with no step in between that could copy the item.
    fn __next(scanner: &mut Scanner<'s, Self>) -> Option<Result<T, Self::Error>>;

    /// `scanner.clone()`.
    fn __clone(scanner: &Scanner<'s, Self>) -> Scanner<'s, Self>
    where
        T: Clone,
        Self::Extras: Clone;
}

impl<'s, T: lexgen_runtime::Lexer<'s>> Native<'s, T> for T {
    #[inline(always)]
    fn __next(scanner: &mut Scanner<'s, T>) -> Option<Result<T, T::Error>> {
        scanner.next()
    }

    #[inline(always)]
    fn __clone(scanner: &Scanner<'s, T>) -> Scanner<'s, T>
    where
        T: Clone,
        T::Extras: Clone,
    {
        scanner.clone()
    }
}
