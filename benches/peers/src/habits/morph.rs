//! A wrapper holds one of two lexers, and morphs at each tag.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, PartialEq)]
pub enum Content {
    #[token("<")]
    Open,
    #[regex("[^<]+")]
    Text,
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Tag {
    #[token(">")]
    Close,
    #[regex("[-A-Za-z0-9_:.]+")]
    Name,
    #[regex(r#""[^"]*""#)]
    Value,
    #[regex("(?s:.)", priority = 0)]
    Other,
}

enum Either<'s> {
    Content(Lexer<'s, Content>),
    Tag(Lexer<'s, Tag>),
}

pub fn visit(text: &str, mut see: impl FnMut(u64, std::ops::Range<usize>)) {
    let mut either = Either::Content(Content::lexer(text));
    loop {
        let leaves = match &mut either {
            Either::Content(lex) => lex.next().and_then(Result::ok).map(|token| {
                see(token as u64, lex.span());
                token == Content::Open
            }),
            Either::Tag(lex) => lex.next().and_then(Result::ok).map(|token| {
                see(10 + token as u64, lex.span());
                token == Tag::Close
            }),
        };
        match leaves {
            None => return,
            Some(false) => {}
            Some(true) => {
                either = match either {
                    Either::Content(lex) => Either::Tag(lex.morph()),
                    Either::Tag(lex) => Either::Content(lex.morph()),
                }
            }
        }
    }
}
