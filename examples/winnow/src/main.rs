//! A small `SELECT`, read by winnow from a slice of tokens.
//!
//! `cargo run -p example-winnow -- 'select name, age from people limit 3'`

use lexgen_runtime::adapters::{self, Lexeme};
use lexgen_runtime::{Lexer, LineIndex};
use winnow::combinator::{cut_err, eof, opt, preceded, separated, seq};
use winnow::error::{ContextError, ErrMode, StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::{any, literal};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[token("select", ignore(case))]
    Select,
    #[token("from", ignore(case))]
    From,
    #[token("limit", ignore(case))]
    Limit,
    #[token(",")]
    Comma,
    #[regex("[a-zA-Z_]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse::<u64>().ok())]
    Number(u64),
}

type Tokens<'t, 's> = TokenSlice<'t, Lexeme<Token<'s>>>;

/// Lets a bare token stand for the parser of that token, as a `char` does over text.
impl<'t, 's> Parser<Tokens<'t, 's>, (), ErrMode<ContextError>> for Token<'s> {
    fn parse_next(&mut self, input: &mut Tokens<'t, 's>) -> ModalResult<()> {
        literal(*self).void().context(expected(adapters::label(self))).parse_next(input)
    }
}

fn expected(description: &'static str) -> StrContext {
    StrContext::Expected(StrContextValue::Description(description))
}

#[derive(Debug, PartialEq)]
struct Query<'s> {
    columns: Vec<&'s str>,
    table: &'s str,
    limit: Option<u64>,
}

fn query<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Query<'s>> {
    seq!(Query {
        _: Token::Select,
        columns: separated(1.., cut_err(name), Token::Comma),
        _: Token::From,
        table: name,
        limit: opt(preceded(Token::Limit, cut_err(number))),
        _: eof.context(expected("the end of input")),
    })
    .parse_next(input)
}

fn name<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<&'s str> {
    let select = |next: &Lexeme<Token<'s>>| match next.token {
        Token::Name(name) => Some(name),
        _ => None,
    };
    any.verify_map(select).context(expected("a name")).parse_next(input)
}

fn number(input: &mut Tokens<'_, '_>) -> ModalResult<u64> {
    let select = |next: &Lexeme<Token>| match next.token {
        Token::Number(number) => Some(number),
        _ => None,
    };
    any.verify_map(select).context(expected("a number")).parse_next(input)
}

fn read(source: &str) -> Result<Query<'_>, String> {
    let tokens: Result<Vec<_>, _> = adapters::lexemes(Token::lexer(source)).collect();
    let tokens = tokens.map_err(|error| error.to_string())?;
    query.parse(TokenSlice::new(&tokens)).map_err(|error| {
        // winnow's offset counts tokens.
        let offset = tokens.get(error.offset()).map_or(source.len(), |next| next.span.start);
        format!("{}: {}", LineIndex::new(source).position(offset), error.inner())
    })
}

fn main() -> Result<(), String> {
    println!("{:?}", read(&std::env::args().nth(1).unwrap_or_default())?);
    Ok(())
}

#[test]
fn reads_a_query() {
    let expected = Query { columns: vec!["name", "age"], table: "people", limit: Some(3) };
    assert_eq!(read("SELECT name, age From people limit 3"), Ok(expected));
}

#[test]
fn errors_of_both_stages_have_lines_and_columns() {
    for (source, message) in [
        ("select *", "1:8: unexpected character"),
        ("select a,\n from b", "2:2: expected a name"),
        ("select a b", "1:10: expected `from`"),
        ("select a from b limit", "1:22: expected a number"),
        ("select a from b c", "1:17: expected the end of input"),
    ] {
        assert_eq!(read(source).unwrap_err(), message);
    }
}

#[test]
fn a_span_counts_bytes_of_the_source() {
    let lexemes = adapters::lexemes(Token::lexer("select  name , age  from"));
    let tokens: Vec<_> = lexemes.map(Result::unwrap).collect();
    let columns = separated::<_, _, (), _, _, _, _>(1.., name, Token::Comma).span();
    let span = preceded(Token::Select, columns).parse_next(&mut TokenSlice::new(&tokens));
    assert_eq!(span, Ok(8..18));
}
