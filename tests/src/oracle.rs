//! Longest match by brute force: at each position, every rule is tried on its own.
//!
//! It reads the rules file itself and matches with regex-automata, so it shares no automaton with
//! lexgen. It takes quadratic time.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};
use toml::de::{DeTable, DeValue};

use crate::dynamic::MODE_DEPTH;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    Token(String),
    Skipped(String),
    Error,
}

pub type Item = (Label, Range<usize>);

struct Matcher {
    hir: Hir,
    dfa: DFA,
    cache: Cache,
}

struct Rule {
    name: String,
    mode: String,
    matcher: Matcher,
    nested: Option<[String; 2]>,
    skip: bool,
    priority: i64,
    followed_by: Option<Matcher>,
    not_followed_by: Option<Matcher>,
    line_start: bool,
    push: Option<String>,
    pop: bool,
    switch: Option<String>,
}

pub struct Oracle {
    pub utf8: bool,
    pub keeps_mark: bool,
    errors_cover_prefix: bool,
    first_wins: bool,
    rules: Vec<Rule>,
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

fn score(hir: &Hir) -> i64 {
    match hir.kind() {
        HirKind::Literal(literal) => 2 * String::from_utf8_lossy(&literal.0).chars().count() as i64,
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => i64::from(repetition.min) * score(&repetition.sub),
        HirKind::Alternation(branches) => branches.iter().map(score).min().unwrap_or(0),
        other => other.subs().iter().map(score).sum(),
    }
}

impl Matcher {
    fn new(regex: &str, ignore_case: bool, utf8: bool) -> Self {
        let hir = regex_syntax::ParserBuilder::new()
            .utf8(utf8)
            .case_insensitive(ignore_case)
            .build()
            .parse(regex)
            .expect("a valid regex");
        let nfa = thompson::Compiler::new()
            .configure(
                thompson::Config::new().utf8(false).which_captures(thompson::WhichCaptures::None),
            )
            .build_from_hir(&hir)
            .expect("an NFA");
        let kind = if is_lazy(&hir) { MatchKind::LeftmostFirst } else { MatchKind::All };
        let dfa = DFA::builder()
            .configure(DFA::config().match_kind(kind).cache_capacity(1 << 26))
            .build_from_nfa(nfa)
            .expect("a DFA");
        Matcher { hir, cache: dfa.create_cache(), dfa }
    }

    /// Where matches from `start` end, in order. For a lazy pattern, `regex` finds the last.
    fn ends(&mut self, text: &[u8], start: usize) -> Vec<usize> {
        let Matcher { dfa, cache, .. } = self;
        let mut state = dfa
            .start_state_forward(cache, &Input::new(text).range(start..).anchored(Anchored::Yes))
            .unwrap();
        let mut ends = Vec::new();
        for at in start..=text.len() {
            state = match text.get(at) {
                Some(&byte) => dfa.next_state(cache, state, byte).unwrap(),
                None => dfa.next_eoi_state(cache, state).unwrap(),
            };
            if state.is_dead() {
                break;
            }
            ends.extend(state.is_match().then_some(at));
        }
        ends
    }

    /// The number of bytes from `start` on that begin some match.
    fn viable(&mut self, text: &[u8], start: usize) -> usize {
        let Matcher { dfa, cache, .. } = self;
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut state = dfa.start_state_forward(cache, &input).unwrap();
        let goes_on = |&&byte: &&u8| {
            state = dfa.next_state(cache, state, byte).unwrap();
            // A match shows one byte late, so only the states after this one count.
            let (mut seen, mut pending) = (HashSet::new(), vec![state]);
            while let Some(from) = pending.pop() {
                let mut after = vec![dfa.next_eoi_state(cache, from).unwrap()];
                after.extend((0..=255).map(|byte| dfa.next_state(cache, from, byte).unwrap()));
                if after.iter().any(|state| state.is_match()) {
                    return true;
                }
                after.dedup();
                pending.extend(after.into_iter().filter(|&state| seen.insert(state)));
            }
            false
        };
        text[start..].iter().take_while(goes_on).count()
    }

