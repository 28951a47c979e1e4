//! Writes a lexer for each of some hundred random grammars, and a list of them.
//!
//! `LEXGEN_FIRST_SEED=1000` draws other grammars.

#[allow(dead_code, unused_imports, reason = "the texts are drawn by the tests")]
#[path = "../../src/random/mod.rs"]
mod random;
mod wordy;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use random::{Features, Keys, Random};

const KEYS: Keys = Keys { until: true, fallback: true, except: true, after: true, sharing: true };
const GRAMMARS: u64 = 240;

fn grammar(seed: u64) -> String {
    let mut random = Random::new(seed);
    let features = Features {
        context: random.one_in(2),
        modes: random.one_in(3),
        lazy: random.one_in(3),
        nested: random.one_in(4),
        bytes: random.one_in(7),
        ..Features::default()
    };
    // The oracle cannot tell how far an error reads into a rule whose condition never holds.
    let options = if !features.context && seed % 4 != 1 && seed % 8 != 2 && random.one_in(2) {
        random::lexer_options(&mut random)
    } else {
        String::new()
    };
    let rules = match seed % 4 {
        0 if seed.is_multiple_of(24) => {
            with_many_kinds(&random::language(&mut random, Features::default()))
        }
        0 => random::language(&mut random, features),
        1 => wordy::wordy(&mut random, features.bytes),
        2 if seed % 8 == 2 => random::with_keys(&mut random, features, KEYS),
        _ => random::tangle(&mut random, features),
    };
    format!("{options}{rules}")
}

/// With so many kinds, a step beside masks is a function of its own.
fn with_many_kinds(rules: &str) -> String {
    let keywords: String = (0..64).map(|number| format!("K{number} = 'k{number}'\n")).collect();
    rules.replace("[tokens]\n", &format!("[tokens]\n{keywords}"))
}

/// An enum with the variants of the generated `source`. By its name, a variant has a field, or a
/// callback that bumps, or neither.
fn derived(source: &str, rules: &Path, is_text: bool) -> String {
    let slice = if is_text { "&'s str" } else { "&'s [u8]" };
    let mut variants = String::new();
    for name in
        source.split("Option::Some(Token::").skip(1).filter_map(|rest| rest.split(')').next())
    {
        let _ = match name.chars().last() {
            Some('1' | '4') => {
                write!(variants, "#[lexer(callback = crate::subject::bump)] {name},")
            }
            Some('2') => write!(variants, "{name}({slice}),"),
            _ => write!(variants, "{name},"),
        };
    }
    format!(
        "#[derive(lexgen_runtime::Lexer, Clone)] #[allow(deprecated, dead_code)] #[lexer(rules = {rules:?})]
        pub enum Token<'s> {{ {variants} Unused({slice}) }}"
    )
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build\ncargo::rerun-if-env-changed=LEXGEN_FIRST_SEED");
    let first: u64 = std::env::var("LEXGEN_FIRST_SEED").map_or(Ok(0), |seed| seed.parse())?;
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let (mut modules, mut list) = (String::new(), String::new());
    for seed in first..first + GRAMMARS {
        let rules = grammar(seed);
        let mut source = match lexgen_build::Builder::from_toml(&rules).to_source() {
            Err(error) if error.to_string().contains("too large") => continue,
            source => source?,
        };
        let (has_callbacks, is_text) = (seed % 5 == 0, !rules.contains("utf8 = false"));
        if has_callbacks {
            let path = folder.join(format!("{seed}.toml"));
            std::fs::write(&path, &rules)?;
            source = derived(&source, &path, is_text);
        } else if seed % 3 != 0 {
            // Otherwise the tests, which are not optimised, would never run the vector loops.
            source = source.replace("::core::cfg!(debug_assertions)", "false");
        }
        std::fs::write(folder.join(format!("{seed}.rs")), source)?;
        let _ = writeln!(modules, "mod seed{seed} {{ include!(\"{seed}.rs\"); }}");
        let _ = writeln!(
            list,
            "Subject {{ rules: {rules:?}, has_callbacks: {has_callbacks}, tables: <seed{seed}::Token as Lexer>::__tables,
                open: |text, is_partial| subject::open::<seed{seed}::Token>(text, is_partial) }},"
        );
    }
    Ok(std::fs::write(
        folder.join("all.rs"),
        format!("{modules}const SUBJECTS: &[Subject] = &[{list}];"),
    )?)
}
