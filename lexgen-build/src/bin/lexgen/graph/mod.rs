//! `lexgen graph`: a rules file or a regex in, one stage of its construction out, as DOT.

mod automata;
mod cut;
mod dot;
mod stages;
mod tree;

use std::path::PathBuf;

use lexgen_build::__private::diagnostic::{Diagnostic, Place};
use lexgen_build::__private::pipeline::compile;
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::__private::spec::{Located, Matcher, RuleOptions, Spec, Text};
use lexgen_build::Limits;
use lexgen_build::automata::{Alphabet, Dfa, Unit};
use lexgen_build::classic::Regex;
use lexgen_build::grammar::right_linear;

use crate::lexer::{Lexer, construction_named};
use crate::matching::Route;
use crate::output::{self, Failure, Outcome, Verdict, diagnose};
use dot::Dot;
use stages::Stages;

/// Past about this many nodes, Graphviz takes long and the picture says little.
const READABLE_NODES: usize = 300;

/// Prints one stage of the construction, for Graphviz
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen graph --regex '(a|b)*abb' --stage tree | dot -Tsvg > tree.svg
  lexgen graph tokens.toml --stage minimal --only Int,Float | dot -Tpng > numbers.png
  lexgen graph --regex '[ab]a*b' --stage grammar")]
pub struct Arguments {
    /// The rules file
    #[arg(required_unless_present = "regex")]
    rules: Option<PathBuf>,
    /// One regex, in place of a rules file
    #[arg(long, conflicts_with_all = ["rules", "only", "mode"], allow_hyphen_values = true)]
    regex: Option<String>,
    /// What to draw
    #[arg(long, value_enum)]
    stage: Stage,
    /// Builds from these rules alone
    #[arg(long, aliases = ["rule", "rules"], value_delimiter = ',', value_name = "RULE,...")]
    only: Vec<String>,
    /// Builds from the rules of this mode alone
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    /// The way from `--regex` to its DFA [default: thompson]
    #[arg(long, value_enum, conflicts_with = "rules")]
    via: Option<Route>,
    /// The construction for the stages `transducer`, `left` and `right`
    #[arg(long, value_parser = ["direct", "composed"], value_name = "NAME")]
    construction: Option<String>,
    /// Writes to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Stage {
    /// The syntax tree, with nullable, firstpos, lastpos and followpos
    #[value(aliases = ["syntax", "syntax-tree"])]
    Tree,
    /// Thompson's NFA
    Nfa,
    /// The DFA before minimisation, with every rule that matches in a state
    Dfa,
    /// All four steps of Brzozowski's minimisation
    Brzozowski,
    /// The DFA reversed
    #[value(name = "brzozowski-1")]
    Brzozowski1,
    /// That, determinised
    #[value(name = "brzozowski-2")]
    Brzozowski2,
    /// That, reversed
    #[value(name = "brzozowski-3")]
    Brzozowski3,
    /// That, determinised
    #[value(name = "brzozowski-4")]
    Brzozowski4,
    /// The minimal DFA, with the rule that wins in a state
    #[value(aliases = ["min", "minimal-dfa"])]
    Minimal,
    /// The leftmost-longest transducer
    Transducer,
    /// The bimachine's automaton that reads forwards
    Left,
    /// The bimachine's automaton that reads backwards
    Right,
    /// The automaton that decides `followed_by`, `not_followed_by` and final assertions
    Contexts,
    /// Not DOT: the minimal DFA as a right-linear grammar, in the form that `lexgen grammar` reads
    Grammar,
}

