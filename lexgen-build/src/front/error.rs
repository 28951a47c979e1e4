//! The error of the build helper.

use std::path::Path;
use std::{fmt, io};

/// Why no source was generated.
///
/// `Display` and `Debug` both give the rendered messages, so that a `main` that returns this error
/// prints them.
pub struct Error {
    rendered: String,
}

impl Error {
    #[doc(hidden)]
    pub fn new(rendered: String) -> Self {
        Error { rendered }
    }

    #[doc(hidden)]
    pub fn io(verb: &str, path: &Path, cause: io::Error) -> Self {
        Self::new(format!("error: cannot {verb} `{}`: {cause}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The line break ends the "Error:" that `main` prints first.
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
