//! Rules that are well written, but make no lexer.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum AllAtOnce {
    #[regex("[0-9]*")]
    EmptyMatch,
    #[token("")]
    EmptyLiteral,
    #[regex("[a&&b]")]
    EmptyClass,
    #[regex("ab(c")]
    Unclosed,
    #[regex("^x")]
    LookBehind,
    #[regex("x(?=y)")]
    LookAhead,
    #[token(b"\xFF")]
    NotUtf8,
    #[regex("(?&missing)")]
    UnknownPattern,
    #[token(nested = ["begin", "end"], ignore(case))]
    Nested,
    #[regex("[a-m]+z")]
    Early,
    #[regex("[k-y]+z")]
    Late,
}

#[derive(Lexer)]
#[lexer(subpattern digit = "[9-0]")]
enum BrokenPatternUsedTwice {
    #[regex("(?&digit)+")]
    Integer,
    #[regex(r"(?&digit)+\.")]
    Float,
}

#[derive(Lexer)]
enum BrokenRuleInTwoModes {
    #[token("(", push = "inner")]
    Open,
    #[regex("a*", mode = ["main", "inner"])]
    Both,
}

#[derive(Lexer)]
enum ConflictInTwoModes {
    #[regex("[ab]", mode = ["main", "inner"], push = "inner")]
    Left,
    #[regex("[bc]", mode = ["main", "inner"])]
    Right,
}

#[derive(Lexer)]
enum UnknownMode {
    #[token("\"", push = "strnig")]
    Open,
    #[token("\"", mode = "string", pop)]
    Close,
}

#[derive(Lexer)]
enum EmptyMainMode {
    #[token("a", mode = "other")]
    A,
}

#[derive(Lexer)]
enum NoRules {
    A,
}

#[derive(Lexer)]
enum Warnings {
    #[token("a")]
    A,
    #[token("b", mode = "unreachable")]
    B,
    #[regex("[a-z]+", priority = 9)]
    Name,
}

#[derive(Lexer)]
#[allow(deprecated)]
enum AllowedWarning {
    #[token("a")]
    A,
    #[token("b", mode = "unreachable")]
    B,
}

// A lexer with an error can still be used, and that gives no more errors.
fn main() {
    let _ = AllAtOnce::lexer("").next();
    let _ = UnknownMode::lexer("").mode() == UnknownModeMode::String;
}
