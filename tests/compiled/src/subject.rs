//! One interface to all the generated lexers, so that little code is compiled for each.

use lexgen_runtime::__private::{Kernel, Settings, Tables};
use lexgen_runtime::{Lexer, Piece, Scanner, Source};
use lexgen_tests::agreement::label;
use lexgen_tests::oracle::{Item, Label};

pub struct Subject {
    pub rules: &'static str,
    pub has_callbacks: bool,
    pub tables: fn() -> &'static Tables,
    pub open: for<'s> fn(&'s [u8], bool) -> Box<dyn Lexing + 's>,
}

pub trait Lexing {
    fn item(&mut self) -> Option<Item>;

    fn peeked(&mut self) -> Option<Label>;

    fn bump(&mut self, count: usize);

    /// The rest, with the skipped text.
    fn pieces(self: Box<Self>) -> Vec<Item>;

    /// Counts the steps from now on. With a kernel, the masks never rest.
    fn configure(&mut self, kernel: Option<Kernel>);
    fn steps(&self) -> u64;
}

impl<'s, T: Lexer<'s>> Lexing for Scanner<'s, T> {
    fn item(&mut self) -> Option<Item> {
        Some((label(&self.next()?), self.span()))
    }

    fn peeked(&mut self) -> Option<Label> {
        self.peek().map(label)
    }

    fn bump(&mut self, count: usize) {
        Scanner::bump(self, count);
    }

    fn pieces(self: Box<Self>) -> Vec<Item> {
        let mut pieces = Vec::new();
        for (piece, span) in self.lossless() {
            pieces.push(match piece {
                Piece::Token(token) => (label(&Ok(token)), span),
                Piece::Skipped(name) => (Label::Skipped(name.to_owned()), span),
                Piece::Error(_) => (Label::Error, span),
            });
        }
        pieces
    }

    fn configure(&mut self, kernel: Option<Kernel>) {
        self.__configure(Settings { kernel, ..Settings::default() });
    }

    fn steps(&self) -> u64 {
        self.__steps()
    }
}

pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

pub fn open<'s, T: Lexer<'s, Extras = (), Source: FromBytes> + 's>(
    text: &'s [u8],
    is_partial: bool,
) -> Box<dyn Lexing + 's> {
    let source = T::Source::from_bytes(text);
    Box::new(if is_partial { Scanner::<T>::new_partial(source) } else { T::lexer(source) })
}

/// The callback of some tokens: it takes a space or an `a` that follows.
pub fn bump<'s, T: Lexer<'s>>(lex: &mut Scanner<'s, T>) {
    let next = lex.source().read::<u8>(lex.span().end);
    lex.bump(bumped_by_callback(next));
}

pub fn bumped_by_callback(next: Option<u8>) -> usize {
    matches!(next, Some(b' ' | b'a')).into()
}
