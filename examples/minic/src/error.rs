//! The error of every stage, and how it shows its source line.

use lexgen_runtime::{LineIndex, Span, cursor};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub struct Error {
    pub span: Span,
    pub message: String,
}

pub fn fail<T>(span: &Span, message: impl Into<String>) -> Result<T> {
    Err(Error { span: span.clone(), message: message.into() })
}

impl From<cursor::Error> for Error {
    fn from(error: cursor::Error) -> Self {
        Error { message: error.cause.to_string(), span: error.span }
    }
}

impl Error {
    pub fn render(&self, name: &str, source: &str) -> String {
        // The end of input is shown after the last text, not on an empty line below.
        let start = self.span.start.min(source.trim_end().len());
        let lines = LineIndex::new(source);
        let position = lines.position(start);
        let line = lines.line_span(position.line).unwrap_or_default();
        let marked = source.get(start..self.span.end.min(line.end)).unwrap_or_default();
        let carets = "^".repeat(marked.chars().count().max(1));
        let (text, indent) = (source[line].replace('\t', " "), " ".repeat(position.column - 1));
        format!("{name}:{position}: error: {}\n{text}\n{indent}{carets}", self.message)
    }
}
