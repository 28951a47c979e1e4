//! The errors of a cursor, and their messages.

use core::fmt;

use crate::{LexError, Position, Span};

pub(super) const END_OF_INPUT: &str = "the end of input";
/// The most kinds that an error names. With more, it would be too large to return cheaply.
const MOST_EXPECTED: usize = 16;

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
        /// The token's [label](crate::Lexer::kind_label), or `None` at the end.
        found: Option<&'static str>,
    },
    /// The lexer's own error.
    Lexical(E),
    /// [`Cursor::nested`](super::Cursor::nested) went past its limit.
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
    pub(super) kinds: [u16; MOST_EXPECTED],
    /// One more than fit, if any were left out.
    pub(super) count: usize,
    pub(super) description: Option<&'static str>,
    pub(super) label_of: fn(u16) -> Option<&'static str>,
}

impl Expected {
    pub(super) fn new(label_of: fn(u16) -> Option<&'static str>) -> Self {
        Expected { kinds: [0; MOST_EXPECTED], count: 0, description: None, label_of }
    }

    pub(super) fn add(&mut self, kind: u16) {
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

    /// The [labels](crate::Lexer::kind_label) of those kinds, "other tokens" if there were more, and the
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
