//! Features of the scanner that are tested alone elsewhere, here in pairs.

use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen_runtime::cursor::Cursor;
use lexgen_runtime::indent::{Indented, Layout, Role};
use lexgen_runtime::stream::{Reader, Stream, Tokens};
use lexgen_runtime::{Checkpoint, Lexer, Lossless, Scanner, Snapshot, SpannedIter};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("#", line_start)]
    Directive,
    #[token("\n")]
    Break,
}

/// A scanner at `offset` that takes it for the start of a line, whatever the text says.
fn resumed(text: &str, offset: usize) -> Scanner<'_, Token> {
    Scanner::resume(text, offset, &Token::lexer("").snapshot(), ())
}

#[test]
fn a_cursor_gives_the_text_of_a_resumed_scanner() {
    let mut cursor = Cursor::new(resumed("one #two three", 4));
    assert!(cursor.eat(Token::Directive) && cursor.eat(Token::Name));
    assert_eq!((cursor.span(), cursor.slice()), (5..8, "two"));
}

#[test]
fn a_resumed_scanner_has_the_layout_of_its_text() {
    let layout = |scanner: Scanner<'_, Token>, offset: usize| -> Vec<_> {
        let role =
            |token: &Token| if *token == Token::Break { Role::LineBreak } else { Role::Code };
        Indented::new(scanner, role)
            .map(|(item, span)| (item.unwrap(), span.start - offset..span.end - offset))
            .collect()
    };
    let text = "#\n  b\n  b\n    c\n";
    let expected = layout(Token::lexer(text), 0);
    assert_eq!(expected.iter().filter(|(item, _)| *item == Layout::Dedent).count(), 2);
    for offset in 1..2 * text.len() {
        assert_eq!(layout(resumed(&(">".repeat(offset) + text), offset), offset), expected);
    }
}

#[test]
fn a_skipped_byte_order_mark_leaves_the_last_token_as_it_was() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        Name,
        #[token("/", after = [Name])]
        Divide,
    }

    let mut before = Token::lexer("a");
    before.next();
    let after = Scanner::<Token>::resume("\u{feff}/", 0, &before.snapshot(), ());
    assert_eq!(after.collect::<Vec<_>>(), [Ok(Token::Divide)]);
}

#[test]
fn asking_for_more_takes_back_a_push_of_the_only_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Brackets {
        #[token("(", |lex| { if lex.remainder().is_empty() { lex.need_more(); } }, push = "main")]
        Open,
        #[token(")", pop)]
        Close,
    }

    let text = "(()))";
    let mut stream = Stream::<Brackets>::growing(16, ());
    let mut items = Vec::new();
    for byte in text.bytes() {
        stream.push(&[byte]).unwrap();
        items.extend(stream.tokens::<Brackets>());
    }
    stream.finish();
    items.extend(stream.tokens::<Brackets>());
    assert_eq!(items, Brackets::lexer(text).collect::<Vec<_>>());
}

#[test]
fn a_callback_that_skips_may_put_another_text_in_the_scanner() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", skip("@", |lex| *lex = Scanner::new("x y")))]
    enum Included<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
    }
    let names: Vec<_> = Included::lexer("first @ never read").flatten().collect();
    assert_eq!(names, ["first", "x", "y"].map(Included::Name));
}

#[test]
fn an_error_callback_may_resume_elsewhere() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", error((), recover))]
    enum Recovering {
        #[regex("[a-z]+")]
        Name,
        #[token("#", line_start)]
        Directive,
    }
    fn recover(lex: &mut Scanner<'_, Recovering>) {
        let line_start = Recovering::lexer("").snapshot();
        *lex = Scanner::resume(lex.source(), lex.span().end, &line_start, ());
    }
    let last = Recovering::lexer("ab ?# c").spanned().skip(2).collect::<Vec<_>>();
    assert_eq!(last, [(Ok(Recovering::Directive), 4..5), (Ok(Recovering::Name), 6..7)]);
}

/// It fails by not compiling.
#[test]
fn scanners_and_what_is_made_of_them_have_the_auto_traits() {
    fn movable<T: Send + Sync + Unpin + RefUnwindSafe>() {}
    fn all<T: Send + Sync + Unpin + RefUnwindSafe + UnwindSafe>() {}
    all::<(Scanner<Token>, SpannedIter<Token>, Lossless<Token>, Checkpoint<Token>, Snapshot)>();
    all::<(Cursor<Token>, Indented<Token, fn(&Token) -> Role>)>();
    // These may hold a `&mut`, which is never `UnwindSafe`.
    movable::<(Stream<Token>, Tokens<Token>, Reader<Token, &[u8]>)>();
}
