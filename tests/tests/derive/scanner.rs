//! The methods of `Scanner`.

use lexgen_runtime::{ERROR_KIND, LexError, Lexer, Piece, Scanner, Source, SpannedIter};

use crate::show;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = u32, skip " +", skip("#[^\n]*", name = "Comment"))]
enum Token<'s> {
    #[regex(r"\p{L}+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[token("=")]
    Is,
    #[token("==")]
    Equals,
    #[token("\"")]
    Quote,
}

use Token::{Equals, Is, Quote, Word};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = u64)]
enum Quoted<'s> {
    #[regex("[^\"]+")]
    Text(&'s str),
    #[token("\"")]
    End,
}

#[test]
fn span_slice_remainder_and_source() {
    let mut lex = Scanner::<Token>::new(" né = ");
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..0, "", " né = "));
    assert_eq!(Token::lex(&mut lex), Some(Ok(Word("né"))));
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (1..4, "né", " = "));
    assert_eq!([lex.next(), lex.next(), lex.next()], [Some(Ok(Is)), None, None]);
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (7..7, "", ""));
    assert_eq!(format!("{lex:?}"), r#"Scanner { source: " né = ", span: 7..7, extras: 1, .. }"#);

    let source = lex.source();
    assert_eq!((source.slice(1..4), source.slice(1..3)), (Some("né"), None));
    assert_eq!(unsafe { Source::slice_unchecked(source, 1..4) }, "né");
    assert_eq!((source.is_boundary(3), source.find_boundary(3)), (false, 4));
    assert_eq!((source.read(1), source.read::<&[u8; 2]>(6)), (Some(b'n'), None));
}

#[test]
fn bump_takes_text_from_the_next_token() {
    let mut lex = Token::lexer("ab==cd");
    lex.bump(1);
    assert_eq!((lex.slice(), lex.next()), ("a", Some(Ok(Word("b")))));
    lex.bump(1);
    assert_eq!(lex.slice(), "b=");
    assert_eq!(show(lex), r#"Is@3..4 Word("cd")@4..6"#);
}

#[test]
fn bump_refuses_to_leave_the_text_or_split_a_character() {
    for count in [1, 3, usize::MAX] {
        let panic = std::panic::catch_unwind(|| Token::lexer("é").bump(count)).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().starts_with("cannot bump"));
    }
}

#[test]
fn clones_go_on_by_themselves() {
    let mut spanned: SpannedIter<'_, Token> = Scanner::with_extras("a b c", 10).spanned();
    assert_eq!(spanned.next(), Some((Ok(Word("a")), 0..1)));
    assert_eq!(spanned.clone().count(), 2);
    spanned.extras += 10;
    assert_eq!(show(Scanner::clone(&spanned)), r#"Word("b")@2..3 Word("c")@4..5"#);
    assert_eq!((spanned.slice(), spanned.extras), ("a", 21));
}

#[test]
fn a_scanner_can_go_to_another_thread() {
    let lex = Token::lexer("a b");
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| lex.count()).join().unwrap()), 2);
}

#[test]
fn morph_keeps_the_place_and_converts_the_extras() {
    let mut lex = Token::lexer("a \"b = c\" d");
    assert_eq!(lex.nth(1), Some(Ok(Quote)));
    assert_eq!(lex.clone().morph_with_extras::<Quoted>(7).extras, 7);
    assert_eq!(lex.clone().morph_default_extras::<Quoted>().extras, 0);
    assert_eq!(lex.peek_span(), 3..4);

    let mut inner = lex.morph::<Quoted>();
    assert_eq!(inner.span(), 2..3);
    assert_eq!(
        [inner.next(), inner.next()],
        [Some(Ok(Quoted::Text("b = c"))), Some(Ok(Quoted::End))]
    );
    let lex: Scanner<Token> = inner.morph_map_extras(|_| 40);
    assert_eq!(lex.extras, 40);
    assert_eq!(show(lex), r#"Word("d")@10..11"#);
}

#[test]
fn a_callback_may_morph_a_clone_and_take_it_back() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(extras = u64)]
    enum Outer<'s> {
        #[token("\"", quoted)]
        String(&'s str),
        #[token(",")]
        Comma,
    }
    fn quoted<'s>(lex: &mut Scanner<'s, Outer<'s>>) -> Option<&'s str> {
        let mut inner = lex.clone().morph::<Quoted>();
        let Quoted::Text(text) = inner.next()?.ok()? else { return None };
        inner.next()?.ok()?;
        *lex = inner.morph();
        Some(text)
    }
    let found = crate::tokens::<Outer>(r#""a,b","c""#);
    assert_eq!(found, [Outer::String("a,b"), Outer::Comma, Outer::String("c")]);
}

