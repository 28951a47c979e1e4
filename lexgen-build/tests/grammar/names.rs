//! A name is the same however its accents are composed.

use lexgen_build::grammar::Vocabulary;

use crate::grammar;

#[test]
fn a_decomposed_name_is_the_composed_one() {
    let mixed = grammar("s -> entre\u{301}e <entre\u{301}e> entrée\nentrée -> 'é' | 'e\u{301}'");
    let analysis = mixed.analyse().unwrap();
    assert_eq!(analysis.nonterminals(), ["s", "entrée"]);
    assert_eq!(analysis.first("s").len(), 2, "a literal keeps its own characters");
    assert_eq!(analysis.first("entre\u{301}e"), analysis.first("s"));
}

#[test]
fn a_mark_with_no_composed_form_belongs_to_the_name() {
    assert_eq!(grammar("वाक्य -> 'a'").analyse().unwrap().nonterminals(), ["वाक्य"]);
}

#[test]
fn a_terminal_finds_its_token_in_either_form() {
    for (terminal, token) in [("Café", "Cafe\u{301}"), ("Cafe\u{301}", "Café")] {
        let unknown =
            grammar(&format!("s -> {terminal}")).unknown_terminals(&Vocabulary::new([token]));
        assert_eq!(unknown, [""; 0]);
    }
}
