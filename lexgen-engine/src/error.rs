//! The error of a lexer that names no error type of its own.

use core::fmt;

/// Why a stretch of input is not a token. The scanner's `span` says where it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No token starts with this character.
    #[default]
    UnexpectedCharacter,
    /// A token starts here but is never completed, like a string without its closing quote.
    UnfinishedToken {
        /// The token, or skip rule, that came closest.
        name: &'static str,
    },
    /// A rule matched, but its callback refused the text.
    Rejected,
    /// A byte of a stream is not part of a valid UTF-8 sequence.
    InvalidUtf8,
    /// A mode was pushed on a full stack.
    ModeOverflow,
    /// The last mode was popped.
    ModeUnderflow,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnexpectedCharacter => f.write_str("unexpected character"),
            Self::UnfinishedToken { name } => write!(f, "unfinished {name}"),
            Self::Rejected => f.write_str("invalid token"),
            Self::InvalidUtf8 => f.write_str("invalid UTF-8"),
            Self::ModeOverflow => f.write_str("nested too deeply: the mode stack is full"),
            Self::ModeUnderflow => f.write_str("nothing to close: the mode stack is empty"),
        }
    }
}

impl core::error::Error for LexError {}

/// Lets a callback return `Result<T, ()>`.
impl From<()> for LexError {
    fn from((): ()) -> Self {
        Self::Rejected
    }
}

/// A [`LexError`] in four bytes, so that a scanner stays small. The tables have the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ErrorCode {
    UnexpectedCharacter,
    /// The action that came closest.
    UnfinishedToken(u16),
    Rejected,
    InvalidUtf8,
    ModeOverflow,
    ModeUnderflow,
}

impl ErrorCode {
    #[inline]
    pub fn error(self, tables: &crate::Tables) -> LexError {
        match self {
            ErrorCode::UnexpectedCharacter => LexError::UnexpectedCharacter,
            ErrorCode::UnfinishedToken(action) => {
                LexError::UnfinishedToken { name: tables.action_name(action) }
            }
            ErrorCode::Rejected => LexError::Rejected,
            ErrorCode::InvalidUtf8 => LexError::InvalidUtf8,
            ErrorCode::ModeOverflow => LexError::ModeOverflow,
            ErrorCode::ModeUnderflow => LexError::ModeUnderflow,
        }
    }
}
