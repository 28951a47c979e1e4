//! Text in, tokens out.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"//[^\r\n]*")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex(r"/\*(?s:.*?)\*/", skip)] Comment,
    // Longer than `/`, and shorter than a comment that is closed.
    #[token("/*")] UnclosedComment,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse::<i64>().ok())] Integer(i64),
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][+-]?[0-9]+)", |lex| lex.slice().parse::<f64>().ok())]
    Decimal(f64),
    #[regex(r#""([^"\\\r\n]|\\["\\nt])*""#)] Text(&'s str),

    #[token("void")] Void,         #[token("int")] Int,         #[token("double")] Double,
    #[token("bool")] Bool,         #[token("string")] String,   #[token("new")] New,
    #[token("true")] True,         #[token("false")] False,     #[token("return")] Return,
    #[token("if")] If,             #[token("else")] Else,       #[token("switch")] Switch,
    #[token("case")] Case,         #[token("default")] Default, #[token("while")] While,
    #[token("for")] For,           #[token("break")] Break,     #[token("continue")] Continue,

    #[token("(")] OpenParen,       #[token("[")] OpenBracket,   #[token("{")] OpenBrace,
    #[token(")")] CloseParen,      #[token("]")] CloseBracket,  #[token("}")] CloseBrace,
    #[token(",")] Comma,           #[token(";")] Semicolon,     #[token(":")] Colon,
    #[token("+")] Plus,            #[token("-")] Minus,         #[token("*")] Star,
    #[token("/")] Slash,           #[token("%")] Percent,       #[token("=")] Assign,
    #[token("==")] Equal,          #[token("<")] Less,          #[token("<=")] LessEqual,
    #[token("!=")] NotEqual,       #[token(">")] Greater,       #[token(">=")] GreaterEqual,
    #[token("&&")] And,            #[token("||")] Or,           #[token("!")] Not,
}

/// The value of a [`Token::Text`].
pub fn unescape(quoted: &str) -> String {
    let mut characters = quoted[1..quoted.len() - 1].chars();
    let next = || match characters.next()? {
        '\\' => match characters.next()? {
            'n' => Some('\n'),
            't' => Some('\t'),
            itself => Some(itself),
        },
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}
