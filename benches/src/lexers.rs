//! Our side of each race.

use std::sync::RwLock;

use lexgen_runtime::__private::{Kernel, Settings};
use lexgen_runtime::Lexer;
use peers::loops::{Contestant, ERROR};
use peers::{contestant, json_values};

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// The kernel for [`Ours::chosen_kernel`].
pub static KERNEL: RwLock<Option<Kernel>> = RwLock::new(None);

/// The ways to run one grammar.
#[derive(Clone, Copy)]
pub struct Ours {
    pub plain: Contestant,
    pub chosen_kernel: Contestant,
    pub batch: Contestant,
}

macro_rules! ours {
    ($lexer:ty) => {
        Ours {
            plain: contestant!($lexer),
            chosen_kernel: contestant!(|text, visit| {
                let mut lex = <$lexer>::lexer(text);
                lex.__configure(Settings {
                    kernel: *KERNEL.read().unwrap(),
                    ..Settings::default()
                });
                while let Some(token) = lex.next() {
                    visit((
                        token.map_or(ERROR, |token| token as u16),
                        lex.span().start,
                        lex.span().end,
                    ));
                }
            }),
            batch: contestant!(|text, visit| {
                let mut lex = <$lexer>::lexer(text);
                let (mut kinds, mut starts, mut ends) = ([0; 1024], [0; 1024], [0; 1024]);
                while let count @ 1.. = lex.next_batch(&mut kinds, &mut starts, &mut ends) {
                    (0..count.min(kinds.len()))
                        .for_each(|at| visit((kinds[at], starts[at], ends[at])));
                }
            }),
        }
    };
}

pub const JSON: Ours = ours!(Json);
pub const C: Ours = ours!(C);
pub const RUST: Ours = ours!(Rust);
pub const SQL: Ours = ours!(Sql);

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
