//! Three languages that usually need a hand-written lexer, each from a rules file and no Rust.
//!
//! `cargo run -p example-languages -- go < main.go` prints tokens. With `--compare`, the input is the
//! output of a program in `outside/`, which `compare.sh` runs on real source.

mod lexers;

use std::error::Error;
use std::io;

use lexers::Row;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each line of input is a file's name, its text, and its tokens by the outside lexer.
fn compare(rows: fn(&str) -> Vec<Row>) -> Result<()> {
    let (mut files, mut bytes, mut tokens) = (0, 0, 0);
    for line in io::stdin().lines() {
        let (name, source, theirs): (String, String, Vec<Row>) = serde_json::from_str(&line?)?;
        let ours = rows(&source);
        let differs = |&at: &usize| ours.get(at) != theirs.get(at);
        if let Some(at) = (0..ours.len().max(theirs.len())).find(differs) {
            let (before, ours, theirs) =
                (&ours[at.saturating_sub(5)..at], ours.get(at), theirs.get(at));
            return Err(format!("{name}: after {before:?}, we give {ours:?} for {theirs:?}").into());
        }
        (files, bytes, tokens) = (files + 1, bytes + source.len(), tokens + ours.len());
    }
    if tokens == 0 {
        return Err("there was nothing to compare".into());
    }
    println!("{tokens} tokens agree, in {files} files of {bytes} bytes");
    Ok(())
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let rows = match arguments.next().as_deref() {
        Some("javascript") => lexers::javascript,
        Some("go") => lexers::go,
        Some("postgresql") => lexers::postgresql,
        _ => return Err("name a language: javascript, go or postgresql".into()),
    };
    if arguments.next().is_some_and(|argument| argument == "--compare") {
        return compare(rows);
    }
    for (class, text) in rows(&io::read_to_string(io::stdin())?) {
        println!("{class:10}{text:?}");
    }
    Ok(())
}
