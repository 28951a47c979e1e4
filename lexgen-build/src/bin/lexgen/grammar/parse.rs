//! `lexgen grammar parse`.

use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::PathBuf;

use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::grammar::{Node, ParseError, Parser, Vocabulary};
use lexgen_engine::{Event, LexError, Position};
use serde_json::json;

use super::GrammarArguments;
use crate::input::{Input, InputArguments};
use crate::lexer::{BUFFER_LIMIT, Lexer, Options, Update};
use crate::output::{Failure, Outcome, Verdict, diagnose};

/// Deeper nodes show their depth as a number, or the output for a long list would be quadratic.
const DEEPEST_INDENT: usize = 40;
/// Characters of a token that a message quotes.
const QUOTED: usize = 40;

/// Lexes a file and parses it top-down, and prints the tree or the first error
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen grammar parse sums.bnf --tokens tokens.toml input.txt
  echo '1 + 2' | lexgen grammar parse sums.bnf --tokens tokens.toml --format jsonl

Exit status: 1 if the input is not in the language; 2 if the grammar is not LL(1).")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The rules file. A terminal is a token's name, or its literal in quotes
    #[arg(long, value_name = "RULES")]
    tokens: PathBuf,
    #[command(flatten)]
    input: InputArguments,
    /// An indented tree, or one JSON object for each node, in the same order
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// The most rules that may wait at once for an inner one to end
    #[arg(long, value_name = "DEPTH", default_value_t = Parser::DEFAULT_DEPTH_LIMIT)]
    depth_limit: usize,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Jsonl,
}

struct Token {
    kind: usize,
    span: Range<u64>,
    position: Position,
    /// In [`Lexed::texts`].
    text: Range<usize>,
}

/// The tokens before the first lexical error, and that error's message.
#[derive(Default)]
struct Lexed {
    tokens: Vec<Token>,
    texts: String,
    error: Option<String>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let reads_stdin = arguments.input.file.as_ref().is_none_or(|path| path.as_os_str() == "-");
    if reads_stdin && arguments.grammar.is_stdin() {
        return Err(Failure::new("the grammar and the input cannot both be standard input"));
    }
    let (file, grammar) = arguments.grammar.load()?;
    let lexer = Lexer::load(&arguments.tokens, None)?;
    let vocabulary = Vocabulary::of_spec(&lexer.spec);
    let parser = grammar.parser(&vocabulary).map_err(|error| file.failure(&error))?;
    let parser = parser.with_depth_limit(arguments.depth_limit);
    diagnose(&file.render(&grammar.warnings()));

    let mut input = arguments.input.open(lexer.spec.utf8)?;
    // The token for the end of input is there for a grammar that wants it.
    let is_unused =
        |&kind: &usize| grammar.unused_tokens(&vocabulary).contains(&lexer.spec.tokens[kind]);
    let lexed = Lexed::new(&lexer, &mut input, lexer.spec.end_token.filter(is_unused))?;
    let message = match (parser.parse(lexed.tokens.iter().map(|token| token.kind)), &lexed.error) {
        (Ok(tree), None) => {
            let mut out = BufWriter::new(io::stdout().lock());
            for node in tree.nodes() {
                lexed.write_node(&mut out, arguments.format, node)?;
            }
            out.flush()?;
            return Ok(Verdict::Success);
        }
        // Whichever error comes first in the input.
        (Err(error), lexical) if lexical.is_none() || error.token < lexed.tokens.len() => {
            lexed.explain(&error)
        }
        (_, lexical) => lexical.clone().unwrap_or_default(),
    };
    diagnose(&format!("error: {}:{message}", input.name));
    Ok(Verdict::Rejected)
}

impl Lexed {
    fn new(lexer: &Lexer, input: &mut Input, ignored: Option<usize>) -> Result<Self, Failure> {
        let mut lexed = Lexed::default();
        let options = Options { positions: true, buffer_limit: BUFFER_LIMIT };
        let outcome = lexer.run(input, options, |update| {
            let Update::Item(item) = update else { return Ok(()) };
            let text = String::from_utf8_lossy(item.text);
            match item.event {
                Event::Token(kind) if Some(kind.into()) != ignored => {
                    let start = lexed.texts.len();
                    lexed.texts += &text;
                    lexed.tokens.push(Token {
                        kind: kind.into(),
                        span: item.span,
                        position: item.position,
                        text: start..lexed.texts.len(),
                    });
                }
                Event::Error(cause) => {
                    let mut message = format!("{}: {cause} at {}", item.position, quote(&text));
                    if cause == LexError::InvalidUtf8 || lexer.spec.utf8 && text == "\0" {
                        message += "\n = help: name the input's encoding with `--encoding`";
                    }
                    lexed.error = Some(message);
                    // The parser cannot get past this, so there is no need to read on.
                    return Err(Failure::Message(String::new()));
                }
                _ => {}
            }
            Ok(())
        });
        match outcome {
            Err(failure) if lexed.error.is_none() => Err(failure),
            _ => Ok(lexed),
        }
    }

    fn text(&self, token: &Token) -> &str {
        &self.texts[token.text.clone()]
    }

    /// The position just after the last token.
    fn end(&self) -> Position {
        let Some(last) = self.tokens.last() else { return Position::new(1, 1) };
        let text = SourceFile::new("", self.text(last));
        match text.position(text.text.len()) {
            (1, column) => Position::new(last.position.line, last.position.column + column - 1),
            (line, column) => Position::new(last.position.line + line - 1, column),
        }
    }

    fn explain(&self, error: &ParseError) -> String {
        let token = self.tokens.get(error.token);
        let position = token.map_or_else(|| self.end(), |token| token.position);
        match token {
            _ if error.expected.is_empty() => {
                format!("{position}: {error}\n = help: raise `--depth-limit` or `--size-limit`")
            }
            Some(token) => format!("{position}: {error} {}", quote(self.text(token))),
            None => format!("{position}: {error}"),
        }
    }

    fn write_node(&self, out: &mut impl Write, format: Format, node: &Node<'_>) -> io::Result<()> {
        let Node { name, depth, .. } = *node;
        let token = node.token.map(|index| &self.tokens[index]);
        match (format, token) {
            (Format::Jsonl, None) => writeln!(out, "{}", json!({ "depth": depth, "rule": name })),
            (Format::Jsonl, Some(token @ Token { span, position, .. })) => {
                let object = json!({
                    "depth": depth, "token": name, "start": span.start, "end": span.end,
                    "line": position.line, "column": position.column, "text": self.text(token),
                });
                writeln!(out, "{object}")
            }
            (Format::Text, _) => {
                write!(out, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
                if depth > DEEPEST_INDENT {
                    write!(out, "[{depth}] ")?;
                }
                match token {
                    Some(token) => writeln!(out, "{name} {:?}", self.text(token)),
                    None => writeln!(out, "{name}"),
                }
            }
        }
    }
}

fn quote(text: &str) -> String {
    match text.char_indices().nth(QUOTED) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}
