//! Positions from a scanner and from a `LineIndex`, against counting from the start.

use lexgen_runtime::{Lexer, LineIndex, Position};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

#[derive(Lexer, Clone)]
#[lexer(skip " ")]
enum Token {
    #[regex("a+|[\r\n🌵]|é\r?\n")]
    Any,
}

/// Every character's offset and position, then the end's.
fn counted(text: &str, width: fn(char) -> usize) -> Vec<(usize, Position)> {
    let (mut line, mut column, mut all) = (1, 1, Vec::new());
    for (offset, character) in text.char_indices() {
        all.push((offset, Position::new(line, column)));
        match character {
            '\u{feff}' if offset == 0 => {}
            '\r' if text[offset + 1..].starts_with('\n') => column += 1,
            '\r' | '\n' => (line, column) = (line + 1, 1),
            _ => column += width(character),
        }
    }
    all.push((text.len(), Position::new(line, column)));
    all
}

/// The same for an index, which has no place inside `\r\n`, and gives a mark a UTF-16 column.
fn indexed(text: &str, is_utf16: bool) -> Vec<(usize, Position)> {
    let mut places = counted(text, if is_utf16 { char::len_utf16 } else { |_| 1 });
    places.retain(|(at, _)| !(text[..*at].ends_with('\r') && text[*at..].starts_with('\n')));
    if is_utf16 && text.starts_with('\u{feff}') {
        let first_line = places[1..].iter_mut().filter(|(_, position)| position.line == 1);
        first_line.for_each(|(_, position)| position.column += 1);
    }
    places
}

fn at(counted: &[(usize, Position)], offset: usize) -> Position {
    counted.iter().rfind(|(start, _)| *start <= offset).unwrap().1
}

fn text() -> impl Strategy<Value = String> {
    let piece = select(vec!["a", " ", "é", "🌵", "\n", "\r", "\r\n", "\u{feff}", "\u{2028}"]);
    let run = (piece, prop_oneof![9 => Just(1), 1 => 0..70_usize]);
    vec(run.prop_map(|(piece, count)| piece.repeat(count)), 0..25).prop_map(|runs| runs.concat())
}

proptest! {
    #![proptest_config(crate::seeded(128))]

    #[test]
    fn a_scanner_counts_however_seldom_it_is_asked(text in text(), stride in 1..9_usize) {
        let expected = counted(&text, |_| 1);
        let mut lex = Token::lexer(&text);
        lex.nth(stride);
        let checkpoint = lex.checkpoint();
        for _ in 0..2 {
            while lex.nth(stride - 1).is_some() {
                prop_assert_eq!(lex.end_position(), at(&expected, lex.span().end));
                prop_assert_eq!(lex.start_position(), at(&expected, lex.span().start));
            }
            lex.rewind(&checkpoint);
        }
    }

    #[test]
    fn an_index_gives_the_position_of_any_offset(text in text()) {
        let index = LineIndex::new(&text);
        let (characters, units) = (indexed(&text, false), indexed(&text, true));
        for offset in 0..text.len() + 3 {
            prop_assert_eq!(index.position(offset), at(&characters, offset));
            prop_assert_eq!(index.position_utf16(offset), at(&units, offset));
        }
    }

    #[test]
    fn an_index_gives_the_offset_of_any_position(text in text()) {
        let index = LineIndex::new(&text);
        for is_utf16 in [false, true] {
            let offset_of = if is_utf16 { LineIndex::offset_utf16 } else { LineIndex::offset };
            let mut places = indexed(&text, is_utf16);
            places.retain(|(offset, _)| is_utf16 || *offset > 0 || !text.starts_with('\u{feff}'));
            let lines: Vec<_> = places.chunk_by(|a, b| a.1.line == b.1.line).collect();
            prop_assert_eq!(index.line_count(), lines.len());
            for (number, line) in (1..).zip(&lines) {
                let (end, last) = line[line.len() - 1];
                let start = if number == 1 && text.starts_with('\u{feff}') { 3 } else { line[0].0 };
                prop_assert_eq!(index.line_span(number), Some(start..end));
                for column in (1..last.column + 3).chain([usize::MAX]) {
                    let expected = line.iter().rfind(|(_, at)| at.column <= column).unwrap().0;
                    prop_assert_eq!(offset_of(&index, Position::new(number, column)), Some(expected));
                }
            }
            for missing in [0, lines.len() + 1] {
                prop_assert_eq!(offset_of(&index, Position::new(missing, 1)), None);
            }
        }
    }
}

#[test]
fn a_byte_lexer_counts_columns_in_bytes() {
    #[derive(Lexer)]
    #[lexer(utf8 = false, skip "[é\n]")]
    enum Token {
        #[token("x")]
        X,
    }
    let mut lex = Token::lexer("\néx".as_bytes());
    lex.next();
    assert_eq!(lex.start_position().to_string(), "2:3");
}

#[test]
fn no_position_lies_inside_a_line_ending() {
    let index = LineIndex::new("a\r\nb");
    assert_eq!([index.position(2), index.position_utf16(2)], [Position::new(1, 2); 2]);
}

#[test]
fn a_byte_order_mark_is_a_utf16_unit_but_no_character() {
    let index = LineIndex::new("\u{feff}ab");
    assert_eq!(index.position(4), Position::new(1, 2));
    assert_eq!(index.position_utf16(4), Position::new(1, 3));
    assert_eq!(index.offset_utf16(Position::new(1, 2)), Some(3));
}
