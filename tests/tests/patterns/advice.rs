//! Warnings and help for patterns that do not mean what they seem to.

use crate::support::{lexer, only_message, rules};

fn bytes(rule: &str) -> String {
    format!("utf8 = false\n[tokens]\nMagic = {rule}")
}

#[test]
fn a_character_that_looks_like_a_byte() {
    for (rule, byte) in [
        (r#""\x89PNG""#, "89"),
        (r#""\u0089PNG""#, "89"),
        (r#""\\\xFF\xD8""#, "FF"),
        (r"{ regex = '\x89PNG' }", "89"),
        (r"{ regex = '(?i)[a\x80-\xFF]' }", "80"),
        (r"{ literal = 'a', followed_by = '\xFE' }", "FE"),
        (r#"{ nested = ["\xAB", ">"] }"#, "AB"),
    ] {
        let message = only_message(&bytes(rule));
        assert!(message.starts_with("warning: ") && message.contains("two bytes C"), "{message}");
        assert!(message.contains(&format!(r"regex = '(?-u)\x{byte}'")), "{message}");
    }
}

#[test]
fn a_plain_character_or_a_real_byte_gets_no_warning() {
    for rule in
        ["'é'", r"'\x89'", r#""\\x89""#, r"{ regex = '(?-u)\x89' }", r"{ regex = '\u{89}' }"]
    {
        lexer(&bytes(rule), |_| {});
    }
    lexer("[tokens]\nA = \"\\x89\"\nB = { regex = '\\xE9' }", |_| {});
}

#[test]
fn a_lazy_end_before_a_look_ahead() {
    for rule in ["'(?s:.+?)', followed_by = '<'", "'a(?:b|c*?)', not_followed_by = 'c'"] {
        let message = only_message(&format!("[tokens]\nText = {{ regex = {rule} }}"));
        assert!(message.starts_with("warning: rule `Text` ends in a lazy quantifier"), "{message}");
        assert!(message.contains("`fallback`") && message.contains("`until`"), "{message}");
    }
    lexer("[tokens]\nTag = { regex = '<.*?>', followed_by = 'x' }", |_| {});
}

#[test]
fn look_around_gets_the_option_that_does_its_job() {
    for (regex, option) in [
        ("(?!if)[a-z]+", "`except`"),
        ("(?i)(?:(?!if)[a-z]+)", "`except`"),
        (r"(?<=\.)[a-z]+", "`after`"),
        (r"(?<!\.)[a-z]+", "`not_after`"),
        ("<!--(?:(?!-->).)*-->", "`until`"),
        ("((?!<%).)+", "`fallback`"),
        ("[a-z]+(?![0-9])", "`not_followed_by`"),
        (r"(#+)x\1", "`until`"),
        (r"(?<n>#+)x\k<n>", "`until`"),
    ] {
        let message = only_message(&rules(regex, ""));
        assert!(message.contains(option), "{regex}: {message}");
        assert_eq!(message.contains("followed_by"), option.contains("followed_by"), "{message}");
    }
}
