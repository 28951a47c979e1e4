//! `lexgen rewrite`: a stream in, and the same bytes out but for the matches.

mod transcode;

use std::io::{self, BufWriter, Read, Write};
use std::path::PathBuf;

use encoding_rs::UTF_8;
use lexgen_build::classic::{Rewriter, RewritingLexer};
use lexgen_engine::Event;

use crate::input::InputArguments;
use crate::lexer::{BUFFER_LIMIT, Lexer, Options, Update};
use crate::output::{self, Failure, Outcome, Verdict, diagnose};
use transcode::{Originals, Recording};

/// Replaces the matches of regexes, leftmost and longest first, in linear time
#[derive(clap::Args)]
#[command(
    mut_arg("encoding", |argument| argument.help("The encoding of input and output, such as utf-16le, windows-1252 or shift_jis [default: UTF-8, or UTF-16 with a byte-order mark]")),
    after_help = r"Examples:
  echo abcabbdbc | lexgen rewrite --rule 'ab+' x --rule bc y
  lexgen rewrite --rule '\bleft\b' right --rule '\bright\b' left notes.txt
  lexgen rewrite --rule '(?mR)[ \t]+$' '' main.c -o main.c

All that no rule matches is copied byte for byte, invalid bytes too. The flag `(?R)` makes `.`, `^`
and `$` treat CRLF as a line break."
)]
pub struct Arguments {
    /// A regex and the literal text that replaces it. Of equally long matches, the first rule's wins
    #[arg(long, required = true, num_args = 2, value_names = ["REGEX", "TEXT"], allow_hyphen_values = true)]
    rule: Vec<String>,
    #[command(flatten)]
    input: InputArguments,
    /// Writes to this file, whole or not at all. It may be the input
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    match &arguments.output {
        None => rewrite(arguments, &mut BufWriter::with_capacity(1 << 16, io::stdout().lock()))?,
        Some(path) => {
            let mut rewritten = Vec::new();
            rewrite(arguments, &mut rewritten)?;
            output::write(Some(path), &rewritten)?;
        }
    }
    Ok(Verdict::Success)
}

fn compile(rules: &[[String; 2]]) -> Result<Lexer, Failure> {
    let builder =
        rules.iter().fold(Rewriter::builder(), |builder, [regex, text]| builder.rule(regex, text));
    let RewritingLexer { spec, compiled, mode_after_invalid, warnings } = builder.lexer()?;
    diagnose(&warnings);
    let lexer = Lexer::new(spec, compiled, warnings);
    Ok(Lexer { mode_after_invalid: Some(mode_after_invalid), ..lexer })
}

fn rewrite(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let rules = arguments.rule.as_chunks().0;
    let lexer = compile(rules)?;
    let (chosen, mut input) = (arguments.input.chosen_encoding()?, arguments.input.open_raw()?);
    let mut head = input.head()?;
    let charset = input.charset(chosen, &head)?;
    let replacements: Vec<Vec<u8>> =
        rules.iter().map(|[_, text]| charset.encode(text)).collect::<Result<_, _>>()?;

    out.write_all(head.drain(..charset.mark_length(&head)).as_slice())?;
    input.reader = Box::new(io::Cursor::new(head).chain(input.reader));
    let originals = (charset.encoding != UTF_8).then(Originals::default);
    if let Some(originals) = &originals {
        input.reader = Box::new(Recording::new(input.reader, &charset, originals.clone()));
    }

    let mut original = Vec::new();
    let options = Options { positions: false, buffer_limit: BUFFER_LIMIT };
    lexer.run(&mut input, options, |update| {
        let Update::Item(item) = update else { return Ok(out.flush()?) };
        let mut bytes = item.text;
        if let Some(originals) = &originals {
            originals.take(item.text.len(), &mut original);
            bytes = &original;
        }
        if let Event::Token(rule) = item.event {
            bytes = replacements.get(usize::from(rule)).map_or(bytes, Vec::as_slice);
        }
        Ok(out.write_all(bytes)?)
    })?;
    Ok(out.flush()?)
}
