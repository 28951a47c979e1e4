//! Our side of the awkward cases.

use lexgen_runtime::Lexer;
use peers::loops::{Contestant, ERROR};
use peers::{contestant, json_values};

use super::c_like::C;

json_values!(Lexer, lexer);

pub const PEEKING: Contestant = contestant!(|text, visit| {
    let mut lex = C::lexer(text);
    while let Some(token) = lex.peek() {
        let kind = token.map_or(ERROR, |token| token as u16);
        lex.next();
        visit((kind, lex.span().start, lex.span().end));
    }
});

#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n]+")]
enum Parts {
    #[token("\"", push = "string")]
    #[token("\"", mode = "string", pop)]
    Quote,
    #[regex(r"[\[\]{}:,]")]
    Mark,
    #[regex("[a-z]+")]
    Word,
    #[regex(r"-?[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#"[^"\\]+"#, mode = "string")]
    Text,
    #[regex(r"\\.", mode = "string")]
    Escape,
}

pub const MODES: Contestant = contestant!(Parts);

#[derive(Lexer, Clone, Copy)]
#[lexer(skip(" +", mode = "tag"))]
enum Markup {
    #[token("<", push = "tag")]
    Open,
    #[regex("[^<]+")]
    Text,
    #[token(">", mode = "tag", pop)]
    Close,
    #[regex("[/=]", mode = "tag")]
    Mark,
    #[regex("[a-zA-Z0-9_]+", mode = "tag")]
    Name,
    #[regex("'[^']*'", mode = "tag")]
    Value,
}

pub const TAGS: Contestant = contestant!(Markup);

#[derive(Lexer, Clone, Copy)]
enum Letters {
    #[token("a")]
    One,
    #[regex("a+b")]
    Many,
}

pub const LETTERS: Contestant = contestant!(Letters);
