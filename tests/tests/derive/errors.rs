//! The type of errors, what makes them, and the tokens for errors and for the end.

use std::num::ParseIntError;

use lexgen_runtime::{LexError, Lexer, Scanner, Span};

use crate::show;

#[test]
fn the_default_error_names_its_cause() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("'[a-z]*'")]
        Quoted,
        #[token("no", |_| false)]
        Never,
    }
    let errors: Vec<String> =
        Token::lexer("éno'").map(|item| item.unwrap_err().to_string()).collect();
    assert_eq!(errors, ["unexpected character", "invalid token", "unfinished Quoted"]);
    assert_eq!(
        show(Token::lexer("'é''")),
        r#"!UnfinishedToken { name: "Quoted" }@0..1 !UnexpectedCharacter@1..3 Quoted@3..5"#
    );
}

#[test]
fn the_unit_error_of_logos() {
    #[derive(Lexer, Debug)]
    #[lexer(error = ())]
    enum Token {
        #[token("a", |_| Err::<(), ()>(()))]
        A,
    }
    assert_eq!(show(Token::lexer("a?")), "!()@0..1 !()@1..2");
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault<'s> {
    #[default]
    Default,
    Number,
    At(Span),
    Text(&'s str),
}

impl From<ParseIntError> for Fault<'_> {
    fn from(_: ParseIntError) -> Self {
        Fault::Number
    }
}

/// What a lexer with these options makes of an unknown character, a `None` and an `Err`.
macro_rules! errors_with {
    ($($option:tt)*) => {{
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer($($option)*)]
        enum Token {
            #[token("n", |_| None)]
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Byte(u8),
        }
        Token::lexer("?n300").map(Result::unwrap_err).collect::<Vec<_>>()
    }};
}

fn at<'s, T: Lexer<'s>>(lex: &mut Scanner<'s, T>) -> Fault<'s> {
    Fault::At(lex.span())
}

#[test]
fn an_error_of_the_users_is_made_by_default_or_by_its_callback() {
    use Fault::{At, Default, Number, Text};
    assert_eq!(errors_with!(error = Fault<'s>), [Default, Default, Number]);
    assert_eq!(errors_with!(error(Fault<'static>)), [Default, Default, Number]);
    assert_eq!(errors_with!(error(Fault<'s>, at)), [At(0..1), At(1..2), Number]);
    assert_eq!(errors_with!(error(Fault<'s>, callback = at,)), [At(0..1), At(1..2), Number]);
    assert_eq!(
        errors_with!(error(Fault<'s>, |lex| Text(lex.slice())), skip " "),
        [Text("?"), Text("n"), Number]
    );
}

#[test]
fn an_error_that_converts_from_the_default_one_gets_the_cause() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Cause(Option<LexError>);

    impl From<LexError> for Cause {
        fn from(cause: LexError) -> Self {
            Cause(Some(cause))
        }
    }

    impl From<ParseIntError> for Cause {
        fn from(_: ParseIntError) -> Self {
            Cause(None)
        }
    }

    let expected = [Some(LexError::UnexpectedCharacter), Some(LexError::Rejected), None].map(Cause);
    assert_eq!(errors_with!(error = Cause), expected);
    assert_eq!(errors_with!(error(Cause, |lex| lex.last_error().unwrap())), expected);
}

#[test]
fn an_error_callback_may_bump_to_recover() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", error((), |lex| lex.bump(lex.remainder().find(' ').unwrap_or(0))))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(show(Token::lexer("a ?bc? d")), "Word@0..1 !()@2..6 Word@7..8");
}

#[test]
fn tokens_for_errors_and_for_the_end() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", error_token = Error, end_token = "End")]
    enum Named<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(drop).map_err(drop))]
        Byte,
        Error(&'s str),
        End,
    }
    assert_eq!(
        show(Named::lexer("1 é 300 ")),
        r#"Byte@0..1 Error("é")@2..4 Error("300")@5..8 End@9..9"#
    );
    assert_eq!(show(Named::lexer("")), "End@0..0");

    #[derive(Lexer, Debug, PartialEq)]
    enum Marked {
        #[token("ab")]
        Ab,
        #[lexer(error_token)]
        Error,
        #[lexer(end_token)]
        End,
    }
    let mut lex = Marked::lexer("a");
    assert_eq!(lex.next(), Some(Ok(Marked::Error)));
    assert_eq!(lex.last_error(), Some(LexError::UnfinishedToken { name: "Ab" }));
    assert_eq!([lex.next(), lex.next(), lex.next()], [Some(Ok(Marked::End)), None, None]);
    assert_eq!(show(Scanner::<Marked>::new_partial("ab")), "Ab@0..2");
}
