//! The methods of logos's `Lexer`, each a call of the scanner's.

use core::fmt;

use lexgen_runtime::Scanner;

use crate::layout::{as_scanner, from_scanner, into_scanner};
use crate::token::Native;
use crate::{Lexer, Logos, Source, Span, SpannedIter};

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with the given state for callbacks.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        from_scanner(Scanner::with_extras(source, extras))
    }

    /// A lexer for the start of a longer input.
    ///
    /// It returns `None` where the next token depends on what follows; [`remainder`](Self::remainder)
    /// is then the text to lex again.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given state for callbacks.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        from_scanner(Scanner::partial_with_extras(source, extras))
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        Scanner::source(self)
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// The byte offsets of the last item.
    #[inline]
    pub fn span(&self) -> Span {
        Scanner::span(self)
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        Scanner::slice(self)
    }

    /// The text after the last item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        Scanner::remainder(self)
    }

    /// Makes the last item `count` bytes longer.
    ///
    /// # Panics
    /// If it would end past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        as_scanner(self).bump(count);
    }

    /// Goes on from here with another lexer.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Other::Extras::default())
    }

    /// As [`morph`](Self::morph), with extras made from the old ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        from_scanner(into_scanner(self).morph_map_extras(convert))
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::__Native::__next(as_scanner(self))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        from_scanner(Token::__Native::__clone(self))
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
