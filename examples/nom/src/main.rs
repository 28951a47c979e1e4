//! Nested lists of numbers, read by nom from a slice of tokens.
//!
//! `cargo run -p example-nom -- '[1, [2, 3]]'`

use lexgen_runtime::adapters::nom::{Tokens, select, token};
use lexgen_runtime::{Lexer, LineIndex, Span, adapters};
use nom::branch::alt;
use nom::combinator::{all_consuming, consumed, cut};
use nom::multi::separated_list0;
use nom::sequence::delimited;
use nom::{Finish, IResult, Parser};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u64>().ok())]
    Number(u64),
}

#[derive(Debug, PartialEq)]
enum Value {
    Number(u64),
    List(Vec<Value>, Span),
}

fn value(input: Tokens<'_, Token>) -> IResult<Tokens<'_, Token>, Value> {
    let number = select(|next| match next {
        Token::Number(number) => Some(Value::Number(*number)),
        _ => None,
    });
    let items = separated_list0(token(Token::Comma), value);
    let list = consumed(delimited(token(Token::Open), items, cut(token(Token::Close))))
        .map_opt(|(tokens, items)| Some(Value::List(items, tokens.span()?)));
    alt((number, list)).parse(input)
}

fn read(source: &str) -> Result<Value, String> {
    let lexemes: Result<Vec<_>, _> = adapters::lexemes(Token::lexer(source)).collect();
    let lexemes = lexemes.map_err(|error| error.to_string())?;
    let result = all_consuming(value).parse(Tokens::new(&lexemes)).finish();
    result.map(|(_, value)| value).map_err(|error| {
        let (offset, found) = match error.input.first() {
            Some(next) => (next.span.start, adapters::label(&next.token)),
            None => (source.len(), "end of input"),
        };
        format!("{}: unexpected {found}", LineIndex::new(source).position(offset))
    })
}

fn main() -> Result<(), String> {
    println!("{:?}", read(&std::env::args().nth(1).unwrap_or_default())?);
    Ok(())
}

#[test]
fn reads_lists_with_their_spans() {
    let inner = Value::List(vec![Value::Number(2), Value::Number(3)], 5..11);
    assert_eq!(read(" [1, [2, 3] ] "), Ok(Value::List(vec![Value::Number(1), inner], 1..13)));
}

#[test]
fn errors_of_both_stages_have_lines_and_columns() {
    for (source, message) in [
        ("[1, x]", "1:5: unexpected character"),
        ("[1\n [", "2:2: unexpected `[`"),
        ("[1", "1:3: unexpected end of input"),
        ("[] ]", "1:4: unexpected `]`"),
    ] {
        assert_eq!(read(source).unwrap_err(), message);
    }
}

#[test]
fn combinators_that_cut_the_input_count_tokens() {
    use nom::bytes::complete::{take, take_while1};

    let lexemes: Vec<_> = adapters::lexemes(Token::lexer("[ [ 1 2")).map(Result::unwrap).collect();
    let input = Tokens::new(&lexemes);
    let opens = take_while1(|next: &adapters::Lexeme<Token>| *next == Token::Open);
    let result: IResult<_, _> = (opens, take(1_usize)).parse(input);
    let (rest, (opens, one)) = result.unwrap();
    assert_eq!([opens.span(), one.span(), rest.span()], [Some(0..3), Some(4..5), Some(6..7)]);
    assert!(take::<_, _, ()>(5_usize)(input).is_err());
}
