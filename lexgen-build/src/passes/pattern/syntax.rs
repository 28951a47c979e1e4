//! How one pattern is read, the bounds on all of them, and the errors that reading can end in.

use std::fmt::Display;
use std::ops::Range;

use regex_syntax::hir;

use crate::automata::Unit;
use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::limits::{Limit, Limits};

/// All regexes together may be this many times `pattern_bytes`. Without such a bound, a small file
/// could include one long pattern in thousands of rules.
pub(super) const LONGEST_REGEXES: usize = 10;

/// How to read one pattern, and how to speak of it in an error.
#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    pub unit: Unit,
    pub ignore_case: bool,
    pub limits: &'a Limits,
    pub place: &'a Place,
    /// Such as "rule `Name`".
    pub subject: &'a str,
}

/// The most nodes that the patterns of one lexer may have in all. So many make a
/// larger NFA than the limit allows, and reading on would only cost time and memory.
pub(crate) fn max_size(limits: &Limits) -> usize {
    const NODES_PER_STATE: usize = 2;
    NODES_PER_STATE * limits.get(Limit::NfaStates).max(Limits::default().get(Limit::NfaStates))
}

/// What the classes of one lexer may cost. A lowered limit is about length, and does not lower this.
pub(super) fn class_work(limits: &Limits) -> usize {
    let default = Limits::default().get(Limit::PatternBytes);
    LONGEST_REGEXES * limits.get(Limit::PatternBytes).max(default)
}

/// Why a syntax tree has no meaning.
pub(super) enum Fault {
    Invalid(hir::ErrorKind, Range<usize>),
    /// A class includes a pattern that is no class, or one that is of bytes among characters.
    InClass {
        name: String,
        is_class: bool,
        bytes: Range<usize>,
    },
    TooDeep,
    TooMuchWork,
}

impl Syntax<'_> {
    pub(super) fn check_length(self, length: usize) -> Result<(), Diagnostic> {
        if length <= self.limits.get(Limit::PatternBytes) {
            return Ok(());
        }
        Err(self.exceeded(Limit::PatternBytes, "is too long", "split it into several rules"))
    }

    pub(super) fn exceeded(self, limit: Limit, fault: &str, advice: &str) -> Diagnostic {
        self.limits.exceeded(limit, self.place, &format!("{} {fault}", self.subject), advice)
    }

    pub(super) fn error(self, fault: &str) -> Diagnostic {
        Diagnostic::error(self.place, format!("{} {fault}", self.subject))
    }

    pub(super) fn not_utf8(self) -> Diagnostic {
        self.error("can match invalid UTF-8").with_help("set `utf8 = false` to lex bytes")
    }

    pub(super) fn too_deep(self) -> Diagnostic {
        self.exceeded(Limit::Nesting, "is nested too deeply", "remove some groups")
    }

    pub(super) fn too_large_together(self) -> Diagnostic {
        let advice = "repeat long patterns and Unicode classes less often";
        self.exceeded(Limit::PatternBytes, "makes all regexes together too large", advice)
    }

    pub(super) fn invalid(self, cause: impl Display, bytes: Range<usize>) -> Diagnostic {
        let message = format!("{} has an invalid regex: {cause}", self.subject);
        Diagnostic::error(&self.place.narrowed(bytes), message)
    }

    pub(super) fn fault(self, fault: Fault) -> Diagnostic {
        match fault {
            Fault::Invalid(cause, bytes) => self.invalid(cause, bytes),
            Fault::TooDeep => self.too_deep(),
            Fault::TooMuchWork => self.too_large_together(),
            Fault::InClass { name, is_class, bytes } => {
                let fault = if is_class {
                    "one of the two is of bytes and the other of characters"
                } else {
                    "it does not match just one character"
                };
                let message =
                    format!("{} has the pattern `{name}` in a class, but {fault}", self.subject);
                Diagnostic::error(&self.place.narrowed(bytes), message)
                    .with_help(format!("make it an alternative, as in `(?:[a-z]|(?&{name}))`"))
            }
        }
    }
}
