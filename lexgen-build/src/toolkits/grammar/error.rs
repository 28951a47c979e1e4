//! Diagnostics about a `.bnf` text in, an error that knows their lines and columns out.

use std::fmt;

use crate::front::diagnostic::Diagnostic;

/// What is wrong with a grammar, and where. It displays one fault a line, as `line:column: fault`.
#[derive(Clone, Debug)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    positions: Vec<(usize, usize)>,
}

impl Error {
    /// `diagnostics` must not be empty.
    pub(super) fn new(text: &str, diagnostics: Vec<Diagnostic>) -> Self {
        let positions = diagnostics.iter().map(|diagnostic| {
            let within = diagnostic.place.within.as_ref();
            position(&text[..within.map_or(0, |span| span.start)])
        });
        Error { positions: positions.collect(), diagnostics }
    }

    /// The line of the first fault, from 1.
    pub fn line(&self) -> usize {
        self.positions[0].0
    }

    /// The column of the first fault, in characters from 1.
    pub fn column(&self) -> usize {
        self.positions[0].1
    }

    /// The faults, each narrowed to bytes of the `.bnf` text.
    #[doc(hidden)]
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

fn position(before: &str) -> (usize, usize) {
    let before = before.trim_start_matches('\u{feff}');
    let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let last_line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    (line_ends + 1, last_line.chars().count() + 1)
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for (diagnostic, (line, column)) in self.diagnostics.iter().zip(&self.positions) {
            write!(formatter, "{separator}{line}:{column}: {}", diagnostic.message)?;
            if let Some(help) = &diagnostic.help {
                write!(formatter, " ({help})")?;
            }
            separator = "\n";
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