    /// Whether `outer` matches all that this does.
    fn is_within(&self, outer: &Matcher) -> bool {
        let dfas = [&self.dfa, &outer.dfa];
        let mut caches = dfas.map(DFA::create_cache);
        let start = [0, 1].map(|side| {
            dfas[side]
                .start_state_forward(&mut caches[side], &Input::new("").anchored(Anchored::Yes))
                .unwrap()
        });
        let (mut seen, mut pending) = (HashSet::from([start]), vec![start]);
        while let Some(pair) = pending.pop() {
            if [0, 1].map(|side| {
                dfas[side].next_eoi_state(&mut caches[side], pair[side]).unwrap().is_match()
            }) == [true, false]
            {
                return false;
            }
            for byte in 0..=255 {
                let next = [0, 1].map(|side| {
                    dfas[side].next_state(&mut caches[side], pair[side], byte).unwrap()
                });
                pending.extend((!next[0].is_dead() && seen.insert(next)).then_some(next));
            }
        }
        true
    }
}

impl Rule {
    fn new(mode: &str, name: &str, written: &DeValue<'_>, utf8: bool, first_wins: bool) -> Self {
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
        let own = matcher(
            literal.as_deref().map(regex_syntax::escape).or(string("regex")).expect("a matcher"),
        );
        let default = if first_wins {
            0
        } else {
            literal.map_or(score(&own.hir), |text| 2 * text.len() as i64)
        };
        Rule {
            name: name.to_owned(),
            mode: mode.to_owned(),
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

    fn longest(&mut self, text: &[u8], start: usize) -> Option<usize> {
        self.matcher.ends(text, start).into_iter().rfind(|&end| {
            let follows = |context: &mut Matcher| !context.ends(text, end).is_empty();
            self.followed_by.as_mut().is_none_or(follows)
                && !self.not_followed_by.as_mut().is_some_and(follows)
        })
    }
}

const BOM: &[u8] = "\u{feff}".as_bytes();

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
        Oracle {
            utf8,
            keeps_mark: is("byte_order_mark", "keep"),
            errors_cover_prefix: is("error_span", "prefix"),
            first_wins,
            rules: rules.into_iter().map(|(_, rule)| rule).collect(),
        }
    }

    /// What the rules match, and the closers of the nested ones.
    pub fn patterns(&self) -> Vec<Hir> {
        let closers = self
            .rules
            .iter()
            .filter_map(|rule| Some(Hir::literal(rule.nested.as_ref()?[1].as_bytes())));
        self.rules.iter().map(|rule| rule.matcher.hir.clone()).chain(closers).collect()
    }

    /// The rules that may match at `start`, with their numbers.
    fn eligible(
        &mut self,
        text: &[u8],
        start: usize,
        mode: &str,
    ) -> impl Iterator<Item = (usize, &mut Rule)> {
        let before = &text[..start];
        let starts_line = before.is_empty()
            || (before == BOM && !self.keeps_mark)
            || before.ends_with(b"\n")
            || (before.ends_with(b"\r") && text[start] != b'\n');
        let rules = self.rules.iter_mut().enumerate();
        rules.filter(move |(_, rule)| rule.mode == mode && (starts_line || !rule.line_start))
    }

    /// The end of the error at `start`, where no rule matches.
    fn error_end(&mut self, text: &[u8], start: usize, mode: &str) -> usize {
        let valid = match text[start..].utf8_chunks().next() {
            Some(chunk) if self.utf8 => chunk.valid(),
            _ => "",
        };
        let readable = if self.utf8 { &text[..start + valid.len()] } else { text };
        let mut length = 1;
        if self.errors_cover_prefix {
            let rules = self.eligible(text, start, mode);
            length =
                rules.map(|(_, rule)| rule.matcher.viable(readable, start)).fold(1, usize::max);
        }
        start + (length..=valid.len()).find(|&end| valid.is_char_boundary(end)).unwrap_or(length)
    }

    /// The winning rule at `start`, and the end of its match.
    fn winner(&mut self, text: &[u8], start: usize, mode: &str) -> Option<(usize, usize)> {
        let eligible = self.eligible(text, start, mode);
        let mut matches: Vec<(usize, i64, usize)> = eligible
            .filter_map(|(number, rule)| Some((rule.longest(text, start)?, rule.priority, number)))
            .collect();
        matches.sort_by_key(|&(end, priority, number)| (Reverse((end, priority)), number));
        let &(end, priority, first) = matches.first()?;
        matches.retain(|other| (other.0, other.1) == (end, priority));
        if self.first_wins {
            return Some((first, end));
        }
        let is_narrowest = |&number: &usize| {
            matches.iter().all(|other| {
                other.2 == number
                    || self.rules[number].matcher.is_within(&self.rules[other.2].matcher)
            })
        };
        Some((
            matches
                .iter()
                .map(|found| found.2)
                .find(is_narrowest)
                .expect("this tie should have been a build error"),
            end,
        ))
    }

    /// Items that tile `text`.
    pub fn lex(&mut self, text: &[u8]) -> Vec<Item> {
        let mut modes = vec!["main".to_owned()];
        let mut items: Vec<Item> = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let (label, end) = self.item(text, start, &mut modes);
            items.push((label, start..end));
            start = end;
        }
        items
    }

    fn item(&mut self, text: &[u8], start: usize, modes: &mut Vec<String>) -> (Label, usize) {
        let Some((rule, mut end)) = self.winner(text, start, &modes[modes.len() - 1]) else {
            if start == 0 && text.starts_with(BOM) && !self.keeps_mark {
                return (Label::Skipped("byte-order mark".to_owned()), BOM.len());
            }
            return (Label::Error, self.error_end(text, start, &modes[modes.len() - 1]));
        };
        let rule = &self.rules[rule];
        if let Some(delimiters) = &rule.nested {
            let valid = if self.utf8 {
                start + text[start..].utf8_chunks().next().map_or(0, |chunk| chunk.valid().len())
            } else {
                text.len()
            };
            let Some(closed) = balance(&text[..valid], end, delimiters) else {
                return (Label::Error, valid);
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
