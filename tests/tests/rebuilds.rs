//! Cargo runs a build script again after every edit that could matter, and otherwise never.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Reads a word from each of three inputs of its own, and counts its runs.
const SCRIPT: &str = r#"
use lexgen_build::{Builder, Rule};
use std::{env, fs, path::Path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Builder::from_file("../rules.toml")/*OPTIONS*/.generate()?;
    let word = fs::read_to_string("word.txt")?;
    Builder::new().name("Inline").token("Word", Rule::literal(&*word))/*OPTIONS*/.generate()?;

    let out = env::var("OUT_DIR")?;
    let mut parsers = String::new();
    for entry in fs::read_dir("src/parsers")? {
        parsers += &fs::read_to_string(entry?.path())?;
    }
    fs::write(Path::new(&out).join("other.txt"), format!("{} first", parsers.len()))?;
    Ok(fs::write("../runs", fs::read_to_string("../runs")? + "+")?)
}"#;

const PROGRAM: &str = r#"
use lexgen_runtime::Lexer;
include!(concat!(env!("OUT_DIR"), "/rules.rs"));
include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

fn main() {
    let other = include_str!(concat!(env!("OUT_DIR"), "/other.txt"));
    print!("{} {} {other}", Token::lexer("aaaa").count(), Inline::lexer("aaaa").count());
}"#;

/// A user's crate in the folder `package`. It shares our target folder, so little is built.
struct Project(tempfile::TempDir);

impl Project {
    fn new() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let project = Project(tempfile::tempdir().unwrap());
        let manifest = format!(
            "package = {{ name = 'watched', edition = '2024' }}
            dependencies.lexgen-runtime = {{ path = {:?}, default-features = false }}
            build-dependencies.lexgen-build.path = {:?}
            profile.dev.debug = false
            [workspace]",
            root.join("lexgen-runtime"),
            root.join("lexgen-build"),
        );
        project.write("Cargo.toml", &manifest);
        fs::copy(root.join("Cargo.lock"), project.path("Cargo.lock")).unwrap();
        project.write("../rules.toml", "tokens.A = 'a'");
        project.write("word.txt", "a");
        project.write("src/parsers/one.txt", "x");
        project.write("src/main.rs", PROGRAM);
        project.write("build.rs", SCRIPT);
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("package").join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// What the program prints, if the script ran.
    #[track_caller]
    fn run(&self) -> Option<String> {
        self.write("../runs", "");
        let output = Command::new(env!("CARGO"))
            .args(["run", "--offline", "--target-dir"])
            .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap())
            .current_dir(self.path(""))
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        let has_run = !fs::read(self.path("../runs")).unwrap().is_empty();
        assert_eq!(log.contains("Compiling watched"), has_run, "{log}");
        has_run.then(|| String::from_utf8(output.stdout).unwrap())
    }
}

#[test]
fn each_input_of_a_script_rebuilds_and_nothing_else_does() {
    let project = Project::new();
    let outsiders = ["target/CACHEDIR.TAG", "member/Cargo.toml", ".cache/file", "data/run.log"];
    outsiders.iter().for_each(|path| project.write(path, ""));
    project.write(".gitignore", "*.log");
    let git = Command::new("git").args(["init", "-q"]).current_dir(project.path("")).status();
    assert!(git.unwrap().success());
    #[cfg(unix)]
    for (link, target) in [("dangling", "nothing"), ("data/up", "..")] {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }

    assert_eq!(project.run().unwrap(), "4 4 1 first");
    assert_eq!(project.run(), None);

    project.write("../rules.toml", "tokens.A = 'aa'");
    assert_eq!(project.run().unwrap(), "2 4 1 first");
    project.write("word.txt", "aa");
    assert_eq!(project.run().unwrap(), "2 2 1 first");
    project.write("src/parsers/one.txt", "xx");
    assert_eq!(project.run().unwrap(), "2 2 2 first");
    project.write("src/parsers/new.txt", "x");
    assert_eq!(project.run().unwrap(), "2 2 3 first");
    project.write("build.rs", &SCRIPT.replace("first", "second"));
    assert_eq!(project.run().unwrap(), "2 2 3 second");

    outsiders.iter().for_each(|path| project.write(path, "# changed"));
    assert_eq!(project.run(), None);

    project.write("build.rs", &SCRIPT.replace("/*OPTIONS*/", ".watch_package(false)"));
    assert_eq!(project.run().unwrap(), "2 2 3 first");
    project.write("word.txt", "aaaa");
    assert_eq!(project.run(), None);
    project.write("../rules.toml", "tokens.A = 'aaaa'");
    assert_eq!(project.run().unwrap(), "1 1 3 first");
}
