//! A cursor for recursive descent: a [`Scanner`] in; tokens, or errors that say what was expected
//! and where, out. It needs no allocator.
//!
//! ```
//! use lexgen_runtime::cursor::{Cursor, Error};
//! use lexgen_runtime::Lexer;
//!
//! #[derive(Lexer)]
//! #[lexer(skip r"\s+")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     #[token("(")]
//!     Open,
//!     #[token(")")]
//!     Close,
//!     #[regex("[0-9]+", |lex| lex.slice().parse::<f64>().ok())]
//!     Number(f64),
//! }
//!
//! fn sum(cursor: &mut Cursor<'_, Token>) -> Result<f64, Error> {
//!     let mut total = term(cursor)?;
//!     while cursor.eat(Token::Plus) {
//!         total += term(cursor)?;
//!     }
//!     Ok(total)
//! }
//!
//! fn term(cursor: &mut Cursor<'_, Token>) -> Result<f64, Error> {
//!     if cursor.eat(Token::Open) {
//!         let inner = cursor.nested(sum)?;
//!         cursor.expect(Token::Close)?;
//!         return Ok(inner);
//!     }
//!     cursor.expect_map("a number", |token| match token {
//!         Token::Number(value) => Some(*value),
//!         _ => None,
//!     })
//! }
//!
//! let parse = |text| sum(&mut Cursor::new(Token::lexer(text))).map_err(|error| error.to_string());
//! assert_eq!(parse("1 + (2 + 3)"), Ok(6.0));
//! assert_eq!(parse("(1\n 2").unwrap_err(), "2:2: expected `+` or `)`, found Number");
//! assert_eq!(parse("1 +").unwrap_err(), "1:4: expected `(` or a number, found the end of input");
//! ```

mod error;
#[cfg(all(test, feature = "derive", feature = "alloc"))]
mod tests;

use core::fmt;

use error::END_OF_INPUT;
pub use error::{Cause, Error, Expected};

use crate::adapters::label;
use crate::{Lexer, Scanner, Source, Span};

/// One token of look-ahead over a [`Scanner`], with a record of the kinds that were tried there.
///
/// A lexical error matches no kind, and is what any error at its place reports.
pub struct Cursor<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    /// The scanner's last item, while it is not consumed.
    ahead: Option<Option<Result<T, T::Error>>>,
    consumed: Span,
    expected: Expected,
    depth: usize,
    depth_limit: usize,
}

