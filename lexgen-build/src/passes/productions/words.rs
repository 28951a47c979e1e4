//! One line of a `.bnf` text in, its words out, each with its bytes in the whole text.

use std::ops::Range;

use crate::front::diagnostic::{Diagnostic, Place};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Name(String),
    /// Unescaped, and never empty.
    Literal(String),
    Empty,
    Arrow,
    Bar,
    Open(char),
    Close(char),
}

pub(super) type Spanned = (Word, Range<usize>);

const ARROWS: [&str; 3] = ["::=", "->", "→"];
const EMPTY: &str = "ε";

/// Whether `name` reads back as itself without angle brackets.
pub(super) fn is_plain(name: &str) -> bool {
    !name.is_empty() && name != EMPTY && plain_length(name) == name.len()
}

fn plain_length(text: &str) -> usize {
    let belongs = |at: usize, character: char| match character {
        '-' => at > 0 && !text[at..].starts_with("->"),
        '\'' | '′' => at > 0,
        _ if character == '_' || character.is_alphanumeric() => true,
        // Such as an accent that is a character of its own.
        _ => at > 0 && unicode_ident::is_xid_continue(character),
    };
    text.char_indices()
        .find(|&(at, character)| !belongs(at, character))
        .map_or(text.len(), |(at, _)| at)
}

pub(super) struct Words<'a> {
    /// The text up to the end of the line.
    text: &'a str,
    at: usize,
    place: &'a Place,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str, line: Range<usize>, place: &'a Place) -> Self {
        Words { text: &text[..line.end], at: line.start, place }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(&self.place.narrowed(start..self.at), message)
    }

    fn word(&mut self) -> Result<Word, Diagnostic> {
        let (start, rest) = (self.at, self.rest());
        if let Some(arrow) = ARROWS.iter().find(|arrow| rest.starts_with(**arrow)) {
            self.at += arrow.len();
            return Ok(Word::Arrow);
        }
        let name = &rest[..plain_length(rest)];
        self.at += name.len();
        match name {
            "" => {}
            EMPTY => return Ok(Word::Empty),
            _ => return Ok(Word::Name(name.to_owned())),
        }
        match self.take().unwrap_or_default() {
            '|' => Ok(Word::Bar),
            open @ ('(' | '[' | '{') => Ok(Word::Open(open)),
            close @ (')' | ']' | '}') => Ok(Word::Close(close)),
            quote @ ('"' | '\'') => self.literal(start, quote),
            '<' => self.bracketed_name(start),
            other => Err(self.stray(start, other)),
        }
    }

    fn stray(&self, start: usize, character: char) -> Diagnostic {
        let shown = character.escape_debug();
        let otherwise = match character {
            '*' | '+' => "; `{ x }` repeats x",
            '?' => "; `[ x ]` makes x optional",
            ':' | '=' => "; a rule is `left ::= right` or `left -> right`",
            ';' | '.' => "; a rule ends with its line",
            '/' => "; a comment starts with `#`",
            _ => "",
        };
        self.error(start, format!("unexpected `{shown}`"))
            .with_help(format!("write \"{shown}\" for the literal{otherwise}"))
    }

    fn bracketed_name(&mut self, start: usize) -> Result<Word, Diagnostic> {
        let rest = self.rest();
        match rest.find(['<', '>']) {
            Some(end) if rest[end..].starts_with('>') && !rest[..end].trim().is_empty() => {
                self.at += end + 1;
                Ok(Word::Name(rest[..end].trim().to_owned()))
            }
            _ => Err(self
                .error(start, "expected a name and `>` after `<`")
                .with_help("write \"<\" for the literal")),
        }
    }

    fn literal(&mut self, start: usize, quote: char) -> Result<Word, Diagnostic> {
        let mut value = String::new();
        while let Some(character) = self.take() {
            match character {
                '\\' => value.push(self.escape()?),
                _ if character != quote => value.push(character),
                _ if value.is_empty() => return Ok(Word::Empty),
                _ => return Ok(Word::Literal(value)),
            }
        }
        let error = self.error(start, "this literal is not closed on its line");
        Err(error.with_help(if value.contains(quote) {
            "write \"\\\\\" for a backslash".to_owned()
        } else {
            format!("close it with {quote}")
        }))
    }

    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.at - 1;
        let character = match self.take() {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('0') => Some('\0'),
            Some(same @ ('\\' | '"' | '\'')) => Some(same),
            Some('x') => self.code_point(2..3).filter(char::is_ascii),
            Some('u') if self.take() == Some('{') => {
                self.code_point(1..7).filter(|_| self.take() == Some('}'))
            }
            _ => None,
        };
        character.ok_or_else(|| {
            self.error(start, "invalid escape in a literal").with_help(
                r#"the escapes are \n, \r, \t, \0, \\, \", \', \x00 to \x7f and \u{10ffff}"#,
            )
        })
    }

    fn code_point(&mut self, lengths: Range<usize>) -> Option<char> {
        let rest = self.rest();
        let candidates = rest.bytes().take(lengths.end - 1);
        let length = candidates.take_while(u8::is_ascii_hexdigit).count();
        self.at += length;
        let number = u32::from_str_radix(&rest[..length], 16).ok()?;
        char::from_u32(number).filter(|_| lengths.contains(&length))
    }
}

impl Iterator for Words<'_> {
    type Item = Result<Spanned, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        self.at = self.text.len() - self.rest().trim_start().len();
        if self.rest().is_empty() || self.rest().starts_with('#') {
            return None;
        }
        let start = self.at;
        Some(self.word().map(|word| (word, start..self.at)))
    }
}
