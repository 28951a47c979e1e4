//! Errors and warnings, with places that only the front end can turn into positions.

use std::ops::Range;

use crate::front::limits::{Limit, Limits};
pub use crate::front::suggest::{Suggester, closest, suggest};

/// Something that the user wrote. The front end numbers these as it reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub id: usize,
    /// Bytes of the string's value, after unescaping, where the fault is narrower than the whole.
    pub within: Option<Range<usize>>,
}

impl Place {
    pub fn new(id: usize) -> Self {
        Place { id, within: None }
    }

    pub fn narrowed(&self, within: Range<usize>) -> Self {
        Place { id: self.id, within: Some(within) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Lower case, without a full stop. It makes sense without `related`.
    pub message: String,
    pub place: Place,
    /// The way out.
    pub help: Option<String>,
    /// Another place that takes part, with a label.
    pub related: Option<Box<(Place, String)>>,
    /// The limit that was passed, if that is the fault.
    pub limit: Option<Limit>,
}

impl Diagnostic {
    pub fn error(place: &Place, message: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            place: place.clone(),
            help: None,
            related: None,
            limit: None,
        }
    }

    pub fn warning(place: &Place, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Self::error(place, message) }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Diagnostic { help: Some(help.into()), ..self }
    }

    pub fn with_related(self, place: &Place, label: impl Into<String>) -> Self {
        Diagnostic { related: Some(Box::new((place.clone(), label.into()))), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl Limits {
    /// The error for `subject` having passed `limit`; `advice` is the way out besides raising it.
    pub(crate) fn exceeded(
        &self,
        limit: Limit,
        place: &Place,
        subject: &str,
        advice: &str,
    ) -> Diagnostic {
        let (key, value) = (limit.key(), self.get(limit));
        let help = if value < limit.ceiling() {
            format!("{advice}, or raise `{key}` under `[limits]` or in `#[lexer(limits(..))]`")
        } else {
            advice.to_owned()
        };
        let error = Diagnostic::error(place, format!("{subject} (the limit `{key}` is {value})"));
        Diagnostic { limit: Some(limit), ..error.with_help(help) }
    }
}
