//! A callback takes a symbol a character at a time.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy)]
pub enum Token {
    #[regex(r"[ \t\r\n]+")]
    Space,
    #[regex(r";[^\n]*", allow_greedy = true)]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r#""([^"\\]|\\(?s:.))*""#)]
    Text,
    #[regex("(?s:.)", symbol, priority = 0)]
    Symbol,
}

fn symbol(lex: &mut Lexer<Token>) {
    for next in lex.remainder().chars().take_while(|&c| c > ' ' && !matches!(c, '(' | ')' | ';')) {
        lex.bump(next.len_utf8());
    }
}

pub fn visit(text: &str, mut see: impl FnMut(u64, std::ops::Range<usize>)) {
    let mut lex = Token::lexer(text);
    while let Some(token) = lex.next() {
        see(token.map_or(99, |token| token as u64), lex.span());
    }
}
