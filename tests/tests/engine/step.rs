//! Ordinary text is decided by generated code alone. Only the scan counts steps, so there are none.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Wide {
    #[token(regex = r"(?u)[$#@!]?[a-z_]([a-z_]|\d)*")]
    Word,
    #[token(regex = r"(?u)%(\w|-)+")]
    Directive,
    #[token(regex = r"(?u)[ \t\u{a0}\u{1680}\u{2000}-\u{200a}\u{3000}]+")]
    Space,
    #[token(regex = r"<<<<[a-z]+=[0-9]+;>>>>")]
    Deep,
}

#[test]
fn unicode_classes_over_bytes_leave_room_for_ascii() {
    let text = "$a1 %b-c \t<<<<d=2;>>>> ".repeat(20);
    let mut scanner = Wide::lexer(text.as_bytes());
    assert_eq!(scanner.by_ref().map(Result::unwrap).count(), 120);
    assert_eq!(scanner.__steps(), 0);
}
