//! The styles of a language like Rust.
//!
//! No token crosses a line break, and none looks past one. Strings and comments are modes instead,
//! so all that a line needs to know of the lines above is in a snapshot.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]", error_token = "Plain")]
pub enum Style {
    #[regex("as|else|enum|fn|for|if|impl|in|let|loop|match|mod|mut|pub|return|struct|use|while")]
    Keyword,
    #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9]+)?")]
    Number,
    #[regex(r"'([^'\\\n]|\\[^\n])'")]
    #[token("\"", push = "string")]
    #[regex(r#"[^"\\\n]+|\n"#, mode = "string")]
    #[token("\"", mode = "string", pop)]
    Text,
    #[regex(r"\\(?s:.)", mode = "string")]
    Escape,
    #[regex("//[^\n]*")]
    #[token("/*", mode = ["main", "comment"], push = "comment")]
    #[regex("[^*/\n]+|[*/\n]", mode = "comment")]
    #[token("*/", mode = "comment", pop)]
    Comment,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Plain,
}
