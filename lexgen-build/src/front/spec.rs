//! What the user wrote, as the front ends hand it to the compiler.
//!
//! A `Spec` is unchecked: patterns are still text, and modes are still names.

use crate::automata::Unit;
use crate::automata::hash::Map;
use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::limits::{Limit, Limits};
pub use crate::front::options::{ByteOrderMark, Construction, Dialect, ErrorSpan, Optimize, Ties};
pub use crate::front::rule_options::RuleOptions;

/// The name of the mode that lexing starts in.
pub const MAIN_MODE: &str = "main";

/// A value and where the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located<T> {
    pub value: T,
    pub place: Place,
}

impl<T> Located<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Located<U> {
        Located { value: convert(self.value), place: self.place }
    }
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

/// The names of tokens, in `after` or `not_after`.
pub type TokenList = Located<Vec<Located<String>>>;

/// What a match does to the mode stack. `M` is a mode's name, or later its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange<M> {
    Push(M),
    Pop,
    Switch(M),
}

/// The keys of a rule that reach the compiler as they were written.
#[derive(Clone, Debug, Default)]
pub struct Keys {
    pub priority: Option<i64>,
    pub ignore_case: bool,
    /// Each ASCII letter that the pattern matches stands for both of its cases.
    pub ignore_ascii_case: bool,
    pub followed_by: Option<Located<Text>>,
    pub not_followed_by: Option<Located<Text>>,
    /// A regex for the texts that the rule does not match.
    pub except: Option<Located<Text>>,
    /// The closer, if the pattern is only an opener.
    pub until: Option<Located<Text>>,
    pub after: Option<TokenList>,
    pub not_after: Option<TokenList>,
    pub line_start: bool,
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
    pub keys: Keys,
    /// Whether it takes the runs of text that no other rule matches. Its matcher is then any symbol.
    pub fallback: bool,
    pub change: Option<Located<ModeChange<String>>>,
    /// The number that the runtime passes to the generated `Lexer::__callback`.
    pub callback: Option<u16>,
}

impl Rule {
    /// Whether a mistake in another rule, or in a list of tokens, can keep it from ever winning.
    pub(crate) fn depends_on_others(&self) -> bool {
        self.fallback || self.keys.after.is_some()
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
    pub dialect: Dialect,
    pub ties: Ties,
    pub utf8: bool,
    pub construction: Construction,
    pub optimize: Optimize,
    pub error_span: ErrorSpan,
    pub byte_order_mark: ByteOrderMark,
    pub limits: Limits,
    /// The enum's variants in order. An index here is a token's *kind*.
    pub tokens: Vec<String>,
    /// The first is `MAIN_MODE`.
    pub modes: Vec<Located<String>>,
    /// A mode, and the name of one whose rules it has too.
    pub inherits: Vec<(usize, Located<String>)>,
    pub rules: Vec<Rule>,
    pub patterns: Vec<NamedPattern>,
    pub productions: Option<Located<String>>,
    /// The kind to yield in place of an error.
    pub error_token: Option<usize>,
    /// The kind to yield once at the end of input.
    pub end_token: Option<usize>,
    /// Whether the front end left out a rule that had an error, so that what is missing is no news.
    pub is_incomplete: bool,
    /// The first `\x80` to `\xFF` of each string in a rules file. TOML reads it as a character.
    pub(crate) byte_escapes: Vec<Located<char>>,
    kinds: Map<String, usize>,
    pub(super) mode_numbers: Map<String, usize>,
}

impl Spec {
    /// What one step of its automata reads.
    pub fn unit(&self) -> Unit {
        if self.utf8 { Unit::Char } else { Unit::Byte }
    }

    /// Whether the lexer needs a stack of modes.
    pub fn has_modes(&self) -> bool {
        self.modes.len() > 1 || self.rules.iter().any(|rule| rule.change.is_some())
    }

    /// The error for a rule whose `fault` is to pass `limit`.
    pub(crate) fn rule_exceeds(
        &self,
        rule: usize,
        limit: Limit,
        fault: &str,
        advice: &str,
    ) -> Diagnostic {
        let Rule { name, matcher, .. } = &self.rules[rule];
        self.limits.exceeded(limit, &matcher.place, &format!("rule `{name}` {fault}"), advice)
    }

    /// A lexer with default options, the main mode, and no rules.
    pub fn new(name: Located<String>) -> Self {
        let main = Located { value: MAIN_MODE.to_owned(), place: name.place.clone() };
        Spec {
            name,
            dialect: Dialect::default(),
            ties: Ties::default(),
            utf8: true,
            construction: Construction::default(),
            optimize: Optimize::default(),
            error_span: ErrorSpan::default(),
            byte_order_mark: ByteOrderMark::default(),
            limits: Limits::default(),
            tokens: Vec::new(),
            modes: vec![main],
            inherits: Vec::new(),
            rules: Vec::new(),
            patterns: Vec::new(),
            productions: None,
            error_token: None,
            end_token: None,
            is_incomplete: false,
            byte_escapes: Vec::new(),
            kinds: Map::default(),
            mode_numbers: Map::from_iter([(MAIN_MODE.to_owned(), 0)]),
        }
    }

    /// Adds a copy of `rule` to each of `modes`.
    pub fn add_rule(&mut self, rule: &Rule, mut modes: Vec<usize>) {
        modes.sort_unstable();
        modes.dedup();
        // One past a ceiling is refused as well as all would be.
        let room = (Limit::Rules.ceiling() + 1).saturating_sub(self.rules.len());
        let copies = modes.into_iter().take(room.min(Limit::Modes.ceiling()));
        self.rules.extend(copies.map(|mode| Rule { mode, ..rule.clone() }));
    }

    pub fn find_token(&self, name: &str) -> Option<usize> {
        self.kinds.get(name).copied()
    }

    /// The kind of the token `name`, which is added if it is new.
    pub fn declare_token(&mut self, name: &str) -> usize {
        *self.kinds.entry(name.to_owned()).or_insert_with(|| {
            self.tokens.push(name.to_owned());
            self.tokens.len() - 1
        })
    }

    pub fn find_mode(&self, name: &str) -> Option<usize> {
        self.mode_numbers.get(name).copied()
    }

    /// The number of the mode `name`, which is added if it is new.
    pub fn declare_mode(&mut self, name: &str, place: &Place) -> usize {
        *self.mode_numbers.entry(name.to_owned()).or_insert_with(|| {
            self.modes.push(Located { value: name.to_owned(), place: place.clone() });
            self.modes.len() - 1
        })
    }
}
