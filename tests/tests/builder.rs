//! `Builder`, and what cargo makes of it and of a derive's rules file.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_build::{Builder, Construction, Limit, Rule, Ties};

const EVERY_KEY: &str = include_str!("derive/options.toml");

fn source(builder: Builder) -> String {
    builder.to_source().unwrap()
}

#[test]
fn inline_rules_give_the_same_source_as_a_file() {
    let inline = Builder::new()
        .ties(Ties::First)
        .construction(Construction::Direct)
        .error_token("Error")
        .end_token("End")
        .productions("digits ::= digit | digits digit")
        .limit(Limit::ModeDepth, 1)
        .pattern("digit", "[0-9]")
        .token("Plus", Rule::literal("+"))
        .token("Not", Rule::literal("!"))
        .token("Not", Rule::literal("not").ignore_case())
        .token("Call", Rule::regex("[a-z]+").followed_by(r" *\("))
        .token("Name", Rule::regex("[a-z]+"))
        .token("Self_", Rule::literal("self").priority(1))
        .token("Count", Rule::production("digits"))
        .token("Float", Rule::regex(r"(?&digit)+\.").not_followed_by("[.a-z]"))
        .token("Heading", Rule::literal("#").line_start())
        .token("Space", Rule::regex(r"\s+").skip())
        .token("Comment", Rule::nested("/*", "*/").skip())
        .token("Quote", Rule::literal("\"").push("string"))
        .token("Text", Rule::regex("[^\"$]+").mode("string"))
        .token("Quote", Rule::literal("\"").mode("string").pop())
        .token("Dollar", Rule::literal("$").mode("string").switch("main"));
    assert_eq!(source(inline), source(Builder::from_toml(EVERY_KEY)));
}

#[test]
fn options_override_the_files_and_rules_follow_its_rules() {
    let mixed = Builder::from_toml("name = 'Old'\nutf8 = true\n[tokens]\nA = 'a'")
        .name("New")
        .utf8(false)
        .token("B", Rule::literal("b"));
    let whole = Builder::from_toml("name = 'New'\nutf8 = false\n[tokens]\nA = 'a'\nB = 'b'");
    assert_eq!(source(mixed), source(whole));
}

#[test]
fn inline_mistakes_name_their_rule() {
    let builder = Builder::new()
        .name("my lexer")
        .limit(Limit::Modes, 0)
        .token("type", Rule::literal("type"))
        .token("Empty", Rule::regex("a*"))
        .token("Open", Rule::regex("("))
        .token("Twice", Rule::literal("b").pop().push("main"));
    insta::assert_snapshot!(builder.to_source().unwrap_err());
}

#[test]
fn rustfmt_leaves_generated_files_alone() {
    let folder = tempfile::tempdir().unwrap();
    let long = "Long".repeat(10);
    let builders = [
        Builder::from_toml(EVERY_KEY),
        Builder::from_toml(EVERY_KEY).name(&long).token(&long, Rule::literal("@").mode(&long)),
        Builder::from_toml(include_str!("../lints/words.toml")),
        Builder::new().token("Space", Rule::literal(" ").skip()),
    ];
    let mut paths = Vec::new();
    for (number, builder) in builders.into_iter().enumerate() {
        paths.push(folder.path().join(format!("{number}.rs")));
        builder.output(&paths[number]).generate().unwrap();
    }
    for (edition, style) in [("2021", "Default"), ("2024", "Default"), ("2024", "Max")] {
        let style = format!("use_small_heuristics={style}");
        let arguments = ["--check", "--edition", edition, "--config", &style];
        let output = Command::new("rustfmt").args(arguments).args(&paths).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}

/// A user's crate. It shares the target folder, so that its dependencies are built once.
struct Project(PathBuf);

impl Project {
    fn new() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let project = Project(Path::new(env!("CARGO_TARGET_TMPDIR")).join("a user's crâte"));
        fs::create_dir_all(project.0.join("src")).unwrap();
        fs::copy(root.join("Cargo.lock"), project.0.join("Cargo.lock")).unwrap();
        let manifest = format!(
            "package = {{ name = 'rebuilt', edition = '2024' }}
            dependencies.lexgen-runtime.path = {:?}
            build-dependencies.lexgen-build.path = {:?}
            profile.dev.debug = false
            [workspace]",
            root.join("lexgen-runtime"),
            root.join("lexgen-build"),
        );
        project.write("Cargo.toml", &manifest);
        project
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.join(name), text).unwrap();
    }

    /// What the program prints, and what cargo does.
    fn run(&self) -> (String, String) {
        let output = Command::new(env!("CARGO"))
            .args(["run", "--offline", "-vv", "--color=never", "--target-dir"])
            .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap())
            .current_dir(&self.0)
            .output()
            .unwrap();
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    }
}

#[test]
fn cargo_rebuilds_when_rules_change_and_only_then() {
    let project = Project::new();
    project.write(
        "build.rs",
        r#"use lexgen_build::{Builder, Rule};
        fn main() -> Result<(), lexgen_build::Error> {
            lexgen_build::generate("built.toml")?;
            Builder::new().name("Inline").token("A", Rule::literal("a")).generate()
        }"#,
    );
    project.write(
        "src/main.rs",
        r#"use lexgen_runtime::Lexer;
        include!(concat!(env!("OUT_DIR"), "/built.rs"));
        include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
        #[derive(Lexer)]
        #[lexer(rules = "derived.toml")]
        enum Derived { A }
        fn main() {
            let counts = [Token::lexer("aa").count(), Derived::lexer("aa").count(), Inline::lexer("aa").count()];
            println!("{counts:?}");
        }"#,
    );
    let (single, double) = ("tokens.A = 'a'", "tokens.A = 'aa'");
    project.write("built.toml", single);
    project.write("derived.toml", single);
    let (printed, log) = project.run();
    assert!(printed.ends_with("[2, 2, 2]\n"), "{log}");
    assert!(printed.contains("cargo::rerun-if-changed=built.toml\n"), "{printed}");
    assert!(printed.contains("cargo::rerun-if-changed=build.rs\n"), "{printed}");

    let (_, log) = project.run();
    assert!(log.contains("Fresh rebuilt"), "{log}");

    project.write("derived.toml", double);
    assert_eq!(project.run().0, "[2, 1, 2]\n", "the script has no reason to run");

    project.write("built.toml", &format!("{double}\nmodes.lost.A = 'a'"));
    let (printed, log) = project.run();
    assert!(printed.ends_with("[1, 1, 2]\n"), "{log}");
    assert!(log.contains("warning: rebuilt@0.0.0: no rule ever enters mode `lost`"), "{log}");

    project.write("derived.toml", "tokens.Aa = 'a'");
    let (_, log) = project.run();
    assert!(log.contains("error: enum `Derived` has no variant for the token `Aa`"), "{log}");
    assert!(
        log.contains("--> derived.toml:1:8") && log.contains("due to 1 previous error"),
        "{log}"
    );

    project.write("built.toml", "tokens.A = ''");
    let (_, log) = project.run();
    assert!(log.contains("error: rule `A` can match the empty string"), "{log}");
    assert!(log.contains("--> built.toml:1:12"), "{log}");
}
