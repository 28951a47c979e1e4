//! `lexgen match`: one regex against one whole text, by any of the four routes to its minimal DFA.

use std::fmt::Write;

use lexgen_build::__private::diagnostic::{Diagnostic, Place};
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::Limits;
use lexgen_build::automata::{Dfa, StateId};
use lexgen_build::classic::{self, Brzozowski, Regex};
use serde_json::json;

use crate::output::{self, Failure, Outcome, Verdict};

/// Says whether a regex matches the whole of a text
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen match '(a|b)*abb' babb --trace
  lexgen match '(a|b)*abb' abab --via followpos --minimise brzozowski --format json")]
pub struct Arguments {
    /// In the syntax of the `regex` crate
    #[arg(allow_hyphen_values = true)]
    regex: String,
    /// The text itself, not a file
    #[arg(allow_hyphen_values = true)]
    text: String,
    /// The way from the regex to a DFA
    #[arg(long, value_enum, default_value_t = Route::Thompson)]
    via: Route,
    /// The way from there to the minimal DFA
    #[arg(long, alias = "minimize", value_enum, default_value_t = Minimiser::Hopcroft)]
    minimise: Minimiser,
    /// Shows each step of the run
    #[arg(long)]
    trace: bool,
    /// Text for people, or one JSON object
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Route {
    Thompson,
    Followpos,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Minimiser {
    Hopcroft,
    Brzozowski,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

impl Route {
    pub fn dfa(self, regex: &Regex) -> Result<Dfa, classic::Error> {
        match self {
            Route::Thompson => regex.dfa_by_thompson(),
            Route::Followpos => regex.dfa_by_followpos(),
        }
    }
}

impl From<classic::Error> for Failure {
    fn from(error: classic::Error) -> Self {
        let classic::Error::Pattern { message, regex, span, .. } = error else {
            return Failure::new(error);
        };
        let fault = Diagnostic::error(&Place::default(), message);
        Failure::Message(SourceFile::new("<regex>", &regex).render(&fault, |_| Some(span.clone())))
    }
}

struct Transition {
    from: StateId,
    symbol: char,
    to: StateId,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let limits = Limits::default();
    let regex = Regex::new(&arguments.regex, &limits)?;
    let dfa = arguments.via.dfa(&regex)?;
    let minimal = match arguments.minimise {
        Minimiser::Hopcroft => dfa.minimise(),
        Minimiser::Brzozowski => Brzozowski::new(&dfa, &limits)?.minimal,
    };
    let (mut state, mut steps) = (minimal.start(), Vec::new());
    for (symbol, class) in arguments.text.chars().zip(regex.classes(&arguments.text)) {
        if state != StateId::DEAD {
            steps.push(Transition { from: state, symbol, to: minimal.next(state, class) });
            state = minimal.next(state, class);
        }
    }
    let (matches, states) = (*minimal.label(state), minimal.live_states().count());

    let report = match arguments.format {
        Format::Json => {
            let mut report = json!({ "matches": matches, "states": states });
            if arguments.trace {
                let step = |step: &Transition| json!({ "from": step.from.0, "symbol": step.symbol, "to": step.to.0 });
                report["trace"] = steps.iter().map(step).collect();
            }
            format!("{report}\n")
        }
        Format::Text => {
            let trace = if arguments.trace { trace(&minimal, &steps) } else { String::new() };
            let verdict = match steps.last() {
                _ if matches => "match".to_owned(),
                _ if states == 0 => "no match: the regex matches no text at all".to_owned(),
                Some(Transition { symbol, to: StateId::DEAD, .. }) => {
                    format!("no match: character {}, {symbol:?}, cannot come there", steps.len())
                }
                _ => "no match: the text ends too soon".to_owned(),
            };
            let plural = if states == 1 { "" } else { "s" };
            format!("{trace}{verdict} (the minimal DFA has {states} state{plural})\n")
        }
    };
    output::write(None, report.as_bytes())?;
    Ok(Verdict::of(matches))
}

fn trace(dfa: &Dfa, steps: &[Transition]) -> String {
    let name = |state: StateId| match state {
        StateId::DEAD => "dead".to_owned(),
        _ if *dfa.label(state) => format!("{} (accepts)", state.0),
        _ => state.0.to_string(),
    };
    let mut lines = format!("start in {}\n", name(dfa.start()));
    for Transition { from, symbol, to } in steps {
        let _ = writeln!(lines, "{:>4} --{symbol:?}--> {}", from.0, name(*to));
    }
    lines
}
