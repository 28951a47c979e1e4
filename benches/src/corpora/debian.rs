//! Text from the packages of Debian 12, which are unpacked and never installed.

use std::io;
use std::path::PathBuf;
use std::process::Command;

use super::{cache, files, output};

/// No file is added to a text that has this many bytes.
const ENOUGH: usize = 3_000_000;

/// A text's name, a package, and which of its files to take.
const SOURCES: &[(&str, &str, &str)] = &[
    ("assembly", "golang-1.19-src", "**/*amd64.s"),
    ("css", "libjs-bootstrap5", "**/*.css"),
    ("csv", "ieee-data", "**/oui.csv"),
    ("javascript", "libjs-three", "**/three.min.js"),
    ("markdown", "nodejs-doc", "**/api/*.md.gz"),
    ("prose", "fortunes", "**/fortunes/[a-d]*[a-su-z]"),
    ("prose", "fortunes-ru", "**/ru/[a-z]*[a-su-z]"),
    ("python", "libpython3.11-stdlib", "**/*.py"),
    ("scheme", "guile-3.0-libs", "**/*.scm"),
    ("shell", "bash-completion", "**/completions/*"),
    ("sql", "postgresql-15", "**/*.sql"),
    ("tex", "texlive-latex-base", "**/*.sty"),
    ("troff", "manpages-dev", "**/man2/*.gz"),
    ("xml", "shared-mime-info", "**/freedesktop.org.xml"),
    ("yaml", "ansible-core", "**/*.yml"),
];

/// Downloads a package, and returns the folder of its files.
fn unpack(package: &str) -> io::Result<PathBuf> {
    let folder = cache().join(package);
    std::fs::create_dir_all(&folder)?;
    output(Command::new("apt-get").args(["download", package]).current_dir(&folder))?;
    for archive in files(&folder, "*.deb")? {
        output(Command::new("dpkg").arg("-x").arg(archive).arg(&folder))?;
    }
    Ok(folder)
}

/// The files that are UTF-8, with a newline between them.
pub fn text(name: &str) -> io::Result<String> {
    let mut text = String::new();
    for (_, package, pattern) in SOURCES.iter().filter(|source| source.0 == name) {
        let folder = unpack(package)?;
        for path in files(&folder, pattern)? {
            if text.len() >= ENOUGH {
                break;
            }
            let bytes = if path.extension().is_some_and(|extension| extension == "gz") {
                output(Command::new("gzip").arg("-dc").arg(path))?
            } else {
                std::fs::read(path)?
            };
            if let Ok(file) = str::from_utf8(&bytes) {
                text += if text.is_empty() { "" } else { "\n" };
                text += file;
            }
        }
        std::fs::remove_dir_all(folder)?;
    }
    Ok(text)
}
