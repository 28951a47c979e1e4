//! The options of a whole lexer that are a choice of words.

use crate::front::diagnostic::{Diagnostic, Place, suggest};

/// How two matches of equal length are ranked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ties {
    /// The higher priority or score wins, then the narrower rule. Anything left is an error.
    #[default]
    Specific,
    /// The higher explicit priority wins, then the rule written first.
    First,
}

impl Ties {
    #[doc(hidden)]
    pub fn named(word: &str, place: &Place) -> Result<Self, Diagnostic> {
        choose("ties", word, place, [("specific", Ties::Specific), ("first", Ties::First)])
    }
}

/// How the bimachine is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// Straight from the minimal DFA.
    #[default]
    Direct,
    /// By composing the four marker transducers. For small grammars only.
    Composed,
}

impl Construction {
    #[doc(hidden)]
    pub fn named(word: &str, place: &Place) -> Result<Self, Diagnostic> {
        choose(
            "construction",
            word,
            place,
            [("direct", Construction::Direct), ("composed", Construction::Composed)],
        )
    }
}

/// What the generated code is made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Optimize {
    /// Tables, and code that decides most tokens without them.
    #[default]
    Speed,
    /// Tables only, run by the scalar engine. The tokens are the same.
    Size,
}

impl Optimize {
    #[doc(hidden)]
    pub fn named(word: &str, place: &Place) -> Result<Self, Diagnostic> {
        choose("optimize", word, place, [("speed", Self::Speed), ("size", Self::Size)])
    }
}

/// What an error covers where no rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorSpan {
    /// One character, or one byte in a byte lexer.
    #[default]
    Character,
    /// All that was read before the match failed, as in logos.
    Prefix,
}

impl ErrorSpan {
    #[doc(hidden)]
    pub fn named(word: &str, place: &Place) -> Result<Self, Diagnostic> {
        choose(
            "error_span",
            word,
            place,
            [("character", Self::Character), ("prefix", Self::Prefix)],
        )
    }
}

/// What becomes of a leading byte-order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ByteOrderMark {
    /// It is skipped, unless a rule matches it.
    #[default]
    Skip,
    /// It is a character like any other.
    Keep,
}

impl ByteOrderMark {
    #[doc(hidden)]
    pub fn named(word: &str, place: &Place) -> Result<Self, Diagnostic> {
        choose("byte_order_mark", word, place, [("skip", Self::Skip), ("keep", Self::Keep)])
    }
}

/// Whose rules these are, where the two lexer generators read the same rules differently.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Native,
    /// As logos 0.16: a lazy quantifier does not end a match, a named pattern is pasted as text, an
    /// empty class and a lexer without rules are accepted, and nothing is a warning.
    Logos,
}

fn choose<T: Copy>(
    key: &str,
    word: &str,
    place: &Place,
    choices: [(&str, T); 2],
) -> Result<T, Diagnostic> {
    let chosen = choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1);
    chosen.ok_or_else(|| {
        Diagnostic::error(place, format!("`{key}` cannot be \"{}\"", word.escape_debug()))
            .with_help(suggest(word, choices.map(|choice| choice.0)))
    })
}
