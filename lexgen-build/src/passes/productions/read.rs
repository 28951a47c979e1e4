//! A `.bnf` text in, plain [`Rules`] out: each `[ ]`, `{ }` and `( )` becomes a nonterminal.
//!
//! A malformed rule gives one error, and reading goes on with the next rule.

use std::mem::take;
use std::ops::Range;

use super::rules::{Kind, Rules, Sequence, Symbol};
use super::words::{Spanned, Word, Words};
use crate::front::diagnostic::{Diagnostic, Place};
use crate::lists::IntoVec;

/// A file with more errors than this is most likely no grammar at all.
pub(crate) const ERRORS_SHOWN: usize = 20;
/// How many words of a bracket stand for it in messages.
const WORDS_SHOWN: usize = 12;

/// A rule with several symbols on its left.
#[derive(Clone, Debug)]
pub(crate) struct ContextRule {
    pub left: Sequence,
    #[cfg_attr(not(feature = "grammar"), allow(dead_code))]
    pub alternatives: Vec<Sequence>,
    pub span: Range<usize>,
}

impl ContextRule {
    pub fn not_context_free(&self, place: &Place) -> Diagnostic {
        let count = self.left.len();
        Diagnostic::error(
            &place.narrowed(self.span.clone()),
            format!("this rule is not context-free: it has {count} symbols on its left"),
        )
        .with_help("write a name that holds spaces as `<a name>`")
    }
}

pub(crate) fn read(
    text: &str,
    place: &Place,
) -> Result<(Rules, Vec<ContextRule>), Vec<Diagnostic>> {
    read_into(Rules::default(), text, place)
}

pub(crate) fn read_into(
    rules: Rules,
    text: &str,
    place: &Place,
) -> Result<(Rules, Vec<ContextRule>), Vec<Diagnostic>> {
    let mut reader = Reader { text, place, rules, context_rules: Vec::new() };
    let errors: Vec<Diagnostic> = words_by_rule(text, place)
        .into_iter()
        .filter_map(|words| words.and_then(|words| reader.rule(&words)).err())
        .take(ERRORS_SHOWN)
        .into_vec();
    if errors.is_empty() { Ok((reader.rules, reader.context_rules)) } else { Err(errors) }
}

/// Joins each line that starts with `|` to the one above. No list is empty.
fn words_by_rule(text: &str, place: &Place) -> Vec<Result<Vec<Spanned>, Diagnostic>> {
    let mut rules: Vec<Result<Vec<Spanned>, Diagnostic>> = Vec::new();
    let mut start = text.len() - text.trim_start_matches('\u{feff}').len();
    for line in text[start..].split(['\n', '\r']) {
        let words: Result<Vec<Spanned>, _> =
            Words::new(text, start..start + line.len(), place).collect();
        start += line.len() + 1;
        let continues = line.trim_start().starts_with('|');
        match (words, rules.last_mut().filter(|_| continues)) {
            (Ok(words), _) if words.is_empty() => {}
            (Ok(words), Some(Ok(above))) => above.extend(words),
            (_, Some(Err(_))) => {}
            (error, Some(above)) => *above = error,
            (words, None) => rules.push(words),
        }
    }
    rules
}

struct Reader<'a> {
    text: &'a str,
    place: &'a Place,
    rules: Rules,
    context_rules: Vec<ContextRule>,
}

/// The alternatives read so far, within one pair of brackets or outside all.
#[derive(Default)]
struct Choice {
    finished: Vec<Sequence>,
    current: Sequence,
}

impl Choice {
    fn finish(mut self) -> Vec<Sequence> {
        self.finished.push(self.current);
        self.finished
    }
}

