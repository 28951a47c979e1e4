//! Writes one of `grammars/*.toml` for each contestant, so that all race on the same rules.

mod c;

use std::fmt::Write;
use std::path::{Path, PathBuf};

pub use c::{flex, re2c};
use lexgen_build::__private::rules_file::{RulesFile, Variants};
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::__private::spec::{Located, Matcher, Rule, Spec};

pub const GRAMMARS: [&str; 4] = ["json", "c", "rust", "sql"];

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

pub fn read(grammar: &str) -> Spec {
    let mut spec = Spec::new(Located { value: "Token".to_owned(), place: Default::default() });
    RulesFile::read(
        SourceFile::read(&path(grammar)).expect("a grammar"),
        Variants::Generated,
        &mut spec,
        &mut Vec::new(),
    );
    spec
}

/// Whether a rule is a literal, and its text.
fn matcher(rule: &Rule) -> (bool, &str) {
    let (is_literal, text) = match &rule.matcher.value {
        Matcher::Literal(text) => (true, text),
        Matcher::Regex(text) => (false, text),
        other => panic!("the peers have nothing like {other:?}"),
    };
    (is_literal, str::from_utf8(text.as_bytes()).expect("rules files are UTF-8"))
}

/// An enum with attributes. Only the names of the derive differ.
pub fn derived(grammar: &str, derive: Derive) -> String {
    let spec = read(grammar);
    let (path, attribute) =
        (derive.path(), if derive == Derive::Logos { "logos" } else { "lexer" });
    let arguments = |rule: &Rule| {
        let (is_literal, text) = matcher(rule);
        // logos does not settle a tie for the narrower rule.
        let options = if is_literal { "priority = 100" } else { "allow_greedy = true" };
        format!("({text:?}, {options}{})", if rule.ignore_case { ", ignore(case)" } else { "" })
    };
    let mut source = format!(
        "#[derive({path}, Clone, Copy, Debug, PartialEq)]\n#[allow(clippy::duplicated_attributes)]\n"
    );
    for rule in spec.rules.iter().filter(|rule| rule.token.is_none()) {
        let _ = writeln!(source, "#[{attribute}(skip{})]", arguments(rule));
    }
    let _ = writeln!(source, "pub enum {} {{", spec.name.value);
    for (kind, name) in spec.tokens.iter().enumerate() {
        for rule in spec.rules.iter().filter(|rule| rule.token == Some(kind)) {
            let _ = writeln!(
                source,
                "    #[{}{}]",
                if matcher(rule).0 { "token" } else { "regex" },
                arguments(rule)
            );
        }
        let _ = writeln!(source, "    {name},");
    }
    source + "}\n"
}

/// For a build script: writes all four enums to `$OUT_DIR/grammars.rs`.
pub fn write_derived(derive: Derive) -> std::io::Result<()> {
    GRAMMARS
        .iter()
        .for_each(|grammar| println!("cargo::rerun-if-changed={}", path(grammar).display()));
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("a build script"));
    std::fs::write(
        folder.join("grammars.rs"),
        GRAMMARS.map(|grammar| derived(grammar, derive)).concat(),
    )
}
