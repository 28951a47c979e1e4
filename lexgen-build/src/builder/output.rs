//! What a build script leaves behind: a file of source, and warnings for cargo.

use std::path::Path;

use crate::Error;

/// Has cargo show each line of the rendered `warnings`.
#[inline]
pub(crate) fn pass_on(warnings: &str) {
    for line in warnings.lines() {
        println!("cargo::warning={}", line.strip_prefix("warning: ").unwrap_or(line));
    }
}

/// Writes `source` to a path that starts at `$OUT_DIR` if it is relative.
#[inline]
pub(crate) fn write(path: &Path, source: &str) -> Result<(), Error> {
    let path = match std::env::var_os("OUT_DIR") {
        Some(directory) => Path::new(&directory).join(path),
        None if path.is_absolute() => path.to_owned(),
        None => return Err(Error::new("error: `OUT_DIR` is not set; call this from a build script, or give an absolute output path".into())),
    };
    // An untouched file spares the crate a rebuild.
    if std::fs::read(&path).is_ok_and(|old| old == source.as_bytes()) {
        return Ok(());
    }
    std::fs::write(&path, source).map_err(|cause| Error::io("write", &path, cause))
}
