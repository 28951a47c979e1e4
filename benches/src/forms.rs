//! A lexer of many delimited forms. The build script includes this file too.

/// The enum `Forms`, with `count` rules such as `<t7>.*?</t7>` and one for any character.
pub fn delimited(count: usize) -> String {
    let form = |number| format!("#[regex(\"<t{number}>(?s:.*?)</t{number}>\")] Form{number},\n");
    format!(
        "#[derive(lexgen_runtime::Lexer)]\nenum Forms {{\n{}#[regex(\"(?s:.)\")] Other }}",
        (0..count).map(form).collect::<String>()
    )
}
