//! Longest match by brute force: at each position, every rule is tried on its own.
//!
//! It reads the rules file itself and matches with regex-automata, so it shares no automaton with
//! lexgen. It takes quadratic time.

mod matcher;
mod rule;

use std::cmp::Reverse;
use std::ops::Range;

use regex_syntax::hir::Hir;
use toml::de::{DeTable, DeValue};

use crate::dynamic::MODE_DEPTH;
use rule::{Rule, names};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    Token(String),
    Skipped(String),
    Error,
}

pub type Item = (Label, Range<usize>);

pub struct Oracle {
    pub utf8: bool,
    pub keeps_mark: bool,
    errors_cover_prefix: bool,
    first_wins: bool,
    rules: Vec<Rule>,
    /// A mode, and one whose rules it has too.
    inherits: Vec<(String, String)>,
}

/// What the next token depends on, besides the text.
struct State {
    modes: Vec<String>,
    /// The last token that was not skipped, unless an error has come since.
    last: Option<String>,
}

impl State {
    fn mode(&self) -> &str {
        &self.modes[self.modes.len() - 1]
    }
}

const BOM: &[u8] = "\u{feff}".as_bytes();

impl Oracle {
    /// Reads a rules file that has no named patterns and no productions.
    pub fn new(rules: &str) -> Self {
        let document = DeTable::parse(rules).expect("valid TOML").into_inner();
        let top = |key: &str| document.get(key).map(|value| value.get_ref());
        let utf8 = top("utf8").and_then(DeValue::as_bool) != Some(false);
        let first_wins = top("ties").and_then(DeValue::as_str) == Some("first");
        let others = top("modes")
            .and_then(DeValue::as_table)
            .into_iter()
            .flatten()
            .map(|(name, rules)| (name.get_ref().as_ref(), rules.get_ref()));
        let mut rules = Vec::new();
        for (mode, tokens) in top("tokens").map(|tokens| ("main", tokens)).into_iter().chain(others)
        {
            for (name, written) in tokens.as_table().unwrap() {
                for one in written
                    .get_ref()
                    .as_array()
                    .map_or(std::slice::from_ref(written), |all| &all[..])
                {
                    rules.push((
                        one.span().start,
                        Rule::new(mode, name.get_ref(), one.get_ref(), utf8, first_wins),
                    ));
                }
            }
        }
        rules.sort_by_key(|(offset, _)| *offset);
        let is = |key: &str, word: &str| top(key).and_then(DeValue::as_str) == Some(word);
        let heirs = top("inherit").and_then(DeValue::as_table).into_iter().flatten();
        let inherits = heirs.flat_map(|(heir, parents)| {
            names(Some(parents))
                .into_iter()
                .flatten()
                .map(|parent| (heir.get_ref().to_string(), parent))
        });
        Oracle {
            inherits: inherits.collect(),
            utf8,
            keeps_mark: is("byte_order_mark", "keep"),
            errors_cover_prefix: is("error_span", "prefix"),
            first_wins,
            rules: rules.into_iter().map(|(_, rule)| rule).collect(),
        }
    }

    /// What the rules match, and the text of their closers.
    pub fn patterns(&self) -> Vec<Hir> {
        let closers = self.rules.iter().filter_map(|rule| {
            let closer = rule.nested.as_ref().map(|pair| &pair[1]).or(rule.until.as_ref())?;
            let pieces = closer.split(r"\k<").enumerate();
            let text = |(at, piece): (usize, &'_ str)| {
                piece[if at == 0 { 0 } else { piece.find('>').map_or(0, |end| end + 1) }..]
                    .to_owned()
            };
            Some(Hir::literal(pieces.map(text).collect::<String>().into_bytes()))
        });
        self.rules.iter().map(|rule| rule.matcher.hir.clone()).chain(closers).collect()
    }

    /// Whether `heir` has the rules of `mode` by inheritance.
    fn inherits(&self, heir: &str, mode: &str) -> bool {
        let mut parents = self.inherits.iter().filter(|link| link.0 == heir);
        parents.any(|(_, parent)| parent == mode || self.inherits(parent, mode))
    }

    /// The rules that may match at `start`: the number of each, and the mode that it is written in.
    fn eligible(&self, text: &[u8], start: usize, state: &State) -> Vec<(usize, String)> {
        let before = &text[..start];
        let starts_line = before.is_empty()
            || (before == BOM && !self.keeps_mark)
            || before.ends_with(b"\n")
            || (before.ends_with(b"\r") && text[start] != b'\n');
        let mut eligible = Vec::new();
        for (number, rule) in self.rules.iter().enumerate() {
            if (starts_line || !rule.line_start) && rule.may_follow(state.last.as_deref()) {
                let is_had =
                    |mode: &&String| *mode == state.mode() || self.inherits(state.mode(), mode);
                eligible
                    .extend(rule.modes.iter().filter(is_had).map(|mode| (number, mode.clone())));
            }
        }
        eligible
    }

    /// Of rules that match alike, those that no rule of an heir overrides.
    fn not_overridden(&self, rules: &[(usize, String)]) -> Vec<usize> {
        let stands =
            |(_, mode): &&(usize, String)| !rules.iter().any(|other| self.inherits(&other.1, mode));
        rules.iter().filter(stands).map(|rule| rule.0).collect()
    }

