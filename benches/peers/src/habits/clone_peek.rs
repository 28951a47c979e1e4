//! A parser looks ahead by cloning the lexer before every token.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex("[-a-zA-Z_][-a-zA-Z0-9_]*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""[^"\n]*""#)]
    Text,
    #[token(":")]
    Colon,
    #[regex("(?s:.)", priority = 0)]
    Other,
}

#[inline(never)]
fn look(lex: &Lexer<Token>) -> Option<Token> {
    lex.clone().next()?.ok()
}

pub fn visit(text: &str, mut see: impl FnMut(u64, std::ops::Range<usize>)) {
    let mut lex = Token::lexer(text);
    while let Some(ahead) = look(&lex) {
        lex.next();
        see(ahead as u64, lex.span());
    }
}
