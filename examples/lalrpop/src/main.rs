//! A calculator whose LALRPOP grammar reads from an external lexer.
//!
//! `cargo run -p example-lalrpop -- '2 * (3 + 4)'`

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_runtime::{Lexer, LineIndex, adapters};

lalrpop_mod!(calculator);

#[derive(Lexer, Clone, Debug)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Over,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())]
    Number(f64),
}

fn calculate(source: &str) -> Result<f64, String> {
    let tokens = adapters::triples(Token::lexer(source));
    calculator::SumParser::new().parse(tokens).map_err(|error| match error {
        ParseError::User { error } => error.to_string(),
        error => {
            let lines = LineIndex::new(source);
            let error = error.map_token(|token| adapters::label(&token).trim_matches('`'));
            error.map_location(|offset| lines.position(offset)).to_string()
        }
    })
}

fn main() {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match calculate(&source) {
        Ok(value) => println!("{value}"),
        Err(message) => {
            eprintln!("{message}");
            std::process::exit(1);
        }
    }
}

#[test]
fn calculates_at_any_depth() {
    assert_eq!(calculate("10 - 2 - 1.5 * -(3 + 1) / 2"), Ok(11.0));
    assert_eq!(calculate(&format!("{}1{}", "(".repeat(10_000), ")".repeat(10_000))), Ok(1.0));
}

#[test]
fn errors_of_both_stages_have_lines_and_columns() {
    assert_eq!(calculate("1 +\n ?").unwrap_err(), "2:2: unexpected character");
    let message = calculate("1 +\n *").unwrap_err();
    assert!(message.starts_with("Unrecognized token `*` found at 2:2"), "{message}");
}
