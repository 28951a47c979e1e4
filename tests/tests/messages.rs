//! What a rules file's mistakes print as. `cargo insta review` accepts changes.

use lexgen_build::Builder;

/// Snapshots the error of `rules`, which has one mistake.
macro_rules! mistakes {
    ($($name:ident: $rules:expr;)*) => {$(
        #[test]
        fn $name() {
            let message = Builder::from_toml($rules).to_source().unwrap_err().to_string();
            assert_eq!(message.lines().filter(|line| line.starts_with("error")).count(), 1, "{message}");
            insta::assert_snapshot!(message);
        }
    )*};
}

mistakes! {
    empty_match: "[tokens]\nNumber = { regex = '[0-9]*' }";
    empty_literal: "[tokens]\nPlus = ''";
    empty_class: "[tokens]\nNothing = { regex = '[^\\s\\S]' }";
    invalid_regex: "[tokens]\nName = { regex = '[a-z]+(x' }";
    empty_mode: "[tokens]\nQuote = { literal = '\"', push = 'string' }\n[modes.string]";
    unknown_mode: "[tokens]\nQuote = { literal = '\"', push = 'strnig' }\n[modes.string]\nText = 'a'";
    misspelt_rule_key: "[tokens]\nName = { regexp = '[a-z]+' }";
    misspelt_table: "[token]\nPlus = '+'";
    wrong_type: "[tokens]\nSpace = { literal = ' ', skip = 'yes' }";
    invalid_toml: "[tokens]\nNumber = { regex = \"\\d+\" }";
    no_break_space: "[tokens]\nPlus =\u{a0}'+'";
    curly_quotes: "[tokens]\nPlus = “+”";
    keyword_as_name: "[tokens]\nfn = ['fn', 'func']";
    no_identifier_as_name: "[tokens]\nleft-paren = '('";
    conflict: "[tokens]\nHex = { regex = '[0-9a-f]+h' }\nName = { regex = '[a-z]+[a-z]' }";
    no_rules: "";
}

/// `to_source` drops warnings unless there is an error too, so this has one.
#[test]
fn warnings_come_after_the_errors() {
    let rules = "
        ties = 'first'
        [tokens]
        Name = { regex = '[a-z]+' }
        If = 'if'
        1st = '1'
        [modes.string]
        Text = 'a'";
    insta::assert_snapshot!(Builder::from_toml(rules).to_source().unwrap_err());
}

#[test]
fn all_mistakes_come_together_in_the_order_of_the_file() {
    let rules = "
        [tokens]
        A = { regex = 'a?' }
        B = { literal = 'b', prio = 1 }
        Self = 'c'
        D = { regex = '[de]' }
        E = { regex = '[ef]' }
        F = { literal = 'g', switch = 'nowhere' }";
    insta::assert_snapshot!(Builder::from_toml(rules).to_source().unwrap_err());
}

#[test]
fn a_missing_file_is_named() {
    let error = Builder::from_file("missing.toml").to_source().unwrap_err();
    assert!(error.to_string().starts_with("error: cannot read `missing.toml`: "));
    assert_eq!(format!("{error:?}"), format!("\n{error}"));
}