impl Reader<'_> {
    fn error(&self, span: &Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(&self.place.narrowed(span.clone()), message)
    }

    fn symbol(&mut self, (word, span): &Spanned) -> Option<Symbol> {
        match word {
            Word::Name(name) => Some(self.rules.name(name, span)),
            Word::Literal(text) => Some(self.rules.literal(text, span)),
            _ => None,
        }
    }

    fn rule(&mut self, words: &[Spanned]) -> Result<(), Diagnostic> {
        let left: Sequence = words.iter().map_while(|word| self.symbol(word)).into_vec();
        let first = &words[0].1;
        if left.is_empty() {
            return Err(match words[0].0 {
                Word::Bar => self.error(first, "`|` continues a rule, but there is none above"),
                _ => self.error(first, "expected a name at the start of the rule"),
            });
        }
        if !matches!(words.get(left.len()), Some((Word::Arrow, _))) {
            let after = words.get(1).map_or(first, |word| &word.1);
            return Err(self
                .error(after, "expected `::=` or `->` after the rule's name")
                .with_help(
                    "a rule takes one line; only a line that starts with `|` continues it",
                ));
        }
        let span = first.start..words[left.len() - 1].1.end;
        let alternatives = self.right_side(left[0], &words[left.len() + 1..])?;
        match left[..] {
            [symbol] if self.rules[symbol].kind == Kind::Literal => {
                return Err(self.error(first, "a literal cannot have a rule"));
            }
            [symbol] => {
                let definition = &mut self.rules[symbol];
                if definition.kind == Kind::Terminal {
                    (definition.kind, definition.span) = (Kind::Nonterminal, span);
                }
                definition.alternatives.extend(alternatives);
            }
            _ => self.context_rules.push(ContextRule { left, alternatives, span }),
        }
        Ok(())
    }

    fn right_side(
        &mut self,
        owner: Symbol,
        words: &[Spanned],
    ) -> Result<Vec<Sequence>, Diagnostic> {
        let mut choice = Choice::default();
        // The index of each open bracket, and what was read before it.
        let mut open: Vec<(usize, Choice)> = Vec::new();
        for (index, word) in words.iter().enumerate() {
            match word.0 {
                Word::Name(_) | Word::Literal(_) => choice.current.extend(self.symbol(word)),
                Word::Empty => {}
                Word::Bar => choice.finished.push(take(&mut choice.current)),
                Word::Open(_) => open.push((index, take(&mut choice))),
                Word::Close(close) => {
                    let Some((start, outer)) = open.pop() else {
                        return Err(self
                            .error(&word.1, format!("`{close}` closes nothing"))
                            .with_help(format!("write \"{close}\" for the literal")));
                    };
                    let inner = std::mem::replace(&mut choice, outer).finish();
                    let bracket = self.bracket(owner, &words[start..=index], inner)?;
                    choice.current.push(bracket);
                }
                Word::Arrow => {
                    return Err(self
                        .error(&word.1, "a second arrow in one rule")
                        .with_help("start each rule on a line of its own"));
                }
            }
        }
        let Some((start, _)) = open.pop() else {
            return Ok(choice.finish());
        };
        let span = &words[start].1;
        let opener = &self.text[span.clone()];
        Err(self
            .error(span, format!("`{opener}` is not closed"))
            .with_help(format!("close it, or write \"{opener}\" for the literal")))
    }

    /// The nonterminal for `words`, which run from a bracket to the one that ends it.
    fn bracket(
        &mut self,
        owner: Symbol,
        words: &[Spanned],
        mut alternatives: Vec<Sequence>,
    ) -> Result<Symbol, Diagnostic> {
        let (first, last) = (&words[0].1, &words[words.len() - 1].1);
        let (opener, closer) = (&self.text[first.clone()], &self.text[last.clone()]);
        if !matches!((opener, closer), ("(", ")") | ("[", "]") | ("{", "}")) {
            return Err(self
                .error(last, format!("`{closer}` does not close `{opener}`"))
                .with_related(&self.place.narrowed(first.clone()), "opened here"));
        }
        let shown = words.iter().take(WORDS_SHOWN);
        let mut shown: Vec<&str> = shown.map(|word| &self.text[word.1.clone()]).into_vec();
        if words.len() > WORDS_SHOWN {
            shown.splice(WORDS_SHOWN - 2.., ["…", closer]);
        }
        let span = first.start..last.end;
        let symbol = self.rules.add(Kind::Bracket(owner), &shown.join(" "), &span);
        if opener == "{" {
            alternatives.iter_mut().for_each(|body| body.push(symbol));
        }
        if opener != "(" {
            alternatives.push(Vec::new());
        }
        self.rules[symbol].alternatives = alternatives;
        Ok(symbol)
    }
}
