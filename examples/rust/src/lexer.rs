//! The tokens of Rust.

use lexgen_runtime::{Filter, Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\p{Pattern_White_Space}+", skip "//.*")]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern decimal = "[0-9][0-9_]*", subpattern exponent = "[eE][+-]?_*[0-9][0-9_]*")]
#[lexer(subpattern escape = r#"\\([nrt0'"\\]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\})"#)]
pub enum Token {
    #[regex("///([^/\n].*)?|//!.*")]
    #[token(nested = ["/*", "*/"], block_comment)]
    DocComment,

    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl")]
    #[regex("in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait")]
    #[regex("true|type|unsafe|use|where|while")]
    #[regex(
        "abstract|become|box|do|final|gen|macro|override|priv|try|typeof|unsized|virtual|yield"
    )]
    Keyword,
    #[regex("(r#)?(?&name)")]
    Name,
    /// The look-ahead keeps `'ab'` from being `'ab` or `'a` and more.
    #[regex("'(r#)?(?&name)", not_followed_by = r"['\p{XID_Continue}]")]
    Lifetime,

    #[regex("(0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+|(?&decimal))(?&name)?")]
    Integer,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&name)?")]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex(r"b?'([^'\\\n\r\t]|(?&escape))'(?&name)?")]
    Character,
    #[regex(r#"[bc]?"([^"\\]|(?&escape)|\\\r?\n)*"(?&name)?"#)]
    // It ends at its closer, so a suffix, which only a macro can take, is a `Name` of its own.
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = r#""\k<hashes>"#)]
    String,

    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"([-+*/%^&|!=<>]|<<|>>)=?|&&|\|\||->|=>|<-|::?|\.{1,3}|\.\.=|[@,;#$?~]")]
    Punctuation,
}

/// A scanner that has passed the `#!` line, if `source` starts with one.
pub fn scan(source: &str) -> Scanner<'_, Token> {
    let mut lex = Token::lexer(source);
    if let Some(rest) = source.trim_start_matches('\u{feff}').strip_prefix("#!") {
        let mut ahead = Token::lexer(rest);
        let is_attribute = ahead.next().is_some() && ahead.slice() == "[";
        if !is_attribute {
            lex.bump(source.find('\n').unwrap_or(source.len()));
        }
    }
    lex
}

fn block_comment(lex: &Scanner<'_, Token>) -> Filter<()> {
    match lex.slice().as_bytes()[2..] {
        [b'*', b'*' | b'/', ..] => Filter::Skip,
        [b'*' | b'!', ..] => Filter::Emit(()),
        _ => Filter::Skip,
    }
}
