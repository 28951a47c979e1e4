//! The compiler and `explain` on inputs that are large or wrong, where they must still be quick.

use std::path::Path;
use std::process::{Command, Stdio};

use translate::Derive;

use crate::builds::word;
use crate::forms;
use crate::project::Project;
use crate::race::{seconds, table};

const DERIVE: &str = "#[derive(lexgen_runtime::Lexer)]";

fn lines(count: u64, line: impl Fn(u64) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

/// The time of `cargo check`, in which the derive runs unoptimised.
pub fn builds() {
    let project = Project::new(Derive::Lexgen);
    project.cargo(&["check"]);
    table("Large and wrong lexers in a derive", &["Lexer", "Check, s", "Result"]);
    let row = |name: &str, definition: &str, type_name: &str| {
        project.write_lexer(definition, type_name);
        let (time, builds) = project.try_cargo(&["check"], Stdio::null());
        println!("| {name} | {time:.1} | {} |", if builds { "Builds" } else { "Refused" });
    };
    let with_variants = |name: &str, variants: String| {
        row(name, &format!("{DERIVE} enum Token {{ {variants} }}"), "Token");
    };
    let with_rules = |name: &str, rules: String| {
        project.write_file("rules.toml", &format!("[tokens]\nA = 'a'\n{rules}"));
        row(
            name,
            &format!("{DERIVE} #[lexer(rules = \"rules.toml\")] enum Token {{ A }}"),
            "Token",
        );
    };

    for count in [10, 100] {
        row(&format!("{count} delimited forms"), &forms::delimited(count), "Forms");
    }
    let setting = |n| format!(r#"#[regex(r"{}=[\S]+", ignore(case))] Setting{n},"#, word(n));
    with_variants(r"500 rules like `abc=[\S]+` that ignore case", lines(500, setting));
    let keywords = lines(20_000, |n| format!("#[token(\"{}_{n}\")] Keyword{n},", word(n)));
    with_variants("20,000 keywords and names", keywords + "#[regex(\"[a-z_0-9]+\")] Name");
    with_rules("11,000 tokens that the enum lacks", lines(11_000, |n| format!("T{n} = 'x{n}'")));
    with_rules(
        "50,000 misspelt keys",
        "[limits]\n".to_owned() + &lines(50_000, |n| format!("rulse{n} = 1")),
    );
}

/// The time of `lexgen explain`, and the size of its page, where every token looks far ahead.
pub fn explain() {
    let folder = translate::repository().join("benches/target/explain");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "-p", "lexgen-build", "--features", "cli"]);
    cargo.arg("--target-dir").arg(&folder).current_dir(translate::repository());
    assert!(cargo.status().expect("cargo runs").success(), "the command does not build");

    let [letters, input, page] =
        ["letters.toml", "input", "page.html"].map(|name| folder.join(name));
    std::fs::write(&letters, "[tokens]\nOne = 'a'\nMany = { regex = 'a*b' }").expect("a file");
    let run = |rules: &Path, text: String| {
        std::fs::write(&input, text).expect("a file");
        let mut lexgen = Command::new(folder.join("release/lexgen"));
        lexgen.arg("explain").args([rules, &input]).arg("-o").arg(&page);
        let time = seconds(|| assert!(lexgen.status().expect("lexgen runs").success()));
        (time, std::fs::metadata(&page).expect("a page").len() as f64 / 1e6)
    };
    table("`explain` on hostile input", &["Input", "kB", "Seconds", "Page, MB"]);
    let cases = [
        ("`aaa...` for `a` and `a*b`", &letters, "a", 500_000),
        ("`/* /* /* ...` in C", &translate::path("c"), "/* ", 2_000_000),
    ];
    for (name, rules, unit, longest) in cases {
        for length in [longest / 10, longest] {
            let (time, megabytes) = run(rules, unit.repeat(length / unit.len()));
            println!("| {name} | {} | {time:.2} | {megabytes:.1} |", length / 1_000);
        }
    }
}
