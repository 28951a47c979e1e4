//! Compares the lexer with proc-macro2: the same kinds of token, at the same bytes.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_runtime::Span;
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use crate::lexer::{Token, scan};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The number of tokens, if the two lexers agree on all.
pub fn compare(source: &str) -> Result<usize> {
    let (ours, mut theirs) = (ours(source)?, Vec::new());
    flatten(source.parse()?, source, &mut theirs);
    proc_macro2::extra::invalidate_current_thread_spans();
    match (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at)) {
        Some(at) => {
            Err(format!("{:?}, but proc-macro2: {:?}", ours.get(at), theirs.get(at)).into())
        }
        None => Ok(ours.len()),
    }
}

/// Our tokens, cut up as proc-macro2 cuts them.
fn ours(source: &str) -> Result<Vec<(Token, Span)>> {
    let (mut lex, mut tokens) = (scan(source), Vec::new());
    while let Some(token) = lex.next() {
        let Span { start, end } = lex.span();
        match token.map_err(|error| format!("{}: {error}", lex.start_position()))? {
            // The suffix of a raw string.
            Token::Keyword | Token::Name
                if tokens.last().is_some_and(|last: &(Token, Span)| {
                    last.0 == Token::String && last.1.end == start
                }) =>
            {
                let string = tokens.len() - 1;
                tokens[string].1.end = end;
            }
            Token::Keyword => tokens.push((Token::Name, start..end)),
            Token::Punctuation => {
                tokens.extend((start..end).map(|at| (Token::Punctuation, at..at + 1)))
            }
            Token::Lifetime => {
                tokens.extend([(Token::Lifetime, start..start + 1), (Token::Name, start + 1..end)])
            }
            token => tokens.push((token, start..end)),
        }
    }
    Ok(tokens)
}

fn flatten(stream: TokenStream, source: &str, tokens: &mut Vec<(Token, Span)>) {
    for tree in stream {
        let span = tree.span().byte_range();
        let token = match tree {
            // A doc comment comes as the tokens of `#[doc = ".."]`, each with the comment's span.
            _ if tokens.last() == Some(&(Token::DocComment, span.clone())) => continue,
            TokenTree::Punct(punct) => match punct.as_char() {
                '#' if source[span.clone()].starts_with('/') => Token::DocComment,
                '\'' => Token::Lifetime,
                _ => Token::Punctuation,
            },
            TokenTree::Ident(_) => Token::Name,
            TokenTree::Literal(literal) => match Lit::new(literal) {
                Lit::Int(_) => Token::Integer,
                Lit::Float(_) => Token::Float,
                Lit::Char(_) | Lit::Byte(_) => Token::Character,
                _ => Token::String,
            },
            TokenTree::Group(group) => {
                tokens.push((Token::Open, group.span_open().byte_range()));
                flatten(group.stream(), source, tokens);
                tokens.push((Token::Close, group.span_close().byte_range()));
                continue;
            }
        };
        tokens.push((token, span));
    }
}

/// The Rust files of syn and regex-automata, both of which this workspace depends on.
pub fn corpus() -> Result<Vec<PathBuf>> {
    let host = output(Command::new("rustc").args(["--print", "host-tuple"]))?;
    let metadata = output(
        Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1", "--filter-platform", host.trim()])
            .current_dir(env!("CARGO_MANIFEST_DIR")),
    )?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut files = Vec::new();
    for name in ["syn", "regex-automata"] {
        let mut packages = metadata["packages"].as_array().into_iter().flatten();
        let folder = packages
            .rfind(|package| package["name"] == name)
            .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent());
        collect(folder.ok_or(format!("the workspace does not depend on {name}"))?, &mut files)?;
    }
    files.sort();
    Ok(files)
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn collect(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    Ok(())
}

/// The number of tokens in all the files, if the two lexers agree on each.
pub fn compare_files(files: &[PathBuf]) -> Result<usize> {
    let count = |path: &PathBuf| compare(&std::fs::read_to_string(path)?);
    files
        .iter()
        .map(|path| count(path).map_err(|error| format!("{}: {error}", path.display()).into()))
        .sum()
}
