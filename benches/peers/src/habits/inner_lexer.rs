//! Each quoted field is read by a second lexer, started on the remainder.

use logos::{Lexer, Logos};

#[derive(Logos)]
pub enum Token {
    #[token(",")]
    Comma,
    #[regex(r"\r?\n")]
    Newline,
    #[regex(r#"[^,"\r\n]+"#)]
    Plain,
    #[token("\"", quoted)]
    Quoted(u64),
}

#[derive(Logos)]
enum Inner {
    #[regex(r#"[^" ]+"#)]
    Word,
    #[regex(r#" +|"""#)]
    Gap,
    #[token("\"")]
    End,
}

fn quoted(lex: &mut Lexer<Token>) -> Option<u64> {
    let (mut inner, mut words) = (Inner::lexer(lex.remainder()), 0);
    loop {
        match inner.next()?.ok()? {
            Inner::Word => words += 1,
            Inner::Gap => {}
            Inner::End => break lex.bump(inner.span().end),
        }
    }
    Some(words)
}

pub fn visit(text: &str, mut see: impl FnMut(u64, std::ops::Range<usize>)) {
    let mut lex = Token::lexer(text);
    while let Some(token) = lex.next() {
        see(if let Ok(Token::Quoted(words)) = token { words } else { 99 }, lex.span());
    }
}
