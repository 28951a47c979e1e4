//! What logos 0.16 refuses: its older spellings, and lexgen's options and methods.

use logos::Logos;

#[test]
fn the_spellings_of_earlier_versions() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Bytes {
        #[regex(b"\xFFk+", ignore(ascii_case))]
        Mark,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str, skip "#.*")]
    enum Text {
        #[token("ké", ignore(ascii_case))]
        Word,
    }
    assert!(Bytes::lexer(b"\xFFkK").eq([Ok(Bytes::Mark)]));
    assert!(Text::lexer("Ké# note").eq([Ok(Text::Word)]));
    // The second starts with the Kelvin sign.
    for other in ["kÉ", "\u{212A}é"] {
        assert_eq!(Text::lexer(other).next(), Some(Err(())));
    }
}

#[test]
fn counts_may_pass_the_default_limit() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a{1200}")]
        Run,
    }
    assert!(Token::lexer(&"a".repeat(2400)).eq([Ok(Token::Run), Ok(Token::Run)]));
}

#[test]
fn the_options_and_methods_of_lexgen() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(skip("[ \n]", mode = ["main", "list"]), error_span = "character")]
    enum Token {
        #[regex("[a-z]+", followed_by = r"\(")]
        Call,
        #[token("(", |lex| lex.push_mode(TokenMode::List))]
        Open,
        #[token(")", pop = true, mode = "list")]
        Close,
        #[logos(end_token)]
        End,
    }
    let mut lex = Token::lexer("f(\n )ab");
    assert_eq!(lex.peek(), Some(&Ok(Token::Call)));
    assert_eq!((lex.nth(1), lex.mode()), (Some(Ok(Token::Open)), TokenMode::List));
    let checkpoint = lex.checkpoint();
    assert_eq!(lex.next(), Some(Ok(Token::Close)));
    assert_eq!((lex.start_position().line, lex.start_position().column), (2, 2));
    lex.rewind(&checkpoint);
    assert!(lex.eq([Ok(Token::Close), Err(()), Err(()), Ok(Token::End)]));
}

/// `Lexer` claims these traits for any tokens, which is sound only if nothing else in it lacks them.
#[test]
fn a_scanner_of_plain_tokens_is_send_and_sync() {
    #[derive(Logos)]
    enum Token {
        #[token("a", push = "main")]
        A,
    }
    let mut scanner = lexgen_runtime::Scanner::<Token>::new("aa");
    std::thread::scope(|scope| {
        assert_eq!(scope.spawn(|| scanner.span()).join().unwrap(), 0..0);
    });
    assert_eq!(std::thread::spawn(move || scanner.by_ref().count()).join().unwrap(), 2);
}

#[test]
fn a_callback_may_be_any_closure() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+", |lex| Some(lex.slice().parse::<u8>().ok()? + 1))]
        #[token("a", |_: &mut logos::Lexer<'s, Token>| -> u8 { 7 })]
        Number(u8),
    }
    assert!(Token::lexer("1a999").eq([Ok(Token::Number(2)), Ok(Token::Number(7)), Err(())]));
}

#[test]
fn the_derive_needs_no_prelude() {
    #[no_implicit_prelude]
    mod bare {
        #[derive(::logos::Logos)]
        pub enum Token {
            #[token("a", |_| true)]
            A,
        }
    }
    assert!(matches!(bare::Token::lexer("a").next(), Some(Ok(bare::Token::A))));
}
