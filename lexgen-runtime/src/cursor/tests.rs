//! What a cursor consumes, and what its errors say.

use alloc::string::ToString;

use super::*;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(crate = crate, skip r"\s+")]
enum Token<'s> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex(".+", mode = "raw", pop)]
    Raw(&'s str),
    #[token("#", push = "raw")]
    Hash,
}

fn cursor(text: &str) -> Cursor<'_, Token<'_>> {
    Cursor::new(Token::lexer(text))
}

#[test]
fn looking_consumes_nothing() {
    let mut cursor = cursor("ab (");
    assert_eq!(cursor.expect(Token::Name), Ok(Token::Name("ab")));
    assert_eq!(cursor.peek(), Ok(Some(&Token::Open)));
    assert!(cursor.at(Token::Open) && !cursor.eat(Token::Name) && !cursor.at_end());
    assert!(cursor.expect(Token::Close).is_err() && cursor.expect_end().is_err());
    assert_eq!((cursor.span(), cursor.slice(), cursor.peek_span()), (0..2, "ab", 3..4));
    assert_eq!(cursor.advance(), Ok(Token::Open));
    assert_eq!(cursor.advance().unwrap_err().to_string(), "1:5: unexpected end of input");
    assert_eq!((cursor.expect_end(), cursor.slice()), (Ok(()), "("));
}

#[test]
fn an_error_lists_what_was_tried_at_its_place_once_each() {
    let mut cursor = cursor("\u{feff}(\r\né (");
    assert!(!cursor.eat(Token::Raw) && cursor.eat(Token::Open) && cursor.eat(Token::Name));
    assert!(!cursor.eat(Token::Close) && !cursor.at(Token::Name) && !cursor.at(Token::Close));
    let error = cursor.expect_end().unwrap_err();
    assert_eq!(error.to_string(), "2:3: expected `)`, Name or the end of input, found `(`");
    assert_eq!(error.span, 9..10);
}

#[test]
fn a_long_list_of_kinds_says_that_it_is_cut() {
    for (tried, end) in [(16, "x or x"), (17, "x or other tokens"), (99, "x or other tokens")] {
        let mut expected = Expected::new(|_| Some("x"));
        (0..tried).for_each(|kind| expected.add(kind));
        assert!(expected.kinds().len() == 16 && expected.to_string().ends_with(end));
    }
}

#[test]
fn a_lexical_error_is_never_taken_for_the_end() {
    let mut cursor = cursor(" ? a ? ) ?");
    let error = cursor.peek().unwrap_err();
    assert_eq!(error.to_string(), "1:2: unexpected character");
    assert_eq!(cursor.expect_end(), Err(error.clone()));
    assert_eq!(cursor.expect_map("anything", |_| Some(())), Err(error.clone()));
    assert_eq!(cursor.advance(), Err(error));
    cursor.skip_until(|token| *token == Token::Close);
    assert!(cursor.eat(Token::Close) && !cursor.at_end());
    cursor.skip_until(|_| true);
    assert_eq!(cursor.peek(), Ok(None));
}

#[test]
fn deep_input_is_an_error_and_the_depth_recovers() {
    fn list<'s>(cursor: &mut Cursor<'s, Token<'s>>) -> Result<(), Error> {
        while !cursor.eat(Token::Close) {
            cursor.expect(Token::Open)?;
            cursor.nested(list)?;
        }
        Ok(())
    }
    let error = list(&mut cursor(&"(".repeat(100_000))).unwrap_err();
    assert_eq!(error.to_string(), "1:129: nested too deeply (the limit is 128)");
    let mut cursor = cursor("((( (())())").with_depth_limit(2);
    assert_eq!(list(&mut cursor).unwrap_err().cause, Cause::TooDeep { limit: 2 });
    assert_eq!(list(&mut cursor), Ok(()));
}

#[test]
fn the_parser_can_change_the_mode() {
    let mut cursor = cursor("raw (?\n)");
    assert!(cursor.eat(Token::Name));
    cursor.scanner().push_mode(TokenMode::Raw);
    assert_eq!(cursor.advance(), Ok(Token::Raw(" (?")));
    assert!(cursor.eat(Token::Close));
}
