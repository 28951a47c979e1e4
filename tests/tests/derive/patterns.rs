//! What patterns match, and which of two matches wins.

use lexgen_runtime::Lexer;

use crate::{show, tokens};

#[test]
fn length_wins_then_the_score_then_the_narrower_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("for")]
        For,
        #[regex("[a-z]o[a-z]?")]
        SecondIsO,
        #[regex("[a-c]+")]
        Narrow,
        #[regex("z+", priority = 100)]
        Sleep,
        #[regex("zzz|q")]
        Outranked,
        #[regex(".", priority = 0)]
        Rest,
    }
    use Token::*;
    let text = "for fort fox abc abd zzz q ?";
    assert_eq!(tokens::<Token>(text), [For, Word, SecondIsO, Narrow, Word, Sleep, Outranked, Rest]);
}

#[test]
fn a_literal_scores_by_bytes_and_a_regex_by_characters() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("é")]
        Literal,
        #[regex("è|ë")]
        Regex,
        #[regex("[éèê]", priority = 3)]
        Class,
        #[regex("è{2}", priority = 0)]
        Pair,
    }
    assert_eq!(tokens::<Token>("èéèè"), [Token::Class, Token::Literal, Token::Pair]);
}

#[test]
fn a_longer_match_that_fails_falls_back() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(".")]
        Dot,
        #[token("...")]
        Ellipsis,
    }
    assert_eq!(show(Token::lexer(".....")), "Ellipsis@0..3 Dot@3..4 Dot@4..5");
}

#[test]
fn trailing_assertions() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"\s")]
    enum Token {
        #[regex("a$")]
        AtEnd,
        #[regex("b(?m:$)")]
        AtLineEnd,
        #[regex(r"c(?-u:\b)")]
        AsciiEdge,
        #[regex(r"d\b")]
        UnicodeEdge,
        #[regex(r"\w", priority = 1)]
        Letter,
    }
    use Token::*;
    assert_eq!(tokens::<Token>("a\na"), [Letter, AtEnd]);
    assert_eq!(tokens::<Token>("b b\nb"), [Letter, AtLineEnd, AtLineEnd]);
    assert_eq!(tokens::<Token>("cc cé"), [Letter, AsciiEdge, AsciiEdge, Letter]);
    assert_eq!(tokens::<Token>("dd dé"), [Letter, UnicodeEdge, Letter, Letter]);
}

#[test]
fn greedy_and_lazy_dots() {
    #[derive(Lexer, Debug)]
    #[lexer(skip("#.*", allow_greedy = true), skip "\n")]
    enum Token {
        #[regex("<.*>")]
        Greedy,
        #[regex(r"\(.*?\)", allow_greedy = false)]
        Lazy,
    }
    assert_eq!(show(Token::lexer("(a)(b)<a><b># c\n")), "Lazy@0..3 Lazy@3..6 Greedy@6..12");
}

#[test]
fn case_is_folded_by_unicode_in_text_and_by_ascii_in_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(skip("x", ignore(case)))]
    enum Text {
        #[token("é.k", ignore(case))]
        Literal,
        #[regex("[α-ω]+", ignore_case)]
        Greek,
    }
    assert_eq!(show(Text::lexer("É.\u{212a}XΣς")), "Literal@0..6 Greek@7..11");

    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, error = ())]
    enum Bytes {
        #[token(b"k\xE9", ignore(case))]
        Literal,
    }
    assert_eq!(show(Bytes::lexer(b"K\xE9k\xC9")), "Literal@0..2 !()@2..3 !()@3..4");
}

#[test]
fn subpatterns_are_groups_and_may_use_each_other() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern pair = "(?&bit)(?&bit)", subpattern bit = "0|1")]
    #[lexer(skip "(?&gap)+", subpattern gap = b"[ _]")]
    enum Token {
        #[regex("x(?&pair)+")]
        Pairs,
        #[token("(?&bit)")]
        Verbatim,
    }
    assert_eq!(show(Token::lexer("x0110_ (?&bit)")), "Pairs@0..5 Verbatim@7..14");
}

#[test]
fn a_byte_lexer_takes_byte_strings_and_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip b"\0+", subpattern high = b"[\xF0-\xFF]", subpattern greek = "[α-ω]", utf8 = false)]
    enum Token<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"(?&high)+")]
        High(&'s [u8]),
        #[regex(br"\x01..", |lex| u16::from_be_bytes([lex.slice()[1], lex.slice()[2]]))]
        Short(u16),
        #[regex(b"g(?&greek)")]
        #[regex("t.")]
        Character,
        #[regex(r"r(?-u:\x80)")]
        Raw,
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>(b"\xCA\xFE\0\xF0\xFF\x01\x80\x01g\xCE\xB1t\xC3\xA9r\x80"),
        [Magic, High(b"\xF0\xFF"), Short(0x8001), Character, Character, Raw]
    );
    let errors = "!UnexpectedCharacter@0..1 !UnexpectedCharacter@1..2";
    assert_eq!(show(Token::lexer("é".as_bytes())), errors);
}

#[test]
fn a_text_lexer_takes_byte_strings_that_are_utf8() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(b"\xC3\xA9")]
        Accent,
        #[regex(br"\w+")]
        Ascii,
    }
    assert_eq!(show(Token::lexer("aéb")), "Ascii@0..1 Accent@1..3 Ascii@3..4");
    assert_eq!(show(Token::lexer("\u{feff}a")), "Ascii@3..4");
}
