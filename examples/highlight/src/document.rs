//! Lines with their styles, kept up to date through edits.

use std::ops::Range;

use lexgen_runtime::{Lexer, Scanner, Snapshot, Span};

use crate::lexer::{Style, StyleMode};

pub struct Line {
    /// With its line break.
    pub text: String,
    pub styles: Vec<(Style, Span)>,
    /// The states before and after it; `None` until it is lexed.
    states: Option<[Snapshot<StyleMode>; 2]>,
}

pub struct Document {
    pub lines: Vec<Line>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let mut document = Document { lines: Vec::new() };
        document.replace(0..0, text);
        document
    }

    /// Puts the lines of `text` in place of `old` ones. Returns the lines that had to be lexed.
    pub fn replace(&mut self, old: Range<usize>, text: &str) -> Range<usize> {
        let line = |text: &str| Line { text: text.to_owned(), styles: Vec::new(), states: None };
        let first = old.start;
        self.lines.splice(old, text.split_inclusive('\n').map(line));

        let above = first.checked_sub(1).and_then(|above| self.lines[above].states.clone());
        let mut state = above.map_or_else(|| Style::lexer("").snapshot(), |[_, after]| after);
        for (number, line) in self.lines.iter_mut().enumerate().skip(first) {
            // The same state before the same text: nothing changes from here on.
            if line.states.as_ref().is_some_and(|[before, _]| *before == state) {
                return first..number;
            }
            let mut lex = Scanner::<Style>::resume(&line.text, 0, &state, ());
            line.styles.clear();
            while let Some(style) = lex.next() {
                line.styles.push((style.unwrap_or(Style::Plain), lex.span()));
            }
            line.states = Some([std::mem::replace(&mut state, lex.snapshot()), lex.snapshot()]);
        }
        first..self.lines.len()
    }
}
