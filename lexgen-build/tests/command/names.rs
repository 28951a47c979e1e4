//! Names that differ only in how their characters are composed, and the version of Unicode.

use crate::support::*;

#[test]
fn two_tokens_that_rust_takes_for_one_are_reported() {
    let rules = File::new("rules.toml", "[tokens]\n'Café' = 'a'\n'Cafe\u{301}' = 'b'\n");
    assert_refused(&["check", &rules.path], "", r"`Caf\u{e9}` and `Cafe\u{301}` are both");
    assert_refused(&["generate", &rules.path], "", "rules.toml:3:");

    // The Kelvin sign is `K` in NFC.
    let rules = File::new("rules.toml", "error_token = 'K'\n[tokens]\n'\u{212a}' = 'a'\n");
    assert_refused(&["check", &rules.path], "", "NFC");

    let rules = File::new("rules.toml", "[tokens]\nCafe = 'a'\n'Cafe\u{301}' = 'b'\n");
    assert_eq!(lexgen(&["check", &rules.path], "").status, 0);
}

#[test]
fn two_modes_that_rust_takes_for_one_are_reported() {
    let modes = "[modes.'é']\nA = 'a'\n[modes.'e\u{301}']\nA = 'a'\n";
    let rules = File::new("rules.toml", format!("[tokens]\nA = 'a'\n{modes}"));
    assert_refused(&["check", &rules.path], "", "would both be the variant");
}

/// The docs state the version, so they must change when this fails.
#[test]
fn classes_are_those_of_unicode_16() {
    let letter_of = |text: &str| lexgen(&["match", r"\p{XID_Start}", text], "").status == 0;
    assert!(letter_of("\u{10D50}"), "Garay came with Unicode 16");
    assert!(!letter_of("\u{10940}"), "Sidetic came with Unicode 17");
}
