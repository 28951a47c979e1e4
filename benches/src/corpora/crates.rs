//! Text from the crates that `corpora/Cargo.toml` pins.

use std::io::{self, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{files, output};

/// The folder of a package's newest version.
fn package(name: &str) -> io::Result<PathBuf> {
    let manifest = translate::repository().join("benches/corpora/Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--manifest-path"]).arg(manifest);
    let metadata: serde_json::Value = serde_json::from_slice(&output(&mut cargo)?)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let folder = packages
        .rfind(|package| package["name"] == name)
        .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent());
    Ok(folder.expect("a package of corpora/Cargo.toml").to_owned())
}

pub fn c() -> io::Result<String> {
    std::fs::read_to_string(package("libsqlite3-sys")?.join("sqlite3/sqlite3.c"))
}

pub fn rust() -> io::Result<String> {
    files(&package("syn")?, "src/**/*.rs")?.iter().map(std::fs::read_to_string).collect()
}

pub fn json(name: &str) -> io::Result<String> {
    let file = std::fs::File::open(package("jiter")?.join(format!("benches/data/{name}.json.xz")))?;
    let mut bytes = Vec::new();
    lzma_rs::xz_decompress(&mut BufReader::new(file), &mut bytes).map_err(io::Error::other)?;
    String::from_utf8(bytes).map_err(io::Error::other)
}
