//! The indentation adapter, against an oracle that works a line at a time.

use lexgen_runtime::Lexer;
use lexgen_runtime::indent::{Indented, Layout, LayoutError, MAX_DEPTH, Role};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip "[ \t\x0C]+", skip r"\\\n", end_token = End)]
enum Token {
    #[regex("\r?\n")]
    Break,
    #[token("a")]
    Name,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("#")]
    Comment,
    End,
}

fn role(token: &Token) -> Role {
    match token {
        Token::Break => Role::LineBreak,
        Token::Open => Role::Open,
        Token::Close => Role::Close,
        Token::Comment | Token::End => Role::Trivia,
        Token::Name => Role::Code,
    }
}

/// A character for each item: a token's own text, `>` and `<` for indents and dedents, `;` for a
/// newline, and `U`, `T` and `D` for the errors of layout.
fn layout(text: &str, tab_width: Option<usize>) -> String {
    let mut items = Indented::new(Token::lexer(text), role);
    if let Some(width) = tab_width {
        items = items.with_tab_width(width);
    }
    let signs = items.map(|(item, span)| match item {
        Ok(Layout::Token(Token::End)) => "$",
        Ok(Layout::Token(_)) | Err(LayoutError::Lexer(_)) => &text[span],
        Ok(Layout::Indent) => ">",
        Ok(Layout::Dedent) => "<",
        Ok(Layout::Newline) => ";",
        Err(LayoutError::UnmatchedDedent) => "U",
        Err(LayoutError::InconsistentTabs) => "T",
        Err(_) => "D",
    });
    signs.collect()
}

fn width(indentation: &str, tab: usize) -> usize {
    let counted = indentation.rsplit('\x0C').next().unwrap();
    counted.chars().fold(0, |at, c| if c == '\t' { at + tab - at % tab } else { at + 1 })
}

fn oracle(lines: &[(String, &str)], tab_width: Option<usize>) -> String {
    let tab = tab_width.unwrap_or(8);
    let (mut levels, mut brackets, mut out) = (vec![""], 0_usize, String::new());
    for (indentation, code) in lines {
        let has_code = !matches!(*code, "" | "#");
        if brackets == 0 && has_code {
            let compare = |level: &str, tab| width(indentation, tab).cmp(&width(level, tab));
            let is_deeper = compare(levels[levels.len() - 1], tab).is_gt();
            while levels.len() > 1 && compare(levels[levels.len() - 2], tab).is_le() {
                levels.pop();
                out += "<";
            }
            let level = levels[levels.len() - 1];
            if !is_deeper && compare(level, tab).is_ne() {
                out += "U";
            } else if tab_width.is_none() && compare(level, 1) != compare(level, tab) {
                out += "T";
            } else if is_deeper {
                levels.push(indentation);
                out += ">";
            }
        }
        for sign in code.chars().filter(|sign| !" \\\n".contains(*sign)) {
            brackets = (brackets + usize::from(sign == '(')).saturating_sub((sign == ')').into());
            out.push(sign);
        }
        out += if brackets == 0 && has_code { ";" } else { "" };
    }
    out + if brackets > 0 { ";" } else { "" } + &"<".repeat(levels.len() - 1) + "$"
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn layout_agrees_with_the_oracle(
        lines in vec((
            vec(select(vec![" ", " ", "  ", "    ", "\t", "\t", "\x0C"]), 0..4).prop_map(|parts| parts.concat()),
            select(vec!["a", "a", "a a", "", "#", "a #", "(", ")", "a)", "(a)", "?", "a\\\n  a"]),
        ), 0..12),
        line_break in select(vec!["\n", "\r\n"]),
        (first, last) in (select(vec!["", "\u{feff}"]), select(vec!["", "\n", "\n  "])),
        tab_width in proptest::option::of(1..5_usize),
    ) {
        let written: Vec<String> = lines.iter().map(|(gap, code)| format!("{gap}{code}")).collect();
        let text = format!("{first}{}{last}", written.join(line_break));
        prop_assert_eq!(layout(&text, tab_width), oracle(&lines, tab_width));
    }
}

#[test]
fn marks_have_spans() {
    let marks: Vec<_> = Indented::new(Token::lexer("a\r\n  a\na\n a"), role)
        .map(|(item, span)| (item.unwrap(), span))
        .filter(|(item, _)| !matches!(item, Layout::Token(_)))
        .collect();
    use Layout::{Dedent, Indent, Newline};
    let spans = [1..3, 3..5, 6..7, 7..7, 8..9, 9..10, 11..11, 11..11];
    let kinds = [Newline, Indent, Newline, Dedent, Newline, Indent, Newline, Dedent];
    assert_eq!(marks, Vec::from_iter(kinds.into_iter().zip(spans)));
}

#[test]
fn too_many_levels_are_an_error_and_the_rest_still_close() {
    let text: String = (0..MAX_DEPTH + 2).map(|depth| " ".repeat(depth) + "a\n").collect();
    let expected = format!("a;{}Da;{}$", ">a;".repeat(MAX_DEPTH), "<".repeat(MAX_DEPTH));
    assert_eq!(layout(&text, None), expected);
}

#[test]
fn a_line_break_may_take_in_the_next_indentation() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("(\n *)+")]
        Break,
        #[token("a")]
        Name,
    }
    let role = |token: &Token| if *token == Token::Break { Role::LineBreak } else { Role::Code };
    let mut items = Indented::new(Token::lexer("a\n    \n  a"), role);
    assert_eq!(items.nth(2), Some((Ok(Layout::Indent), 7..9)));
}

#[test]
fn rewinding_the_scanner_underneath_does_not_panic() {
    let mut items = Indented::new(Token::lexer("a\na"), role);
    let start = items.scanner().checkpoint();
    assert_eq!(items.nth(1), Some((Ok(Layout::Newline), 1..2)));
    items.scanner().rewind(&start);
    assert_eq!(items.next(), Some((Ok(Layout::Token(Token::Name)), 0..1)));
}
