//! The keys of one rule, and the checks on them that need no other rule.

use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::spec::{Keys, Located, Matcher, ModeChange, Rule, Text};

/// The keys of one rule, as a front end gathers them.
#[derive(Clone, Debug, Default)]
pub struct RuleOptions {
    /// There must be exactly one.
    pub matchers: Vec<Located<Matcher>>,
    /// There may be one.
    pub changes: Vec<Located<ModeChange<String>>>,
    /// Where it says `fallback`, in place of a matcher.
    pub fallback: Option<Place>,
    pub skip: bool,
    pub keys: Keys,
}

impl RuleOptions {
    pub fn matching(matcher: Located<Matcher>) -> Self {
        RuleOptions { matchers: vec![matcher], ..Self::default() }
    }

    /// The first of its keys that a fallback cannot have, and where that is, if it is known.
    fn key_against_fallback(&self) -> Option<(&'static str, Option<&Place>)> {
        fn place<T>(located: Option<&Located<T>>) -> Option<Option<&Place>> {
            located.map(|located| Some(&located.place))
        }
        let keys = [
            ("a pattern", place(self.matchers.first())),
            ("`followed_by`", place(self.keys.followed_by.as_ref())),
            ("`not_followed_by`", place(self.keys.not_followed_by.as_ref())),
            ("`except`", place(self.keys.except.as_ref())),
            ("`until`", place(self.keys.until.as_ref())),
            ("`after`", place(self.keys.after.as_ref())),
            ("`not_after`", place(self.keys.not_after.as_ref())),
            ("`line_start`", self.keys.line_start.then_some(None)),
            ("`priority`", self.keys.priority.map(|_| None)),
        ];
        keys.into_iter().find_map(|(key, place)| Some((key, place?)))
    }

    /// A rule of the main mode, without a callback. `place` is that of the whole rule.
    pub fn into_rule(
        mut self,
        name: &str,
        token: Option<usize>,
        place: &Place,
    ) -> Result<Rule, Diagnostic> {
        let fault = |place: &Place, fault: &str, help: &str| {
            Diagnostic::error(place, format!("rule `{name}` {fault}")).with_help(help)
        };
        if let Some(fallback) = &self.fallback {
            if let Some((key, place)) = self.key_against_fallback() {
                let help = "a fallback takes all that no other rule matches; put conditions on those rules";
                return Err(fault(
                    place.unwrap_or(fallback),
                    &format!("is a fallback, and cannot have {key}"),
                    help,
                ));
            }
            let any = Matcher::Regex(Text::Unicode("(?s:.)".to_owned()));
            self.matchers.push(Located { value: any, place: fallback.clone() });
        }
        if let Some(second) = self.matchers.get(1) {
            return Err(fault(
                &second.place,
                "says twice what it matches",
                "keep one of `literal`, `regex`, `production` and `nested`; a token can have several rules",
            ));
        }
        if let Some(second) = self.changes.get(1) {
            return Err(fault(
                &second.place,
                "changes the mode twice",
                "keep one of `push`, `pop` and `switch`",
            ));
        }
        let matcher = self.matchers.pop().ok_or_else(|| {
            fault(
                place,
                "does not say what it matches",
                "give it one of `literal`, `regex`, `production` and `nested`",
            )
        })?;
        let (name, change, fallback) =
            (name.to_owned(), self.changes.pop(), self.fallback.is_some());
        Ok(Rule {
            name,
            token,
            matcher,
            mode: 0,
            keys: self.keys,
            fallback,
            change,
            callback: None,
        })
    }
}