    /// `text` up to the first invalid byte from `start` on, if that ends a token.
    fn readable<'t>(&self, text: &'t [u8], start: usize) -> &'t [u8] {
        let valid = || text[start..].utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
        if self.utf8 { &text[..start + valid()] } else { text }
    }

    /// The end of the character, or in a byte lexer the byte, that holds the byte before `end`.
    fn symbol_end(&self, readable: &[u8], end: usize) -> usize {
        let is_inside = |byte: &&u8| self.utf8 && (0x80..0xC0).contains(*byte);
        end + readable.iter().skip(end).take_while(is_inside).count()
    }

    /// The end of the error at `start`, where no rule matches.
    fn error_end(&mut self, text: &[u8], start: usize, state: &State) -> usize {
        let (readable, mut length) = (self.readable(text, start), 1);
        if self.errors_cover_prefix {
            for (rule, _) in self.eligible(text, start, state) {
                length = length.max(self.rules[rule].matcher.viable(readable, start));
            }
        }
        self.symbol_end(readable, start + length)
    }

    /// The winning rule at `start` other than a fallback, and the end of its match.
    fn winner(&mut self, text: &[u8], start: usize, state: &State) -> Option<(usize, usize)> {
        let mut rules = self.eligible(text, start, state);
        rules.retain(|rule| !self.rules[rule.0].fallback);
        let ends: Vec<Option<usize>> =
            rules.iter().map(|rule| self.rules[rule.0].longest(text, start)).collect();
        let end = ends.iter().copied().max()??;
        let longest = rules.into_iter().zip(ends).filter(|found| found.1 == Some(end));
        let mut rivals = self.not_overridden(&longest.map(|found| found.0).collect::<Vec<_>>());
        rivals.sort_by_key(|&number| (Reverse(self.rules[number].priority), number));
        let priority = self.rules[rivals[0]].priority;
        rivals.retain(|&number| self.rules[number].priority == priority);
        let is_narrowest = |&&number: &&usize| {
            rivals.iter().all(|&other| other == number || self.is_within(number, other))
        };
        let best = if self.first_wins { rivals.first() } else { rivals.iter().find(is_narrowest) };
        Some((*best.expect("this tie should have been a build error"), end))
    }

    /// Whether `outer` matches all that `inner` does, and after every token that it does.
    fn is_within(&self, inner: usize, outer: usize) -> bool {
        let (inner, outer) = (&self.rules[inner], &self.rules[outer]);
        let mut lasts = self.rules.iter().map(|rule| Some(rule.name.as_str())).chain([None]);
        lasts.all(|last| outer.may_follow(last) || !inner.may_follow(last))
            && inner.matcher.is_within(&outer.matcher)
    }

    /// The fallback at `start`, where no other rule matches, and the end of its run.
    fn fallback(&mut self, text: &[u8], start: usize, state: &State) -> Option<(usize, usize)> {
        let mut rules = self.eligible(text, start, state);
        rules.retain(|rule| self.rules[rule.0].fallback);
        let (rule, mut end) = (*self.not_overridden(&rules).first()?, start);
        let readable = self.readable(text, start);
        while end < readable.len() && self.winner(text, end, state).is_none() {
            end = self.symbol_end(readable, end + 1);
        }
        (end > start).then_some((rule, end))
    }

    /// Items that tile `text`.
    pub fn lex(&mut self, text: &[u8]) -> Vec<Item> {
        self.lex_bumping(text, |_, end| end)
    }

    /// The same, where `bump` gives each item its real end.
    pub fn lex_bumping(&mut self, text: &[u8], bump: impl Fn(&Label, usize) -> usize) -> Vec<Item> {
        let mut state = State { modes: vec!["main".to_owned()], last: None };
        let mut items: Vec<Item> = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let (label, end) = self.item(text, start, &mut state);
            let end = bump(&label, end);
            match &label {
                Label::Token(name) => state.last = Some(name.clone()),
                Label::Error => state.last = None,
                Label::Skipped(_) => {}
            }
            items.push((label, start..end));
            start = end;
        }
        items
    }

    fn item(&mut self, text: &[u8], start: usize, state: &mut State) -> (Label, usize) {
        let found = self.winner(text, start, state).or_else(|| self.fallback(text, start, state));
        let Some((rule, mut end)) = found else {
            if start == 0 && text.starts_with(BOM) && !self.keeps_mark {
                return (Label::Skipped("byte-order mark".to_owned()), BOM.len());
            }
            return (Label::Error, self.error_end(text, start, state));
        };
        let (rule, modes) = (&self.rules[rule], &mut state.modes);
        if rule.nested.is_some() || rule.until.is_some() {
            let readable = self.readable(text, start);
            let Some(closed) = rule.token_end(readable, start..end) else {
                return (Label::Error, readable.len());
            };
            end = closed;
        }
        if (rule.pop && modes.len() == 1) || (rule.push.is_some() && modes.len() > MODE_DEPTH) {
            return (Label::Error, end);
        }
        if rule.pop || rule.switch.is_some() {
            modes.pop();
        }
        modes.extend(rule.push.clone().or(rule.switch.clone()));
        (if rule.skip { Label::Skipped } else { Label::Token }(rule.name.clone()), end)
    }
}

/// The line and the column of each of `offsets`, which are in order.
pub fn positions(
    text: &[u8],
    utf8: bool,
    keeps_mark: bool,
    offsets: impl Iterator<Item = usize>,
) -> Vec<(usize, usize)> {
    let mut all = Vec::new();
    let (mut line, mut column) = (1, 1);
    for chunk in text.utf8_chunks() {
        let valid = chunk.valid().bytes().map(|byte| !utf8 || !(0x80..0xC0).contains(&byte));
        for takes_column in valid.chain(chunk.invalid().iter().map(|_| true)) {
            let at = all.len();
            all.push((line, column));
            if text[at] == b'\n' || (text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')) {
                (line, column) = (line + 1, 1);
            } else if takes_column && (keeps_mark || at >= BOM.len() || !text.starts_with(BOM)) {
                column += 1;
            }
        }
    }
    offsets.map(|offset| all[offset]).collect()
}
