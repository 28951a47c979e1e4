//! `lexgen tokenize`.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use indicatif::{ProgressBar, ProgressStyle};
use lexgen_engine::captures::Groups;
use lexgen_engine::{Event, LexError};
use serde_json::json;

use crate::input::InputArguments;
use crate::lexer::{BUFFER_LIMIT, Item, Lexer, Options, RulesArguments, Update};
use crate::output::{Outcome, Verdict, diagnose};

const REPORTED_ERRORS: u64 = 20;
/// A smaller file is counted before a progress bar could be read.
const LARGE_FILE: u64 = 32 << 20;

/// Prints the tokens of a file or of standard input
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen tokenize tokens.toml main.c
  echo 'a + 1' | lexgen tokenize tokens.toml --format jsonl
  lexgen tokenize tokens.toml --count --encoding windows-1252 dump.sql")]
pub struct Arguments {
    #[command(flatten)]
    rules: RulesArguments,
    #[command(flatten)]
    input: InputArguments,
    /// Text for people, or one JSON object a line
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Prints only the totals
    #[arg(long)]
    count: bool,
    /// The most memory for one token and its look-ahead
    #[arg(long, value_name = "BYTES", default_value_t = BUFFER_LIMIT)]
    buffer_limit: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Jsonl,
}

struct Totals {
    by_kind: Vec<u64>,
    errors: u64,
    bytes: u64,
    /// Whether an error was of the kind that another encoding causes.
    doubts_encoding: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let lexer = arguments.rules.load()?;
    let mut input = arguments.input.open(lexer.spec.utf8)?;
    let name = input.name.clone();
    // The bar hides itself unless standard error is a terminal.
    let progress = input
        .size
        .filter(|&size| arguments.count && size >= LARGE_FILE)
        .map_or_else(ProgressBar::hidden, ProgressBar::new);
    progress.set_style(
        ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes} {bytes_per_sec}")
            .unwrap_or_else(|_| ProgressStyle::default_bar()),
    );

    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut totals = Totals {
        by_kind: vec![0; lexer.spec.tokens.len()],
        errors: 0,
        bytes: 0,
        doubts_encoding: false,
    };
    let options = Options { positions: !arguments.count, buffer_limit: arguments.buffer_limit };
    let result = lexer.run(&mut input, options, |update| {
        let item = match update {
            Update::Item(item) => item,
            Update::Reading(bytes) => {
                totals.bytes = bytes;
                progress.set_position(bytes);
                return Ok(out.flush()?);
            }
        };
        let kind =
            if let Event::Token(kind) = item.event { Some(kind) } else { lexer.tables.error_kind };
        kind.iter().for_each(|&kind| totals.by_kind[usize::from(kind)] += 1);
        if let Event::Error(cause) = item.event {
            totals.errors += 1;
            totals.doubts_encoding |=
                cause == LexError::InvalidUtf8 || (lexer.spec.utf8 && item.text == b"\0");
            if totals.errors <= REPORTED_ERRORS {
                out.flush()?;
                progress.suspend(|| {
                    diagnose(&format!(
                        "error: {name}:{}: {cause} at {}",
                        item.position,
                        quoted(&item.text[..item.text.len().min(40)])
                    ))
                });
            }
        }
        if !arguments.count {
            write_item(
                &mut out,
                arguments.format,
                kind.map(|kind| lexer.spec.tokens[usize::from(kind)].as_str()),
                &item,
            )?;
        }
        Ok(())
    });
    progress.finish_and_clear();
    result?;
    if arguments.count {
        write_totals(&mut out, arguments.format, &lexer, &totals)?;
    }
    out.flush()?;
    if totals.errors > REPORTED_ERRORS {
        diagnose(&format!("error: {name}: {} more errors", totals.errors - REPORTED_ERRORS));
    }
    if totals.doubts_encoding {
        diagnose(
            " = help: if the input is in another encoding, such as windows-1252 or utf-16le, name it with `--encoding`",
        );
    }
    Ok(Verdict::of(totals.errors == 0))
}

fn quoted(text: &[u8]) -> String {
    str::from_utf8(text)
        .map_or_else(|_| format!("\"{}\"", text.escape_ascii()), |text| format!("{text:?}"))
}

fn write_item(
    out: &mut impl Write,
    format: Format,
    token: Option<&str>,
    Item { span, text, position, groups, matched, .. }: &Item<'_>,
) -> io::Result<()> {
    if format == Format::Text {
        return writeln!(
            out,
            "{:<9} {:<16} {}",
            position.to_string(),
            token.unwrap_or("(error)"),
            quoted(text)
        );
    }
    out.write_all(b"{\"token\":")?;
    serde_json::to_writer(&mut *out, &token)?;
    write!(
        out,
        ",\"start\":{},\"end\":{},\"line\":{},\"column\":{},\"text\":",
        span.start, span.end, position.line, position.column
    )?;
    serde_json::to_writer(&mut *out, &String::from_utf8_lossy(text))?;
    if let Some(groups) = *groups {
        write_captures(out, groups, matched, span.start)?;
    }
    out.write_all(b"}\n")
}

fn write_captures(out: &mut impl Write, groups: Groups, text: &[u8], start: u64) -> io::Result<()> {
    let mut spans = vec![None; groups.count()];
    groups.spans(text, &mut spans);
    let entry = |(number, span): (usize, Option<Range<usize>>)| {
        let ends = span.map(|span| [span.start, span.end].map(|at| start + at as u64));
        (groups.name(number).to_owned(), json!(ends))
    };
    let captures: serde_json::Map<_, _> = spans.into_iter().enumerate().map(entry).collect();
    out.write_all(b",\"captures\":")?;
    Ok(serde_json::to_writer(out, &captures)?)
}

fn write_totals(
    out: &mut impl Write,
    format: Format,
    lexer: &Lexer,
    Totals { by_kind, errors, bytes, .. }: &Totals,
) -> io::Result<()> {
    let tokens: u64 = by_kind.iter().sum();
    if format == Format::Text {
        return writeln!(out, "{tokens} tokens, {errors} errors, {bytes} bytes");
    }
    let kinds: serde_json::Map<String, serde_json::Value> =
        lexer.spec.tokens.iter().cloned().zip(by_kind.iter().map(|&count| count.into())).collect();
    writeln!(
        out,
        "{}",
        json!({ "tokens": tokens, "errors": errors, "bytes": bytes, "kinds": kinds })
    )
}
