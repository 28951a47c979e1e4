//! Leftmost-longest rewriting from static tables, in linear time and with no allocator.
//!
//! A build script generates a [`Rewriter`] with `lexgen_build::classic::Rewriter::builder()`. Its
//! tables are those of a lexer with a token for each rule, and a last one for the text between.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::{LexError, Lexer, Mode, Scanner};
use lexgen_engine::LinkedTables;

/// Regexes and their replacements. Generated code implements it.
pub trait Rewriter: Sized {
    /// `text` with every match replaced. Nothing is done until the result is printed or iterated.
    ///
    /// The leftmost match wins, then the longest, then the first rule. A leading byte-order mark
    /// is copied and never matched.
    fn rewrite(text: &str) -> Rewritten<'_, Self> {
        Rewritten { text, rules: PhantomData }
    }

    #[doc(hidden)]
    fn __replacements() -> &'static [&'static str];

    #[doc(hidden)]
    fn __tables() -> &'static LinkedTables;
}

/// The result of [`Rewriter::rewrite`]. Print it, call `to_string`, or iterate over its [`Pieces`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Rewritten<'s, R> {
    text: &'s str,
    rules: PhantomData<R>,
}

impl<R: Rewriter> fmt::Display for Rewritten<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        R::rewrite(self.text).into_iter().try_for_each(|piece| f.write_str(piece))
    }
}

impl<'s, R: Rewriter> IntoIterator for Rewritten<'s, R> {
    type Item = &'s str;
    type IntoIter = Pieces<'s, R>;

    fn into_iter(self) -> Pieces<'s, R> {
        let body = self.text.strip_prefix('\u{feff}').unwrap_or(self.text);
        let waiting = &self.text[..self.text.len() - body.len()];
        Pieces { scanner: Scanner::new(body), copied: 0, waiting }
    }
}

/// The rewritten text in order: stretches of the input, and replacements. None is empty.
pub struct Pieces<'s, R: Rewriter> {
    scanner: Scanner<'s, Token<R>>,
    /// Where the input starts that is not yet delivered or replaced.
    copied: usize,
    /// What comes before that.
    waiting: &'s str,
}

impl<R: Rewriter> Pieces<'_, R> {
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.scanner.__steps()
    }
}

impl<'s, R: Rewriter> Iterator for Pieces<'s, R> {
    type Item = &'s str;

    fn next(&mut self) -> Option<&'s str> {
        let text = self.scanner.source();
        while self.waiting.is_empty() && self.copied < text.len() {
            let replacement =
                self.scanner.find_map(|token| R::__replacements().get(usize::from(token.ok()?.0)));
            let matched = replacement.map_or(text.len()..text.len(), |_| self.scanner.span());
            let kept = &text[self.copied..matched.start];
            (self.copied, self.waiting) = (matched.end, replacement.copied().unwrap_or_default());
            if !kept.is_empty() {
                return Some(kept);
            }
        }
        Some(core::mem::take(&mut self.waiting)).filter(|piece| !piece.is_empty())
    }
}

impl<R: Rewriter> FusedIterator for Pieces<'_, R> {}

/// The number of a rule.
struct Token<R>(u16, PhantomData<R>);

impl<'s, R: Rewriter> Lexer<'s> for Token<R> {
    type Extras = ();
    type Source = str;
    type Error = LexError;
    type Mode = LastCharacter;

    #[inline]
    fn kind_of(token: &Self) -> u16 {
        token.0
    }

    #[inline]
    fn from_kind(kind: u16) -> Option<Self> {
        (usize::from(kind) <= R::__replacements().len()).then_some(Token(kind, PhantomData))
    }

    #[inline]
    fn __tables() -> &'static LinkedTables {
        R::__tables()
    }

    fn __error(_: &mut Scanner<'s, Self>, cause: LexError) -> LexError {
        cause
    }
}

/// What a leading `^` or `\b` has to know. The tables switch between these, and never push one.
#[derive(Clone, Copy)]
struct LastCharacter(u8);

impl Mode for LastCharacter {
    type __Stack = [u8; 1];

    const __EMPTY: [u8; 1] = [0];

    fn __index(self) -> u8 {
        self.0
    }

    fn __from_index(index: u8) -> Self {
        LastCharacter(index)
    }
}
