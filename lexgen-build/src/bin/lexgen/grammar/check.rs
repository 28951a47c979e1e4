//! `lexgen grammar check`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use lexgen_build::__private::spec::Spec;
use lexgen_build::grammar::{Analysis, Conflict, Grammar, Vocabulary};
use serde_json::{Map, Value, json};

use super::{GrammarArguments, GrammarFile};
use crate::lexer::Lexer;
use crate::output::{Outcome, Verdict, diagnose};

const TYPE_NAMES: [&str; 4] = ["unrestricted", "context-sensitive", "context-free", "regular"];

/// Reports the Chomsky type, useless symbols, FIRST, FOLLOW, and whether recursive descent applies
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen grammar check sums.bnf
  lexgen grammar check sums.bnf --tokens tokens.toml --format json

Exit status: 1 if the grammar is not LL(1), or a terminal is not a token.")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// A rules file. Also reports terminals that are not its tokens, and tokens that are never used
    #[arg(long, value_name = "RULES")]
    tokens: Option<PathBuf>,
    /// Text for people, or one JSON object
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

struct Report<'g> {
    chomsky_type: u8,
    /// `None` unless the grammar is context-free.
    analysis: Option<Analysis<'g>>,
    /// `None` without a rules file.
    mismatches: Option<Mismatches>,
}

/// Where the grammar and the rules file disagree.
struct Mismatches {
    unknown_terminals: Vec<String>,
    unused_tokens: Vec<String>,
}

impl Mismatches {
    fn new(grammar: &Grammar, spec: &Spec, tokens: &Vocabulary) -> Self {
        let mut unused_tokens = grammar.unused_tokens(tokens);
        // A grammar need not mention errors or the end of input.
        for kind in [spec.error_token, spec.end_token].into_iter().flatten() {
            unused_tokens.retain(|name| *name != spec.tokens[kind]);
        }
        Mismatches { unknown_terminals: grammar.unknown_terminals(tokens), unused_tokens }
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (file, mut grammar) = arguments.grammar.load()?;
    let lexer = arguments.tokens.as_deref().map(|rules| Lexer::load(rules, None)).transpose()?;
    let chomsky_type = grammar.chomsky_type();
    let is_context_free = chomsky_type >= 2;
    let mut diagnostics = Vec::new();
    let mut mismatches = None;
    if let Some(lexer) = lexer.filter(|_| is_context_free) {
        let tokens = Vocabulary::of_spec(&lexer.spec);
        if let Err(error) = grammar.check_terminals(&tokens) {
            diagnostics.extend_from_slice(error.diagnostics());
        }
        mismatches = Some(Mismatches::new(&grammar, &lexer.spec, &tokens));
        grammar = grammar.with_tokens(&tokens);
    }
    let terminals_are_tokens = diagnostics.is_empty();
    diagnostics.extend(grammar.warnings());
    diagnose(&file.render(&diagnostics));

    let analysis = is_context_free.then(|| grammar.analyse()).transpose();
    let analysis = analysis.map_err(|error| file.failure(&error))?;
    let report = Report { chomsky_type, analysis, mismatches };
    let mut out = BufWriter::new(io::stdout().lock());
    match arguments.format {
        Format::Text => report.write_text(&mut out, &file)?,
        Format::Json => writeln!(out, "{}", report.to_json(&file))?,
    }
    out.flush()?;
    Ok(Verdict::of(report.is_ll1() && terminals_are_tokens))
}

impl<'g> Report<'g> {
    fn is_ll1(&self) -> bool {
        self.analysis.as_ref().is_some_and(Analysis::is_ll1)
    }

    /// Each list of names, with its JSON key and its title.
    fn lists(&self) -> Vec<(&'static str, &'static str, Vec<String>)> {
        let names = |list: fn(&Analysis<'g>) -> Vec<String>| {
            self.analysis.as_ref().map(list).unwrap_or_default()
        };
        let mut lists = vec![
            ("nullable", "Nullable", names(Analysis::nullable)),
            ("unproductive", "Unproductive", names(Analysis::unproductive)),
            ("unreachable", "Unreachable", names(Analysis::unreachable)),
            ("left_recursive", "Left-recursive", names(Analysis::left_recursive)),
        ];
        if let Some(Mismatches { unknown_terminals, unused_tokens }) = &self.mismatches {
            lists.push(("unknown_terminals", "Not tokens", unknown_terminals.clone()));
            lists.push(("unused_tokens", "Unused tokens", unused_tokens.clone()));
        }
        lists
    }

