//! Sums the numbers of a JSON file and finds its longest string.
//!
//! `cargo run -p example-json -- data.json`

use std::process::ExitCode;

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(subpattern escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
enum Token<'s> {
    #[token("{")]
    #[token("[")]
    Open,
    #[token("}")]
    #[token("]")]
    Close,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    /// With its quotes and escapes.
    #[regex(r#""([^"\\\x00-\x1F]|(?&escape))*""#)]
    String(&'s str),
}

/// The sum of the numbers and the longest string, or else the first error.
fn summarise(json: &str) -> Result<(f64, &str), String> {
    let (mut sum, mut longest) = (0.0, "");
    let mut lex = Token::lexer(json);
    while let Some(token) = lex.next() {
        match token {
            Ok(Token::Number(number)) => sum += number,
            Ok(Token::String(text)) if text.len() > longest.len() => longest = text,
            Ok(_) => {}
            Err(error) => return Err(format!("{}: {error}", lex.start_position())),
        }
    }
    Ok((sum, longest))
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: example-json FILE");
        return ExitCode::from(2);
    };
    let json = std::fs::read_to_string(&path).map_err(|error| format!(" {error}"));
    match json.and_then(|json| {
        summarise(&json).map(|(sum, longest)| format!("sum {sum}, longest string {longest}"))
    }) {
        Ok(summary) => println!("{summary}"),
        Err(error) => {
            eprintln!("{path}:{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn summarises_or_names_the_place() {
    assert_eq!(summarise(r#"{"a": [1, 2.5e1, true], "b\n": null}"#), Ok((26.0, r#""b\n""#)));
    assert_eq!(summarise("[1,\n \"open]"), Err("2:2: unfinished String".to_owned()));
}