impl<'s, T: Lexer<'s>> Cursor<'s, T> {
    /// The default for [`Cursor::with_depth_limit`].
    pub const DEFAULT_DEPTH_LIMIT: usize = 128;

    /// A cursor before the scanner's next token.
    pub fn new(scanner: Scanner<'s, T>) -> Self {
        Cursor {
            consumed: scanner.span(),
            scanner,
            ahead: None,
            expected: Expected::new(T::kind_label),
            depth: 0,
            depth_limit: Self::DEFAULT_DEPTH_LIMIT,
        }
    }

    /// Sets how many calls of [`nested`](Self::nested) may be under way at once.
    #[must_use]
    pub fn with_depth_limit(self, depth_limit: usize) -> Self {
        Cursor { depth_limit, ..self }
    }

    /// The next token, or `None` at the end. Unlike [`at`](Self::at), it adds nothing to errors.
    ///
    /// # Errors
    /// If a lexical error comes next. It is not consumed.
    pub fn peek(&mut self) -> Result<Option<&T>, Error<T::Error>> {
        if let Some(Err(_)) = self.look() {
            return Err(self.unexpected());
        }
        Ok(self.token())
    }

    /// The span of the next token or lexical error; at the end, an empty one there.
    pub fn peek_span(&mut self) -> Span {
        self.look();
        self.scanner.span()
    }

    /// Whether the next token is of this kind. If not, an error here lists the kind as expected.
    pub fn at<M>(&mut self, kind: impl Kind<T, M>) -> bool {
        let kind = T::kind_of(&kind.sample());
        let is_next = self.token().is_some_and(|token| T::kind_of(token) == kind);
        if !is_next {
            self.expected.add(kind);
        }
        is_next
    }

    /// Whether nothing is left, not even a lexical error.
    pub fn at_end(&mut self) -> bool {
        self.look().is_none()
    }

    /// Consumes the next token if it is [`at`](Self::at) this kind, and says whether it did.
    pub fn eat<M>(&mut self, kind: impl Kind<T, M>) -> bool {
        self.at(kind) && self.consume().is_some()
    }

    /// Consumes and returns the next token.
    ///
    /// # Errors
    /// If it is not of this kind. Nothing is consumed then.
    pub fn expect<M>(&mut self, kind: impl Kind<T, M>) -> Result<T, Error<T::Error>> {
        if self.at(kind) { self.advance() } else { Err(self.unexpected()) }
    }

    /// Consumes the next token if `select` makes a value of it, and returns that value.
    ///
    /// # Errors
    /// Otherwise, with `description` among what was expected. Nothing is consumed then.
    pub fn expect_map<V>(
        &mut self,
        description: &'static str,
        select: impl FnOnce(&T) -> Option<V>,
    ) -> Result<V, Error<T::Error>> {
        let value = self.token().and_then(select).ok_or_else(|| self.expected(description))?;
        self.consume();
        Ok(value)
    }

    /// Checks that the input ends here.
    ///
    /// # Errors
    /// If anything is left.
    pub fn expect_end(&mut self) -> Result<(), Error<T::Error>> {
        if self.at_end() { Ok(()) } else { Err(self.expected(END_OF_INPUT)) }
    }

    /// Consumes and returns the next token, of any kind.
    ///
    /// # Errors
    /// At the end of input, or at a lexical error. That is consumed, so that a loop moves on.
    pub fn advance(&mut self) -> Result<T, Error<T::Error>> {
        if self.at_end() {
            return Err(self.unexpected());
        }
        match self.consume() {
            Some(Ok(token)) => Ok(token),
            Some(Err(error)) => Err(self.error(Cause::Lexical(error))),
            None => unreachable!("an item was ahead"),
        }
    }

    /// Recovers from an error: drops all before the first token that `is_wanted` picks, or the end.
    pub fn skip_until(&mut self, mut is_wanted: impl FnMut(&T) -> bool) {
        while !self.at_end() && !self.token().is_some_and(&mut is_wanted) {
            self.consume();
        }
    }

    /// Runs `parse` one level deeper. With this in each cycle of recursion, deep input is an error
    /// and not a stack overflow.
    ///
    /// # Errors
    /// Those of `parse`, or [`Cause::TooDeep`].
    pub fn nested<V, E: From<Error<T::Error>>>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<V, E>,
    ) -> Result<V, E> {
        if self.depth >= self.depth_limit {
            return Err(self.error(Cause::TooDeep { limit: self.depth_limit }).into());
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// An error at the next token, which lists the kinds that were tried there.
    pub fn unexpected(&mut self) -> Error<T::Error> {
        self.error_expecting(self.expected)
    }

    /// As [`unexpected`](Self::unexpected), with a description such as "an expression" added.
    pub fn expected(&mut self, description: &'static str) -> Error<T::Error> {
        self.error_expecting(Expected { description: Some(description), ..self.expected })
    }

    /// The span of the last token that was consumed.
    pub fn span(&self) -> Span {
        self.consumed.clone()
    }

    /// The text of the last token that was consumed.
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.scanner.source().slice(self.scanner.local(self.span())).unwrap_or_default()
    }

    /// The scanner, for its extras and modes.
    ///
    /// The next token is lexed when the cursor first looks at it, so change the mode straight after
    /// a token is consumed.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    fn look(&mut self) -> Option<&Result<T, T::Error>> {
        self.ahead.get_or_insert_with(|| self.scanner.next()).as_ref()
    }

    fn token(&mut self) -> Option<&T> {
        self.look()?.as_ref().ok()
    }

    fn consume(&mut self) -> Option<Result<T, T::Error>> {
        self.consumed = self.peek_span();
        self.expected.count = 0;
        self.ahead.take().flatten()
    }

    fn error_expecting(&mut self, expected: Expected) -> Error<T::Error> {
        let cause = match self.look() {
            Some(Err(error)) => Cause::Lexical(error.clone()),
            Some(Ok(token)) => Cause::Unexpected { expected, found: Some(label(token)) },
            None => Cause::Unexpected { expected, found: None },
        };
        self.error(cause)
    }

    /// An error at the scanner's last item.
    fn error(&mut self, cause: Cause<T::Error>) -> Error<T::Error> {
        Error { span: self.scanner.span(), position: self.scanner.start_position(), cause }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Cursor<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.consumed).finish_non_exhaustive()
    }
}

/// A way to name a kind of token: a variant such as `Token::Plus`, or one without its field, such as
/// `Token::Name`, if the field's type has a default. The value of a field never counts.
///
/// The compiler infers `M`, which only keeps the two apart.
pub trait Kind<T, M> {
    /// Any token of the kind.
    fn sample(self) -> T;
}

impl<T> Kind<T, ()> for T {
    fn sample(self) -> T {
        self
    }
}

impl<T, V: Default, F: FnOnce(V) -> T> Kind<T, (V,)> for F {
    fn sample(self) -> T {
        self(V::default())
    }
}
