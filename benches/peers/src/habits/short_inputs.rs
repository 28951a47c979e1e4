//! A new lexer for each line.

use logos::Logos;

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t]+")]
pub enum Token {
    #[regex("[-A-Za-z0-9_./]+")]
    Word,
    #[regex(r"\$[A-Za-z_]+")]
    Variable,
    #[regex(r"&&|\|\||;;")]
    Operator,
    #[regex("(?s:.)", priority = 0)]
    Other,
}

pub fn visit(text: &str, mut see: impl FnMut(u64, std::ops::Range<usize>)) {
    for line in text.lines() {
        let mut lex = Token::lexer(line);
        while let Some(token) = lex.next() {
            see(token.map_or(99, |token| token as u64), lex.span());
        }
    }
}
