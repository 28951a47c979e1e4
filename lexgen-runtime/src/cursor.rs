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

use core::fmt;

use crate::adapters::label;
use crate::{LexError, Lexer, Position, Scanner, Source, Span};

const END_OF_INPUT: &str = "the end of input";
/// The most kinds that an error names. With more, it would be too large to return cheaply.
const MOST_EXPECTED: usize = 16;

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

/// Why and where a parser stopped. It displays as `line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error<E = LexError> {
    /// The bytes at fault. At the end of input there are none.
    pub span: Span,
    /// Where they start.
    pub position: Position,
    /// What is wrong with them.
    pub cause: Cause<E>,
}

/// What an [`Error`] is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause<E = LexError> {
    /// A token, or the end of input, that cannot stand here.
    #[non_exhaustive]
    Unexpected {
        /// What could.
        expected: Expected,
        /// The token's [label](Lexer::kind_label), or `None` at the end.
        found: Option<&'static str>,
    },
    /// The lexer's own error.
    Lexical(E),
    /// [`Cursor::nested`] went past its limit.
    #[non_exhaustive]
    TooDeep {
        /// That limit.
        limit: usize,
    },
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.cause)
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for Error<E> {}

impl<E: fmt::Display> fmt::Display for Cause<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Unexpected { expected, found } if expected.labels().next().is_none() => {
                write!(f, "unexpected {}", found.unwrap_or("end of input"))
            }
            Cause::Unexpected { expected, found } => {
                write!(f, "expected {expected}, found {}", found.unwrap_or(END_OF_INPUT))
            }
            Cause::Lexical(error) => error.fmt(f),
            Cause::TooDeep { limit } => write!(f, "nested too deeply (the limit is {limit})"),
        }
    }
}

/// What a parser tried at one place, in that order. It displays as "`+`, `)` or a number".
#[derive(Clone, Copy)]
pub struct Expected {
    kinds: [u16; MOST_EXPECTED],
    /// One more than fit, if any were left out.
    count: usize,
    description: Option<&'static str>,
    label_of: fn(u16) -> Option<&'static str>,
}

impl Expected {
    fn new(label_of: fn(u16) -> Option<&'static str>) -> Self {
        Expected { kinds: [0; MOST_EXPECTED], count: 0, description: None, label_of }
    }

    fn add(&mut self, kind: u16) {
        if self.count <= MOST_EXPECTED && !self.kinds().contains(&kind) {
            if let Some(free) = self.kinds.get_mut(self.count) {
                *free = kind;
            }
            self.count += 1;
        }
    }

    /// The first sixteen kinds that were tried.
    pub fn kinds(&self) -> &[u16] {
        &self.kinds[..self.count.min(MOST_EXPECTED)]
    }

    /// The [labels](Lexer::kind_label) of those kinds, "other tokens" if there were more, and the
    /// description if one was given.
    pub fn labels(&self) -> impl Iterator<Item = &'static str> {
        let labels = self.kinds().iter().copied().filter_map(self.label_of);
        labels.chain((self.count > MOST_EXPECTED).then_some("other tokens")).chain(self.description)
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut labels = self.labels().peekable();
        f.write_str(labels.next().unwrap_or_default())?;
        while let Some(label) = labels.next() {
            write!(f, "{}{label}", if labels.peek().is_some() { ", " } else { " or " })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.labels()).finish()
    }
}

impl PartialEq for Expected {
    fn eq(&self, other: &Self) -> bool {
        self.labels().eq(other.labels())
    }
}

impl Eq for Expected {}

