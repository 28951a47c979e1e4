//! Every way to write a callback, and every type that one may return.

use std::borrow::Cow;

use lexgen_runtime::{Filter, FilterResult, Lexer, Scanner, Skip};

use crate::{show, tokens};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Plain,
    Code(u8),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Fault::Code(code)
    }
}

/// The digit that ends the match, which tells each callback below what to return.
fn digit<'s, T: Lexer<'s, Source = str>>(lex: &Scanner<'s, T>) -> u8 {
    lex.slice().bytes().last().unwrap() - b'0'
}

fn result<T>(digit: u8, value: T) -> Result<T, u8> {
    if digit == 1 { Ok(value) } else { Err(digit) }
}

fn filter<T>(digit: u8, value: T) -> Filter<T> {
    if digit == 1 { Filter::Emit(value) } else { Filter::Skip }
}

fn filter_result<T>(digit: u8, value: T) -> FilterResult<T, u8> {
    match digit {
        0 => FilterResult::Skip,
        1 => FilterResult::Emit(value),
        _ => FilterResult::Error(digit),
    }
}

#[test]
fn returns_for_a_variant_with_a_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("v.", digit)]
        #[regex("o.", |lex| (digit(lex) == 1).then_some(10))]
        #[regex("r.", |lex| result(digit(lex), 20))]
        #[regex("f.", |lex| filter(digit(lex), 30))]
        #[regex("x.", |lex| filter_result(digit(lex), 40))]
        N(u8),
    }
    let lex = |text| show(Token::lexer(text));
    assert_eq!(lex("v7"), "N(7)@0..2");
    assert_eq!(lex("o0o1"), "!Plain@0..2 N(10)@2..4");
    assert_eq!(lex("r0r1"), "!Code(0)@0..2 N(20)@2..4");
    assert_eq!(lex("f0f1f0"), "N(30)@2..4");
    assert_eq!(lex("x0x1x2"), "N(40)@2..4 !Code(2)@4..6");
}

#[test]
fn returns_for_a_variant_without_a_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("u.", |_| ())]
        #[regex("b.", |lex| digit(lex) == 1)]
        #[regex("o.", |lex| (digit(lex) == 1).then_some(()))]
        #[regex("r.", |lex| result(digit(lex), ()))]
        #[regex("f.", |lex| filter(digit(lex), ()))]
        #[regex("x.", |lex| filter_result(digit(lex), ()))]
        #[regex("s.", |_| Skip)]
        #[regex("k.", |lex| result(digit(lex), Skip))]
        #[regex("T.", |_| Token::Other)]
        #[regex("R.", |lex| result(digit(lex), Token::Other))]
        #[regex("F.", |lex| filter(digit(lex), Self::Other))]
        #[regex("X.", |lex| filter_result(digit(lex), Token::Other))]
        Unit,
        Other,
    }
    let lex = |text| show(Token::lexer(text));
    assert_eq!(lex("u0"), "Unit@0..2");
    assert_eq!(lex("b0b1"), "!Plain@0..2 Unit@2..4");
    assert_eq!(lex("o0o1"), "!Plain@0..2 Unit@2..4");
    assert_eq!(lex("r0r1"), "!Code(0)@0..2 Unit@2..4");
    assert_eq!(lex("f0f1"), "Unit@2..4");
    assert_eq!(lex("x0x1x2"), "Unit@2..4 !Code(2)@4..6");
    assert_eq!(lex("s0k1k2"), "!Code(2)@4..6");
    assert_eq!(lex("T0"), "Other@0..2");
    assert_eq!(lex("R0R1"), "!Code(0)@0..2 Other@2..4");
    assert_eq!(lex("F0F1"), "Other@2..4");
    assert_eq!(lex("X0X1X2"), "Other@2..4 !Code(2)@4..6");
}

#[test]
fn returns_for_a_skip_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, extras = u8)]
    #[lexer(skip("u.", |lex| lex.extras += digit(lex)), skip("s.", callback = |_| Skip))]
    #[lexer(skip("r.", |lex| result(digit(lex), ())), skip("k.", |lex| result(digit(lex), Skip)))]
    #[lexer(skip("p.", lexgen_runtime::skip))]
    enum Token {
        #[token("=", |lex| lex.extras)]
        Sum(u8),
    }
    assert_eq!(show(Token::lexer("u3s0u4p0=")), "Sum(7)@8..9");
    assert_eq!(show(Token::lexer("r1r2k1k3")), "!Code(2)@2..4 !Code(3)@6..8");
}

#[test]
fn a_field_that_is_itself_an_option_or_a_bool_is_a_value() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("n", |_| None::<u8>)]
        Maybe(Option<u8>),
        #[token("f", |_| false)]
        Flag(bool),
    }
    assert_eq!(tokens::<Token>("nf"), [Token::Maybe(None), Token::Flag(false)]);
}

