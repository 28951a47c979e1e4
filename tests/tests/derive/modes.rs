//! The stack of modes, from rules and from callbacks.

use lexgen_runtime::{LexError, Lexer};

use crate::{show, tokens};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ", limits(mode_depth = 3))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("'", push = "in_string")]
    #[token("'", mode = "in_string", pop)]
    Quote,
    #[regex("[^'{]+", mode = in_string)]
    Text,
    #[token("{", mode = ["main", "in_string"], push = "main")]
    Open,
    #[token("}", pop)]
    Close,
}

use Token::{Close, Name, Open, Quote, Text};

#[test]
fn modes_nest() {
    let text = "a 'b {c '}'} d' ".repeat(50);
    let once = [Name, Quote, Text, Open, Name, Quote, Text, Quote, Close, Text, Quote];
    assert_eq!(tokens::<Token>(&text), vec![once; 50].concat());
}

#[test]
fn the_mode_is_that_after_the_last_item_even_when_peeking() {
    let mut lex = Token::lexer("'{}'");
    let mut seen = Vec::new();
    while lex.peek().is_some() {
        seen.push((lex.mode(), lex.mode_depth()));
        lex.next();
    }
    use TokenMode::{InString, Main};
    assert_eq!(seen, [(Main, 0), (InString, 1), (Main, 2), (InString, 1)]);
}

#[test]
fn overflow_and_underflow_are_items_and_leave_the_stack_alone() {
    assert_eq!(
        show(Token::lexer("{{{'a}}}}")),
        "Open@0..1 Open@1..2 Open@2..3 !ModeOverflow@3..4 Name@4..5 \
         Close@5..6 Close@6..7 Close@7..8 !ModeUnderflow@8..9"
    );
}

#[test]
fn the_default_depth_is_64() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("(", push = "main")]
        Open,
    }
    let text = "(".repeat(65);
    assert_eq!(Token::lexer(&text).position(|item| item.is_err()), Some(64));
}

#[test]
fn a_parser_changes_modes_and_rewinds_them() {
    let mut lex = Token::lexer("a b c");
    lex.next();
    let checkpoint = lex.checkpoint();
    assert_eq!(lex.peek(), Some(&Ok(Name)));
    lex.push_mode(TokenMode::InString);
    assert_eq!((lex.next(), lex.slice()), (Some(Ok(Text)), " b c"));
    lex.rewind(&checkpoint);
    assert_eq!((lex.mode(), lex.mode_depth()), (TokenMode::Main, 0));
    lex.pop_mode();
    assert_eq!((lex.next(), lex.span()), (Some(Err(LexError::ModeUnderflow)), 1..1));
    assert_eq!(show(lex), "Name@2..3 Name@4..5");
}

#[test]
fn callbacks_change_modes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(name = "Doc", extras = &'s str, skip "\n", skip("\n", mode = "body"))]
    enum Token<'s> {
        #[regex("<<[A-Z]+", |lex| { lex.extras = &lex.slice()[2..]; lex.push_mode(DocMode::Body) })]
        Start,
        #[regex(".+", mode = "body", callback = |lex| {
            if lex.slice() == lex.extras { lex.pop_mode(); Token::End } else { Token::Line(lex.slice()) }
        })]
        End,
        Line(&'s str),
        #[token("!", |lex| lex.switch_mode(DocMode::Body))]
        Switch,
        #[token(")", |lex| lex.pop_mode())]
        Pop,
    }
    assert_eq!(
        show(Token::lexer("<<A\nB\nA\n)!)")),
        r#"Start@0..3 Line("B")@4..5 End@6..7 !ModeUnderflow@8..9 Switch@9..10 Line(")")@10..11"#
    );
}
