// Attributes that logos accepts, where lexgen's own derive refuses, warns or means something else.

use logos::{Lexer, Logos, Skip};

fn items<'s, T: Logos<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Result<T, T::Error>> {
    T::lexer(source).collect()
}

#[test]
fn a_lone_word_is_a_callback() {
    fn skip(_: &mut Lexer<'_, Token>) -> u8 {
        1
    }
    fn pop(_: &mut Lexer<'_, Token>) -> u8 {
        2
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    enum Token {
        #[token("a", skip)]
        #[token("b", pop)]
        Number(u8),
        #[token(" ", |_| Skip)]
        Space,
    }
    assert_eq!(items("a b"), [Ok(Token::Number(1)), Ok(Token::Number(2))]);
}

#[test]
fn callbacks_run_as_blocks() {
    fn length(lex: &Lexer<'_, Token>) -> usize {
        lex.span().len()
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    enum Token {
        #[regex("a+", |lex| length(lex))]
        #[regex("b+", |_| lex.slice().len())]
        #[regex("c+", |scanner| (scanner.span().len()))]
        #[regex("<a*>", |lex| Token::lexer(&lex.slice()[1..]).count())]
        Number(usize),
    }
    assert_eq!(items("abbccc<a>"), [1, 2, 3, 2].map(Token::Number).map(Ok));
}

#[test]
fn what_logos_ignores_is_ignored() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, export_dir = "graphs")]
    #[logos(skip("x", ignore(case)) utf8 = true)]
    #[regex("b")]
    #[extras]
    enum Token {
        #[logos(skip "c")]
        #[token("a", ignore(case,) priority = 9)]
        A,
        #[end]
        #[token("A")]
        Hidden,
    }
    assert_eq!(items("xAXbc"), [Ok(Token::A), Err(()), Err(()), Err(())]);
}

#[test]
fn rules_may_be_missing_or_match_nothing() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    enum Empty {}

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    enum Never {
        #[regex("a[^\\s\\S]|b")]
        B,
    }
    assert_eq!(items::<Empty>("é"), [Err(())]);
    assert_eq!(items("b"), [Ok(Never::B)]);
}

#[test]
fn an_error_is_the_default_whatever_it_converts_from() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Any(String);
    impl<E: std::error::Error> From<E> for Any {
        fn from(error: E) -> Self {
            Any(error.to_string())
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, error = Any)]
    enum Token {
        #[token("a", |_| false)]
        A,
    }
    assert_eq!(items::<Token>("a?"), [Err(Any::default()), Err(Any::default())]);
}
