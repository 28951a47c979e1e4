//! On random patterns, every strategy gives the spans of the `regex` crate.

use lexgen_engine::captures::format::Strategy;
use lexgen_tests::random::Random;

use crate::support::{compiled, expected, groups_of, rule, spans, whole};

const LETTERS: &[&str] = &["a", "b", "a", "b", " ", "é", "→", "\n"];
const ATOMS: &[&str] = &[
    "a", "b", "a", "b", "ab", " ", "é", "[ab]", "[^a]", "[aé]", "[é→]", ".", "(?s:.)", "(?i:A)",
    "(?:)",
];
const ASSERTIONS: &[&str] = &[r"(?-u:\b)", r"(?-u:\b{end})", "(?m:$)", "(?m:^)", "$"];
const REPEATS: &[&str] =
    &["*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}", "{2,}?", "{0}"];

fn pattern(random: &mut Random<'_>, depth: usize, names: &mut usize) -> String {
    let choice = if depth == 0 { 0 } else { random.below(12) };
    let mut part = |random: &mut Random<'_>| pattern(random, depth - 1, names);
    match choice {
        0 if random.one_in(10) => random.pick(ASSERTIONS).to_owned(),
        0 => random.pick(ATOMS).to_owned(),
        1..=3 => part(random) + &part(random),
        4 | 5 => format!("(?:{}|{})", part(random), part(random)),
        6..=8 => format!("(?:{}){}", part(random), random.pick(REPEATS)),
        _ => {
            let body = part(random);
            *names += 1;
            format!("(?<g{names}>{body})")
        }
    }
}

/// Checks `around(pattern)` on texts that start with `prefix`, and counts matches by strategy.
fn check(seeds: u64, prefix: &str, around: impl Fn(String) -> String) -> [usize; 4] {
    let mut matches = [0; 4];
    for seed in 0..seeds {
        let (random, names) = (&mut Random::new(seed), &mut 0);
        let regex = around(pattern(random, 4, names) + &pattern(random, 3, names));
        let (Some(compiled), _) = compiled(&rule(&regex, seed % 3 != 0)) else { continue };
        let Some(described) = compiled.captures.of_rule(0) else { continue };
        let (groups, whole) = (groups_of(&compiled, 0).unwrap(), whole(&regex));
        for round in 0..150 {
            let letters = &LETTERS[..if round % 2 == 0 { 2 } else { LETTERS.len() }];
            let text = prefix.to_owned() + &random.word(letters, 7);
            let Some(expected) = expected(&whole, groups, text.as_bytes()) else {
                // The spans of another text mean nothing, but they lie within it.
                assert!(spans(groups, &text).iter().flatten().all(|span| span.end <= text.len()));
                continue;
            };
            assert_eq!(spans(groups, &text), expected, "seed {seed}: {regex} on {text:?}");
            let one = round % groups.count();
            assert_eq!(groups.span(text.as_bytes(), one), expected[one], "{regex} on {text:?}");
            for (group, span) in described.groups.iter().zip(&expected) {
                assert!(group.is_optional || span.is_some(), "{regex} on {text:?}");
            }
            matches[described.strategy as usize] += 1;
        }
    }
    matches
}

fn seeds(default: u64) -> u64 {
    std::env::var("PROPTEST_CASES").map_or(default, |cases| cases.parse().unwrap())
}

#[test]
fn the_cheap_strategies_agree_with_the_regex_crate() {
    let matches = check(seeds(600), "x", |pattern| format!("x{pattern}"));
    assert!(matches[Strategy::Fixed as usize] > 100, "{matches:?}");
    assert!(matches[Strategy::OneRun as usize] > 3_000, "{matches:?}");
}

/// So many tracked slots are more than one run can have.
#[test]
fn threads_agree_with_the_regex_crate() {
    let ballast: String = (0..65).map(|number| format!("(?<n{number}>y)")).collect();
    let matches = check(seeds(600) / 5, "x", |pattern| format!("(?:{ballast}|x{pattern})"));
    assert!(matches[Strategy::Threads as usize] > 1_000, "{matches:?}");
}
