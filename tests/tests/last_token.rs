//! `after`, `until` and `fallback` in generated code, beside the oracle.

use lexgen_runtime::stream::Stream;
use lexgen_runtime::{Filter, Lexer, Scanner, parallel};
use lexgen_tests::agreement::{items, label_of_kind, without_skips};
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::Random;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +")]
enum Script {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
    #[token("as", after = [Name])]
    As,
    #[token("/")]
    Slash,
    #[regex("/[^/\n]+/", not_after = [Name, Long])]
    Regex,
    #[token("#", line_start, not_after = [End])]
    Hash,
    #[token("\n", after = [Name, Regex])]
    End,
    #[regex(r"\[(?<level>=*)\[", until = r"]\k<level>]")]
    Long,
    #[token("`", push = "template")]
    #[token("`", mode = "template", pop)]
    Tick,
    #[token("$", mode = "template", after = [Text])]
    Dollar,
    #[token(fallback, mode = "template")]
    Text,
}

const SCRIPT: &str = r##"
[tokens]
Space = { regex = ' +', skip = true }
Name = { regex = '[a-z]+' }
If = "if"
As = { literal = "as", after = ["Name"] }
Slash = "/"
Regex = { regex = '/[^/\n]+/', not_after = ["Name", "Long"] }
Hash = { literal = "#", line_start = true, not_after = ["End"] }
End = { literal = "\n", after = ["Name", "Regex"] }
Long = { regex = '\[(?<level>=*)\[', until = ']\k<level>]' }
Tick = { literal = "`", push = "template" }
[modes.template]
Tick = { literal = "`", pop = true }
Dollar = { literal = "$", after = ["Text"] }
Text = { fallback = true }
"##;

#[test]
fn the_step_and_the_parallel_call_agree_with_the_oracle() {
    let parts =
        ["if", "as", "a", " ", " ", "/", "/", "\n", "#", "?", "é", "`", "`$", "[=[", "]=]", "[[]]"];
    let mut oracle = Oracle::new(SCRIPT);
    for seed in 0..150 {
        let text = Random::new(seed).word(&parts, 150);
        let expected = without_skips(&oracle.lex(text.as_bytes()));
        assert_eq!(items(Script::lexer(&text)), expected, "{text:?}");
        let tokens = parallel::__lex_in_chunks::<Script>(&text, 16);
        let found: Vec<_> =
            tokens.iter().map(|(kind, span)| (label_of_kind::<Script>(kind), span)).collect();
        assert_eq!(found, expected, "in parallel: {text:?}");
    }
}

#[test]
fn groups_are_those_of_the_opener() {
    let text = "a [==[ [=[ ]=] ]==]";
    let mut lex = Script::lexer(text);
    assert_eq!(lex.nth(1), Some(Ok(Script::Long)));
    assert_eq!((lex.span(), lex.capture_span("level")), (2..text.len(), Some(3..5)));

    let (mut stream, mut found) = (Stream::<Script>::growing(usize::MAX, ()), Vec::new());
    for byte in text.as_bytes().chunks(1) {
        stream.push(byte).unwrap();
        let mut tokens = stream.tokens::<Script>();
        while tokens.next().is_some() {
            found.push(tokens.capture_span("level"));
        }
    }
    assert_eq!(found, [None, Some(3..5)]);
}

#[derive(Lexer, Debug, PartialEq)]
enum Called {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[regex("[a-z]", |lex| if lex.slice() == "s" { Filter::Skip } else { Filter::Emit(()) })]
    Letter,
    #[token("-", after = [Byte])]
    Minus,
    #[token("-", not_after = [Byte])]
    Sign,
}

#[test]
fn what_a_callback_does_decides_the_last_token() {
    let last = |text| Called::lexer(text).last().unwrap().unwrap();
    assert_eq!(["1-", "1s-"].map(last), [Called::Minus, Called::Minus]);
    assert_eq!(["-", "1x-", "1s999-", "1?-"].map(last), [const { Called::Sign }; 4]);
}

#[test]
fn a_snapshot_carries_the_last_token() {
    let after = |text| {
        let mut lex = Script::lexer(text);
        lex.by_ref().count();
        lex.snapshot()
    };
    assert_eq!(after("a "), after("if b"));
    assert_ne!(after("a "), after("if "));
    let first = |before| Scanner::<Script>::resume("/x/", 0, &after(before), ()).next();
    assert_eq!(
        ["a ", "if "].map(first),
        [Script::Slash, Script::Regex].map(|token| Some(Ok(token)))
    );
}
