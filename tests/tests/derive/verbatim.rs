//! Callbacks and types mean in an attribute what they mean anywhere else.
#![deny(warnings)]

use std::collections::HashMap;

use lexgen_runtime::{Lexer, Scanner};

use crate::{show, tokens};

struct Pair<A, B>(A, B);

impl<A, B> Pair<A, B> {
    const SIZE: usize = size_of::<A>() + size_of::<B>();

    fn size<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> usize {
        Self::SIZE
    }
}

#[test]
fn a_comma_in_generics_does_not_end_a_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| <HashMap<u8, u8>>::new(), priority = 3)]
        Map(HashMap<u8, u8>),
        #[token("b", |_| 1 + <Pair<u8, u16>>::SIZE, priority = 3)]
        #[token("c", <Pair<u8, u32>>::size, priority = 3)]
        #[token("d", callback = |_| if <Pair<u8, u8>>::SIZE < 3 { 6 } else { 0 }, priority = 3)]
        #[token("e", |lex| 7 << lex.span().len(), priority = 3)]
        #[token("f", Pair::<u8, u64>::size as fn(&mut Scanner<'s, Token>) -> usize, priority = 3)]
        Number(usize),
        #[token("g", |_| std::ptr::null::<()>() as *const Pair<u8, u8> as usize == 0, priority = 3)]
        #[token("h", |lex| lex.span().len() > 9 || lex.span().len() < 2, priority = 3)]
        Test(bool),
    }
    assert_eq!(
        show(Token::lexer("abcdefgh")),
        "Map({})@0..1 Number(4)@1..2 Number(5)@2..3 Number(6)@3..4 Number(14)@4..5 Number(9)@5..6 \
         Test(true)@6..7 Test(true)@7..8"
    );
}

#[test]
fn types_may_hold_any_expression() {
    const WIDE: bool = true;
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Width<const N: usize>;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = [u8; if WIDE { 3 } else { 1 }], type T = [u8; match WIDE { true => 2, false => 0 }])]
    #[lexer(error = Width<{ if WIDE { 8 } else { 4 } }>)]
    #[repr(u8)]
    enum Token<T> {
        #[token("a", |lex| lex.extras)]
        Array([u8; if WIDE { 3 } else { 1 }]) = if WIDE { 7 } else { 8 },
        #[token("b", |_| Width)]
        Constant(Width<{ [1, 2].len() }>),
        #[token("c", |_| [4, 5])]
        Given(T),
    }
    let items: Vec<_> = Token::lexer("abc?").collect();
    let tokens = [Token::Array([0; 3]), Token::Constant(Width::<2>), Token::Given([4, 5])];
    assert_eq!(items, tokens.map(Ok).into_iter().chain([Err(Width::<8>)]).collect::<Vec<_>>());
}

#[test]
fn a_fragment_keeps_its_precedence() {
    #[derive(PartialEq)]
    struct Point {
        x: i32,
    }
    macro_rules! lexer {
        ($sum:expr, $negative:literal, $choice:expr, $point:expr, $path:path, $type:ty, $pattern:pat, $item:item, $block:block) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = [u8; $sum * 2])]
            enum Token<'text> {
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| { let x = [$sum, -$sum]; x[0] * x[1] })]
                #[token("c", |lex| lex.extras.len() as i32)]
                #[token("d", |_| $negative.max(0_i32 - 9))]
                #[token("e", |_| match 0 { $negative..=0 => 1, _ => 2 })]
                #[token("f", |_| { $choice * 10 })]
                #[token("g", |_| if $point == $point { $path { x: 4 }.x } else { 0 })]
                #[token("h", |_| <$type>::len("ab") as i32)]
                #[token("i", |_| match &2 { &$pattern => 1, _ => 0 })]
                #[token("j", |_| { $item if seven() > 0 $block else { 0 } })]
                Number(i32),
                #[token("-")]
                Text(&'text str),
            }
        };
    }
    lexer!(
        1 + 2,
        -5_i32,
        if cfg!(test) { 1 } else { 2 },
        Point { x: 1 },
        Point,
        str,
        1 | 2,
        fn seven() -> i32 {
            7
        },
        { 2 * 4 }
    );
    let numbers = [6, -9, 6, -5, 1, 10, 4, 2, 1, 8];
    assert_eq!(tokens::<Token>("abcdefghij"), numbers.map(Token::Number));
}