mod helpers {
    pub fn length(lex: &mut super::Scanner<super::Form>) -> usize {
        lex.span().len()
    }

    pub fn sum<const A: usize, const B: usize>(_: &mut super::Scanner<super::Form>) -> usize {
        A + B
    }
}

fn pop(_: &mut Scanner<Form>) -> usize {
    14
}

#[derive(Lexer, Debug, PartialEq)]
enum Form {
    #[token("a", helpers::length)]
    #[token("bb", callback = crate::callbacks::helpers::length)]
    #[token("c", helpers::sum::<1, 2>, priority = 3)]
    #[token("d", Self::four)]
    #[token("e", <Form as Five<u8, u8>>::five)]
    #[token("f", |_| 6)]
    #[token("g", priority = 3, callback = |_| { let (a, b) = (3, 4); a + b },)]
    #[token("h", move |_| 8)]
    #[token("i", |lex: &mut Scanner<'_, Form>| lex.span().len() + 8, priority = 3)]
    #[token("j", |_| -> Result<usize, ()> { Ok(10) })]
    #[token("k", |lex| if lex.span().len() < 2 || lex.span().is_empty() { 11 } else { 0 }, priority = 3)]
    #[token("l", |lex| Some(lex.slice().find('l')? + 12))]
    #[token("m", |_| "13".parse::<usize>().map_err(drop), ignore(case))]
    #[token("n", callback = pop)]
    N(usize),
}

impl Form {
    fn four(_: &Scanner<Self>) -> usize {
        4
    }
}

trait Five<A, B> {
    fn five(_: &mut Scanner<Form>) -> usize {
        5
    }
}

impl Five<u8, u8> for Form {}

#[test]
fn paths_and_closures() {
    assert_eq!(tokens::<Form>("abbcdefghijklMn"), Vec::from_iter((1..=14).map(Form::N)));
}

#[test]
fn the_field_decides_what_parse_returns() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<'a> {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Byte(u8),
        #[regex(r"[0-9]+\.", |lex| lex.slice().parse().map_err(|_| ()))]
        Real(f32),
        #[regex("<[a-z]*>", |lex| &lex.slice()[1..lex.slice().len() - 1])]
        Tag(&'a str),
        #[regex("[a-z]+", |lex: &mut Scanner<'a, Self>| Cow::<'a, str>::Borrowed(lex.slice()))]
        Word(Cow<'a, str>),
    }
    assert_eq!(
        show(Token::lexer("255 256 2. <b> c")),
        r#"Byte(255)@0..3 !Rejected@4..7 Real(2.0)@8..10 Tag("b")@11..14 Word("c")@15..16"#
    );
}

#[test]
fn every_spelling_of_skip() {
    use lexgen_runtime::skip as drop_it;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "a", skip("b"), skip = "c")]
    enum Token {
        #[token("d", lexgen_runtime::skip)]
        #[token("e", ::lexgen_runtime::skip)]
        #[token("f", skip)]
        #[token("g", drop_it)]
        #[token("h", callback = lexgen_runtime::skip)]
        #[token("i", skip = false)]
        Kept,
    }
    assert_eq!(show(Token::lexer("abcdefghi")), "Kept@8..9");
}

/// Scanners work ahead in batches, which a callback must never notice.
#[test]
fn callbacks_run_in_order_and_only_when_their_token_is_taken() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<usize>, skip(" ", |lex| lex.extras.push(lex.span().start)))]
    enum Token {
        #[token("x", |lex| lex.extras.push(lex.span().start))]
        X,
    }
    let text = "x ".repeat(500);
    let mut lex = Token::lexer(&text);
    for taken in 0..500 {
        assert_eq!(lex.next(), Some(Ok(Token::X)));
        assert!(lex.extras.iter().copied().eq(0..=2 * taken));
    }
}

#[test]
fn a_callback_may_bump_or_lex_on() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[0-9]:", |lex| { lex.bump(usize::from(lex.slice().as_bytes()[0] - b'0')); lex.slice() })]
        Counted(&'s str),
        #[token("(", |lex| lex.by_ref().take_while(|item| !matches!(item, Ok(Token::Close))).count())]
        Group(usize),
        #[token(")")]
        Close,
        #[regex("[a-z]+")]
        Word,
    }
    let text = "2:abcd(a1:)b)".repeat(100);
    let items: Vec<_> = Token::lexer(&text).map(|item| format!("{:?}", item.unwrap())).collect();
    assert_eq!(items, [r#"Counted("2:ab")"#, "Word", "Group(3)"].repeat(100));
}
