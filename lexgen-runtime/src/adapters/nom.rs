//! A slice of [`Lexeme`]s as the input of nom 8, and the parsers for one token.
//!
//! ```
//! use lexgen_runtime::adapters::{self, nom::{Tokens, select, token}};
//! use lexgen_runtime::Lexer;
//! use nom::{IResult, Parser, sequence::preceded};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! enum Token {
//!     #[token("-")]
//!     Minus,
//!     #[regex("[0-9]+", |lex| lex.slice().parse::<i64>().ok())]
//!     Number(i64),
//! }
//!
//! fn negative(input: Tokens<'_, Token>) -> IResult<Tokens<'_, Token>, i64> {
//!     let number = select(|next| if let Token::Number(n) = next { Some(-n) } else { None });
//!     preceded(token(Token::Minus), number).parse(input)
//! }
//!
//! let lexemes: Vec<_> = adapters::lexemes(Token::lexer("-12")).collect::<Result<_, _>>()?;
//! assert_eq!(negative(Tokens::new(&lexemes)).unwrap().1, -12);
//! # Ok::<(), adapters::SpannedError>(())
//! ```

use core::iter::Enumerate;
use core::ops::Deref;
use core::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Input, Needed, Offset};

use super::Lexeme;
use crate::Span;

/// The tokens that are left to parse. It dereferences to their slice.
#[derive(Debug, PartialEq, Eq)]
pub struct Tokens<'t, T>(&'t [Lexeme<T>]);

impl<'t, T> Tokens<'t, T> {
    /// All of `lexemes`.
    pub fn new(lexemes: &'t [Lexeme<T>]) -> Self {
        Tokens(lexemes)
    }

    /// The bytes from the first token through the last, if there are any. It suits the result of
    /// nom's `recognize` and `consumed`.
    pub fn span(&self) -> Option<Span> {
        Some(self.0.first()?.span.start..self.0.last()?.span.end)
    }
}

impl<T> Clone for Tokens<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Tokens<'_, T> {}

impl<T> Deref for Tokens<'_, T> {
    type Target = [Lexeme<T>];

    fn deref(&self) -> &[Lexeme<T>] {
        self.0
    }
}

impl<'t, T> Input for Tokens<'t, T> {
    type Item = &'t Lexeme<T>;
    type Iter = Iter<'t, Lexeme<T>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.0.len()
    }

    fn take(&self, count: usize) -> Self {
        Tokens(&self.0[..count])
    }

    fn take_from(&self, count: usize) -> Self {
        Tokens(&self.0[count..])
    }

    /// The rest comes first, as in every result of nom.
    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.0.iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.0.iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.0.iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.0.len() { Ok(count) } else { Err(Needed::new(count - self.0.len())) }
    }
}

impl<T> Offset for Tokens<'_, T> {
    fn offset(&self, later: &Self) -> usize {
        (later.0.as_ptr().addr() - self.0.as_ptr().addr()) / size_of::<Lexeme<T>>()
    }
}

fn first<'t, T, O, E: ParseError<Tokens<'t, T>>>(
    input: Tokens<'t, T>,
    accept: impl FnOnce(&'t Lexeme<T>) -> Option<O>,
) -> IResult<Tokens<'t, T>, O, E> {
    let kind = if input.is_empty() { ErrorKind::Eof } else { ErrorKind::Tag };
    match input.0.first().and_then(accept) {
        Some(output) => Ok((input.take_from(1), output)),
        None => Err(nom::Err::Error(E::from_error_kind(input, kind))),
    }
}

/// The parser that takes one token equal to `expected`.
pub fn token<'t, T: PartialEq + 't, E: ParseError<Tokens<'t, T>>>(
    expected: T,
) -> impl Fn(Tokens<'t, T>) -> IResult<Tokens<'t, T>, &'t Lexeme<T>, E> {
    move |input| first(input, |next| (next.token == expected).then_some(next))
}

/// The parser that takes one token of which `value` makes something.
pub fn select<'t, T: 't, O, E: ParseError<Tokens<'t, T>>>(
    value: impl Fn(&'t T) -> Option<O>,
) -> impl Fn(Tokens<'t, T>) -> IResult<Tokens<'t, T>, O, E> {
    move |input| first(input, |next| value(&next.token))
}
