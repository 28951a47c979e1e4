//! `lexgen explain`: rules and a text in, one HTML page out.
//!
//! The engine cuts the text into items, and `account` says why each came out as it did. The page
//! gets all that as JSON, and only draws it.

mod account;
mod summary;
mod text;

use std::collections::HashMap;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::input::InputArguments;
use crate::labels;
use crate::lexer::{Lexer, RulesArguments};
use crate::output::{self, Outcome, Verdict, diagnose};
use account::Accountant;
use lexgen_engine::Event;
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

    let mut data = describe(&lexer, &text);
    data["title"] = format!("{} on {}", arguments.rules.rules.display(), input.name).into();
    output::write(output, page(&data).as_bytes())?;

    let errors = text.items.iter().filter(|item| matches!(item.event, Event::Error(_))).count();
    if errors > 0 {
        let (name, plural) = (&input.name, if errors == 1 { "" } else { "s" });
        diagnose(&format!("error: {name} has {errors} error{plural}, marked on the page"));
    }
    Ok(Verdict::of(errors == 0))
}

fn describe(lexer: &Lexer, text: &Text) -> Value {
    // Most items are like an earlier one, so each distinct account is stored once.
    let mut accountant = Accountant::new(lexer, text);
    let (mut numbers, mut accounts) = (HashMap::new(), Vec::new());
    let mut number_of = |item| {
        *numbers.entry(accountant.account(item)).or_insert_with_key(|account| {
            accounts.push(account.to_json(lexer));
            accounts.len() - 1
        })
    };
    let items: Vec<usize> = text.items.iter().map(&mut number_of).collect();

    let machine = &lexer.compiled.bimachine;
    let right_states = text.right_states(machine);
    let mut facts = serde_json::Map::new();
    for &state in right_states.iter().filter(|_| machine.composed.is_none()) {
        facts
            .entry(state.0.to_string())
            .or_insert_with(|| labels::facts(&machine.right, state).into());
    }
    json!({
        "text": text.symbols,
        "isBytes": !lexer.spec.utf8,
        "isComposed": machine.composed.is_some(),
        "items": items,
        "accounts": accounts,
        "right": right_states.iter().map(|state| state.0).collect::<Vec<_>>(),
        "facts": facts,
        "rules": summary::rules(lexer),
        "sizes": summary::sizes(lexer),
        "warnings": lexer.warnings,
    })
}

fn page(data: &Value) -> String {
    // Without a `<`, nothing in the data can end its element or open a comment. It goes in last,
    // so that it is never searched for a placeholder.
    let data = data.to_string().replace('<', "\\u003c");
    include_str!("page.html")
        .replace("/* page.css */", include_str!("page.css"))
        .replace("/* page.js */", include_str!("page.js"))
        .replace("\"data.json\"", &data)
}
