//! A user's crate, written and built to be measured.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use translate::Derive;

use crate::race::seconds;

/// A program that depends on one of the two libraries.
pub struct Project {
    derive: Derive,
    folder: PathBuf,
}

impl Project {
    pub fn new(derive: Derive) -> Self {
        let runtime = translate::repository().join("lexgen-runtime");
        let (name, dependency) = match derive {
            Derive::Logos => ("logos", "logos = '=0.16.2'".to_owned()),
            Derive::Lexgen => ("lexgen", format!("lexgen-runtime = {{ path = {runtime:?} }}")),
        };
        let folder = translate::repository().join("benches/target/builds").join(name);
        let manifest = format!(
            "[package]\nname = 'program'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependency}\n\
            [profile.small]\ninherits = 'release'\nopt-level = 'z'\n"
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

    pub fn write_without_lexer(&self) {
        self.write("", "sum += 1;");
    }

    pub fn write_lexer(&self, definition: &str, name: &str) {
        let body = format!(
            "let mut lex = <{name} as {}>::lexer(&text);
            while let Some(token) = lex.next() {{
                sum += token.map_or(0, |token| token as usize) + lex.span().end;
            }}",
            self.derive.path()
        );
        self.write(definition, &body);
    }

    pub fn write_grammar(&self, grammar: &str) {
        let name = translate::Grammar::read(grammar).name;
        self.write_lexer(&translate::derived(grammar, self.derive), &name);
    }

    /// Writes a file beside the manifest.
    pub fn write_file(&self, name: &str, text: &str) {
        std::fs::write(self.folder.join(name), text).expect("a file");
    }

    /// The seconds that it took, and whether it succeeded. Its messages go to `messages`.
    pub fn try_cargo(&self, arguments: &[&str], messages: Stdio) -> (f64, bool) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder).stderr(messages);
        cargo.env_remove("CARGO_TARGET_DIR").env("CARGO_INCREMENTAL", "0");
        let mut succeeded = false;
        (seconds(|| succeeded = cargo.status().expect("cargo runs").success()), succeeded)
    }

    /// Returns the seconds that it took.
    pub fn cargo(&self, arguments: &[&str]) -> f64 {
        let (time, succeeded) = self.try_cargo(arguments, Stdio::inherit());
        assert!(succeeded, "the build failed");
        time
    }

    /// The code and data of the last build in `profile`, if binutils' `size` is installed.
    pub fn kilobytes(&self, profile: &str) -> f64 {
        let program = self.folder.join("target").join(profile).join("program");
        let bytes = || -> Option<f64> {
            let listing =
                String::from_utf8(Command::new("size").arg(program).output().ok()?.stdout);
            // Text and data. The next column is zeroes, which are not in the file.
            let listing = listing.ok()?;
            let columns = listing.lines().nth(1)?.split_whitespace();
            columns.take(2).map(|column| column.parse::<f64>().ok()).sum()
        };
        bytes().map_or(f64::NAN, |bytes| bytes / 1e3)
    }
}