    /// Each conflict with its line and column.
    fn conflicts(&self, file: &GrammarFile) -> Vec<(&Conflict, usize, usize)> {
        let text = &file.0.text;
        let (mut offset, mut line, mut column) = (0, 1, 1);
        let mut located = Vec::new();
        // They come in the order of the file, so one pass finds them all.
        for conflict in self.analysis.iter().flat_map(Analysis::conflicts) {
            for character in text[offset..conflict.span.start].chars() {
                (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            offset = conflict.span.start;
            located.push((conflict, line, column));
        }
        located
    }

    fn to_json(&self, file: &GrammarFile) -> Value {
        let mut report = json!({ "type": self.chomsky_type });
        for (key, _, names) in self.lists() {
            report[key] = names.into();
        }
        let (mut first, mut follow) = (Map::new(), Map::new());
        if let Some(analysis) = &self.analysis {
            for name in analysis.nonterminals() {
                first.insert(name.clone(), analysis.first(&name).into());
                follow.insert(name.clone(), analysis.follow(&name).into());
            }
        }
        report["first"] = first.into();
        report["follow"] = follow.into();
        report["ll1"] = self.is_ll1().into();
        report["empty"] = self.analysis.as_ref().map(Analysis::language_is_empty).into();
        let conflicts = self.conflicts(file).into_iter().map(|(conflict, line, column)| {
            let Conflict { nonterminal, alternatives, terminals, example, .. } = conflict;
            json!({
                "nonterminal": nonterminal, "alternatives": alternatives, "terminals": terminals,
                "example": example, "line": line, "column": column,
            })
        });
        report["conflicts"] = conflicts.collect();
        report
    }

    fn write_text(&self, out: &mut impl Write, file: &GrammarFile) -> io::Result<()> {
        let type_name = TYPE_NAMES[usize::from(self.chomsky_type)];
        writeln!(out, "{:<16}{} ({type_name})", "Chomsky type", self.chomsky_type)?;
        let Some(analysis) = &self.analysis else {
            return writeln!(out, "\nNot LL(1): the grammar is not context-free.");
        };
        for (_, title, names) in self.lists() {
            writeln!(out, "{title:<16}{}", spell(&names))?;
        }
        let names = analysis.nonterminals();
        write_sets(out, "FIRST", &names, |name| analysis.first(name))?;
        write_sets(out, "FOLLOW", &names, |name| analysis.follow(name))?;
        if analysis.is_ll1() {
            return writeln!(out, "\nLL(1): recursive descent applies.");
        }
        if analysis.language_is_empty() {
            let start = &names[0];
            let cause = format!("the language is empty, as no derivation from `{start}` ends");
            return writeln!(out, "\nNot LL(1): {cause}.");
        }
        writeln!(out, "\nNot LL(1):")?;
        let mut hints = Vec::new();
        for (conflict, line, column) in self.conflicts(file) {
            writeln!(out, "  {}:{line}:{column}: {conflict}", file.0.name)?;
            if let Some(hint) = conflict.diagnostic().help.filter(|hint| !hints.contains(hint)) {
                writeln!(out, "    help: {hint}")?;
                hints.push(hint);
            }
        }
        Ok(())
    }
}

fn write_sets(
    out: &mut impl Write,
    title: &str,
    names: &[String],
    set_of: impl Fn(&str) -> Vec<String>,
) -> io::Result<()> {
    const WIDEST_COLUMN: usize = 40;
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN);
    writeln!(out, "\n{title}")?;
    names.iter().try_for_each(|name| writeln!(out, "  {name:<width$}  {}", spell(&set_of(name))))
}

/// A dash is not a name, whereas "none" could be one.
fn spell(symbols: &[String]) -> String {
    if symbols.is_empty() { "-".to_owned() } else { symbols.join(" ") }
}
