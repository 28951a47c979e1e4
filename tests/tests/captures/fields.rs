//! Variants with named fields.

use std::net::Ipv4Addr;

use lexgen_runtime::stream::Reader;
use lexgen_runtime::{LexError, Lexer, Span};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", extras = usize)]
enum Token<'s> {
    #[regex("(?<key>[a-zé]+)=(?<value>[0-9]+)(?<unit>px|em)?")]
    #[regex("(?<value>[0-9]+)->(?<key>[a-z]+)")]
    Setting { key: &'s str, value: u8, unit: Option<&'s str> },
    #[regex(r"@(?<unused>@*)(?<host>[0-9.]+)(:(?<type>[0-9]+))?")]
    Address { r#type: core::option::Option<u16>, host: Ipv4Addr },
    #[regex("<(?<inside>[^>]*)>", |lex| { lex.extras += 1; lex.slice() != "<no>" })]
    Tag { inside: Span },
    #[regex("'(?<inside>[a-z]*)'")]
    Whole(&'s str),
}

fn items(text: &str) -> Vec<Result<Token<'_>, LexError>> {
    Token::lexer(text).collect()
}

#[test]
fn each_field_takes_the_group_of_its_name_in_the_rule_that_matched() {
    let setting = |key, value, unit| Ok(Token::Setting { key, value, unit });
    let expected = [setting("é", 1, None), setting("w", 20, Some("px")), setting("x", 7, None)];
    assert_eq!(items("é=1 w=20px 7->x"), expected);
}

#[test]
fn text_that_does_not_parse_rejects_the_token_and_lexing_goes_on() {
    let address = |r#type| Ok(Token::Address { r#type, host: Ipv4Addr::LOCALHOST });
    let rejected = || Err(LexError::Rejected);
    let expected = [rejected(), address(None), rejected(), rejected(), address(Some(80))];
    assert_eq!(items("a=256 @127.0.0.1 @1.2 @127.0.0.1:99999 @@127.0.0.1:80"), expected);
    assert_eq!(Token::lexer("a=256 ").spanned().next().unwrap().1, 0..5);
}

#[test]
fn a_callback_runs_as_on_a_variant_without_a_field() {
    let mut lex = Token::lexer(" <é> <no>");
    assert_eq!(lex.next(), Some(Ok(Token::Tag { inside: 2..4 })));
    assert_eq!((lex.next(), lex.extras), (Some(Err(LexError::Rejected)), 2));
}

#[test]
fn one_unnamed_field_still_takes_the_whole_match() {
    assert_eq!(items("'ab'"), [Ok(Token::Whole("'ab'"))]);
}

#[test]
fn fields_survive_peeks_and_rewinds_and_come_with_lossless() {
    let mut lex = Token::lexer("a=1 b=2");
    let (checkpoint, peeked) = (lex.checkpoint(), lex.peek().cloned());
    assert_eq!(lex.next(), peeked);
    lex.rewind(&checkpoint);
    assert_eq!(lex.clone().collect::<Vec<_>>(), items("a=1 b=2"));
    let pieces: Vec<String> = lex.lossless().map(|(piece, _)| format!("{piece:?}")).collect();
    assert!(pieces[2].contains("key: \"b\", value: 2"), "{pieces:?}");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip "\n")]
enum Owned {
    #[regex("(?<name>[a-z]+):(?<at>[0-9]*)", mode = [main, other])]
    Entry { name: String, at: Span },
    #[token("!", switch = "other")]
    Switch,
}

#[test]
fn a_reader_gives_the_fields_of_a_slice_and_the_parallel_call_its_tokens() {
    let text = "ab:123\n".repeat(60_000) + "!c:";
    let expected: Vec<_> = Owned::lexer(&text).spanned().collect();
    assert_eq!(expected[60_001].0, Ok(Owned::Entry { name: "c".into(), at: 420_003..420_003 }));
    let read = Reader::<Owned, _>::new(text.as_bytes()).map(Result::unwrap);
    assert!(read.zip(&expected).filter(|(found, expected)| *found == expected.0).count() == 60_002);
    assert_eq!(lexgen_runtime::parallel::lex::<Owned>(&text).len(), 60_002);
}

#[test]
fn a_byte_lexer_has_slices_of_bytes_and_parses_only_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Frame<'s> {
        #[regex(b"(?<name>[^:]+):(?<body>[^;]*);")]
        Entry { name: String, body: &'s [u8] },
    }
    let expected = [Ok(Frame::Entry { name: "a".into(), body: b"\xFF" }), Err(LexError::Rejected)];
    assert_eq!(Frame::lexer(b"a:\xFF;\xFF:;").collect::<Vec<_>>(), expected);
}

#[test]
fn the_rules_of_a_file_fill_fields_and_share_a_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(rules = "tests/captures/ranges.toml", extras = usize)]
    enum Token {
        #[lexer(callback = |lex| lex.extras += 1)]
        Range { low: u8, high: Option<u8> },
    }
    let mut lex = Token::lexer("1..2 4<-3 5 *");
    let range = |low, high| Token::Range { low, high };
    let expected = [range(1, Some(2)), range(3, Some(4)), range(5, None)];
    assert_eq!((lex.by_ref().flatten().collect::<Vec<_>>(), lex.extras), (expected.into(), 3));
}

#[test]
fn a_type_may_come_through_a_macro() {
    macro_rules! lexer {
        ($field:ident: $type:ty) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Made {
                #[regex("x(?<count>[0-9])?")]
                Times { $field: $type },
            }
        };
    }
    lexer!(count: Option<u8>);
    let expected = [Made::Times { count: Some(2) }, Made::Times { count: None }];
    assert_eq!(Made::lexer("x2x").flatten().collect::<Vec<_>>(), expected);
}

#[test]
fn the_fields_of_a_ten_megabyte_token_need_only_a_small_stack() {
    let work = || {
        let text = "k".repeat(10_000_000) + "=1px";
        let key = &text[..10_000_000];
        assert!(items(&text) == [Ok(Token::Setting { key, value: 1, unit: Some("px") })]);
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_fields_of_a_token_with_a_closer_come_from_its_opener() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex(r"\[(?<level>=*)\[(?<rest>x*)", until = r"]\k<level>]", not_after = [Long])]
        Long { level: &'s str, rest: Span },
        #[token(fallback)]
        Text(&'s str),
    }
    let expected = [Token::Text("a "), Token::Long { level: "=", rest: 5..6 }, Token::Text("[[]]")];
    assert_eq!(Token::lexer("a [=[x]]y]=][[]]").flatten().collect::<Vec<_>>(), expected);
}
