//! Settings such as `size = 3; name = "x";`, read by chumsky with recovery from errors.
//!
//! `cargo run -p example-chumsky -- 'a = 1; b = ?; c = "x", 2;'`

use std::fmt;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_runtime::{LexError, Lexer, LineIndex, adapters};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[regex("[a-z_]+")]
    Name(&'s str),
    #[regex("-?[0-9]+", |lex| lex.slice().parse::<i64>().ok())]
    Number(i64),
    #[regex(r#""[^"\n]*""#, |lex| lex.slice().trim_matches('"'))]
    Text(&'s str),
    /// No rule gives this. It carries a lexical error to the parser.
    Invalid(LexError),
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // chumsky adds quotes of its own.
        f.write_str(adapters::label(self).trim_matches('`'))
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Value<'s> {
    Number(i64),
    Text(&'s str),
}

type Setting<'s> = (&'s str, Vec<Value<'s>>);

fn settings<'s, I>() -> impl Parser<'s, I, Vec<Setting<'s>>, extra::Err<Rich<'s, Token<'s>>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    let name = select! { Token::Name(name) => name }.labelled("a name");
    let value = select! {
        Token::Number(number) => Value::Number(number),
        Token::Text(text) => Value::Text(text),
    };
    let values = value.labelled("a value").separated_by(just(Token::Comma)).at_least(1).collect();
    let setting = name.then_ignore(just(Token::Equals)).then(values);
    let broken = none_of([Token::Semicolon]).repeated().then(just(Token::Semicolon)).to(None);
    let setting = setting.then_ignore(just(Token::Semicolon)).map(Some);
    let all = setting.recover_with(via_parser(broken)).repeated().collect::<Vec<_>>();
    all.map(|all| all.into_iter().flatten().collect())
}

/// The settings that could be read, and a message for each that could not.
fn read(source: &str) -> (Vec<Setting<'_>>, Vec<String>) {
    let tokens = adapters::pairs(Token::lexer(source), Token::Invalid);
    let end = SimpleSpan::from(source.len()..source.len());
    let input = Stream::from_iter(tokens).map(end, |pair: (Token, SimpleSpan)| pair);
    let (settings, errors) = settings().parse(input).into_output_errors();

    let lines = LineIndex::new(source);
    let messages = errors.iter().map(|error| {
        let position = lines.position(error.span().start);
        match error.found() {
            Some(Token::Invalid(cause)) => format!("{position}: {cause}"),
            _ => format!("{position}: {}", error.reason()),
        }
    });
    (settings.unwrap_or_default(), messages.collect())
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or_default();
    let (settings, messages) = read(&source);
    settings.iter().for_each(|(name, values)| println!("{name}: {values:?}"));
    messages.iter().for_each(|message| eprintln!("{message}"));
    std::process::exit(i32::from(!messages.is_empty()));
}

#[test]
fn reports_every_error_and_keeps_the_rest() {
    let (settings, messages) = read("a = 1;\nb = ?;\nc 2;\nd = \"x\", -2;");
    let last = vec![Value::Text("x"), Value::Number(-2)];
    assert_eq!(settings, [("a", vec![Value::Number(1)]), ("d", last)]);
    assert_eq!(messages, ["2:5: unexpected character", "3:3: found 'Number' expected '='"]);
}

#[test]
fn an_unfinished_setting_is_an_error() {
    assert_eq!(read("a =").1, ["1:4: found end of input expected a value"]);
}
