//! Compares the lexer with CPython's `tokenize`: the same kinds, texts and lines.

use std::error::Error;
use std::process::{Command, Stdio};

use lexgen_runtime::LineIndex;
use lexgen_runtime::indent::Layout;

use crate::lexer::{Token, scan};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// CPython's name for the kind, the text, and the line.
type Row = (String, String, usize);

/// The numbers of sources and of tokens, if all agree. See dump_tokens.py for the `argument`.
pub fn compare(argument: &str) -> Result<(usize, usize)> {
    let script = include_str!("dump_tokens.py");
    let output =
        Command::new("python3").args(["-c", script, argument]).stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("python3 failed: {}", output.status).into());
    }
    let (mut sources, mut tokens) = (0, 0);
    for line in str::from_utf8(&output.stdout)?.lines() {
        let (name, source, in_parts, theirs): (String, String, bool, Vec<Row>) =
            serde_json::from_str(line)?;
        let ours = rows(&source, in_parts).map_err(|error| format!("{name}:{error}"))?;
        if let Some(at) =
            (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at))
        {
            return Err(
                format!("{name}: {:?}, but CPython: {:?}", ours.get(at), theirs.get(at)).into()
            );
        }
        (sources, tokens) = (sources + 1, tokens + ours.len());
    }
    Ok((sources, tokens))
}

/// Our tokens in CPython's terms. Before 3.12, it gave an f-string whole, not `in_parts`.
fn rows(source: &str, in_parts: bool) -> Result<Vec<Row>> {
    let lines = LineIndex::new(source);
    let (mut rows, mut format_starts) = (Vec::new(), Vec::new());
    for (item, mut span) in scan(source) {
        let kind = match item.map_err(|error| format!("{}: {error}", lines.position(span.start)))? {
            Layout::Newline => "NEWLINE",
            Layout::Indent => "INDENT",
            Layout::Dedent => "DEDENT",
            Layout::Token(token) => match token {
                Token::Break | Token::FormatText => continue,
                Token::Comment => "COMMENT",
                Token::Name => "NAME",
                Token::Number => "NUMBER",
                Token::String => "STRING",
                Token::Operator | Token::Open | Token::Close => "OP",
                Token::FormatStart if in_parts => "FSTRING_START",
                Token::FormatEnd if in_parts => "FSTRING_END",
                Token::FormatStart => {
                    format_starts.push(span.start);
                    continue;
                }
                Token::FormatEnd => {
                    span.start = format_starts.pop().ok_or("an f-string ends twice")?;
                    "STRING"
                }
            },
        };
        if format_starts.is_empty() {
            let line = if kind == "DEDENT" { 0 } else { lines.position(span.start).line };
            rows.push((kind.to_owned(), source[span].to_owned(), line));
        }
    }
    Ok(rows)
}
