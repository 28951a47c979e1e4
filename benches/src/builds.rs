//! Build times and code sizes, in crates of their own with cargo's default profiles.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;

use translate::{Derive, GRAMMARS};

use crate::race::{median, seconds, table};

const ROUNDS: usize = 3;
/// A build that takes longer than this is not repeated.
const PATIENCE_SECONDS: f64 = 15.0;

/// A program that depends on one of the two libraries.
struct Project {
    derive: Derive,
    folder: PathBuf,
}

impl Project {
    fn new(derive: Derive) -> Self {
        let runtime = translate::repository().join("lexgen-runtime");
        let (name, dependency) = match derive {
            Derive::Logos => ("logos", "logos = '=0.16.2'".to_owned()),
            Derive::Lexgen => ("lexgen", format!("lexgen-runtime = {{ path = {runtime:?} }}")),
        };
        let folder = translate::repository().join("benches/target/builds").join(name);
        let manifest = format!(
            "[package]\nname = 'program'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependency}\n"
        );
        std::fs::create_dir_all(folder.join("src")).expect("a folder");
        std::fs::write(folder.join("Cargo.toml"), manifest).expect("a manifest");
        let project = Project { derive, folder };
        project.write_without_lexer();
        project.cargo(&["fetch"]);
        project
    }

    fn write(&self, items: &str, body: &str) {
        let source = format!(
            "{items}\nfn main() {{
                let text = std::io::read_to_string(std::io::stdin()).unwrap();
                let mut sum = text.len();
                {body}
                println!(\"{{sum}}\");
            }}"
        );
        std::fs::write(self.folder.join("src/main.rs"), source).expect("a source file");
    }

    fn write_without_lexer(&self) {
        self.write("", "sum += 1;");
    }

    fn write_lexer(&self, definition: &str, name: &str) {
        let body = format!(
            "let mut lex = <{name} as {}>::lexer(&text);
            while let Some(token) = lex.next() {{
                sum += token.map_or(0, |token| token as usize) + lex.span().end;
            }}",
            self.derive.path()
        );
        self.write(definition, &body);
    }

    fn write_grammar(&self, grammar: &str) {
        let name = translate::Grammar::read(grammar).name;
        self.write_lexer(&translate::derived(grammar, self.derive), &name);
    }

    /// Returns the seconds that it took.
    fn cargo(&self, arguments: &[&str]) -> f64 {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder);
        cargo.env_remove("CARGO_TARGET_DIR").env("CARGO_INCREMENTAL", "0");
        seconds(|| assert!(cargo.status().expect("cargo runs").success(), "the build failed"))
    }

    /// The code and data of the last release build, if binutils' `size` is installed.
    fn bytes(&self) -> Option<f64> {
        let program = self.folder.join("target/release/program");
        let listing = String::from_utf8(Command::new("size").arg(program).output().ok()?.stdout);
        listing.ok()?.lines().nth(1)?.split_whitespace().nth(3)?.parse().ok()
    }
}

/// The median seconds of `build` for logos and for us, in turn.
fn compare(projects: &[Project; 2], build: impl Fn(&Project) -> f64) -> [f64; 2] {
    let mut times: [Vec<f64>; 2] = Default::default();
    for _ in 0..ROUNDS {
        for (project, times) in projects.iter().zip(&mut times) {
            if times.iter().all(|&time| time < PATIENCE_SECONDS) {
                times.push(build(project));
            }
        }
    }
    times.map(median)
}

fn cells([logos, ours]: [f64; 2], decimals: usize) -> String {
    format!(" {logos:.decimals$} | {ours:.decimals$} | {:.2} |", logos / ours)
}

pub fn with_dependencies_built() {
    let projects = [Derive::Logos, Derive::Lexgen].map(Project::new);
    let empty_bytes = projects.each_ref().map(|project| {
        project.cargo(&["check"]);
        project.cargo(&["build", "--release"]);
        project.bytes().unwrap_or(f64::NAN)
    });
    let columns = "Grammar|Check: logos s|lexgen s|Ratio|Release: logos s|lexgen s|Ratio|\
        Size: logos kB|lexgen kB|Ratio";
    table("Builds, with dependencies built", &columns.split('|').collect::<Vec<_>>());
    for grammar in GRAMMARS {
        let [check, release] = [&["check"][..], &["build", "--release"]].map(|arguments| {
            compare(&projects, |project| {
                project.write_grammar(grammar);
                project.cargo(arguments)
            })
        });
        let sizes =
            [0, 1].map(|at| (projects[at].bytes().unwrap_or(f64::NAN) - empty_bytes[at]) / 1e3);
        println!("| {grammar} |{}{}{}", cells(check, 2), cells(release, 2), cells(sizes, 0));
    }

    projects[1].write_lexer(&many_keywords(2_000), "Token");
    let time = projects[1].cargo(&["check"]);
    println!("\n2,000 keywords that ignore case, and Unicode identifiers, check in {time:.1} s.");
}

pub fn clean() {
    let projects = [Derive::Logos, Derive::Lexgen].map(Project::new);
    table(
        "Clean builds of the JSON lexer",
        &["Profile", "logos s", "lexgen s", "Time over logos's"],
    );
    for profile in ["dev", "release"] {
        let [logos, ours] = compare(&projects, |project| {
            project.write_grammar("json");
            project.cargo(&["clean"]);
            project.cargo(&["build", "--profile", profile])
        });
        println!("| {profile} | {logos:.1} | {ours:.1} | {:.2} |", ours / logos);
    }
}

/// A lexer with `count` distinct words of five to twelve letters.
fn many_keywords(count: u64) -> String {
    let mut source = String::from(
        r#"#[derive(lexgen_runtime::Lexer)] #[lexer(skip r"\s+")] enum Token {
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,"#,
    );
    for number in 0..count {
        let scrambled = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let letter = |place: u64| char::from(b'a' + ((scrambled >> (5 * place)) % 26) as u8);
        let word: String = (0..5 + number % 8).map(letter).collect();
        let _ = writeln!(source, "#[token({word:?}, ignore(case))] Keyword{number},");
    }
    source + "}"
}
