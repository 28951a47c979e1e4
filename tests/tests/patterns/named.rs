//! A named pattern keeps its own meaning wherever it is included.

use lexgen_build::__private::spec::{Matcher, Text};

use crate::support::{assert_language, lexer, matches, only_message, rules};

#[track_caller]
fn assert_means(regex: &str, patterns: &str, inside: &[&str], outside: &[&str]) {
    assert_language(&lexer(&rules(regex, patterns), |_| {}), inside, outside);
}

#[test]
fn in_a_class_it_adds_its_members() {
    let digit = "digit = '[0-9]'";
    assert_means("[a-z(?&digit)]+", digit, &["x1"], &["f(x1)", "?", ":"]);
    assert_means("[^(?&digit)]", digit, &["u", "(", ":"], &["1"]);
    assert_means(r"[\w--(?&digit)]", digit, &["u", "é"], &["1"]);
    assert_means(
        "[_(?&word)]",
        "word = '[a-z]|(?&digit)|é'\ndigit = '\\d'",
        &["_", "é", "7"],
        &["|"],
    );
    assert_means("(?i)[(?&other)]", "other = '[^a]'", &["b"], &["a", "A"]);
}

#[test]
fn in_a_class_it_may_be_the_inside_of_one() {
    let patterns = "letters = 'a-zA-Z(?&more)'\nmore = '_$'";
    assert_means("[(?&letters)0-9]+", patterns, &["aZ_$9"], &["-", "("]);
}

#[test]
fn in_a_class_anything_else_is_an_error() {
    for pattern in ["[0-9]+", "if|else"] {
        let message = only_message(&rules("[a(?&p)]", &format!("p = '{pattern}'")));
        assert!(message.starts_with("error: rule `A` has the pattern `p` in a class"), "{message}");
    }
    let bytes = "utf8 = false\n".to_owned() + &rules("(?-u)[a(?&p)]", "p = 'é'");
    assert!(only_message(&bytes).contains("one of the two is of bytes"));
}

#[test]
fn it_keeps_its_spaces_under_x() {
    assert_means("(?x) else (?&blank)+ if", r"blank = '[ \t]'", &["else \tif"], &["elseif"]);
    assert_means("(?x) a (?&space) b (?&hash) c", "space = ' '\nhash = '#'", &["a b#c"], &[]);
}

#[test]
fn spaces_that_may_be_layout_get_a_warning_under_x() {
    let message = only_message(&rules("(?x) (?&float)", r"float = '\d+ \. \d+'"));
    assert!(message.starts_with("warning: the `(?x)` of rule `A` does not reach"), "{message}");
}

#[test]
fn its_comment_ends_with_it() {
    assert_means("(?&n) x", "n = '(?x) [0-9]+ # digits'", &["12 x"], &["12x"]);
}

#[test]
fn a_name_in_a_comment_or_after_a_backslash_is_no_reference() {
    assert_means("(?&n)", "n = '(?x) [0-9]+ # like (?&n) and (?&missing)'", &["12"], &[]);
    assert_means(r"(a\(?&n)", "", &["a&n", "a(&n"], &[]);
    assert_means(r"\\(?&n)", "n = '1'", &[r"\1"], &[]);
}

#[test]
fn it_inherits_the_flags_about_matching_and_leaks_none() {
    assert_means("(?i)(?&p)", "p = 'if'", &["IF"], &[]);
    assert_means("(?s)a(?&p)", "p = '.'", &["a\n"], &[]);
    assert_means("(?U)a(?&p)b", "p = '.*'", &["axb"], &["abb"]);
    assert_means("(?-u)(?&p)", r"p = '\w'", &["é"], &[]);
    assert_means("(?&p)b", "p = '(?i)a'", &["Ab"], &["AB"]);
    assert_means("(?&p){2}", "p = 'a|bc'", &["abc"], &["a", "bcc"]);
}

#[test]
fn a_unicode_class_is_not_taken_for_a_pattern_of_its_name() {
    assert_means(r"\p{Greek}(?&Greek)", "Greek = 'g'", &["αg"], &["gg", "αα"]);
}

#[test]
fn a_long_chain_of_patterns_stops_at_the_limit_on_nesting() {
    let chain: String = (0..2_000).map(|at| format!("p{} = '(?&p{at})'\n", at + 1)).collect();
    let message = only_message(&rules("(?&p2000)", &format!("p0 = 'a'\n{chain}")));
    assert!(message.starts_with("error: pattern `p251` is nested too deeply"), "{message}");
}

#[test]
fn a_backslash_before_a_byte_escapes_that_byte() {
    let cases: [(&[u8], &[u8]); 3] =
        [(b"a\\\xFE", b"a\xFE"), (b"a\\\\\xFE", b"a\\\xFE"), (b"[\\\xFE-\\\xFF]", b"\xFF")];
    for (regex, text) in cases {
        let compiled = lexer("utf8 = false\n[tokens]\nA = 'a'", |spec| {
            spec.rules[0].matcher.value = Matcher::Regex(Text::Bytes(regex.to_vec()));
        });
        assert!(matches(&compiled, text) && !matches(&compiled, r"a\xFE"));
    }
}
