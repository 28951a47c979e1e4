//! A rule that is written in a build script.

use crate::front::diagnostic::Place;
use crate::front::spec::{Located, MAIN_MODE, Matcher, ModeChange, RuleOptions, Text, TokenList};

/// One rule for [`Builder::token`](super::Builder::token). Each method is the key of that name in a
/// rules file.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pub(super) options: RuleOptions,
    pub(super) modes: Vec<String>,
}

/// A build script's strings have no place to show; the messages name the rule.
pub(super) fn unplaced<T>(value: T) -> Located<T> {
    Located { value, place: Place::default() }
}

fn token_list(names: impl IntoIterator<Item = impl Into<String>>) -> TokenList {
    unplaced(names.into_iter().map(|name| unplaced(name.into())).collect())
}

impl Rule {
    fn new(matcher: Matcher) -> Self {
        Rule {
            options: RuleOptions::matching(unplaced(matcher)),
            modes: vec![MAIN_MODE.to_owned()],
        }
    }

    /// Matches exactly `text`.
    pub fn literal(text: impl Into<String>) -> Self {
        Self::new(Matcher::Literal(Text::Unicode(text.into())))
    }

    /// Matches a pattern in the syntax of the `regex` crate.
    pub fn regex(pattern: impl Into<String>) -> Self {
        Self::new(Matcher::Regex(Text::Unicode(pattern.into())))
    }

    /// Matches a nonterminal of the [`productions`](super::Builder::productions).
    pub fn production(name: impl Into<String>) -> Self {
        Self::new(Matcher::Production(name.into()))
    }

    /// Matches from `open` to the `close` that balances it.
    pub fn nested(open: impl Into<String>, close: impl Into<String>) -> Self {
        Self::new(Matcher::Nested {
            open: Text::Unicode(open.into()),
            close: Text::Unicode(close.into()),
        })
    }

    /// Takes the longest run of characters at which no other rule of its mode matches.
    pub fn fallback() -> Self {
        let options = RuleOptions { fallback: Some(Place::default()), ..RuleOptions::default() };
        Rule { options, modes: vec![MAIN_MODE.to_owned()] }
    }

    /// Makes the pattern an opener: the token then runs through the first `closer`. That is literal
    /// text, but for `\k<name>`, which stands for the opener's group.
    pub fn until(mut self, closer: impl Into<String>) -> Self {
        self.options.keys.until = Some(unplaced(Text::Unicode(closer.into())));
        self
    }

    /// Matches only if the last token that was not skipped is one of `tokens`.
    pub fn after(mut self, tokens: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.keys.after = Some(token_list(tokens));
        self
    }

    /// Matches only if the last token that was not skipped, if there is one, is none of `tokens`.
    pub fn not_after(mut self, tokens: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.keys.not_after = Some(token_list(tokens));
        self
    }

    /// Drops the match.
    pub fn skip(mut self) -> Self {
        self.options.skip = true;
        self
    }

    /// Of two matches of equal length, the higher priority wins.
    pub fn priority(mut self, priority: i64) -> Self {
        self.options.keys.priority = Some(priority);
        self
    }

    /// Matches under Unicode simple case folding.
    pub fn ignore_case(mut self) -> Self {
        self.options.keys.ignore_case = true;
        self
    }

    /// Matches only if some prefix of the rest matches `regex`.
    pub fn followed_by(mut self, regex: impl Into<String>) -> Self {
        self.options.keys.followed_by = Some(unplaced(Text::Unicode(regex.into())));
        self
    }

    /// Matches only if no prefix of the rest matches `regex`.
    pub fn not_followed_by(mut self, regex: impl Into<String>) -> Self {
        self.options.keys.not_followed_by = Some(unplaced(Text::Unicode(regex.into())));
        self
    }

    /// Does not match a text that `regex` matches as a whole. It may still match a shorter one.
    pub fn except(mut self, regex: impl Into<String>) -> Self {
        self.options.keys.except = Some(unplaced(Text::Unicode(regex.into())));
        self
    }

    /// Matches only at the start of a line.
    pub fn line_start(mut self) -> Self {
        self.options.keys.line_start = true;
        self
    }

    /// Puts the rule in `mode` instead of the main mode.
    pub fn mode(self, mode: impl Into<String>) -> Self {
        self.modes([mode])
    }

    /// Puts the rule in each of `modes`, and in the main mode only if that is one of them.
    pub fn modes(mut self, modes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.modes = modes.into_iter().map(Into::into).collect();
        self
    }

    /// Enters `mode` after the match, until it is popped.
    pub fn push(self, mode: impl Into<String>) -> Self {
        self.change(ModeChange::Push(mode.into()))
    }

    /// Returns to the earlier mode after the match.
    pub fn pop(self) -> Self {
        self.change(ModeChange::Pop)
    }

    /// Replaces the current mode after the match.
    pub fn switch(self, mode: impl Into<String>) -> Self {
        self.change(ModeChange::Switch(mode.into()))
    }

    fn change(mut self, change: ModeChange<String>) -> Self {
        self.options.changes.push(unplaced(change));
        self
    }
}
