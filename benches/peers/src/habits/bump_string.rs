//! The opening quote is the rule, and a callback finds the closing one.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r]+")]
pub enum Token {
    #[token("\n")]
    Newline,
    #[regex(r"#[^\n]*", allow_greedy = true)]
    Comment,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("\"", |lex| close(lex, "\""))]
    #[token("'", |lex| close(lex, "'"))]
    #[token("\"\"\"", |lex| close(lex, "\"\"\""))]
    Text,
    #[regex("(?s:.)", priority = 0)]
    Other,
}

fn close(lex: &mut Lexer<Token>, closer: &str) {
    let (rest, mut at) = (lex.remainder().as_bytes(), 0);
    while at < rest.len() {
        if rest[at] == closer.as_bytes()[0] && rest[at..].starts_with(closer.as_bytes()) {
            return lex.bump(at + closer.len());
        }
        at += 1 + usize::from(rest[at] == b'\\');
    }
}

pub fn visit(text: &str, mut see: impl FnMut(u64, std::ops::Range<usize>)) {
    let mut lex = Token::lexer(text);
    while let Some(token) = lex.next() {
        see(token.map_or(99, |token| token as u64), lex.span());
    }
}
