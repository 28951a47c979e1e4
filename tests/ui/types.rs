//! Mistakes that only rustc can find, in the code that the derive writes.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| true))]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u8),
    #[token("a", |_| "text")]
    WrongReturn(u8),
    #[token("b", undefined)]
    NoFunction,
    #[regex("c+", |lex| lex.slice().parse::<u8>())]
    NoConversion(u8),
}

#[derive(Clone, Debug, PartialEq)]
struct NoDefault;

#[derive(Lexer)]
#[lexer(error = NoDefault)]
enum WrongError {
    #[token("a")]
    A,
}

fn main() {}
