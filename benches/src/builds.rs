//! Build times and code sizes, in crates of their own with cargo's default profiles.

use std::fmt::Write;

use translate::{Derive, GRAMMARS};

use crate::project::Project;
use crate::race::{median, table};

const ROUNDS: usize = 3;
/// A build that takes longer than this is not repeated.
const PATIENCE_SECONDS: f64 = 15.0;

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
    let empty = projects.each_ref().map(|project| {
        project.cargo(&["check"]);
        project.cargo(&["build", "--release"]);
        project.kilobytes("release")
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
        let sizes = [0, 1].map(|at| projects[at].kilobytes("release") - empty[at]);
        println!("| {grammar} |{}{}{}", cells(check, 2), cells(release, 2), cells(sizes, 0));
    }

    projects[1].write_lexer(&many_keywords(2_000), "Token");
    let time = projects[1].cargo(&["check"]);
    println!("\n2,000 keywords that ignore case, and Unicode identifiers, check in {time:.1} s.");
    smallest(&projects);
}

/// What a lexer of three rules adds to a program that is built for size.
fn smallest([logos, ours]: &[Project; 2]) {
    let added = |project: &Project, attributes: &str| {
        let size = || {
            project.cargo(&["build", "--profile", "small"]);
            project.kilobytes("small")
        };
        project.write_without_lexer();
        let empty = size();
        let variants = r#"#[regex("[a-z]+")] Name, #[regex("[0-9]+")] Number, #[token("+")] Plus"#;
        project.write_lexer(&format!("{attributes} enum Token {{ {variants} }}"), "Token");
        size() - empty
    };
    table("Three rules at opt-level z", &["Lexer", "Added kB"]);
    println!("| logos | {:.1} |", added(logos, "#[derive(logos::Logos)]"));
    for optimize in ["speed", "size"] {
        let attributes =
            format!("#[derive(lexgen_runtime::Lexer)] #[lexer(optimize = {optimize:?})]");
        println!("| lexgen, `optimize = {optimize:?}` | {:.1} |", added(ours, &attributes));
    }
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

/// A word of five to twelve letters, which looks random.
pub fn word(number: u64) -> String {
    let scrambled = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let letter = |place: u64| char::from(b'a' + ((scrambled >> (5 * place)) % 26) as u8);
    (0..5 + number % 8).map(letter).collect()
}

/// A lexer with `count` distinct words.
fn many_keywords(count: u64) -> String {
    let mut source = String::from(
        r#"#[derive(lexgen_runtime::Lexer)] #[lexer(skip r"\s+")] enum Token {
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,"#,
    );
    for number in 0..count {
        let word = word(number);
        let _ = writeln!(source, "#[token({word:?}, ignore(case))] Keyword{number},");
    }
    source + "}"
}
