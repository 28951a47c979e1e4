//! The way back from a DFA to a grammar.

use lexgen_build::automata::{Alphabet, Dfa, StateId, SymbolSet, Unit};
use lexgen_build::grammar::right_linear;
use proptest::prelude::*;

use crate::oracle::{Plain, Words, all_words};
use crate::random::seeded;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_grammar_has_the_words_of_the_automaton(
        states in prop::collection::vec((any::<bool>(), 0..5usize, 0..5usize), 4),
        start in 0..5usize,
    ) {
        let alphabet = Alphabet::new(Unit::Char, &[SymbolSet::single(97), SymbolSet::new([(98, 99)])]);
        let mut dfa = Dfa::new(alphabet.class_count());
        for (accepts, on_a, on_b_or_c) in states {
            let state = dfa.add_state(accepts);
            dfa.set_edge(state, alphabet.class_of(97), StateId::new(on_a));
            dfa.set_edge(state, alphabet.class_of(98), StateId::new(on_b_or_c));
        }
        dfa.add_start(StateId::new(start));

        let grammar = right_linear(&dfa, &alphabet);
        let accepts = |word: &String| *dfa.label(dfa.run(word.chars().map(|letter| alphabet.class_of(letter.into()))));
        let accepted: Words = all_words("abcd", 4).into_iter().filter(accepts).collect();
        prop_assert_eq!(Plain::read(&grammar.to_string()).words(4), accepted);
        prop_assert_eq!(grammar.chomsky_type(), 3);
    }
}

#[test]
fn awkward_characters_and_large_classes_read_back() {
    for (unit, ranges, expected) in [
        (Unit::Char, vec![(10, 10), (34, 34), (92, 92)], r#""\n" S1 | "\"" S1 | "\\" S1"#),
        (Unit::Char, vec![(0, 61), (63, 0xD7FF), (0xE000, 0x10_FFFF)], r"<[^\x3e]> S1"),
        (Unit::Byte, vec![(0xFF, 0xFF)], r"<\xff> S1"),
    ] {
        let alphabet = Alphabet::new(unit, [&SymbolSet::new(ranges.clone())]);
        let mut dfa = Dfa::new(alphabet.class_count());
        let (start, end) = (dfa.add_state(false), dfa.add_state(true));
        dfa.add_start(start);
        dfa.set_edge(start, alphabet.class_of(ranges[0].0), end);
        assert_eq!(
            right_linear(&dfa, &alphabet).to_string(),
            format!("S0 -> {expected}\nS1 -> ε\n")
        );
    }
}
