//! The stack does not grow with the input, even without optimisation.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(skip("#", |_| ()))]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[token("/")]
    Slash,
    #[token(nested = ["(", ")"])]
    Group,
}

fn count_on_small_stack(text: String) -> (usize, usize) {
    let count = move || {
        Token::lexer(&text).fold((0, 0), |(tokens, errors), item| {
            (tokens + usize::from(item.is_ok()), errors + usize::from(item.is_err()))
        })
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap().join().unwrap()
}

#[test]
fn a_string_of_100_megabytes() {
    assert_eq!(
        count_on_small_stack(format!("\"{}\"", ("x".repeat(9_998) + "\\n").repeat(10_000))),
        (1, 0)
    );
}

#[test]
fn a_million_skipped_comments() {
    assert_eq!(count_on_small_stack("/**/".repeat(1_000_000) + "/"), (1, 0));
}

#[test]
fn skipping_callbacks_deep_nesting_and_the_right_pass() {
    assert_eq!(
        count_on_small_stack(
            "#".repeat(50_000) + &"(".repeat(50_000) + &")".repeat(50_000) + &"/*x".repeat(10_000)
        ),
        (10_001, 20_000)
    );
}
