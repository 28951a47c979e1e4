//! The input as the automata see it: a list of symbols, which the engine has cut into items.

use std::ops::Range;

use lexgen_build::automata::Class;
use lexgen_engine::Event;

use crate::input::Input;
use crate::lexer::{self, Lexer, Options, Update};
use crate::output::Failure;

/// The page is some ten times the size of its text, and a browser has to hold it all.
const LONGEST_INPUT: u64 = 8 << 20;

/// A token, skipped text or an error.
pub struct Item {
    pub event: Event,
    /// The number of its start states: that of its mode, with the class of the last token.
    pub start_set: usize,
    /// For each named group of its rule, the symbols, counted from its first.
    pub groups: Box<[Option<Range<usize>>]>,
    /// Indices of symbols.
    pub symbols: Range<usize>,
    pub byte_count: usize,
    pub starts_line: bool,
}

pub struct Text {
    /// One character for each symbol. A byte is the character of its number.
    pub symbols: String,
    /// The class of each symbol, and then the class for the end of input.
    pub classes: Vec<Class>,
    pub items: Vec<Item>,
    /// The class for the end of input. The next is that of an invalid byte.
    pub end_class: Class,
}

impl Text {
    pub fn lex(lexer: &Lexer, input: &mut Input) -> Result<Self, Failure> {
        let alphabet = &lexer.compiled.rules.alphabet;
        let end_class = alphabet.class_count();
        let (mut symbols, mut classes, mut items) = (String::new(), Vec::new(), Vec::new());
        let (name, mut history) = (input.name.clone(), 0);
        let options = Options { positions: true, buffer_limit: usize::MAX };
        lexer.run(input, options, |update| {
            let item = match update {
                Update::Reading(bytes) if bytes > LONGEST_INPUT => {
                    return Err(Failure::new(format!(
                        "`{name}` is longer than the {} MiB that a page can show\n = help: explain a part of it",
                        LONGEST_INPUT >> 20
                    )));
                }
                Update::Item(item) if !item.text.is_empty() => item,
                _ => return Ok(()),
            };
            let (start, known) = (classes.len(), symbols.len());
            let decoded = str::from_utf8(item.text).ok().filter(|_| lexer.spec.utf8);
            match decoded {
                Some(text) => symbols += text,
                None => symbols.extend(item.text.iter().copied().map(char::from)),
            }
            let is_invalid = lexer.spec.utf8 && decoded.is_none();
            classes.extend(symbols[known..].chars().map(|symbol| {
                if is_invalid { end_class + 1 } else { alphabet.class_of(symbol.into()) }
            }));
            let follows_kept_mark = lexer.tables.keeps_mark && start > 0 && item.position.line == 1;
            items.push(Item {
                event: item.event,
                start_set: usize::from(item.mode + history),
                groups: groups(&item, lexer.spec.utf8),
                symbols: start..classes.len(),
                byte_count: item.text.len(),
                starts_line: item.position.column == 1 && !follows_kept_mark,
            });
            history = match item.event {
                Event::Token(kind) => lexer.tables.history_after(kind),
                Event::Error(_) => 0,
                _ => history,
            };
            Ok(())
        })?;
        classes.push(end_class);
        Ok(Text { symbols, classes, items, end_class })
    }

    /// The class at `at`, unless the input ends there or has an invalid byte, which no token crosses.
    pub fn class_at(&self, at: usize) -> Option<Class> {
        self.classes.get(at).copied().filter(|&class| class < self.end_class)
    }
}

fn groups(item: &lexer::Item<'_>, utf8: bool) -> Box<[Option<Range<usize>>]> {
    let Some(groups) = item.groups else { return Box::default() };
    let mut spans = vec![None; groups.count()];
    groups.spans(item.matched, &mut spans);
    let symbols = |end: usize| match str::from_utf8(&item.text[..end]) {
        Ok(text) if utf8 => text.chars().count(),
        _ => end,
    };
    spans.into_iter().map(|span| span.map(|span| symbols(span.start)..symbols(span.end))).collect()
}
