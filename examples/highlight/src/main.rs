//! Highlights a file, replaces one of its lines, and shows the lines that had to be lexed again.
//!
//! `cargo run -p example-highlight -- examples/highlight/src/main.rs 6 '/* mod document;'`

mod document;
mod lexer;

use std::error::Error;
use std::io::{self, Write};
use std::ops::Range;

use document::Document;
use lexer::Style;

/// The parameter of the terminal's escape sequence.
fn colour(style: Style) -> u8 {
    match style {
        Style::Keyword => 35,
        Style::Number => 33,
        Style::Text => 32,
        Style::Escape => 36,
        Style::Comment => 90,
        Style::Plain => 39,
    }
}

fn show(document: &Document, numbers: Range<usize>, out: &mut impl Write) -> io::Result<()> {
    for number in numbers {
        let (line, mut shown) = (&document.lines[number], 0);
        write!(out, "{:4} ", number + 1)?;
        for (style, span) in &line.styles {
            let (gap, text) = (&line.text[shown..span.start], &line.text[span.clone()]);
            let [gap, text] = [gap, text].map(|part| part.trim_end_matches(['\r', '\n']));
            write!(out, "{gap}\x1b[{}m{text}", colour(*style))?;
            shown = span.end;
        }
        writeln!(out, "\x1b[0m")?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, line, text] = &arguments[..] else {
        return Err("give a file, the number of a line, and its new text".into());
    };
    let source = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
    let mut document = Document::new(&source);
    let count = document.lines.len();
    let number = line.parse().ok().filter(|number| (1..=count).contains(number));
    let number: usize = number.ok_or(format!("the line must be from 1 to {count}"))?;

    let out = &mut io::stdout().lock();
    show(&document, 0..count, out)?;
    let lexed = document.replace(number - 1..number, &format!("{text}\n"));
    writeln!(out, "\nAfter the edit, {} of {count} lines were lexed again:", lexed.len())?;
    Ok(show(&document, lexed, out)?)
}

#[cfg(test)]
mod tests {
    use lexgen_runtime::Lexer;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn an_edit_lexes_as_far_as_it_matters() {
        let mut document = Document::new("let a;\nlet b;\nc /* d */\nlet e; // */\nlet f;\n");
        assert_eq!(document.replace(1..2, "let b = \"x\";\n"), 1..2);
        assert_eq!(document.replace(1..2, "/* let b;\n"), 1..4);
        assert_eq!(document.lines[2].styles[0], (Style::Comment, 0..2));
        assert_eq!(document.replace(1..2, ""), 1..3);
        assert_eq!(document.replace(0..1, ""), 0..0);

        let mut shown = Vec::new();
        show(&document, 2..3, &mut shown).unwrap();
        assert_eq!(shown, b"   3 \x1b[35mlet \x1b[39mf\x1b[39m;\x1b[0m\n");
    }

    fn lines(most: usize) -> impl Strategy<Value = String> {
        let piece = select(vec!["/*", "*/", "\"", "\\", "//", "fn", "é", " ", "1", "'", "\r"]);
        vec(vec(piece, 0..5).prop_map(|line| line.concat() + "\n"), 0..most)
            .prop_map(|lines| lines.concat())
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn after_any_edits_the_styles_are_those_of_a_fresh_run(
            text in lines(12),
            edits in vec((any::<Index>(), 0..3_usize, lines(3)), 1..6),
        ) {
            let mut document = Document::new(&text);
            for (first, length, text) in edits {
                let first = first.index(document.lines.len() + 1);
                document.replace(first..document.lines.len().min(first + length), &text);

                let (mut whole, mut kept) = (String::new(), Vec::new());
                for line in &document.lines {
                    let at = whole.len();
                    let styles = line.styles.iter();
                    kept.extend(styles.map(|(style, span)| (Ok(*style), at + span.start..at + span.end)));
                    whole += &line.text;
                }
                prop_assert_eq!(kept, Style::lexer(&whole).spanned().collect::<Vec<_>>());
            }
        }
    }
}
