//! Attributes that are misspelt, malformed or misplaced.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
#[lexer(rules = "missing.toml")]
enum MissingFile {
    #[lexer(callback = |_| 1)]
    A(u8),
}

#[derive(Lexer)]
#[lexer(extra = u8, ties = "frist", utf8 = "no", limits(mode_dept = 3))]
#[lexer(error = (), error = u8, source = [u8], error_token = Eror, skip)]
#[token("a")]
enum Options {
    #[token("a")]
    Error,
}

#[derive(Lexer)]
enum RuleOptions {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", priority = 3, line_strat)]
    MisspeltFlag,
    #[token("c", priority = "high")]
    WrongType,
    #[token("d", priority = 1, priority = 2)]
    Twice,
    #[token("e", "f")]
    TwoPatterns,
    #[token('g')]
    Character,
    #[token]
    NoArguments,
    #[regex(priority = 3)]
    NoPattern,
    #[token("h", push = "main", pop)]
    TwoChanges,
    #[token("i", |_| (), callback = |_| ())]
    TwoCallbacks,
    #[token("j", ignore(ascii_case))]
    OldFlag,
    #[token("k")]
    TwoFields(u8, u8),
    #[token("l")]
    NamedField { text: u8 },
    #[lexer(end_token)]
    End,
    #[lexer(end_token)]
    SecondEnd,
}

#[derive(Lexer)]
enum LoneCallback {
    #[token("a")]
    A,
    #[lexer(callback = |_| ())]
    B,
}

#[derive(Lexer)]
enum ModeName {
    #[token("a", mode = ["main", "2nd"], push = "2nd")]
    A,
}

#[derive(Lexer)]
enum NoType<T> {
    #[token("a")]
    A(T),
}

#[derive(Lexer)]
enum TwoLifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b)]
enum UnknownLifetime<'a> {
    #[token("a")]
    A(&'a str),
}

#[derive(Lexer)]
#[logos(skip " ")]
enum HalfRenamed {
    #[token("a")]
    A,
}

fn main() {
    let _ = MissingFile::lexer("").next();
    let _ = RuleOptions::lexer("").next();
    let _ = NoType::<u8>::lexer("").next();
}
