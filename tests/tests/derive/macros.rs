//! The derive inside `macro_rules!`, and under another path to the runtime.

use lexgen_runtime::{Lexer, Scanner};

use crate::show;

pub(crate) mod facade {
    pub(crate) use lexgen_runtime as runtime;
}

fn length<'s, T: Lexer<'s>>(lex: &Scanner<'s, T>) -> usize {
    lex.span().len()
}

#[test]
fn every_kind_of_fragment() {
    macro_rules! lexer {
        (
            $visibility:vis $name:ident<$lifetime:lifetime>, $skip:literal, $extras:ty, $error:ty, $utf8:expr;
            $($variant:ident: $pattern:expr, $callback:expr, $priority:literal;)*
            @ $path:path, $option:meta, $modes:expr, $mode:ident, $whole:meta
        ) => {
            #[derive($crate::macros::facade::runtime::Lexer, Debug, PartialEq)]
            #[lexer(crate = $crate::macros::facade::runtime, lifetime = $lifetime, skip $skip)]
            #[lexer(extras = $extras, error = $error, utf8 = $utf8, subpattern gap = $skip)]
            $visibility enum $name<$lifetime> {
                $(#[regex($pattern, $callback, priority = $priority)] $variant(usize),)*
                #[regex("p(?&gap)", $path, $option, push = $mode)]
                Path(usize),
                #[token("!", mode = $modes)]
                Text(&$lifetime str),
                #[$whole]
                Whole,
            }
        };
    }
    lexer! {
        pub(crate) Token<'a>, " +", (u8, usize), (), true;
        Function: "f+", length, 3;
        Closure: "c+", |lex| lex.extras.1 + 7, 4;
        @ length, ignore(case), ["main", "inner"], inner, token("w")
    }
    assert_eq!(
        show(Token::lexer("ff c w!P !w")),
        r#"Function(2)@0..2 Closure(7)@3..4 Whole@5..6 Text("!")@6..7 Path(2)@7..9 Text("!")@9..10 !()@10..11"#
    );
}

#[test]
fn a_closure_from_the_macro_with_a_body_from_its_caller() {
    macro_rules! keywords {
        ($($variant:ident = $text:tt => |$lex:ident| $body:expr),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token<'text> {
                $(#[token($text, |$lex| ($body) * 2)] $variant(usize),)*
                #[token("-", |scanner| scanner.slice())]
                Dash(&'text str),
            }
        };
    }
    keywords!(If = "if" => |lex| 1 + lex.span().end, Do = "do" => |_lex| 5);
    assert_eq!(show(Token::lexer("if-do")), r#"If(6)@0..2 Dash("-")@2..3 Do(10)@3..5"#);
}

#[test]
fn the_path_of_the_runtime_may_be_a_string() {
    #[derive(Lexer, Debug)]
    #[lexer(crate = "self::facade::runtime")]
    enum Token {
        #[token(" ", facade::runtime::skip)]
        #[token("a")]
        A,
    }
    assert_eq!(show(Token::lexer(" a")), "A@1..2");
}
