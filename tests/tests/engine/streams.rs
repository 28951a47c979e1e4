//! What only streams have: limits, I/O errors and large offsets. Chunking is in `properties`.

use std::io::{self, Read};

use lexgen_runtime::stream::{Reader, Stream, TokenTooLong};
use lexgen_runtime::{LexError, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex(r"#[^\n]*")]
    Comment,
}

/// Gives each of its parts in a read of its own.
struct Script<I>(I);

impl<'p, I: Iterator<Item = io::Result<&'p [u8]>>> Read for Script<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().map_or(Ok(0), |part| part?.read(buffer))
    }
}

#[test]
fn an_io_error_is_passed_on_and_loses_nothing() {
    let parts = [
        Ok(&b"one tw"[..]),
        Err(io::ErrorKind::Interrupted.into()),
        Err(io::Error::other("cable")),
        Ok(b"o\xC3"),
        Ok(b"\xA9 three"),
    ];
    let mut reader = Reader::<Token, _>::new(Script(parts.into_iter()));
    let mut seen = Vec::new();
    while let Some(item) = reader.next() {
        seen.push(item.map_or_else(|error| error.to_string(), |_| reader.slice().to_owned()));
    }
    assert_eq!(seen, ["one", "cable", "twoé", "three"]);
}

#[test]
fn an_invalid_byte_is_one_error_and_later_spans_are_right() {
    let mut reader = Reader::<Token, _>::new(&b"ab\xFF\xE2\x82cd\n\xC3"[..]);
    let mut seen = Vec::new();
    while let Some(item) = reader.next() {
        seen.push((item.unwrap(), reader.span(), reader.start_position().column));
    }
    let invalid = || Err(LexError::InvalidUtf8);
    assert_eq!(
        seen,
        [
            (Ok(Token::Word), 0..2, 1),
            (invalid(), 2..3, 3),
            (invalid(), 3..4, 4),
            (invalid(), 4..5, 5),
            (Ok(Token::Word), 5..7, 6),
            (invalid(), 8..9, 1)
        ]
    );
}

#[test]
fn a_token_past_the_limit_is_an_error_until_the_limit_is_raised() {
    let text = format!("a {} b", "w".repeat(5_000));
    let mut reader = Reader::<Token, _>::new(text.as_bytes());
    reader.set_limit(1_000);
    assert_eq!(reader.next().unwrap().unwrap(), Ok(Token::Word));
    let error = reader.next().unwrap().unwrap_err();
    assert_eq!(
        error.to_string(),
        "the token at byte 2 does not fit, with its look-ahead, in the limit of 1000 bytes"
    );
    assert!(error.into_inner().unwrap().is::<TokenTooLong>());
    assert!(reader.next().is_none());
    reader.set_limit(10_000);
    assert_eq!((reader.next().unwrap().unwrap(), reader.span()), (Ok(Token::Word), 2..5_002));
}

#[test]
fn a_small_buffer_serves_a_long_input() {
    let text = "word # a comment\n".repeat(2_000);
    let mut buffer = [0; 16];
    let mut stream = Stream::<Token>::new(&mut buffer);
    let (mut rest, mut count) = (text.as_bytes(), 0);
    while !rest.is_empty() {
        rest = &rest[stream.push(rest).unwrap()..];
        count += stream.tokens::<Token>().count();
    }
    assert_eq!(count, 4_000);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "reads 4 GiB; run it with --release")]
fn offsets_past_four_gibibytes() {
    const LINES: u64 = 4_100;
    let line = format!("#{}\n", "x".repeat((1 << 20) - 2));
    let input = (0..LINES).fold(Box::new(&b" \xFFend"[..]) as Box<dyn Read>, |rest, _| {
        Box::new(line.as_bytes().chain(rest))
    });
    let mut reader = Reader::<Token, _>::new(input);
    let end = LINES << 20;
    assert_eq!(
        (reader.nth(LINES as usize).unwrap().unwrap(), reader.span()),
        (Err(LexError::InvalidUtf8), end + 1..end + 2)
    );
    assert_eq!(
        (reader.next().unwrap().unwrap(), reader.span(), reader.slice()),
        (Ok(Token::Word), end + 2..end + 5, "end")
    );
    assert_eq!(reader.start_position().to_string(), "4101:3");
}

#[test]
fn a_peek_after_the_buffer_has_moved_loses_nothing() {
    lexgen_tests::dynamic::load(
        "[tokens]\nWord = { regex = '[a-z]+' }\nDot = { literal = '.', skip = true }",
    )
    .unwrap();
    type Text = lexgen_tests::dynamic::Text;
    let mut buffer = [0; 8];
    let mut stream = lexgen_runtime::stream::Stream::<Text>::new(&mut buffer);
    assert_eq!(stream.push(b"abcd...e").unwrap(), 8);
    assert!(stream.tokens::<Text>().next().is_some());
    assert_eq!(stream.push(b".f").unwrap(), 2);
    stream.finish();
    assert!(stream.tokens::<Text>().peek().is_some());
    assert_eq!(stream.tokens::<Text>().count(), 2);
}
