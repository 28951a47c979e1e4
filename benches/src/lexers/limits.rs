//! Lexers whose automata are large: long counted repeats, and many delimited forms.

use lexgen_runtime::Lexer;
use peers::contestant;
use peers::loops::Contestant;

include!(concat!(env!("OUT_DIR"), "/forms.rs"));

#[derive(Lexer)]
enum Counted {
    #[token("a")]
    One,
    #[regex("a{1,1000}b")]
    Many,
}

#[derive(Lexer)]
enum CountedContext {
    #[token("a")]
    One,
    #[regex("a{1,1000}", followed_by = "a{1,1000}b", priority = 3)]
    Many,
}

#[derive(Lexer)]
enum Mail {
    #[regex("[a-z0-9.]{1,64}@[a-z.]{1,255}")]
    Address,
    #[regex("(?s:.)")]
    Other,
}

pub const FORMS: Contestant = contestant!(Forms);
pub const COUNTED: Contestant = contestant!(Counted);
pub const COUNTED_CONTEXT: Contestant = contestant!(CountedContext);
pub const MAIL: Contestant = contestant!(Mail);
