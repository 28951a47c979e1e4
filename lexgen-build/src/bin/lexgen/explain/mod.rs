//! `lexgen explain`: rules and a text in, one HTML page out.
//!
//! The engine cuts the text into items, and `account` says why each came out as it did. The page
//! gets all that as JSON, and only draws it.

mod account;
mod ledger;
mod right;
mod summary;
mod text;
mod trails;

use std::fmt::Write;
use std::path::PathBuf;

use lexgen_engine::Event;
use serde_json::json;

use crate::input::InputArguments;
use crate::lexer::{Lexer, RulesArguments};
use crate::output::{self, Outcome, Verdict, diagnose};
use ledger::Ledger;
use right::RightStates;
use text::Text;

/// Writes one self-contained HTML page that shows the lexer at work
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen explain tokens.toml main.c -o page.html
  echo '1..2' | lexgen explain tokens.toml -o page.html")]
pub struct Arguments {
    #[command(flatten)]
    rules: RulesArguments,
    #[command(flatten)]
    input: InputArguments,
    /// The page, written whole or not at all; standard output if it is missing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let output = arguments.output.as_deref();
    for path in [&arguments.rules.rules].into_iter().chain(&arguments.input.file) {
        output::refuse_overwriting(output, path)?;
    }
    let lexer = Lexer { keep_skipped: true, ..arguments.rules.load()? };
    let mut input = arguments.input.open(lexer.spec.utf8)?;
    let text = Text::lex(&lexer, &mut input)?;

    let title = format!("{} on {}", arguments.rules.rules.display(), input.name);
    output::write(output, page(&describe(&lexer, &text, &title)).as_bytes())?;

    let errors = text.items.iter().filter(|item| matches!(item.event, Event::Error(_))).count();
    if errors > 0 {
        let (name, plural) = (&input.name, if errors == 1 { "" } else { "s" });
        diagnose(&format!("error: {name} has {errors} error{plural}, marked on the page"));
    }
    Ok(Verdict::of(errors == 0))
}

/// The page's data, as JSON.
fn describe(lexer: &Lexer, text: &Text, title: &str) -> String {
    let Ledger { items, accounts, reaches } = Ledger::new(lexer, text);
    let right = RightStates::new(&lexer.compiled, text);
    let rest = json!({
        "title": title,
        "text": text.symbols,
        "isBytes": !lexer.spec.utf8,
        "isComposed": lexer.compiled.bimachine.composed.is_some(),
        "keepsMark": lexer.tables.keeps_mark,
        "facts": right.facts,
        "rules": summary::rules(lexer),
        "sizes": summary::sizes(lexer),
        "warnings": lexer.warnings,
    });
    // The long lists go straight to text, as a tree of values takes ten times the memory.
    let mut data = rest.to_string();
    data.pop();
    for (name, numbers) in [("items", items), ("reaches", reaches), ("right", right.states)] {
        let _ = write!(data, ",\"{name}\":{}", serde_json::to_string(&numbers).unwrap_or_default());
    }
    let _ = write!(data, ",\"accounts\":[{accounts}]}}");
    data
}

const SCRIPT: &str = concat!(
    include_str!("page/data.js"),
    include_str!("page/text.js"),
    include_str!("page/selection.js"),
    include_str!("page/main.js"),
);

fn page(data: &str) -> String {
    // Without a `<`, nothing in the data can end its element or open a comment. It goes in last,
    // so that it is never searched for a placeholder.
    let data = data.replace('<', "\\u003c");
    include_str!("page/page.html")
        .replace("/* page.css */", include_str!("page/page.css"))
        .replace("/* scripts */", SCRIPT)
        .replace("\"data.json\"", &data)
}
