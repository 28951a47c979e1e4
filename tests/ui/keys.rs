//! Mistakes in named fields, closers, fallbacks and conditions on the last token.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Fields<'s> {
    #[regex("(?<name>[a-z]+)=")]
    Misspelt { nmae: &'s str },
    #[regex("[0-9]+")]
    NoGroups { value: u8 },
    #[regex("#(?<unit>px)?")]
    MayBeAbsent { unit: &'s str },
    #[regex("<(?<side>.)")]
    #[regex(">")]
    NotInEveryRule { side: char },
}

#[derive(Lexer)]
enum FieldType {
    #[regex("(?<all>.)")]
    Bytes { all: Vec<u8> },
}

#[derive(Lexer)]
enum Keys {
    #[token("a")]
    Name,
    #[token("b", after = [Name, Nmae])]
    UnknownToken,
    #[token("c", not_after = [])]
    NoTokens,
    #[regex("d(?<level>=*)", until = r"]\k<levle>]")]
    UnknownGroup,
    #[token("e", until = "")]
    EmptyCloser,
    #[token(fallback)]
    Text,
    #[token(fallback)]
    SecondFallback,
}

#[derive(Lexer)]
enum Fallback {
    #[token(fallback, followed_by = "a")]
    WithCondition,
}

fn main() {}
