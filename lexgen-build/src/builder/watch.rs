//! Tells cargo which files a build script depends on.
//!
//! Cargo watches all files of a package until its script names one. We must name the rules file,
//! which may lie outside, and some other library may end that default anyway. So we name the
//! package's files as well, or the rest of the script would silently go stale.
//!
//! Naming `.` will not do, as cargo would then watch the target folder in it too.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Once;
use std::{env, fs};

const SCRIPT: &str = "build.rs";

/// Cargo sets `OUT_DIR` for the package's tests as well, but not `TARGET`.
#[inline]
pub(crate) fn is_build_script() -> bool {
    ["OUT_DIR", "TARGET"].iter().all(|name| env::var_os(name).is_some())
}

/// Has the script run again when `rules` changes, and with `whole_package` when any file does.
#[inline]
pub(crate) fn announce(rules: Option<&Path>, whole_package: bool) {
    static PACKAGE: Once = Once::new();

    let root = env::var_os("CARGO_MANIFEST_DIR").and_then(|root| fs::canonicalize(root).ok());
    // Cargo's paths start at the manifest, even if the script has left that folder.
    let has_moved = root.is_some() && fs::canonicalize(".").ok() != root;
    match rules {
        Some(path) if has_moved => name(&std::path::absolute(path).unwrap_or(path.to_owned())),
        Some(path) => name(path),
        // A changed script runs in any case. Naming it only ends cargo's default.
        None if Path::new(SCRIPT).exists() && !has_moved => name(Path::new(SCRIPT)),
        None => {}
    }
    if let Some(root) = root.filter(|_| whole_package && is_build_script()) {
        PACKAGE.call_once(|| Package::new(root).watched().iter().for_each(|path| name(path)));
    }
}

#[inline]
fn name(path: &Path) {
    // A line break would start a directive of its own.
    if let Some(path) = path.to_str().filter(|path| !path.contains(['\n', '\r'])) {
        println!("cargo::rerun-if-changed={path}");
    }
}

struct Package {
    root: PathBuf,
    out_dir: PathBuf,
    /// Paths from the root that are not watched.
    left_out: HashSet<PathBuf>,
}

impl Package {
    #[inline]
    fn new(root: PathBuf) -> Self {
        let out_dir = env::var_os("OUT_DIR").and_then(|path| fs::canonicalize(path).ok());
        let mut left_out = ignored_by_git(&root);
        let script = fs::read_to_string(root.join(SCRIPT)).unwrap_or_default();
        let derived = rules_of_derives(&root.join("src"));
        left_out.extend(derived.iter().filter(|path| !script.contains(*path)).map(PathBuf::from));
        Package { root, out_dir: out_dir.unwrap_or_default(), left_out }
    }

    #[inline]
    fn watched(&self) -> Vec<PathBuf> {
        self.inside(Path::new("")).0
    }

    /// What to watch in `folder`, and whether that is all of it.
    #[inline]
    fn inside(&self, folder: &Path) -> (Vec<PathBuf>, bool) {
        let (mut watched, mut is_all) = (Vec::new(), true);
        for entry in entries(&self.root.join(folder)) {
            let path = folder.join(entry.file_name());
            if self.is_left_out(&path) {
                is_all = false;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                // A whole folder is named as one, so that cargo sees a new file in it.
                let (inner, is_whole) = self.inside(&path);
                watched.extend(if is_whole { vec![path] } else { inner });
                is_all &= is_whole;
            } else if !is_hidden(&path) {
                watched.push(path);
            }
        }
        (watched, is_all)
    }

    /// As by cargo's default: ignored files, hidden folders, other packages and what is built.
    #[inline]
    fn is_left_out(&self, path: &Path) -> bool {
        // Cargo would take a link to nothing for a file that has changed, every time.
        let Ok(real) = fs::canonicalize(self.root.join(path)) else { return true };
        let is_foreign = || {
            is_hidden(path)
                || [&self.out_dir, &self.root].iter().any(|inner| inner.starts_with(&real))
                || ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|sign| real.join(sign).exists())
        };
        self.left_out.contains(path) || (real.is_dir() && is_foreign())
    }
}

#[inline]
fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

#[inline]
fn entries(folder: &Path) -> Vec<fs::DirEntry> {
    let mut entries: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().collect();
    entries.sort_by_key(fs::DirEntry::file_name);
    entries
}

/// Logs and the like, which would otherwise start a build after each run. Empty without git.
#[inline]
fn ignored_by_git(root: &Path) -> HashSet<PathBuf> {
    let listing = || {
        root.ancestors().find(|folder| folder.join(".git").exists())?;
        let mut git = Command::new("git");
        git.args(["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
        String::from_utf8(git.current_dir(root).stderr(Stdio::null()).output().ok()?.stdout).ok()
    };
    let ignored: HashSet<PathBuf> =
        listing().unwrap_or_default().split_terminator('\0').map(PathBuf::from).collect();
    // A package that is ignored as a whole does not belong to that repository.
    if ignored.contains(Path::new("Cargo.toml")) { HashSet::new() } else { ignored }
}

/// The paths in `#[lexer(rules = "..")]` below `folder`. The derive has rustc watch those.
#[inline]
fn rules_of_derives(folder: &Path) -> Vec<String> {
    let mut paths = Vec::new();
    for entry in entries(folder) {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            paths.extend(rules_of_derives(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(path).unwrap_or_default();
            let rests = source.split("#[lexer(rules = \"").skip(1);
            paths.extend(rests.filter_map(|rest| Some(rest.split_once('"')?.0.to_owned())));
        }
    }
    paths
}
