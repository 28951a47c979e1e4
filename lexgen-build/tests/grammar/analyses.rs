//! Every analysis against the oracle.

use proptest::prelude::*;

use crate::grammar;
use crate::oracle::{Plain, Words};
use crate::random::{any_grammar, grammar_with_words, seeded};

fn set(names: Vec<String>) -> Words {
    names.into_iter().collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn symbols_are_classified(text in any_grammar(&["a", "b"])) {
        let (grammar, plain) = (grammar(&text), Plain::read(&text));
        let analysis = grammar.analyse().unwrap();
        let productive = plain.productive();
        prop_assert_eq!(set(analysis.nullable()), plain.nullable());
        prop_assert_eq!(set(analysis.unproductive()), &plain.names() - &productive);
        prop_assert_eq!(set(analysis.unreachable()), &productive - &plain.cleaned().names());
        prop_assert_eq!(set(analysis.left_recursive()), plain.left_recursive());
        prop_assert_eq!(analysis.language_is_empty(), !productive.contains("S"));
    }

    #[test]
    fn first_follow_and_ll1(text in any_grammar(&["a", "b", "c", "d", "e", "f"])) {
        let plain = Plain::read(&text).cleaned();
        prop_assert_eq!(grammar(&text).analyse().unwrap().is_ll1(), !plain.rules.is_empty() && plain.is_ll1());

        if let Ok(cleaned) = grammar(&text).transform(&[]) {
            let analysis = cleaned.analyse().unwrap();
            let follow = plain.follow();
            for (name, mut first) in plain.languages(1, true) {
                first.remove("");
                prop_assert_eq!(set(analysis.first(name)), first);
                prop_assert_eq!(&set(analysis.follow(name)), &follow[name]);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// A marker put at the start of either alternative must be able to stand at the `•`.
    #[test]
    fn both_alternatives_fit_the_example(text in grammar_with_words()) {
        for conflict in grammar(&text).analyse().unwrap().conflicts() {
            let example = conflict.example.replace(' ', "").replace('•', "!");
            for alternative in conflict.alternatives.iter().filter(|_| example.len() <= 4) {
                let marked = format!("Z -> S $\n{text}{} -> ! {alternative}", conflict.nonterminal);
                prop_assert!(Plain::read(&marked).beginnings(example.len()).contains(&example), "{conflict}");
            }
        }
    }
}
