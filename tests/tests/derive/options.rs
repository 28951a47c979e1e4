//! Each key of a rules file does the same as the attribute option of its name.

use lexgen_runtime::{Lexer, Scanner};

use crate::show;

#[derive(Lexer, Debug)]
#[lexer(name = "Written", ties = "first", construction = "direct")]
#[lexer(error_token = Error, end_token = End, productions = "digits ::= digit | digits digit")]
#[lexer(limits(mode_depth = 1), patterns(digit = "[0-9]"))]
#[lexer(skip(regex = r"\s+"), skip(nested = ["/*", "*/"]))]
enum Attributes {
    #[token("+")]
    Plus,
    #[token("!")]
    #[lexer(ignore_case = true, literal = "not")]
    Not,
    #[regex("[a-z]+", followed_by = r" *\(")]
    Call,
    #[lexer(regex = "[a-z]+")]
    Name,
    #[token("self", priority = 1)]
    Self_,
    #[token(production = "digits")]
    Count,
    #[regex(r"(?&digit)+\.", not_followed_by = "[.a-z]")]
    Float,
    #[token("#", line_start)]
    Heading,
    #[token("\"", push = "string")]
    #[token("\"", pop = true, mode = "string")]
    Quote,
    #[regex("[^\"$]+", mode = "string")]
    Text,
    #[token("$", mode = "string", switch = "main")]
    Dollar,
    Error,
    End,
}

/// In another order than the file's, since names bind them.
#[derive(Lexer, Debug)]
#[lexer(rules = "tests/derive/options.toml")]
enum File {
    End,
    Error,
    Call,
    Count,
    Dollar,
    Float,
    Heading,
    Name,
    Not,
    Plus,
    Quote,
    Self_,
    Text,
}

#[test]
fn attributes_and_file_agree_on_every_key() {
    for (text, expected) in [
        ("+!nOt not", "Plus@0..1 Not@1..2 Not@2..5 Not@6..9"),
        ("f  (g self", "Call@0..1 Error@3..4 Name@4..5 Self_@6..10"),
        ("12 3. 4.x", "Count@0..2 Float@3..5 Count@6..7 Error@7..8 Name@8..9"),
        ("# #\n#\r#", "Heading@0..1 Error@2..3 Heading@4..5 Heading@6..7"),
        ("/* /* */ */+/* /* */", "Plus@11..12 Error@12..20"),
        ("\"a +\"+", "Quote@0..1 Text@1..4 Quote@4..5 Plus@5..6"),
        ("\"$+\"", "Quote@0..1 Dollar@1..2 Plus@2..3 Error@3..4"),
    ] {
        let expected = format!("{expected} End@{0}..{0}", text.len());
        assert_eq!(show(Attributes::lexer(text)), expected);
        assert_eq!(show(File::lexer(text)), expected);
    }
    assert_eq!(Attributes::lexer("").mode(), WrittenMode::Main);
    assert_eq!(File::lexer("").mode(), FileMode::Main);
}

#[test]
fn a_file_mixes_with_fields_callbacks_and_more_rules() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", rules = "tests/derive/bytes.toml")]
    enum Token<'s> {
        High(&'s [u8]),
        #[lexer(callback = digits)]
        #[token("x", |_| 0)]
        Number(usize),
    }
    fn digits<'s>(lex: &Scanner<'s, Token<'s>>) -> usize {
        lex.slice().len()
    }
    assert_eq!(
        show(Token::lexer(b"\xFF\x80 123x")),
        "High([255, 128])@0..2 Number(2)@3..5 Number(1)@5..6 Number(0)@6..7"
    );
}

#[test]
fn options_come_in_any_order() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("(?&gap)", priority = 9, callback = |lex| lex.extras += 1,),)]
    #[lexer(export_dir = "unused", subpattern gap = b"\xFF", extras = u8)]
    #[lexer(construction = "composed", utf8 = false)]
    enum Token {
        #[token("a", |lex| lex.extras, ignore(case), priority = 3)]
        #[token("b", ignore(case,), priority = 3, callback = |lex| lex.extras)]
        #[token("c", priority = -3, |lex| lex.extras, ignore(case))]
        #[token(callback = |lex| lex.extras, ignore_case, literal = "d")]
        Gaps(u8),
    }
    assert_eq!(crate::tokens::<Token>(b"A\xFFB\xFFC\xFFD"), [0, 1, 2, 3].map(Token::Gaps));
}
