//! The tokens of Python, with f-strings and t-strings in parts.
//!
//! Each kind of quote has a mode for its text, and one more for raw text. A `{` there enters `field`,
//! which is like `main` except that `:` starts the format `spec`. Any bracket enters `main` again, so
//! that the colon of `{a[1:]}` is an operator.

use lexgen_runtime::Lexer;
use lexgen_runtime::indent::{Indented, Role};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(limits(mode_depth = 200))]
#[lexer(skip(r"[ \t\f]+|\\(?&eol)", mode = [main, field]))]
#[lexer(patterns(
    eol = r"\r\n?|\n",
    digits = "[0-9](_?[0-9])*",
    escape = r"\\(\r\n|(?s:.))",
    prefix = "(?i-u:[ubr]|br|rb)?",
    format = "[fFtT]",
    raw_format = "[fFtT][rR]|[rR][fFtT]",
))]
pub enum Token {
    #[regex("(?&eol)", mode = [main, field])]
    Break,
    #[regex(r"#[^\r\n]*", mode = [main, field])]
    Comment,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = [main, field])]
    Name,
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode = [main, field])]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][-+]?(?&digits))?[jJ]?", mode = [main, field])]
    Number,

    // Two quotes before a third are no empty string, even if the long string is never closed.
    #[regex(r"(?&prefix)''", not_followed_by = "'", mode = [main, field])]
    #[regex(r#"(?&prefix)"""#, not_followed_by = "\"", mode = [main, field])]
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))+'", mode = [main, field])]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))+""#, mode = [main, field])]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''", mode = [main, field])]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#, mode = [main, field])]
    String,

    #[regex(r"([-+*/%@&|^<>=!]|\*\*|//|<<|>>)=?|->|\.\.\.|[~.,;]", mode = [main, field])]
    #[regex(":=?")]
    #[token(":", mode = field, switch = spec)]
    Operator,
    #[regex(r"[(\[{]", mode = [main, field], push = main)]
    #[token("{", push = field, mode = [
        single, double, long_single, long_double,
        raw_single, raw_double, raw_long_single, raw_long_double, spec,
    ])]
    Open,
    #[regex(r"[)\]}]", pop)]
    #[token("}", mode = [field, spec], pop)]
    Close,

    #[regex("(?&format)'", mode = [main, field], push = single)]
    #[regex("(?&format)\"", mode = [main, field], push = double)]
    #[regex("(?&format)'''", mode = [main, field], push = long_single)]
    #[regex("(?&format)\"\"\"", mode = [main, field], push = long_double)]
    #[regex("(?&raw_format)'", mode = [main, field], push = raw_single)]
    #[regex("(?&raw_format)\"", mode = [main, field], push = raw_double)]
    #[regex("(?&raw_format)'''", mode = [main, field], push = raw_long_single)]
    #[regex("(?&raw_format)\"\"\"", mode = [main, field], push = raw_long_double)]
    FormatStart,
    /// A run of text, an escape, or a doubled brace.
    #[regex(r"[^'\\{}\r\n]+", mode = [single, raw_single])]
    #[regex(r#"[^"\\{}\r\n]+"#, mode = [double, raw_double])]
    #[regex(r"[^'\\{}]+|'", mode = [long_single, raw_long_single])]
    #[regex(r#"[^"\\{}]+|""#, mode = [long_double, raw_long_double])]
    #[regex(r"\\N\{[^{}\r\n]*\}", mode = [single, double, long_single, long_double])]
    #[regex(r"\{\{|\}\}|\\(\r\n|[^{}])?", mode = [
        single, double, long_single, long_double,
        raw_single, raw_double, raw_long_single, raw_long_double,
    ])]
    #[regex("[^{}]+", mode = spec)]
    FormatText,
    #[token("'", mode = [single, raw_single], pop)]
    #[token("\"", mode = [double, raw_double], pop)]
    #[token("'''", mode = [long_single, raw_long_single], pop)]
    #[token("\"\"\"", mode = [long_double, raw_long_double], pop)]
    FormatEnd,
}

/// The tokens of `source`, with indents, dedents and newlines.
pub fn scan(source: &str) -> Indented<'_, Token, impl FnMut(&Token) -> Role> {
    Indented::new(Token::lexer(source), |token| match token {
        Token::Break => Role::LineBreak,
        Token::Comment => Role::Trivia,
        Token::Open => Role::Open,
        Token::Close => Role::Close,
        _ => Role::Code,
    })
}
