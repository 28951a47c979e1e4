//! Prints the tokens of a Python file, or compares the lexer with CPython's `tokenize` on the
//! top-level files of the standard library.
//!
//! `cargo run -p example-python -- (FILE | --compare)`

mod compare;
mod lexer;

use std::error::Error;
use std::io::Write;

fn main() -> Result<(), Box<dyn Error>> {
    let argument = std::env::args().nth(1).ok_or("usage: example-python (FILE | --compare)")?;
    if argument == "--compare" {
        let (files, tokens) = compare::compare("--every=1")?;
        println!("{tokens} tokens in {files} files agree");
        return Ok(());
    }
    let source = std::fs::read_to_string(argument)?;
    let lines = lexgen_runtime::LineIndex::new(&source);
    for (item, span) in lexer::scan(&source) {
        writeln!(std::io::stdout(), "{} {item:?} {:?}", lines.position(span.start), &source[span])?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use lexgen_runtime::indent::Layout;

    use crate::compare::compare;
    use crate::lexer::{Token, scan};

    fn has_python() -> bool {
        let found = std::process::Command::new("python3").arg("--version").output().is_ok();
        if !found {
            // Past the test harness, which would hide the message.
            let message = b"skipped: python3 is not installed\n";
            std::io::Write::write_all(&mut std::io::stderr(), message).unwrap();
        }
        found
    }

    #[test]
    fn agrees_on_a_sample_of_the_standard_library() {
        if has_python() {
            let (files, tokens) = compare("--every=8").unwrap();
            assert!(files > 10 && tokens > 10_000);
        }
    }

    #[test]
    fn agrees_on_the_hard_cases() {
        let source = r#"if 1_0.e-3j or .5 + 0x_F and 1..real:
	é = (a,  # note
  b) \
 + rb'\'' '' """a\"""" '''b''c'''
  # stray
	f'{a!r:>{w}} {{\N{DASH}}} {b[1:]:=3} {(c:=1)} {d != e = }' Rf"\N{a}\"\{b}"
	f'''a'{ {1: 2}[
1] }''b'''
x"#;
        if has_python() {
            assert_eq!(compare(source).unwrap().0, 1);
        }
    }

    /// CPython before 3.12 cannot check what is inside an f-string.
    #[test]
    fn f_strings_nest() {
        let source = r#"f"a{f"{b[:1]:c{d}}"}\N{E}{{""#;
        let texts = |wanted: Token| -> Vec<&str> {
            let found = scan(source).filter(|(item, _)| item.unwrap() == Layout::Token(wanted));
            found.map(|(_, span)| &source[span]).collect()
        };
        assert_eq!(texts(Token::FormatText), ["a", "c", r"\N{E}", "{{"]);
        assert_eq!(texts(Token::Name), ["b", "d"]);
        assert_eq!(texts(Token::FormatEnd), ["\"", "\""]);
    }
}
