//! What callbacks may return, and how each return type becomes a token, a skip or an error.

use core::marker::PhantomData;

use crate::{LexError, Lexer, Scanner};

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that may drop the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield the variant with this field, or this token.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that may drop the match or fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield the variant with this field, or this token.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error, converted with `Into`.
    Error(E),
}

/// A callback that drops every match.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

/// Calls a closure, whose parameter gets its type from here.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// What came of a callback.
pub enum Outcome<T, E> {
    /// A token.
    Emit(T),
    /// Nothing.
    Skip,
    /// The callback's own error.
    Error(E),
    /// An error that the lexer must make.
    Rejected,
}

/// A variant's constructor. It settles `Field` first, so that a wrong type is the callback's fault.
pub struct Variant<Field, T>(pub fn(Field) -> T);

impl<'s, Field, T: Lexer<'s>> Variant<Field, T> {
    /// What comes of a callback on this variant that returned `value`.
    #[inline(always)]
    pub fn outcome(self, value: impl CallbackValue<'s, Field, T>) -> Outcome<T, T::Error> {
        value.outcome(self.0)
    }
}

/// A return type for a callback on a variant whose field is `Field`, or `()` if it has none.
#[diagnostic::on_unimplemented(
    message = "a callback on this variant cannot return `{Self}`",
    note = "return the field's value, bare or in `Option`, `Result`, `Filter` or `FilterResult`",
    note = "an error must convert into the lexer's, which `#[lexer(error = Type)]` sets",
    note = "on a variant without a field, `bool`, `Skip` and a token also work"
)]
pub trait CallbackValue<'s, Field, T: Lexer<'s>> {
    /// Wraps the value, if there is one, in `variant`.
    fn outcome(self, variant: impl FnOnce(Field) -> T) -> Outcome<T, T::Error>;
}

macro_rules! callback_values {
    ($(<$($parameter:ident $(: $bound:path)?),*> $field:ty, $returned:ty => |$value:pat_param, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, $($parameter $(: $bound)?),*> CallbackValue<'s, $field, T> for $returned {
            #[inline]
            fn outcome(self, $variant: impl FnOnce($field) -> T) -> Outcome<T, T::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

callback_values! {
    <F> F, F => |field, variant| Outcome::Emit(variant(field));
    <F> F, Option<F> => |field, variant| field.map(variant).map_or(Outcome::Rejected, Outcome::Emit);
    <F, E: Into<T::Error>> F, Result<F, E> => |field, variant| of_result(field.map(variant).map(Outcome::Emit));
    <F> F, Filter<F> => |field, variant| field.outcome_by(variant);
    <F, E: Into<T::Error>> F, FilterResult<F, E> => |field, variant| field.outcome_by(variant);
    <> (), bool => |matched, variant| if matched { Outcome::Emit(variant(())) } else { Outcome::Rejected };
    <> (), Skip => |_, _| Outcome::Skip;
    <E: Into<T::Error>> (), Result<Skip, E> => |skip, _| of_result(skip.map(|_| Outcome::Skip));
    <> (), T => |token, _| Outcome::Emit(token);
    <E: Into<T::Error>> (), Result<T, E> => |token, _| of_result(token.map(Outcome::Emit));
    <> (), Filter<T> => |token, _| token.outcome_by(|token| token);
    <E: Into<T::Error>> (), FilterResult<T, E> => |token, _| token.outcome_by(|token| token);
}

#[inline]
fn of_result<T, E, Cause: Into<E>>(result: Result<Outcome<T, E>, Cause>) -> Outcome<T, E> {
    result.unwrap_or_else(|cause| Outcome::Error(cause.into()))
}

impl<F> Filter<F> {
    #[inline]
    fn outcome_by<T, E>(self, variant: impl FnOnce(F) -> T) -> Outcome<T, E> {
        match self {
            Filter::Emit(field) => Outcome::Emit(variant(field)),
            Filter::Skip => Outcome::Skip,
        }
    }
}

impl<F, Cause> FilterResult<F, Cause> {
    #[inline]
    fn outcome_by<T, E>(self, variant: impl FnOnce(F) -> T) -> Outcome<T, E>
    where
        Cause: Into<E>,
    {
        match self {
            FilterResult::Emit(field) => Outcome::Emit(variant(field)),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(cause) => Outcome::Error(cause.into()),
        }
    }
}

/// A return type for a callback on a skip rule.
#[diagnostic::on_unimplemented(
    message = "a callback on a skip rule cannot return `{Self}`",
    note = "return `()` or `Skip`, bare or in a `Result`"
)]
pub trait SkipValue<'s, T: Lexer<'s>>: Sized {
    /// A skip, or an error.
    #[inline]
    fn outcome(self) -> Outcome<T, T::Error> {
        Outcome::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>> SkipValue<'s, T> for () {}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>> SkipValue<'s, T> for Skip {}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, S: SkipValue<'s, T>, E: Into<T::Error>> SkipValue<'s, T> for Result<S, E> {
    #[inline]
    fn outcome(self) -> Outcome<T, T::Error> {
        of_result(self.map(S::outcome))
    }
}

/// Makes the error of the lexer `T`: `(&ErrorOf::<T>::NEW).make(cause)` resolves to `From<LexError>`
/// if the error has it, because that method needs one reference fewer, and to `Default` otherwise.
pub struct ErrorOf<T>(PhantomData<T>);

impl<T> ErrorOf<T> {
    /// Its only value.
    pub const NEW: Self = ErrorOf(PhantomData);
}

/// The preferred way for [`ErrorOf`].
pub trait FromLexError<'s, T: Lexer<'s>> {
    /// The error for `cause`.
    fn make(&self, cause: LexError) -> T::Error;
}

impl<'s, T: Lexer<'s, Error: From<LexError>>> FromLexError<'s, T> for ErrorOf<T> {
    #[inline]
    fn make(&self, cause: LexError) -> T::Error {
        cause.into()
    }
}

/// The other way for [`ErrorOf`].
pub trait FromDefault<'s, T: Lexer<'s>> {
    /// The default error.
    #[inline]
    fn make(&self, _: LexError) -> T::Error {
        T::Error::default()
    }
}

impl<'s, T: Lexer<'s>> FromDefault<'s, T> for &ErrorOf<T> {}
