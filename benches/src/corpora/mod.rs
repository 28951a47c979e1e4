//! Real text, fetched on first use and then kept in `benches/target/corpora`.

mod crates;
mod debian;

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

fn cache() -> PathBuf {
    translate::repository().join("benches/target/corpora")
}

/// The text of this name, or why it cannot be had on this machine.
pub fn text(name: &str) -> io::Result<String> {
    let path = cache().join(format!("{name}.txt"));
    if let Ok(text) = std::fs::read_to_string(&path) {
        return Ok(text);
    }
    let text = match name {
        "c" => crates::c()?,
        "rust" => crates::rust()?,
        "twitter" | "citm_catalog" | "canada" => crates::json(name)?,
        _ => debian::text(name)?,
    };
    if text.is_empty() {
        return Err(io::Error::other("its package no longer has the files"));
    }
    // By way of another name, so that an interrupted run leaves no half of a text.
    let partial = path.with_extension("partial");
    std::fs::create_dir_all(cache())?;
    std::fs::write(&partial, &text)?;
    std::fs::rename(partial, path)?;
    Ok(text)
}

pub fn c() -> String {
    text("c").expect("cargo fetches sqlite3.c")
}

pub fn rust() -> String {
    text("rust").expect("cargo fetches syn")
}

pub fn json(name: &str) -> String {
    text(name).expect("cargo fetches the JSON files")
}

/// The files below `folder` that match `pattern`, without links, in order of their paths.
fn files(folder: &Path, pattern: &str) -> io::Result<Vec<PathBuf>> {
    let pattern = format!("{}/{pattern}", glob::Pattern::escape(&folder.to_string_lossy()));
    let found = glob::glob(&pattern).map_err(io::Error::other)?.flatten();
    let mut files: Vec<PathBuf> =
        found.filter(|path| path.is_file() && !path.is_symlink()).collect();
    files.sort();
    Ok(files)
}

/// What a command prints, if it succeeds.
fn output(command: &mut Command) -> io::Result<Vec<u8>> {
    let program = command.get_program().to_string_lossy().into_owned();
    let failure = |cause: &str| io::Error::other(format!("`{program}` failed: {}", cause.trim()));
    let output = command.output().map_err(|error| failure(&error.to_string()))?;
    if !output.status.success() {
        return Err(failure(&String::from_utf8_lossy(&output.stderr)));
    }
    Ok(output.stdout)
}
