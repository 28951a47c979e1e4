//! Each transformation keeps the language and delivers its promise.

use std::collections::BTreeSet;

use lexgen_build::grammar::Transformation::{self, *};
use proptest::prelude::*;

use crate::oracle::Plain;
use crate::random::{grammar_with_words, seeded};
use crate::transformed;

const LENGTH: usize = 5;

/// The result, once it is known to be clean and to have the same words.
fn equivalent(text: &str, steps: &[Transformation]) -> Plain {
    let printed = transformed(text, steps);
    let result = Plain::read(&printed);
    assert_eq!(result.words(LENGTH), Plain::read(text).words(LENGTH), "{printed}");
    assert_eq!(result.productive(), result.names(), "{printed}");
    assert_eq!(result.reachable(), result.names(), "{printed}");
    result
}

fn assert_no_epsilon(result: &Plain) {
    for (left, _) in result.rules.iter().filter(|(_, right)| right.is_empty()) {
        assert_eq!(*left, result.start);
        assert!(result.rules.iter().all(|(_, right)| !right.contains(left)));
    }
}

/// `A` and `B` are lists, and nothing nests in itself, so every clash can be absorbed.
fn grammar_of_lists() -> impl Strategy<Value = String> {
    let sequence = |symbols: &'static [&str]| {
        prop::collection::vec(prop::sample::select(symbols), 0..4).prop_map(|all| all.join(" "))
    };
    let top = || sequence(&["a", "b", "A", "B", "C"]);
    (top(), top(), sequence(&["a", "b", "A", "B"]), sequence(&["a", "b"])).prop_map(
        |(s, t, c, b)| {
            format!("S -> {s} | {t}\nC -> {c} | a\nA -> a A | ε\nB -> b {b} B | a b | ε\n")
        },
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn cleaning_only_drops_rules(text in grammar_with_words()) {
        let kept = BTreeSet::from_iter(equivalent(&text, &[Clean]).rules);
        prop_assert_eq!(kept, BTreeSet::from_iter(Plain::read(&text).cleaned().rules));
    }

    #[test]
    fn epsilon_rules_go(text in grammar_with_words()) {
        assert_no_epsilon(&equivalent(&text, &[RemoveEpsilon]));
    }

    #[test]
    fn left_recursion_goes(text in grammar_with_words()) {
        prop_assert_eq!(equivalent(&text, &[RemoveLeftRecursion]).left_recursive(), BTreeSet::new());
    }

    #[test]
    fn factored_alternatives_begin_differently(text in grammar_with_words()) {
        let result = equivalent(&text, &[LeftFactor]);
        let heads: BTreeSet<_> = result.rules.iter().map(|(left, right)| (left, right.first())).collect();
        prop_assert_eq!(heads.len(), result.rules.len());
    }

    #[test]
    fn an_inlined_name_leads_nothing(text in grammar_with_words()) {
        let leads = |plain: &Plain| plain.rules.iter().filter(|(_, right)| right.first().is_some_and(|head| head == "A")).map(|(left, _)| left.clone()).collect::<Vec<_>>();
        let result = equivalent(&text, &[Inline("A".to_owned())]);
        if !leads(&Plain::read(&text)).contains(&"A".to_owned()) {
            prop_assert_eq!(leads(&result), Vec::<String>::new());
        }
    }

    #[test]
    fn absorbing_keeps_any_language(text in grammar_with_words()) {
        equivalent(&text, &[AbsorbFollow]);
    }

    #[test]
    fn absorbed_lists_no_longer_clash(text in grammar_of_lists()) {
        let result = equivalent(&text, &[AbsorbFollow]);
        let first = result.languages(1, true);
        for (name, follow) in result.follow().into_iter().filter(|(name, _)| ["A", "B"].contains(name)) {
            prop_assert!(first[name].is_disjoint(&follow), "{name}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn removing_epsilon_brings_no_left_recursion_back(text in grammar_with_words()) {
        let result = equivalent(&text, &[RemoveLeftRecursion, LeftFactor, RemoveEpsilon]);
        assert_no_epsilon(&result);
        prop_assert_eq!(result.left_recursive(), BTreeSet::new());
    }

    #[test]
    fn long_nullable_rules_keep_their_words(symbols in prop::collection::vec("[ABABABa]", 5..14)) {
        let text = format!("S -> {}\nA -> a | ε\nB -> b | ε\n", symbols.join(" "));
        assert_no_epsilon(&equivalent(&text, &[RemoveEpsilon]));
    }
}
