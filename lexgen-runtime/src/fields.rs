//! How the named fields of a variant are made from the groups of their names.

use core::str::FromStr;

use crate::callback::{CallbackValue, Outcome};
use crate::{Lexer, Scanner, Source, Span};

/// A type for a named field. `Way` keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "a named field cannot have the type `{Self}`",
    note = "it takes its group as a slice of the source, as a `Span`, or as any type that is `FromStr`",
    note = "write `Option<..>` around one of those for a group that may be absent"
)]
pub trait FromGroup<Slice, Way>: Sized {
    /// The field for a group with this text and span; `None` if that does not parse.
    fn from_group(text: Slice, span: Span) -> Option<Self>;
}

/// The way of a field that is the text.
pub struct AsSlice;
/// The way of a field that is the span.
pub struct AsSpan;
/// The way of a field that is parsed.
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> FromGroup<&'s S, AsSlice> for &'s S {
    #[inline(always)]
    fn from_group(text: &'s S, _: Span) -> Option<Self> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<Slice> FromGroup<Slice, AsSpan> for Span {
    #[inline(always)]
    fn from_group(_: Slice, span: Span) -> Option<Self> {
        Some(span)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> FromGroup<&str, Parsed> for F {
    #[inline]
    fn from_group(text: &str, _: Span) -> Option<Self> {
        text.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> FromGroup<&[u8], Parsed> for F {
    #[inline]
    fn from_group(text: &[u8], _: Span) -> Option<Self> {
        str::from_utf8(text).ok()?.parse().ok()
    }
}

/// The field for a group that every match has. `None` rejects the token.
#[inline(always)]
pub fn required<'s, T: Lexer<'s>, Way, F: FromGroup<<T::Source as Source>::Slice<'s>, Way>>(
    scanner: &Scanner<'s, T>,
    span: &Option<Span>,
) -> Option<F> {
    let span = span.clone()?;
    F::from_group(scanner.__group_slice(span.clone()), span)
}

/// The field that is an `Option`. The outer `None` rejects the token.
#[inline(always)]
pub fn optional<'s, T: Lexer<'s>, Way, F: FromGroup<<T::Source as Source>::Slice<'s>, Way>>(
    scanner: &Scanner<'s, T>,
    span: &Option<Span>,
) -> Option<Option<F>> {
    if span.is_none() { Some(None) } else { required(scanner, span).map(Some) }
}

/// What comes of a callback on a variant whose fields are made already, and stand in `token`.
#[inline(always)]
pub fn outcome<'s, T: Lexer<'s>>(
    token: T,
    value: impl CallbackValue<'s, (), T>,
) -> Outcome<T, T::Error> {
    value.outcome(|()| token)
}
