//! Writes our lexers, from the same sources as the peers'.

#[path = "src/forms.rs"]
mod forms;

use std::path::PathBuf;

use translate::{Derive, GRAMMARS, LANGUAGES, derived};

const UNSEEN: [&str; 4] = ["assembly", "tex", "troff", "yaml"];
const HABITS: [&str; 7] =
    ["bump_each", "bump_string", "clone_peek", "inner_lexer", "morph", "short_inputs", "values"];

/// All that porting from logos takes.
const RENAMES: [(&str, &str); 4] = [
    ("Lexer", "Scanner"),
    ("Logos", "Lexer"),
    ("logos::", "lexgen_runtime::"),
    ("#[logos", "#[lexer"),
];

fn main() -> std::io::Result<()> {
    translate::write_each("grammars", &GRAMMARS, |name| derived(name, Derive::Lexgen))?;
    translate::write_each("languages", &LANGUAGES, translate::bound)?;
    if cfg!(feature = "unseen") {
        translate::write_each("unseen", &UNSEEN, translate::bound)?;
        translate::write_each("unseen_logos", &UNSEEN, |name| derived(name, Derive::Logos))?;
    }
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("a build script"));
    std::fs::write(folder.join("forms.rs"), forms::delimited(100))?;

    let mut modules = String::new();
    for habit in HABITS {
        let path = format!("peers/src/habits/{habit}.rs");
        println!("cargo::rerun-if-changed={path}");
        let source = std::fs::read_to_string(path)?;
        let ported = RENAMES.iter().fold(source, |source, (old, new)| source.replace(old, new));
        modules += &format!("mod {habit} {{\n{ported}}}\n");
    }
    std::fs::write(folder.join("habits.rs"), modules)
}
