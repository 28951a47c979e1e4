//! Spellings of earlier versions of logos that have no meaning now.

extern crate lexgen_logos as logos;

use logos::Logos;

#[derive(Logos)]
enum ErrorVariant {
    #[error]
    #[regex(" +", logos::skip)]
    Error,
}

#[derive(Logos)]
#[logos(trivia = " +", source = String)]
enum Options {
    #[token("a", ignore(accents))]
    A,
}

#[derive(Logos)]
enum ImplicitBytes {
    #[token(b"\xFF")]
    A,
}

#[derive(Logos)]
enum NoType<T> {
    #[token("a")]
    A(T),
}

fn main() {}
