//! Type parameters, lifetimes and extras.

use std::collections::HashMap;

use lexgen_runtime::{Lexer, Scanner};

use crate::tokens;

#[test]
fn type_parameters_get_their_types() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type Text = &str, type Pair = Result<u8, &'any str>, skip " ")]
    enum Token<Text: Copy, Pair = ()>
    where
        Pair: Clone,
    {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lex| Some(lex.slice().parse::<u8>().map_err(|_| lex.slice())))]
        Number(Pair),
    }
    let text = String::from("a 1 300");
    let found: Vec<_> = Token::lexer(&text).flatten().collect();
    assert_eq!(found, [Token::Word("a"), Token::Number(Ok(1)), Token::Number(Err("300"))]);
}

#[test]
fn const_parameters_stay_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<const RADIX: u32> {
        #[regex("[0-9]+", |lex| u32::from_str_radix(lex.slice(), RADIX).ok())]
        Number(u32),
    }
    assert_eq!(tokens::<Token<2>>("11"), [Token::Number(3)]);
    assert_eq!(tokens::<Token<8>>("11"), [Token::Number(9)]);
}

#[test]
fn the_only_lifetime_is_the_sources_under_either_name() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = HashMap<&'text str, Vec<&'s str>>, skip " ")]
    enum Token<'text> {
        #[regex("[a-z]+", note)]
        Word(&'text str),
    }
    fn note<'a>(lex: &mut Scanner<'a, Token<'a>>) -> &'a str {
        let (word, rest) = (lex.slice(), lex.remainder());
        lex.extras.entry(word).or_default().push(rest);
        word
    }
    let mut lex = Token::lexer("a b a");
    assert_eq!(lex.by_ref().count(), 3);
    assert_eq!(lex.extras["a"], [" b a", ""]);
}

#[test]
fn tokens_outlive_a_source_that_they_do_not_borrow() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s [&'s str])]
    enum Token<'s> {
        #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).copied())]
        Name(&'s str),
    }
    let found: Vec<_> = {
        let text = String::from("10");
        Token::lexer_with_extras(&text, &["zero", "one"]).flatten().collect()
    };
    assert_eq!(found, [Token::Name("one"), Token::Name("zero")]);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type T = &'static str, lifetime = none)]
    enum Fixed<T> {
        #[token("x", |_| "ex")]
        Name(T),
    }
    let found: Vec<Fixed<&'static str>> = tokens(String::from("x").as_str());
    assert_eq!(found, [Fixed::Name("ex")]);
}

#[test]
fn one_of_several_lifetimes_is_named() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = &'short mut dyn FnMut(&'text str) -> usize, lifetime = 'text)]
    enum Token<'short, 'text: 'short> {
        #[regex("[a-z]+", |lex| { let word = lex.slice(); (lex.extras)(word) })]
        Measured(usize),
        #[regex("[0-9]+")]
        Long(&'text str),
        #[token("-")]
        Short(&'short str),
    }
    let mut measure = str::len;
    let found: Vec<_> = Token::lexer_with_extras("abc1-", &mut measure).flatten().collect();
    assert_eq!(found, [Token::Measured(3), Token::Long("1"), Token::Short("-")]);
}

#[test]
fn extras_need_no_traits() {
    struct Counter(u32);

    #[derive(Lexer)]
    #[lexer(extras = Counter)]
    enum Token {
        #[token("+", |lex| lex.extras.0 += 1)]
        Plus,
    }
    let mut lex = Token::lexer_with_extras("++", Counter(5));
    assert!(lex.all(|item| matches!(item, Ok(Token::Plus))));
    assert_eq!(lex.extras.0, 7);
}

#[test]
fn kinds_ignore_discriminants_and_variants_may_have_any_name() {
    #[derive(Lexer, Debug, PartialEq, Clone, Copy)]
    #[repr(u8)]
    #[allow(non_camel_case_types)]
    enum Token {
        #[token("a")]
        Source = 9,
        #[cfg(any())]
        #[token("b")]
        Absent,
        #[cfg_attr(all(), regex("b+"))]
        r#type = 3,
        Extras = 1,
    }
    assert_eq!(tokens::<Token>("ab"), [Token::Source, Token::r#type]);
    assert_eq!(
        [Token::Source, Token::r#type, Token::Extras].each_ref().map(Token::kind_of),
        [0, 1, 2]
    );
    assert_eq!([2, 3].map(Token::from_kind), [Some(Token::Extras), None]);
    assert_eq!([0, 1, 3].map(Token::kind_name), [Some("Source"), Some("type"), None]);
    assert_eq!([0, 1, 3].map(Token::kind_label), [Some("`a`"), Some("type"), None]);
}
