//! Significant indentation, as in Python: an adapter that yields indents, dedents and newlines.
//!
//! The lexer needs a token for a line break. Skip the rest of the white space, and any line
//! continuation. A function gives each token its [`Role`].
//!
//! ```
//! use lexgen_runtime::Lexer;
//! use lexgen_runtime::indent::{Indented, Layout, Role};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip "[ \t]+")]
//! enum Token {
//!     #[regex("\r?\n")]
//!     Break,
//!     #[regex("[a-z]+")]
//!     Name,
//! }
//!
//! let role = |token: &Token| if *token == Token::Break { Role::LineBreak } else { Role::Code };
//! let layout = Indented::new(Token::lexer("a\n  b"), role);
//! let items: Vec<_> = layout.map(|(item, _)| item.unwrap()).collect();
//! use Layout::{Dedent, Indent, Newline};
//! let name = || Layout::Token(Token::Name);
//! assert_eq!(items, [name(), Newline, Indent, name(), Newline, Dedent]);
//! ```

use core::fmt;

use crate::source::sealed::Text;
use crate::{Lexer, Scanner, Span};

/// The most levels of indentation that can be open at once.
pub const MAX_DEPTH: usize = 128;

/// What a token means for the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Nothing special.
    Code,
    /// It ends a line. It becomes a [`Layout::Newline`], or is dropped in brackets and on blank lines.
    LineBreak,
    /// An opening bracket. Until it is closed, lines and indentation do not count.
    Open,
    /// A closing bracket.
    Close,
    /// It is passed on, but leaves a blank line blank: a comment, or the end-of-input token.
    Trivia,
}

/// A token, or a mark of the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout<T> {
    /// One of the lexer's tokens.
    Token(T),
    /// The end of a line with code on it. Its span is empty if the input ends without a line break.
    Newline,
    /// A line is indented more than the last. Its span is the indentation.
    Indent,
    /// One level of indentation ends. Its span is empty.
    Dedent,
}

/// An error of the lexer or of the layout. Lexing goes on after it, and every indent gets its dedent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LayoutError<E> {
    /// The lexer's own error.
    Lexer(E),
    /// A line is indented less than the last, but not as little as any open level.
    UnmatchedDedent,
    /// How this line's indentation compares to the last depends on the width of a tab.
    InconsistentTabs,
    /// More than [`MAX_DEPTH`] levels are open.
    TooDeep,
}

impl<E: fmt::Display> fmt::Display for LayoutError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(error) => error.fmt(f),
            Self::UnmatchedDedent => f.write_str("this indentation matches no outer level"),
            Self::InconsistentTabs => {
                f.write_str("this indentation mixes tabs and spaces inconsistently")
            }
            Self::TooDeep => write!(f, "more than {MAX_DEPTH} levels of indentation"),
        }
    }
}

impl<E: core::error::Error> core::error::Error for LayoutError<E> {}

/// The width of an indentation, and the same with a tab as one column.
#[derive(Clone, Copy, Default)]
struct Width {
    columns: usize,
    bytes: usize,
}

type Item<T, E> = (Result<Layout<T>, LayoutError<E>>, Span);

/// An iterator over a scanner's tokens with their layout, each with its span. It needs no heap.
pub struct Indented<'s, T: Lexer<'s>, F> {
    scanner: Scanner<'s, T>,
    role: F,
    tab_width: Option<usize>,
    levels: [Width; MAX_DEPTH + 1],
    depth: usize,
    brackets: usize,
    /// Where the current line starts, while it has no code yet.
    blank_since: Option<usize>,
    /// Items to yield before the next token is read: the dedents first.
    dedents: usize,
    waiting: [Option<Item<T, T::Error>>; 2],
}

