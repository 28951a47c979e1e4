//! One rule of a rules file, and where its tokens end.

use std::ops::Range;

use toml::Spanned;
use toml::de::DeValue;

use super::matcher::{Matcher, score};

pub struct Rule {
    pub name: String,
    pub modes: Vec<String>,
    pub matcher: Matcher,
    pub nested: Option<[String; 2]>,
    pub until: Option<String>,
    pub fallback: bool,
    pub skip: bool,
    pub priority: i64,
    followed_by: Option<Matcher>,
    not_followed_by: Option<Matcher>,
    except: Option<Matcher>,
    after: Option<Vec<String>>,
    not_after: Vec<String>,
    pub line_start: bool,
    pub push: Option<String>,
    pub pop: bool,
    pub switch: Option<String>,
}

impl Rule {
    pub fn new(
        mode: &str,
        name: &str,
        written: &DeValue<'_>,
        utf8: bool,
        first_wins: bool,
    ) -> Self {
        let string = |key: &str| {
            written.get(key).and_then(|value| value.get_ref().as_str()).map(str::to_owned)
        };
        let flag = |key: &str| {
            written.get(key).is_some_and(|value| value.get_ref().as_bool() == Some(true))
        };
        let nested = written
            .get("nested")
            .map(|pair| [0, 1].map(|at| pair.get_ref()[at].get_ref().as_str().unwrap().to_owned()));
        let literal = written
            .as_str()
            .map(str::to_owned)
            .or(string("literal"))
            .or(nested.clone().map(|[open, _]| open));
        let matcher = |regex: String| Matcher::new(&regex, flag("ignore_case"), utf8);
        // A fallback's matcher only gives random texts something for it to take.
        let own = matcher(
            literal
                .as_deref()
                .map(regex_syntax::escape)
                .or(string("regex"))
                .or(flag("fallback").then(|| "~".to_owned()))
                .expect("a matcher"),
        );
        let default = if first_wins {
            0
        } else {
            literal.map_or(score(&own.hir), |text| 2 * text.len() as i64)
        };
        Rule {
            name: name.to_owned(),
            modes: names(written.get("mode")).unwrap_or(vec![mode.to_owned()]),
            fallback: flag("fallback"),
            until: string("until"),
            except: string("except")
                .map(|regex| Matcher::with_laziness(&regex, flag("ignore_case"), utf8, false)),
            after: names(written.get("after")),
            not_after: names(written.get("not_after")).unwrap_or_default(),
            matcher: own,
            nested,
            skip: flag("skip"),
            priority: written.get("priority").map_or(default, |value| {
                value.get_ref().as_integer().unwrap().as_str().parse().unwrap()
            }),
            followed_by: string("followed_by").map(matcher),
            not_followed_by: string("not_followed_by").map(matcher),
            line_start: flag("line_start"),
            push: string("push"),
            pop: flag("pop"),
            switch: string("switch"),
        }
    }

    pub fn longest(&mut self, text: &[u8], start: usize) -> Option<usize> {
        self.matcher.ends(text, start).into_iter().rfind(|&end| {
            let follows = |context: &mut Matcher| !context.ends(text, end).is_empty();
            self.followed_by.as_mut().is_none_or(follows)
                && !self.not_followed_by.as_mut().is_some_and(follows)
                && !self.except.as_mut().is_some_and(|except| except.matches_all(&text[start..end]))
        })
    }

    /// Whether it may match where `last` is the last token that was not skipped.
    pub fn may_follow(&self, last: Option<&str>) -> bool {
        let is_in = |names: &Vec<String>| names.iter().any(|name| Some(name.as_str()) == last);
        self.after.as_ref().is_none_or(is_in) && !is_in(&self.not_after)
    }

    /// The end of the token whose pattern matched `opener`; `None` if `text` never closes it.
    pub fn token_end(&self, text: &[u8], opener: Range<usize>) -> Option<usize> {
        if let Some(delimiters) = &self.nested {
            return balance(text, opener.end, delimiters);
        }
        let Some(until) = &self.until else { return Some(opener.end) };
        let mut pieces = until.split(r"\k<");
        let mut closer = Vec::from(pieces.next().unwrap_or_default());
        for (name, rest) in pieces.map(|piece| piece.split_once('>').expect("a name")) {
            closer.extend(
                [self.matcher.group(&text[opener.clone()], name), rest.as_bytes()].concat(),
            );
        }
        Some((opener.end..=text.len()).find(|&at| text[at..].starts_with(&closer))? + closer.len())
    }
}

/// A name, or an array of names.
pub fn names(value: Option<&Spanned<DeValue<'_>>>) -> Option<Vec<String>> {
    let all = value?.get_ref().as_array().map_or(std::slice::from_ref(value?), |all| &all[..]);
    Some(all.iter().map(|name| name.get_ref().as_str().expect("a name").to_owned()).collect())
}

/// The end of the closer that balances an opener which ends at `at`.
fn balance(text: &[u8], mut at: usize, [open, close]: &[String; 2]) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        let delimiters = [(open, 1), (close, -1)]
            .into_iter()
            .filter(|(delimiter, _)| text[at..].starts_with(delimiter.as_bytes()));
        let (length, change) = delimiters
            .map(|(delimiter, change)| (delimiter.len(), change))
            .max()
            .or((at < text.len()).then_some((1, 0)))?;
        (at, depth) = (at + length, depth + change);
    }
    Some(at)
}
