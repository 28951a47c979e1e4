//! A [`Scanner`] in, its tokens out in the shapes that parser libraries read.
//!
//! | Library | Reads | Use |
//! |---|---|---|
//! | LALRPOP | `Result<(start, token, end), error>` | [`triples`] |
//! | chumsky | `(token, span)`, with errors as tokens | [`pairs`] |
//! | winnow 1 | A slice of tokens | [`lexemes`]; `.span()` needs the feature `winnow` |
//! | nom 8 | Its own trait `Input` | [`lexemes`], then `nom::Tokens`, with the feature `nom` |
//! | rowan | Every byte, trivia too | [`Scanner::lossless`] |
//!
//! Without those two features, none of these libraries is a dependency.
//!
//! ```
//! use lexgen_runtime::{Lexer, Span, adapters};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     Invalid,
//! }
//!
//! let mut triples = adapters::triples(Token::lexer(" +\n?"));
//! assert_eq!(triples.next(), Some(Ok((1, Token::Plus, 2))));
//! assert_eq!(triples.next().unwrap().unwrap_err().to_string(), "2:1: unexpected character");
//!
//! let pairs: Vec<(Token, Span)> = adapters::pairs(Token::lexer("?+"), |_| Token::Invalid).collect();
//! assert_eq!(pairs, [(Token::Invalid, 0..1), (Token::Plus, 1..2)]);
//!
//! let lexemes: Vec<_> = adapters::lexemes(Token::lexer("+ +")).collect::<Result<_, _>>()?;
//! assert!(lexemes[1] == Token::Plus && lexemes[1].span == (2..3));
//! assert_eq!(adapters::label(&Token::Plus), "`+`");
//! # Ok::<(), adapters::SpannedError>(())
//! ```

#[cfg(feature = "nom")]
pub mod nom;

use core::fmt;

use crate::{LexError, Lexer, Position, Scanner, Span};

/// A token with its place. It equals the bare token, so a parser can ask for `Token::Plus`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Lexeme<T> {
    /// The token.
    pub token: T,
    /// Its bytes in the input.
    pub span: Span,
}

impl<T: PartialEq> PartialEq<T> for Lexeme<T> {
    fn eq(&self, token: &T) -> bool {
        self.token == *token
    }
}

/// With this, winnow's `.span()` and `.with_span()` give bytes of the input.
#[cfg(feature = "winnow")]
impl<T> winnow::stream::Location for Lexeme<T> {
    fn previous_token_end(&self) -> usize {
        self.span.end
    }

    fn current_token_start(&self) -> usize {
        self.span.start
    }
}

/// A lexer's error with its place. It displays as `line:column: error`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpannedError<E = LexError> {
    /// The error.
    pub error: E,
    /// Its bytes in the input.
    pub span: Span,
    /// Where they start.
    pub position: Position,
}

impl<E: fmt::Display> fmt::Display for SpannedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.error)
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for SpannedError<E> {}

/// Each token or error with its place. Collect them for a parser that reads a slice.
pub fn lexemes<'s, T: Lexer<'s>>(
    mut scanner: Scanner<'s, T>,
) -> impl Iterator<Item = Result<Lexeme<T>, SpannedError<T::Error>>> {
    core::iter::from_fn(move || {
        let (item, span) = (scanner.next()?, scanner.span());
        Some(match item {
            Ok(token) => Ok(Lexeme { token, span }),
            Err(error) => Err(SpannedError { error, span, position: scanner.start_position() }),
        })
    })
}

/// Each token between its start and its end, as LALRPOP wants from an external lexer.
pub fn triples<'s, T: Lexer<'s>>(
    scanner: Scanner<'s, T>,
) -> impl Iterator<Item = Result<(usize, T, usize), SpannedError<T::Error>>> {
    lexemes(scanner).map(|item| item.map(|Lexeme { token, span }| (span.start, token, span.end)))
}

/// Each token with a span of the parser's own type. `recover` makes a token of each error, so that
/// the parser can report it and go on.
pub fn pairs<'s, T: Lexer<'s>, S: From<Span>>(
    scanner: Scanner<'s, T>,
    mut recover: impl FnMut(T::Error) -> T,
) -> impl Iterator<Item = (T, S)> {
    scanner.spanned().map(move |(item, span)| (item.unwrap_or_else(&mut recover), span.into()))
}

/// The [label](Lexer::kind_label) of a token's kind, for a message or an impl of `Display`.
pub fn label<'s, T: Lexer<'s>>(token: &T) -> &'static str {
    T::kind_label(T::kind_of(token)).unwrap_or_default()
}
