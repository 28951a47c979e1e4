//! Runs the binary, and the programs that read its output.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const RULES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inspect/rules.toml");

pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command, stdin: &[u8]) -> Run {
    // A file, as a pipe could fill while nobody reads the output.
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(stdin).and_then(|()| input.rewind()).unwrap();
    let output = command.stdin(input).output().unwrap();
    Run {
        status: output.status.code().expect("no signal ends it"),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        bytes: output.stdout,
    }
}

pub fn lexgen(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    run(Command::new(env!("CARGO_BIN_EXE_lexgen")).args(arguments), stdin.as_ref())
}

/// Checks for status 2, no output, and a message that holds `cause`.
#[track_caller]
pub fn assert_refused(arguments: &[&str], stdin: impl AsRef<[u8]>, cause: &str) {
    let Run { status, stdout, stderr, .. } = lexgen(arguments, stdin);
    assert_eq!((status, stdout.as_str()), (2, ""), "{stderr}");
    assert!(stderr.contains(cause), "{stderr}");
}

/// The first of these programs that is installed. If none is, it says that the test is skipped.
pub fn installed(names: &[&str]) -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let candidates = std::env::split_paths(&path)
        .flat_map(|folder| names.iter().map(move |name| folder.join(name)))
        .map(|program| program.with_extension(std::env::consts::EXE_EXTENSION));
    let found = { candidates }.find(|program| program.is_file());
    if found.is_none() {
        // Not `eprintln!`, which the harness would swallow.
        _ = writeln!(std::io::stderr(), "skipped: `{}` is not installed", names[0]);
    }
    found
}

/// A file that lasts as long as this value.
pub struct File {
    folder: tempfile::TempDir,
    pub path: String,
}

impl File {
    pub fn new(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name).to_str().unwrap().to_owned();
        std::fs::write(&path, content).unwrap();
        File { folder, path }
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }
}
