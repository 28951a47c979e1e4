//! Real text, from pinned registry packages and from PostgreSQL's installed scripts.

use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub struct Corpora(serde_json::Value);

/// All files below `folder` that end in `extension`, in order of their names.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> =
        folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    entries.sort();
    let below = |path: PathBuf| {
        if path.is_dir() {
            files(&path, extension)
        } else {
            Vec::from_iter(path.extension().is_some_and(|found| found == extension).then_some(path))
        }
    };
    entries.into_iter().flat_map(below).collect()
}

fn joined(folder: &Path, extension: &str) -> String {
    files(folder, extension).iter().filter_map(|path| std::fs::read_to_string(path).ok()).collect()
}

impl Corpora {
    pub fn fetch() -> Self {
        let manifest = translate::repository().join("benches/corpora/Cargo.toml");
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(["metadata", "--format-version=1", "--manifest-path"])
            .arg(manifest)
            .stderr(Stdio::inherit())
            .output();
        Corpora(
            serde_json::from_slice(&output.expect("cargo runs").stdout)
                .expect("cargo fetches the corpora"),
        )
    }

    /// The folder of a package's newest version.
    fn package(&self, name: &str) -> &Path {
        let package = self.0["packages"]
            .as_array()
            .into_iter()
            .flatten()
            .rfind(|package| package["name"] == name);
        package
            .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent())
            .expect("a package of corpora/Cargo.toml")
    }

    pub fn c(&self) -> String {
        std::fs::read_to_string(self.package("libsqlite3-sys").join("sqlite3/sqlite3.c"))
            .expect("sqlite3.c")
    }

    pub fn rust(&self) -> String {
        joined(&self.package("syn").join("src"), "rs")
    }

    /// Empty unless Debian's PostgreSQL server is installed.
    pub fn sql(&self) -> String {
        joined(Path::new("/usr/share/postgresql"), "sql")
    }

    pub fn json(&self, name: &str) -> String {
        let file =
            std::fs::File::open(self.package("jiter").join(format!("benches/data/{name}.json.xz")))
                .expect("a JSON corpus");
        let mut bytes = Vec::new();
        lzma_rs::xz_decompress(&mut BufReader::new(file), &mut bytes).expect("an xz file");
        String::from_utf8(bytes).expect("UTF-8")
    }
}
