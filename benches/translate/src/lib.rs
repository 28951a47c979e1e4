//! Writes one of `grammars/*.toml` for each contestant, so that all race on the same rules.

mod c;
mod grammar;

use std::fmt::Write;
use std::path::{Path, PathBuf};

pub use c::{flex, re2c};
pub use grammar::Grammar;
use grammar::{Mode, Rule};

pub const GRAMMARS: [&str; 4] = ["json", "c", "rust", "sql"];
pub const LANGUAGES: [&str; 9] =
    ["css", "csv", "javascript", "markdown", "prose", "python", "scheme", "shell", "xml"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derive {
    Lexgen,
    Logos,
}

impl Derive {
    /// The path of the trait and of its derive.
    pub fn path(self) -> &'static str {
        match self {
            Derive::Lexgen => "lexgen_runtime::Lexer",
            Derive::Logos => "logos::Logos",
        }
    }
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .expect("the benchmarks lie in the repository")
}

pub fn path(grammar: &str) -> PathBuf {
    repository().join(format!("grammars/{grammar}.toml"))
}

/// What stands in the parentheses of a rule's attribute.
fn arguments(rule: &Rule) -> String {
    let mut arguments = format!("{:?}", rule.text);
    // logos does not settle a tie for the narrower rule.
    if let Some(priority) = rule.priority.as_deref().or(rule.is_literal.then_some("100")) {
        let _ = write!(arguments, ", priority = {priority}");
    }
    if !rule.is_literal {
        arguments += ", allow_greedy = true";
    }
    if rule.ignore_case {
        arguments += ", ignore(case)";
    }
    arguments
}

/// The enum for one mode, such as `Xml` or `XmlTag`. Its discriminants are the grammar's kinds.
fn mode_enum(grammar: &Grammar, mode: &Mode, derive: Derive) -> String {
    let attribute = if derive == Derive::Logos { "logos" } else { "lexer" };
    let mut source = format!(
        "#[derive({}, Clone, Copy, Debug, PartialEq)]\n#[allow(clippy::duplicated_attributes)]\n",
        derive.path()
    );
    for rule in mode.rules.iter().filter(|rule| rule.kind.is_none()) {
        let _ = writeln!(source, "#[{attribute}(skip({}))]", arguments(rule));
    }
    let suffix = match mode.name.as_str() {
        "main" => String::new(),
        name => name[..1].to_uppercase() + &name[1..],
    };
    let _ = writeln!(source, "pub enum {}{suffix} {{", grammar.name);
    for (kind, name) in grammar.tokens.iter().enumerate() {
        let rules: Vec<&Rule> = mode.rules.iter().filter(|rule| rule.kind == Some(kind)).collect();
        for rule in &rules {
            let attribute = if rule.is_literal { "token" } else { "regex" };
            let _ = writeln!(source, "    #[{attribute}({})]", arguments(rule));
        }
        match (rules.is_empty(), grammar.modes.len()) {
            (true, _) => {}
            (false, 1) => source += &format!("    {name},\n"),
            (false, _) => source += &format!("    {name} = {kind},\n"),
        }
    }
    source + "}\n"
}

/// An enum with attributes for each mode. Only the names of the derive differ.
pub fn derived(name: &str, derive: Derive) -> String {
    let grammar = Grammar::read(name);
    grammar.modes.iter().map(|mode| mode_enum(&grammar, mode, derive)).collect()
}

/// An enum for which our derive reads the rules file itself, modes included.
pub fn bound(name: &str) -> String {
    let Grammar { name: type_name, tokens, .. } = Grammar::read(name);
    format!(
        "#[derive(lexgen_runtime::Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(rules = {:?})]
pub enum {type_name} {{ {} }}\n",
        path(name),
        tokens.join(", ")
    )
}

/// For a build script: writes the `source` of each grammar to `$OUT_DIR/FILE.rs`.
pub fn write_each(
    file: &str,
    names: &[&str],
    source: impl Fn(&str) -> String,
) -> std::io::Result<()> {
    names.iter().for_each(|name| println!("cargo::rerun-if-changed={}", path(name).display()));
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("a build script"));
    let sources: String = names.iter().map(|name| source(name)).collect();
    std::fs::write(folder.join(format!("{file}.rs")), sources)
}
