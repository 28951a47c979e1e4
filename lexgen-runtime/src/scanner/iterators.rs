//! The iterators that wrap a scanner: one adds spans, and one skipped text too.

use core::ops::{Deref, DerefMut};

use super::Scanner;
use crate::{Lexer, Span};

/// The iterator of [`Scanner::spanned`].
pub struct SpannedIter<'s, T: Lexer<'s>>(pub(super) Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'s, T: Lexer<'s> + Clone> Clone for SpannedIter<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<'s, T: Lexer<'s>> Deref for SpannedIter<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Scanner<'s, T> {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Scanner<'s, T> {
        &mut self.0
    }
}

/// One stretch of the input. Every byte is in exactly one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece<T, E> {
    /// A token.
    Token(T),
    /// Text that the rule of this name dropped.
    Skipped(&'static str),
    /// An error.
    Error(E),
}

/// The iterator of [`Scanner::lossless`].
pub struct Lossless<'s, T: Lexer<'s>>(pub(super) Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Iterator for Lossless<'s, T> {
    type Item = (Piece<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.forget_peek();
        let scanner = &mut self.0;
        scanner.core.dispatch.skip_batch();
        let from = scanner.core.state.end;
        let piece = match T::__step::<true>(scanner) {
            Some(item) => item.map_or_else(Piece::Error, Piece::Token),
            None if scanner.core.state.end == from => return None,
            None => Piece::Skipped(T::__tables().action_name(scanner.core.state.action)),
        };
        Some((piece, scanner.span()))
    }
}

impl<'s, T: Lexer<'s>> Deref for Lossless<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Scanner<'s, T> {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for Lossless<'s, T> {
    fn deref_mut(&mut self) -> &mut Scanner<'s, T> {
        &mut self.0
    }
}
