//! Values in fields, lines counted in the extras, and a consumer that branches as a parser does.

use logos::{Logos, Skip};

#[derive(Logos)]
#[logos(extras = u64, skip r"[ \t\r]+")]
pub enum Token<'s> {
    #[token("\n", |lex| { lex.extras += 1; Skip })]
    #[regex(r"#[^\n]*", |_| Skip, allow_greedy = true)]
    Ignored,
    #[token("def")]
    Def,
    #[token("class")]
    Class,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("return")]
    Return,
    #[token("import")]
    Import,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token("=")]
    Is,
    #[token("==")]
    Equals,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().unwrap_or(0))]
    Number(u64),
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#, |lex| lex.slice()[1..].to_owned())]
    Text(String),
    #[regex("(?s:.)", priority = 0)]
    Other,
}

#[inline(never)]
fn act<const N: u64>(value: u64) -> u64 {
    std::hint::black_box(value + N)
}

pub fn visit(text: &str, mut see: impl FnMut(u64, std::ops::Range<usize>)) {
    let mut lex = Token::lexer(text);
    while let Some(token) = lex.next() {
        let value = match token {
            Ok(Token::Name(name)) => act::<1>(name.len() as u64),
            Ok(Token::Number(number)) => act::<2>(number % 99),
            Ok(Token::Text(text)) => act::<3>(text.len() as u64),
            Ok(Token::Def | Token::Class) => act::<4>(lex.extras),
            Ok(Token::Open) => act::<5>(0),
            Ok(Token::Close) => act::<6>(0),
            Ok(Token::Dot) => act::<7>(0),
            _ => 0,
        };
        see(value, lex.span());
    }
}
