//! `capture`, `capture_span` and `captures`, on generated source and on a derive.

use lexgen_runtime::Lexer;
use lexgen_runtime::stream::{Reader, Stream};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +", extras = Vec<String>)]
enum Token {
    #[regex("(?<key>[a-zé]+)=(?<value>[0-9]+)(?<unit>px|em)?")]
    #[regex("(?<value>[0-9]+)->(?<key>[a-z]+)")]
    #[token("*")]
    Setting,
    #[regex("[a-z]+")]
    Word,
    #[regex("#(?<count>[0-9])(?<sign>[-+]*)", |lex| {
        lex.bump(lex.capture("count").unwrap().parse().unwrap());
        lex.extras.push(lex.capture("sign").unwrap().to_owned());
    })]
    Counted,
}

const TEXT: &str = "é=1 w=20px 7->x * word ? #2--ab";

fn described(lex: &lexgen_runtime::Scanner<'_, Token>) -> String {
    let one = |name| {
        lex.capture_span(name).map(|span| format!("{name}={}@{span:?}", lex.capture(name).unwrap()))
    };
    ["key", "value", "unit", "sign"].into_iter().filter_map(one).collect::<Vec<_>>().join(" ")
}

const EXPECTED: [&str; 7] = [
    "key=é@0..2 value=1@3..4",
    "key=w@5..6 value=20@7..9 unit=px@9..11",
    "key=x@15..16 value=7@12..13",
    "",
    "",
    "",
    "sign=--@28..30",
];

#[test]
fn each_token_has_the_groups_of_its_own_rule() {
    let mut lex = Token::lexer(TEXT);
    assert_eq!(lex.capture("key"), None);
    let found: Vec<String> = std::iter::from_fn(|| lex.next().map(|_| described(&lex))).collect();
    assert_eq!(found, EXPECTED);
    assert_eq!(lex.extras, ["--"]);
    assert_eq!(described(&lex), "");
}

#[test]
fn a_long_input_gives_the_same() {
    let text = "k=1 22->abc word * ".repeat(2_000);
    let mut lex = Token::lexer(&text);
    for round in 0..8_000 {
        lex.next().unwrap().unwrap();
        assert_eq!(lex.capture("value"), [Some("1"), Some("22"), None, None][round % 4]);
    }
}

#[test]
fn several_groups_come_in_the_order_asked_for() {
    let mut lex = Token::lexer("w=20");
    lex.next();
    assert_eq!(
        lex.captures(["value", "unit", "other", "key"]),
        [Some("20"), None, None, Some("w")]
    );
    assert_eq!(lex.__group_spans(), [Some(0..1), Some(2..4), None, None]);
    assert_eq!(lex.__group_slice(2..4), "20");
}

#[test]
fn they_stay_with_the_last_token_through_peek_clone_and_rewind() {
    let mut lex = Token::lexer(TEXT);
    lex.next();
    let checkpoint = lex.checkpoint();
    lex.peek();
    assert_eq!([described(&lex), described(&lex.clone())], [EXPECTED[0]; 2]);
    lex.next();
    assert_eq!(described(&lex), EXPECTED[1]);
    lex.rewind(&checkpoint);
    assert_eq!(described(&lex), EXPECTED[0]);
}

#[test]
fn a_morph_forgets_them() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<String>)]
    enum Other {
        #[regex("(?<key>.)")]
        Any,
    }
    let mut lex = Token::lexer(TEXT);
    lex.next();
    assert_eq!(lex.morph::<Other>().capture("key"), None);
}

#[test]
fn a_stream_cut_anywhere_gives_the_same() {
    let text = &TEXT.as_bytes()[..TEXT.find('#').unwrap()];
    for size in 1..text.len() {
        let (mut buffer, mut found) = ([0; 16], Vec::new());
        let mut stream = Stream::<Token>::new(&mut buffer);
        let mut drain = |stream: &mut Stream<'_, Token>| {
            let mut tokens = stream.tokens::<Token>();
            while tokens.next().is_some() {
                found.push(described(&tokens));
            }
        };
        for mut chunk in text.chunks(size) {
            while !chunk.is_empty() {
                chunk = &chunk[stream.push(chunk).unwrap()..];
                drain(&mut stream);
            }
        }
        stream.finish();
        drain(&mut stream);
        assert_eq!(found, EXPECTED[..6], "{size}");
    }
}

#[test]
fn a_reader_gives_them_too() {
    let mut reader = Reader::<Token, _>::new("a=1 w=20px".as_bytes());
    assert_eq!(reader.nth(1).unwrap().unwrap(), Ok(Token::Setting));
    assert_eq!(described(&reader.tokens()), "key=w@4..5 value=20@6..8 unit=px@8..10");

    let text = "k=1 ".repeat(40_000) + "é=20em ?";
    let mut reader = Reader::<Token, _>::new(text.as_bytes());
    for start in (0..160_000).step_by(4) {
        reader.next();
        assert_eq!(reader.capture_span("value"), Some(start + 2..start + 3));
    }
    reader.next();
    assert_eq!(reader.captures(["key", "unit"]), [Some("é"), Some("em")]);
    reader.next();
    assert_eq!(reader.capture("key"), None);
}

#[test]
fn generated_source_for_bytes_has_them_too() {
    let mut lex = crate::generated::Packet::lexer(b"\xFF\x01ab\xFE\x00");
    assert_eq!(lex.next(), Some(Ok(crate::generated::Packet::Frame)));
    assert_eq!(lex.captures(["kind", "body"]), [Some(&b"\x01"[..]), Some(b"ab\xFE")]);
}
