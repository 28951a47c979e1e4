//! Prints the tokens of a Rust file, or compares the lexer with proc-macro2 on the sources of syn
//! and regex-automata.
//!
//! `cargo run -p example-rust -- (FILE | --compare)`

mod compare;
mod lexer;

use std::error::Error;
use std::io::Write;

fn main() -> Result<(), Box<dyn Error>> {
    let argument = std::env::args().nth(1).ok_or("usage: example-rust (FILE | --compare)")?;
    if argument == "--compare" {
        let files = compare::corpus()?;
        println!("{} tokens in {} files agree", compare::compare_files(&files)?, files.len());
        return Ok(());
    }
    let source = std::fs::read_to_string(argument)?;
    let mut lex = lexer::scan(&source);
    while let Some(token) = lex.next() {
        writeln!(std::io::stdout(), "{} {token:?} {:?}", lex.start_position(), lex.slice())?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::compare::{compare, compare_files, corpus};
    use crate::lexer::scan;

    #[test]
    fn agrees_on_a_sample_of_syn_and_regex_automata() {
        let sample: Vec<_> = corpus().unwrap().into_iter().step_by(8).collect();
        assert!(compare_files(&sample).unwrap() > 10_000);
    }

    #[test]
    fn agrees_on_the_hard_cases() {
        for (source, count) in [
            ("1. 1..2 1.max(2) 1._x 1.e3 1.0e-3f32 1e3 1f32 0xEe 0b1u8 x.0.1", 25),
            ("'a 'a' '\\'' '\\u{1F335}' b'\\xFF' 'é' 'é 'r#fn '_ 'static", 15),
            ("/* /* */ */ /**/ /***/ /** a */ /*! /* b */ */ //// c\n/// d\r\n//! e\n///", 5),
            (r####"r"\" r#"a"b"# br##""#"##x cr"a" r#r c"\n" "a\"b"suffix"####, 7),
            ("\u{feff}#![a] \"a\\\n  b\" größe\u{2028}_", 8),
        ] {
            assert_eq!(compare(source).unwrap(), count, "{source}");
        }
    }

    fn slices(source: &str) -> Vec<&str> {
        scan(source).spanned().map(|(token, span)| token.map_or("!!", |_| &source[span])).collect()
    }

    #[test]
    fn does_what_proc_macro2_does_not() {
        assert_eq!(slices("#!/bin/sh\na>>=b..=c::d"), ["a", ">>=", "b", "..=", "c", "::", "d"]);
        assert_eq!(slices("a r#\"b\" c"), ["a", "!!"]);
        assert_eq!(slices("a /* /* */ b"), ["a", "!!"]);
        assert_eq!(slices("'ab'"), ["!!", "ab", "!!"]);
    }
}
