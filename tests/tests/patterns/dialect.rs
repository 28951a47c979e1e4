//! Where logos reads the same rules differently.

use lexgen_build::__private::spec::{Dialect, Spec};

use crate::support::{assert_language, lexer, rules};

fn logos(spec: &mut Spec) {
    spec.dialect = Dialect::Logos;
}

#[test]
fn a_lazy_quantifier_ends_no_match() {
    assert_language(&lexer(&rules("<.*?>", ""), logos), &["<a>", "<a><b>"], &[]);
    assert_language(&lexer(&rules("<.*?>", ""), |_| {}), &["<a>"], &["<a><b>"]);
}

#[test]
fn a_named_pattern_is_pasted() {
    assert_language(&lexer(&rules("[(?&p)]", "p = 'a'"), logos), &["a", "(", "u"], &[]);
    assert_language(&lexer(&rules("(?x)(?&p)", "p = 'a b'"), logos), &["ab"], &["a b"]);
}

#[test]
fn what_cannot_match_is_accepted_in_silence() {
    assert_language(&lexer(&rules(r"a[^\s\S]|b", ""), logos), &["b"], &["a"]);
    assert_language(&lexer(&rules(r"[^\s\S]", ""), logos), &[], &["a"]);
    assert_language(&lexer("", logos), &[], &["a"]);
    lexer("[tokens]\nA = 'a'\nB = { regex = '[ab]', priority = 9 }", logos);
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    let compiled =
        lexer(&rules("k[a-c]é", ""), |spec| spec.rules[0].keys.ignore_ascii_case = true);
    assert_language(&compiled, &["KBé", "kbé"], &["kbÉ", "\u{212a}bé"]);
}
