//! What the user wrote, as both front ends hand it to the compiler.
#![allow(missing_docs)]
//!
//! A `Spec` is unchecked: patterns are still text, and modes are still names.

use crate::diagnostic::Place;
use crate::limits::Limits;

/// The name of the mode that lexing starts in.
pub const MAIN_MODE: &str = "main";

/// A value and where the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located<T> {
    pub value: T,
    pub place: Place,
}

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

/// The text of a literal or a regex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    Unicode(String),
    /// From a byte string. As a regex, it is read with Unicode off.
    Bytes(Vec<u8>),
}

impl Text {
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Text::Unicode(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        }
    }
}

/// What a rule matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    Literal(Text),
    Regex(Text),
    /// The name of a nonterminal in `Spec::productions`.
    Production(String),
    Nested {
        open: Text,
        close: Text,
    },
}

/// What a match does to the mode stack. `M` is a mode's name, or later its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange<M> {
    Push(M),
    Pop,
    Switch(M),
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// For messages: the token's name, or a name for the skip rule.
    pub name: String,
    /// An index into `Spec::tokens`, or `None` to skip the match.
    pub token: Option<usize>,
    /// Its place stands for the whole rule in messages.
    pub matcher: Located<Matcher>,
    /// An index into `Spec::modes`.
    pub mode: usize,
    pub priority: Option<i64>,
    pub ignore_case: bool,
    pub followed_by: Option<Located<Text>>,
    pub not_followed_by: Option<Located<Text>>,
    pub line_start: bool,
    pub change: Option<Located<ModeChange<String>>>,
    /// The number that the runtime passes to the generated `Lexer::run_callback`.
    pub callback: Option<u16>,
}

impl Rule {
    /// A rule of the main mode with no options.
    pub fn new(name: impl Into<String>, token: Option<usize>, matcher: Located<Matcher>) -> Self {
        Rule {
            name: name.into(),
            token,
            matcher,
            mode: 0,
            priority: None,
            ignore_case: false,
            followed_by: None,
            not_followed_by: None,
            line_start: false,
            change: None,
            callback: None,
        }
    }
}

/// A regex that others include as `(?&name)`.
#[derive(Clone, Debug)]
pub struct NamedPattern {
    pub name: String,
    pub regex: Located<Text>,
}

#[derive(Clone, Debug)]
pub struct Spec {
    /// The enum's name. Its place stands for the whole lexer in messages.
    pub name: Located<String>,
    pub ties: Ties,
    pub utf8: bool,
    pub construction: Construction,
    pub limits: Limits,
    /// The enum's variants in order. An index here is a token's *kind*.
    pub tokens: Vec<String>,
    /// The first is `MAIN_MODE`.
    pub modes: Vec<Located<String>>,
    pub rules: Vec<Rule>,
    pub patterns: Vec<NamedPattern>,
    pub productions: Option<Located<String>>,
    /// The kind to yield in place of an error.
    pub error_token: Option<usize>,
    /// The kind to yield once at the end of input.
    pub end_token: Option<usize>,
}

impl Spec {
    /// A lexer with default options, the main mode, and no rules.
    pub fn new(name: Located<String>) -> Self {
        let main = Located {
            value: MAIN_MODE.to_owned(),
            place: name.place.clone(),
        };
        Spec {
            name,
            ties: Ties::default(),
            utf8: true,
            construction: Construction::default(),
            limits: Limits::default(),
            tokens: Vec::new(),
            modes: vec![main],
            rules: Vec::new(),
            patterns: Vec::new(),
            productions: None,
            error_token: None,
            end_token: None,
        }
    }
}
