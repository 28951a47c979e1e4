//! The four routes from a regex to its minimal DFA.

use lexgen_build::Limits;
use lexgen_build::automata::Dfa;
use lexgen_build::classic::{Brzozowski, Error, Regex};
use proptest::prelude::*;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::support::*;

/// The minimal DFA, once all four routes are seen to give it.
fn minimal_dfa(regex: &Regex) -> Result<Dfa, Error> {
    let expected = regex.dfa_by_thompson()?.minimise();
    for dfa in [regex.dfa_by_thompson()?, regex.dfa_by_followpos()?] {
        assert!(isomorphic(&dfa.minimise(), &expected));
        let steps = Brzozowski::new(&dfa, &Limits::default())?;
        assert!(isomorphic(&steps.minimal, &expected));
    }
    Ok(expected)
}

#[test]
fn the_worked_examples() {
    let examples: [(&str, usize, &[&str], &[&str]); 6] = [
        ("a*", 1, &["", "a", "aaa"], &["b"]),
        ("(a|b)*abb", 4, &["abb", "aaabb", "babaabb"], &["", "ababbb"]),
        ("(a|b)*aabb", 5, &["baabb"], &["abb"]),
        ("(aa|bb|c)*", 3, &["", "aabb", "bbcccbbc"], &["aacab"]),
        ("[ab]a*b", 3, &["ab", "baab"], &["b", "abb"]),
        ("1*0[01](0[01]|1)[01]*", 5, &["001", "10101"], &["000"]),
    ];
    for (source, live_states, accepted, rejected) in examples {
        let regex = Regex::new(source, &Limits::default()).unwrap();
        let dfa = minimal_dfa(&regex).unwrap();
        let matches = |text: &&str| accepts(&dfa, &regex.classes(text));
        assert_eq!(dfa.live_states().count(), live_states, "{source}");
        assert!(accepted.iter().all(matches), "{source}");
        assert!(!rejected.iter().any(matches), "{source}");
    }
}

#[test]
fn the_attributes_of_a_tree() {
    // Positions: a0 b1 c2 d3 e4, and the end marker 5.
    let regex = Regex::new("(ab|c)*d?e+", &Limits::default()).unwrap();
    let tree = regex.syntax_tree().unwrap();
    let whole = &tree.nodes()[tree.root().children[0]];
    let star = &tree.nodes()[whole.children[0]];
    assert!(star.nullable && !whole.nullable);
    assert_eq!([&star.firstpos, &star.lastpos], [&[0, 2], &[1, 2]]);
    assert_eq!(whole.firstpos, [0, 2, 3, 4]);
    assert_eq!(whole.lastpos, [4]);
    let after_group = [0, 2, 3, 4];
    let expected: [&[u32]; 6] = [&[1], &after_group, &after_group, &[4], &[4, 5], &[]];
    assert_eq!(tree.followpos(), expected);
}

#[test]
fn long_counted_repetitions_build() {
    let regex = Regex::new("a{0,1000}", &Limits::default()).unwrap();
    let dfa = regex.dfa_by_followpos().unwrap();
    assert_eq!(dfa.live_states().count(), 1001);
}

#[test]
fn both_routes_stop_at_the_limit() {
    for source in ["[ab]*a[ab]{40}", "((a{1000}){1000}){1000}"] {
        let regex = Regex::new(source, &limited_to(2_000)).unwrap();
        for result in [regex.dfa_by_thompson(), regex.dfa_by_followpos()] {
            assert!(matches!(result, Err(Error::TooLarge { .. })), "{source}");
        }
    }
}

#[test]
fn a_bad_regex_is_named_with_the_place_of_the_fault() {
    let error = Regex::many(&["a", "ab(c"], &Limits::default()).unwrap_err();
    assert!(matches!(&error, Error::Pattern { span, .. } if *span == (2..3)));
    assert_eq!(error.to_string(), "pattern 2 has an invalid regex: unclosed group: `ab(c`");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn all_routes_agree_with_each_other_and_with_regex_automata(
        source in prop_oneof![any_regex(PLAIN), any_regex(WITH_ASSERTIONS)],
        texts in any_texts(),
    ) {
        let regex = Regex::new(&source, &Limits::default())?;
        let dfa = minimal_dfa(&regex)?;
        let oracle = PikeVM::new(&format!("^(?:{source})$"))?;
        let mut cache = oracle.create_cache();
        for text in texts {
            let expected = oracle.is_match(&mut cache, &text);
            prop_assert_eq!(accepts(&dfa, &regex.classes(&text)), expected, "{:?}", text);
        }
    }
}