impl<'s, T: Lexer<'s>, F: FnMut(&T) -> Role> Indented<'s, T, F> {
    /// Wraps a scanner that is at the start of a line.
    ///
    /// A tab goes to the next multiple of 8, and it is an error if another width would give another
    /// layout. A form feed resets the count.
    pub fn new(scanner: Scanner<'s, T>, role: F) -> Self {
        let blank_since = Some(scanner.span().end);
        Indented {
            scanner,
            role,
            tab_width: None,
            levels: [Width::default(); MAX_DEPTH + 1],
            depth: 0,
            brackets: 0,
            blank_since,
            dedents: 0,
            waiting: [None, None],
        }
    }

    /// Makes a tab go to the next multiple of `width`, and lets tabs and spaces mix freely.
    #[must_use]
    pub fn with_tab_width(self, width: usize) -> Self {
        Indented { tab_width: Some(width.max(1)), ..self }
    }

    /// The scanner, which may be one token ahead.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    /// The text of a span. It is empty if the span is backwards, as after the user has rewound.
    fn bytes(&self, span: Span) -> &'s [u8] {
        self.scanner.source().raw_bytes().get(self.scanner.local(span)).unwrap_or_default()
    }

    /// The indentation of the line on which `from` lies, up to `to` at most.
    fn measure(&self, from: usize, to: usize) -> (Width, Span) {
        let text = self.bytes(from..to);
        let start = if from == 0 && text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let (mut width, mut end) = (Width::default(), start);
        for byte in &text[start..] {
            let tab = self.tab_width.unwrap_or(8);
            width = match byte {
                b' ' => Width { columns: width.columns.saturating_add(1), bytes: width.bytes + 1 },
                b'\t' => Width {
                    columns: (width.columns / tab + 1).saturating_mul(tab),
                    bytes: width.bytes + 1,
                },
                b'\x0C' => Width::default(),
                _ => break,
            };
            end += 1;
        }
        (width, from + start..from + end)
    }

    /// Opens or closes levels for a line's first code, and returns the indent or the error, if any.
    fn start_line(&mut self, line_start: usize, code_start: usize) -> Option<Item<T, T::Error>> {
        let (width, span) = self.measure(line_start, code_start);
        let tabs_matter = |consistent: bool| self.tab_width.is_none() && !consistent;
        let open = self.levels[self.depth];
        let result = if width.columns > open.columns {
            if tabs_matter(width.bytes > open.bytes) {
                Err(LayoutError::InconsistentTabs)
            } else if self.depth == MAX_DEPTH {
                Err(LayoutError::TooDeep)
            } else {
                self.depth += 1;
                self.levels[self.depth] = width;
                Ok(Layout::Indent)
            }
        } else {
            // A line between two levels stays in the inner one.
            let level =
                self.levels[..self.depth].partition_point(|level| level.columns < width.columns);
            let inconsistent = tabs_matter(width.bytes == self.levels[level].bytes);
            (self.dedents, self.depth) = (self.depth - level, level);
            match self.levels[level].columns == width.columns {
                false => Err(LayoutError::UnmatchedDedent),
                true if inconsistent => Err(LayoutError::InconsistentTabs),
                true => return None,
            }
        };
        Some((result, span))
    }

    /// The last newline and dedents, one for each call.
    fn finish(&mut self) -> Option<Item<T, T::Error>> {
        let span = self.scanner.peek_span();
        if self.blank_since.replace(span.start).is_none() {
            return Some((Ok(Layout::Newline), span));
        }
        self.depth = self.depth.checked_sub(1)?;
        Some((Ok(Layout::Dedent), span))
    }
}

impl<'s, T: Lexer<'s>, F: FnMut(&T) -> Role> Iterator for Indented<'s, T, F> {
    type Item = (Result<Layout<T>, LayoutError<T::Error>>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if self.dedents > 0 {
                self.dedents -= 1;
                let at = self.scanner.span().start;
                return Some((Ok(Layout::Dedent), at..at));
            }
            if let Some(item) = self.waiting.iter_mut().find_map(Option::take) {
                return Some(item);
            }
            let next = self.scanner.peek_span();
            // Only the end of input and its token have an empty span there.
            if self.scanner.local(next).start == self.scanner.source().raw_bytes().len() {
                let last = self.finish();
                return last.or_else(|| {
                    Some((
                        self.scanner.next()?.map(Layout::Token).map_err(LayoutError::Lexer),
                        self.scanner.span(),
                    ))
                });
            }
            let item = self.scanner.next()?;
            let span = self.scanner.span();
            let role = item.as_ref().map_or(Role::Code, &mut self.role);
            match role {
                Role::LineBreak if self.brackets > 0 => continue,
                Role::LineBreak => {
                    // The token may take in the next line's indentation.
                    let text = self.bytes(span.clone());
                    let length = text
                        .iter()
                        .rposition(|byte| b"\r\n".contains(byte))
                        .map_or(text.len(), |at| at + 1);
                    match self.blank_since.replace(span.start + length) {
                        None => return Some((Ok(Layout::Newline), span)),
                        Some(_) => continue,
                    }
                }
                Role::Open => self.brackets += 1,
                Role::Close => self.brackets = self.brackets.saturating_sub(1),
                Role::Code | Role::Trivia => {}
            }
            if let Some(line_start) = self.blank_since.take_if(|_| role != Role::Trivia) {
                self.waiting[0] = self.start_line(line_start, span.start);
            }
            self.waiting[1] = Some((item.map(Layout::Token).map_err(LayoutError::Lexer), span));
        }
    }
}
