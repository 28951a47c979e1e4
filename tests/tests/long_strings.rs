//! Tokens whose closer repeats part of their opener: Lua's long brackets and a here-document.

use lexgen_runtime::stream::Stream;
use lexgen_runtime::{LexError, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"--(\[=*)?|--([^\[\n]|\[=*[^\[=\n])[^\n]*")]
#[lexer(skip(r"--\[(?<level>=*)\[", until = r"]\k<level>]"))]
enum Lua {
    #[regex(r"\[(?<level>=*)\[", until = r"]\k<level>]")]
    Long,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"[\[\]=]")]
    Mark,
}

/// The opener takes the rest of its line. Its last line break may be the closer's, in an empty document.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Shell {
    #[regex(r"<< *'?(?<word>\w+)'?([^\w\n][^\n]*)?", followed_by = "\n", until = "\n\\k<word>\n")]
    HereDocument,
    #[regex(r"\w+")]
    Word,
    #[regex("[<>|]")]
    Mark,
}

/// Checks the items of a slice, and of a stream for every size of piece.
macro_rules! assert_items {
    ($lexer:ty, $text:expr, $expected:expr) => {{
        let text: &str = $text;
        let items = <$lexer>::lexer(text).spanned().map(|(item, span)| (item, &text[span]));
        assert_eq!(items.collect::<Vec<_>>(), $expected);
        for size in 1..text.len() {
            let (mut stream, mut items) = (Stream::<$lexer>::growing(1_000, ()), Vec::new());
            for piece in text.as_bytes().chunks(size).chain([&[][..]]) {
                assert_eq!(stream.push(piece), Ok(piece.len()));
                if piece.is_empty() {
                    stream.finish();
                }
                let mut tokens = stream.tokens::<$lexer>();
                while let Some(item) = tokens.next() {
                    items.push((item, &text[tokens.span()]));
                }
            }
            assert_eq!(items, $expected, "in pieces of {size}");
        }
    }};
}

#[test]
fn a_long_bracket_ends_at_its_own_level() {
    assert_items!(
        Lua,
        "a[ [==[ ]] ]=] ]===] é]==]] --[=[ ]]\n x ]=] [[]] --[= b\nc",
        [
            (Ok(Lua::Name), "a"),
            (Ok(Lua::Mark), "["),
            (Ok(Lua::Long), "[==[ ]] ]=] ]===] é]==]"),
            (Ok(Lua::Mark), "]"),
            (Ok(Lua::Long), "[[]]"),
            (Ok(Lua::Name), "c"),
        ]
    );
}

#[test]
fn an_unclosed_long_bracket_is_one_error() {
    let unfinished = Err(LexError::UnfinishedToken { name: "Long" });
    assert_items!(Lua, "a [=[ b ]] c", [(Ok(Lua::Name), "a"), (unfinished, "[=[ b ]] c")]);
}

#[test]
fn a_here_document_ends_at_its_word_alone_on_a_line() {
    assert_items!(
        Shell,
        "cat <<END >out\n END\nENDING\nEND\ncat << 'E'\nE\nls <in",
        [
            (Ok(Shell::Word), "cat"),
            (Ok(Shell::HereDocument), "<<END >out\n END\nENDING\nEND\n"),
            (Ok(Shell::Word), "cat"),
            (Ok(Shell::HereDocument), "<< 'E'\nE\n"),
            (Ok(Shell::Word), "ls"),
            (Ok(Shell::Mark), "<"),
            (Ok(Shell::Word), "in"),
        ]
    );
}