#[test]
fn partial_input_stops_where_more_could_change_the_token() {
    for (text, items, rest) in [
        ("a =", r#"Word("a")@0..1"#, "="),
        ("a ==", r#"Word("a")@0..1 Equals@2..4"#, ""),
        ("= ab", "Is@0..1", "ab"),
        ("=#note", "Is@0..1", "#note"),
        ("?", "!UnexpectedCharacter@0..1", ""),
    ] {
        let mut lex = Scanner::<Token>::new_partial(text);
        assert_eq!(show(lex.clone()), items);
        lex.by_ref().for_each(drop);
        assert_eq!((lex.next(), lex.slice(), lex.remainder()), (None, "", rest));
    }
    let mut morphed = Scanner::<Token>::partial_with_extras("open", 3).morph::<Quoted>();
    assert_eq!((morphed.next(), morphed.extras), (None, 3));
}

#[test]
fn peek_moves_nothing_and_runs_a_callback_once() {
    let mut lex = Token::lexer("= a");
    lex.next();
    for _ in 0..2 {
        assert_eq!(lex.peek(), Some(&Ok(Word("a"))));
        assert_eq!((lex.peek_span(), lex.span(), lex.remainder()), (2..3, 0..1, " a"));
    }
    assert_eq!((lex.next(), lex.slice(), lex.extras), (Some(Ok(Word("a"))), "a", 1));
    assert_eq!(lex.peek(), None);
    assert_eq!((lex.peek_span(), lex.span()), (3..3, 2..3));
}

#[test]
fn bump_drops_what_was_peeked() {
    let mut lex = Token::lexer("==");
    assert_eq!(lex.peek(), Some(&Ok(Equals)));
    lex.bump(1);
    assert_eq!(show(lex), "Is@1..2");
}

#[test]
fn rewind_restores_the_span_and_the_extras_any_number_of_times() {
    let text = "a = ".repeat(400);
    let mut lex = Token::lexer(&text);
    lex.nth(2);
    let (checkpoint, rest) = (lex.checkpoint(), show(lex.clone()));
    for distance in [0, 1, 300, 1000] {
        lex.by_ref().take(distance).for_each(drop);
        lex.peek();
        lex.rewind(&checkpoint);
        assert_eq!((lex.span(), lex.slice(), lex.extras), (4..5, "a", 2));
        assert_eq!(show(lex.clone()), rest);
    }
}

#[test]
#[should_panic(expected = "the checkpoint is from another input")]
fn rewind_refuses_a_foreign_checkpoint() {
    Token::lexer("a").rewind(&Token::lexer("bc").checkpoint());
}

#[test]
fn lossless_pieces_tile_the_input() {
    let pieces: Vec<_> = Token::lexer("a  ?#c").lossless().collect();
    let expected = [
        (Piece::Token(Word("a")), 0..1),
        (Piece::Skipped("skipped text"), 1..3),
        (Piece::Error(LexError::UnexpectedCharacter), 3..4),
        (Piece::Skipped("Comment"), 4..6),
    ];
    assert_eq!(pieces, expected);

    let text = "\u{feff}".to_owned() + &"a == b ".repeat(200);
    let mut lex = Token::lexer(&text);
    let marked: String = lex.clone().lossless().map(|(_, span)| &text[span]).collect();
    assert_eq!(marked, text);
    lex.nth(4);
    let rest = lex.remainder();
    assert_eq!(lex.lossless().map(|(_, span)| &text[span]).collect::<String>(), rest);
}

#[test]
fn batches_hold_what_next_would_give() {
    let text = "a == = ? \" ".repeat(100);
    let kind = |item: Result<Token, _>| item.as_ref().map_or(ERROR_KIND, Token::kind_of);
    let expected: Vec<_> =
        Token::lexer(&text).spanned().map(|(item, span)| (kind(item), span)).collect();
    for size in [1, 7, 1000] {
        let (mut lex, mut found) = (Token::lexer(&text), Vec::new());
        let (mut kinds, mut starts, mut ends) = (vec![0; size], vec![0; size], vec![0; size]);
        lex.peek();
        while let count @ 1.. = lex.next_batch(&mut kinds, &mut starts, &mut ends) {
            found.extend((0..count).map(|at| (kinds[at], starts[at]..ends[at])));
        }
        assert_eq!((&found, lex.extras), (&expected, 100));
    }
}
