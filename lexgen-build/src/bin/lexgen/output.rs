//! How a command ends, and how it writes messages and files.

use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use lexgen_build::Error;

pub type Outcome = Result<Verdict, Failure>;

/// What a command that ran to its end found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Success,
    /// The input has errors or does not match.
    Rejected,
}

impl Verdict {
    pub fn of(is_success: bool) -> Self {
        if is_success { Verdict::Success } else { Verdict::Rejected }
    }
}

pub enum Failure {
    /// Rendered, and starting with "error: ".
    Message(String),
    /// Whoever reads the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl std::fmt::Display) -> Self {
        Failure::Message(format!("error: {message}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Message(error.to_string())
    }
}

/// For standard output. A file's error needs its path: see [`Error::io`].
impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        if cause.kind() == io::ErrorKind::BrokenPipe {
            Failure::ClosedPipe
        } else {
            Failure::new(format!("cannot write the output: {cause}"))
        }
    }
}

/// Prints rendered diagnostics, in colour if that is a terminal and `NO_COLOR` is not set.
pub fn diagnose(rendered: &str) {
    let mut stderr = anstream::stderr().lock();
    for line in rendered.lines() {
        let (head, colour) = match line.split_once(':') {
            Some(("error", _)) => ("error", AnsiColor::Red),
            Some(("warning", _)) => ("warning", AnsiColor::Yellow),
            _ => (
                line.find(['|', '>', '='])
                    .filter(|_| {
                        line.starts_with([' ', '1', '2', '3', '4', '5', '6', '7', '8', '9'])
                    })
                    .map_or("", |margin| &line[..=margin]),
                AnsiColor::Blue,
            ),
        };
        let style = Style::new().bold().fg_color(Some(colour.into()));
        // If standard error is closed, there is nobody left to tell.
        let _ = writeln!(stderr, "{style}{head}{style:#}{}", &line[head.len()..]);
    }
}

/// Writes all of `content` or leaves the old file; without a path, writes to standard output.
pub fn write(path: Option<&Path>, content: &[u8]) -> Result<(), Failure> {
    match path {
        Some(path) => {
            replace(path, content).map_err(|cause| Error::io("write", path, cause).into())
        }
        None => {
            let mut stdout = io::stdout().lock();
            stdout.write_all(content)?;
            Ok(stdout.flush()?)
        }
    }
}

fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let old = std::fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe must not be renamed over.
        return std::fs::write(path, content);
    }
    // Through a link, the file that it names is replaced.
    let path = std::fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(Path::new("."));
    // Made in the ordinary way, so that a new file gets the ordinary permissions.
    let mut draft = tempfile::Builder::new()
        .prefix(".lexgen")
        .make_in(folder, |draft| std::fs::File::create_new(draft))?;
    draft.write_all(content)?;
    old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

/// Fails if `output` is the same file as `input`.
pub fn refuse_overwriting(output: Option<&Path>, input: &Path) -> Result<(), Failure> {
    let real = output.and_then(|output| output.canonicalize().ok());
    if real.is_some() && real == input.canonicalize().ok() {
        return Err(Failure::new(format!(
            "the output would overwrite `{}`, which is an input",
            input.display()
        )));
    }
    Ok(())
}