impl Stage {
    fn blank_picture(self, subject: &str) -> Dot {
        let title = match self {
            Stage::Tree => "Syntax tree",
            Stage::Nfa => "NFA",
            Stage::Dfa => "DFA",
            Stage::Minimal | Stage::Grammar => "Minimal DFA",
            Stage::Transducer => "Transducer",
            Stage::Left => "Left automaton",
            Stage::Right => "Right automaton",
            Stage::Contexts => "Context automaton",
            _ => "Brzozowski's minimisation",
        };
        let direction = if self == Stage::Tree { "TB" } else { "LR" };
        let mut dot = Dot::new(&format!("{title} of {subject}"), direction);
        if self == Stage::Tree {
            dot.keep_order();
        }
        dot
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let text = match (&arguments.rules, &arguments.regex) {
        (Some(path), _) => {
            output::refuse_overwriting(arguments.output.as_deref(), path)?;
            let stages = read_rules(arguments, path)?;
            of_lexer(arguments.stage, &stages, &stages.spec.name.value)?
        }
        (None, regex) => of_regex(arguments, regex.as_deref().unwrap_or_default())?,
    };
    output::write(arguments.output.as_deref(), text.as_bytes())?;
    Ok(Verdict::Success)
}

fn read_rules(arguments: &Arguments, path: &std::path::Path) -> Result<Stages, Failure> {
    let construction = construction_named(arguments.construction.as_deref());
    if arguments.only.is_empty() && arguments.mode.is_none() {
        let Lexer { spec, compiled, .. } = Lexer::load(path, construction)?;
        return Ok(Stages { changes: cut::changes(&spec), spec, compiled });
    }
    // Warnings would be about what the cut has left out.
    let mut changes = Vec::new();
    let Lexer { spec, compiled, .. } = Lexer::load_edited(path, construction, |spec| {
        cut::cut(spec, &arguments.only, arguments.mode.as_deref()).map(|kept| changes = kept)
    })?;
    Ok(Stages { spec, compiled, changes })
}

fn of_lexer(stage: Stage, stages: &Stages, subject: &str) -> Result<String, Failure> {
    let mut dot = stage.blank_picture(subject);
    match stage {
        Stage::Tree => stages.trees(&mut dot)?,
        Stage::Nfa => stages.nfa(&mut dot),
        Stage::Dfa => stages.dfa(&mut dot),
        Stage::Minimal => stages.minimal(&mut dot),
        Stage::Transducer => stages.transducer(&mut dot)?,
        Stage::Left => stages.left(&mut dot),
        Stage::Right => stages.right(&mut dot),
        Stage::Contexts => stages.contexts(&mut dot),
        _ => {
            let limits = &stages.spec.limits;
            return of_language(stage, dot, stages.alphabet(), &stages.language(), limits);
        }
    }
    if dot.node_count > READABLE_NODES && stages.spec.rules.len() > 1 {
        let count = dot.node_count;
        diagnose(&format!(
            "warning: the graph has {count} nodes\n = help: cut it down with `--only RULE,...`"
        ));
    }
    Ok(dot.finish())
}

fn of_regex(arguments: &Arguments, source: &str) -> Result<String, Failure> {
    let (stage, limits) = (arguments.stage, Limits::default());
    let regex = Regex::new(source, &limits)?;
    let mut dot = stage.blank_picture(source);
    match stage {
        Stage::Tree => tree::draw(&mut dot, &regex.syntax_tree()?, Unit::Char),
        Stage::Nfa => {
            let nfa = regex.nfa()?;
            let starts = [("start".to_owned(), nfa.starts().concat())];
            automata::nfa(&mut dot, regex.alphabet(), &nfa, &starts, 0, |_| None);
        }
        Stage::Transducer | Stage::Left | Stage::Right | Stage::Contexts => {
            return of_lexer(stage, &one_rule_lexer(arguments, source)?, source);
        }
        _ => {
            let dfa = arguments.via.unwrap_or(Route::Thompson).dfa(&regex)?;
            return of_language(stage, dot, regex.alphabet(), &dfa, &limits);
        }
    }
    Ok(dot.finish())
}

/// The stages that need no more than a DFA that accepts or does not.
fn of_language(
    stage: Stage,
    mut dot: Dot,
    alphabet: &Alphabet,
    dfa: &Dfa,
    limits: &Limits,
) -> Result<String, Failure> {
    match stage {
        Stage::Grammar => return Ok(right_linear(&dfa.minimise(), alphabet).to_string()),
        Stage::Dfa => automata::language(&mut dot, alphabet, dfa),
        Stage::Minimal => automata::language(&mut dot, alphabet, &dfa.minimise()),
        _ => {
            let steps =
                [Stage::Brzozowski1, Stage::Brzozowski2, Stage::Brzozowski3, Stage::Brzozowski4];
            let only = steps.iter().position(|&step| step == stage).map(|at| at + 1);
            automata::brzozowski(&mut dot, alphabet, dfa, only, limits)?;
        }
    }
    Ok(dot.finish())
}

fn one_rule_lexer(arguments: &Arguments, regex: &str) -> Result<Stages, Failure> {
    let failure = |fault: &Diagnostic| {
        Failure::Message(SourceFile::new("<regex>", regex).render(fault, |_| Some(0..regex.len())))
    };
    let place = Place::default();
    let mut spec = Spec::new(Located { value: "Token".to_owned(), place: place.clone() });
    spec.construction = construction_named(arguments.construction.as_deref()).unwrap_or_default();
    let token = spec.declare_token("Match");
    let value = Matcher::Regex(Text::Unicode(regex.to_owned()));
    let rule = RuleOptions::matching(Located { value, place: place.clone() });
    spec.rules.push(rule.into_rule("Match", Some(token), &place).map_err(|fault| failure(&fault))?);
    let mut diagnostics = Vec::new();
    let compiled = compile(&spec, &mut diagnostics).ok_or_else(|| failure(&diagnostics[0]))?;
    Ok(Stages { changes: cut::changes(&spec), spec, compiled })
}
