//! logos on every workload, and re2c and flex on C.

pub mod habits;
pub mod languages;
pub mod loops;

pub use logos;
use logos::Logos;
use loops::{Contestant, ERROR};

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

pub const JSON: Contestant = contestant!(Json);
pub const C: Contestant = contestant!(C);
pub const RUST: Contestant = contestant!(Rust);
pub const SQL: Contestant = contestant!(Sql);

json_values!(Logos, logos);

/// Looks at each token before it takes it.
pub const PEEKING: Contestant = contestant!(|text, visit| {
    let mut lex = C::lexer(text).spanned().peekable();
    while let Some((token, _)) = lex.peek() {
        let kind = token.map_or(ERROR, |token| token as u16);
        let Some((_, span)) = lex.next() else { break };
        visit((kind, span.start, span.end));
    }
});

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Outside {
    #[token("\"")]
    Quote,
    #[regex(r"[\[\]{}:,]")]
    Mark,
    #[regex("[a-z]+")]
    Word,
    #[regex(r"-?[0-9]+(\.[0-9]+)?")]
    Number,
}

#[derive(Logos, Clone, Copy)]
enum Inside {
    #[token("\"")]
    Quote,
    #[regex(r#"[^"\\]+"#)]
    Text = 4,
    #[regex(r"\\.")]
    Escape,
}

/// JSON whose strings are cut into parts.
pub const MODES: Contestant = morphing!(Outside: Quote, Inside: Quote);

#[derive(Logos, Clone, Copy)]
enum Content {
    #[token("<")]
    Open,
    #[regex("[^<]+")]
    Text,
}

#[derive(Logos, Clone, Copy)]
#[logos(skip " +")]
enum Tag {
    #[token(">")]
    Close = 2,
    #[regex("[/=]")]
    Mark,
    #[regex("[a-zA-Z0-9_]+")]
    Name,
    #[regex("'[^']*'")]
    Value,
}

pub const TAGS: Contestant = morphing!(Content: Open, Tag: Close);

/// Sums the tokens of a text that two NULs follow. flex writes into the text, and restores it.
pub type Foreign = unsafe extern "C" fn(text: *mut u8, length: usize) -> u64;

unsafe extern "C" {
    #[cfg(re2c)]
    fn re2c_digest(text: *mut u8, length: usize) -> u64;
    #[cfg(flex)]
    fn flex_digest(text: *mut u8, length: usize) -> u64;
}

/// Those that were installed when this was built.
pub const FOREIGN: &[(&str, Foreign)] = &[
    #[cfg(re2c)]
    ("re2c", re2c_digest),
    #[cfg(flex)]
    ("flex -Cf", flex_digest),
];