#[cfg(all(test, feature = "derive", feature = "alloc"))]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(crate = crate, skip r"\s+")]
    enum Token<'s> {
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[regex("[a-zé]+")]
        Name(&'s str),
        #[regex(".+", mode = "raw", pop)]
        Raw(&'s str),
        #[token("#", push = "raw")]
        Hash,
    }

    fn cursor(text: &str) -> Cursor<'_, Token<'_>> {
        Cursor::new(Token::lexer(text))
    }

    #[test]
    fn looking_consumes_nothing() {
        let mut cursor = cursor("ab (");
        assert_eq!(cursor.expect(Token::Name), Ok(Token::Name("ab")));
        assert_eq!(cursor.peek(), Ok(Some(&Token::Open)));
        assert!(cursor.at(Token::Open) && !cursor.eat(Token::Name) && !cursor.at_end());
        assert!(cursor.expect(Token::Close).is_err() && cursor.expect_end().is_err());
        assert_eq!((cursor.span(), cursor.slice(), cursor.peek_span()), (0..2, "ab", 3..4));
        assert_eq!(cursor.advance(), Ok(Token::Open));
        assert_eq!(cursor.advance().unwrap_err().to_string(), "1:5: unexpected end of input");
        assert_eq!((cursor.expect_end(), cursor.slice()), (Ok(()), "("));
    }

    #[test]
    fn an_error_lists_what_was_tried_at_its_place_once_each() {
        let mut cursor = cursor("\u{feff}(\r\né (");
        assert!(!cursor.eat(Token::Raw) && cursor.eat(Token::Open) && cursor.eat(Token::Name));
        assert!(!cursor.eat(Token::Close) && !cursor.at(Token::Name) && !cursor.at(Token::Close));
        let error = cursor.expect_end().unwrap_err();
        assert_eq!(error.to_string(), "2:3: expected `)`, Name or the end of input, found `(`");
        assert_eq!(error.span, 9..10);
    }

    #[test]
    fn a_long_list_of_kinds_says_that_it_is_cut() {
        for (tried, end) in [(16, "x or x"), (17, "x or other tokens"), (99, "x or other tokens")] {
            let mut expected = Expected::new(|_| Some("x"));
            (0..tried).for_each(|kind| expected.add(kind));
            assert!(expected.kinds().len() == 16 && expected.to_string().ends_with(end));
        }
    }

    #[test]
    fn a_lexical_error_is_never_taken_for_the_end() {
        let mut cursor = cursor(" ? a ? ) ?");
        let error = cursor.peek().unwrap_err();
        assert_eq!(error.to_string(), "1:2: unexpected character");
        assert_eq!(cursor.expect_end(), Err(error.clone()));
        assert_eq!(cursor.expect_map("anything", |_| Some(())), Err(error.clone()));
        assert_eq!(cursor.advance(), Err(error));
        cursor.skip_until(|token| *token == Token::Close);
        assert!(cursor.eat(Token::Close) && !cursor.at_end());
        cursor.skip_until(|_| true);
        assert_eq!(cursor.peek(), Ok(None));
    }

    #[test]
    fn deep_input_is_an_error_and_the_depth_recovers() {
        fn list<'s>(cursor: &mut Cursor<'s, Token<'s>>) -> Result<(), Error> {
            while !cursor.eat(Token::Close) {
                cursor.expect(Token::Open)?;
                cursor.nested(list)?;
            }
            Ok(())
        }
        let error = list(&mut cursor(&"(".repeat(100_000))).unwrap_err();
        assert_eq!(error.to_string(), "1:129: nested too deeply (the limit is 128)");
        let mut cursor = cursor("((( (())())").with_depth_limit(2);
        assert_eq!(list(&mut cursor).unwrap_err().cause, Cause::TooDeep { limit: 2 });
        assert_eq!(list(&mut cursor), Ok(()));
    }

    #[test]
    fn the_parser_can_change_the_mode() {
        let mut cursor = cursor("raw (?\n)");
        assert!(cursor.eat(Token::Name));
        cursor.scanner().push_mode(TokenMode::Raw);
        assert_eq!(cursor.advance(), Ok(Token::Raw(" (?")));
        assert!(cursor.eat(Token::Close));
    }
}
