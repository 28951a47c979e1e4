//! Random grammars that read far in vain, with the right automaton and without it.

use lexgen_tests::agreement::check_text;
use lexgen_tests::dynamic::load;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{Features, Random, tangle};
use lexgen_tests::scan::{Direct, NO_FACTORS, assert_steps};

use crate::properties::rounds;

/// Stretches that repeat a few letters are what make a scan read far in vain.
fn periodic_text(random: &mut Random<'_>, stretches: usize, length: usize) -> String {
    let letters = ["a", "b", "a", "b", "c", "é", " ", "\n"];
    let stretch = |_| {
        let unit = random.word(&letters, 3);
        unit.repeat(length / unit.len()) + &random.word(&letters, 3)
    };
    (0..stretches).map(stretch).collect()
}

/// Random rules, beside two that are likely to read far in vain on such text.
fn far_sighted(random: &mut Random<'_>, modes: bool) -> String {
    let rules =
        tangle(random, Features { context: true, lazy: true, modes, ..Features::default() });
    let mut far = || {
        let body = random.pick(&["[^c]", "[ab]", "(?s:.)", "[^b][^c]", "a|[^a]{2}", "[^ ]{3}"]);
        let times = random.pick(&["+", "+", "{1,40}", "+?"]);
        format!("({body}){times}{}", random.pick(&["c", "cc", "é ", "c$", "b c"]))
    };
    let (long, condition) = (far(), far().replace("+?", "+"));
    let key = random.pick(&["followed_by", "not_followed_by"]);
    let matched = random.pick(&["[^c]", "[ab]+", "a{1,30}"]);
    let added = format!(
        "L = {{ regex = '{long}' }}\nC = {{ regex = '{matched}', {key} = '{condition}' }}\n"
    );
    rules.replace("[tokens]\n", &format!("[tokens]\n{added}"))
}

#[test]
fn what_is_learnt_in_one_place_is_right_in_any_other() {
    let mut hostile = 0;
    for seed in 0..50 * rounds() {
        let mut random = Random::new(seed);
        let rules = far_sighted(&mut random, false);
        let text = periodic_text(&mut random, 3, 90);
        let expected = Oracle::new(&rules).lex(text.as_bytes());
        for rules in [rules.clone() + NO_FACTORS, rules] {
            let mut scan = Direct::new(load(&rules).unwrap(), text.as_bytes());
            let at_random =
                (0..3 * expected.len()).map(|_| &expected[random.below(expected.len())]);
            for (_, span) in expected.iter().chain(at_random) {
                assert_eq!(
                    scan.take(span.start, 1),
                    span.end,
                    "at {span:?} in {text:?} for\n{rules}"
                );
            }
            hostile += u64::from(scan.state.guards(0));
        }
    }
    assert!(hostile > 50 * rounds(), "only {hostile} texts were hostile");
}

#[test]
fn the_fallback_agrees_with_the_oracle_in_every_way_to_run() {
    for seed in 0..12 * rounds() {
        let mut random = Random::new(seed);
        let rules = far_sighted(&mut random, true) + NO_FACTORS;
        check_text(&rules, &periodic_text(&mut random, 2, 120));
    }
}

#[test]
fn the_fallback_is_linear() {
    for seed in 0..12 * rounds() {
        let mut random = Random::new(seed);
        let rules = far_sighted(&mut random, false).replace("{1,40}", "+") + NO_FACTORS;
        // The shorter text is well past the debt that the scan ignores at first.
        assert_steps(&rules, &random.word(&["a", "b", "é", " "], 3), 2_000, 600.0);
    }
}
