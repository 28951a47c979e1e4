//! `--construction composed`.

use crate::support::*;

const TEN_RULES: &str = r#"[tokens]
Id = { regex = '[a-zA-Z_][a-zA-Z0-9_]*' }
Number = { regex = '[0-9]+(\.[0-9]+)?' }
Boolean = { regex = 'true|false' }
Operator = { regex = '=|==|!=|<|<=|>|>=' }
If = "if"
Else = "else"
Return = "return"
BraceOpen = "{"
BraceClose = "}"
Space = { regex = '[ \t\r\n]+' }
"#;

#[test]
fn it_prints_the_same_tokens_and_errors_as_direct() {
    let rules = File::new("rules.toml", TEN_RULES);
    // Longer than the first buffer, with a byte-order mark and an invalid byte.
    let lines = "if iffy==true { return 1.5 } else 1. truex ! é\r\n".repeat(1_500);
    let text = [b"\xEF\xBB\xBF", lines.as_bytes(), b"1.\xFF5 if"].concat();
    let [direct, composed] = ["direct", "composed"]
        .map(|name| lexgen(&["tokenize", &rules.path, "--construction", name], &text));
    assert!(composed.stdout.starts_with("1:1       If "), "{}", composed.stderr);
    assert!(composed.stdout == direct.stdout);
    assert_eq!((composed.status, composed.stderr), (1, direct.stderr));
}

#[test]
fn it_refuses_context_and_points_to_the_default() {
    assert_refused(&["check", RULES, "--construction", "composed"], "", "use the default");
}
