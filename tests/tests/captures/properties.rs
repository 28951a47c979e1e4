//! On random patterns, every method gives the spans of the `regex` crate.

use lexgen_engine::captures::format::Method;
use lexgen_tests::random::Random;

use crate::support::{compiled, groups_of, rule, whole};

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

/// Checks random patterns after an alternative with `ballast` groups, and counts matches by method.
fn check(seeds: u64, ballast: usize) -> [usize; 4] {
    let unused: String = (0..ballast).map(|number| format!("(?<n{number}>y)")).collect();
    let unused = unused + if ballast > 0 { "|" } else { "" };
    let mut matches = [0; 4];
    for seed in 0..seeds {
        let (random, names) = (&mut Random::new(seed), &mut 0);
        let regex = format!("x{}{}", pattern(random, 4, names), pattern(random, 3, names));
        let rules = rule(&format!("{unused}{regex}"), seed % 3 != 0);
        let (Some(compiled), 1..) = (compiled(&rules).0, *names) else { continue };
        let (groups, whole) = (groups_of(&compiled, 0).unwrap(), whole(&regex));
        let described = compiled.captures.of_rule(0).unwrap();
        for round in 0..100 {
            let letters = &LETTERS[..if round % 2 == 0 { 2 } else { LETTERS.len() }];
            let text = "x".to_owned() + &random.word(letters, 7);
            let (found, mut spans) = (whole.captures(text.as_bytes()), vec![None; *names]);
            if found.is_none() && round > 4 {
                continue;
            }
            groups.each_span(text.as_bytes(), ballast..groups.count(), |at, span| spans[at] = span);
            // The spans of another text mean nothing, but they lie within it.
            assert!(spans.iter().flatten().all(|span| span.end <= text.len()));
            let Some(found) = found else { continue };
            for (group, span) in described.groups[ballast..].iter().zip(&spans) {
                let expected = found.name(&group.name).map(|group| group.range());
                assert_eq!(*span, expected, "seed {seed}: {} of {regex} on {text:?}", group.name);
                assert!(group.is_optional || span.is_some(), "{regex} on {text:?}");
            }
            let one = round % *names;
            assert_eq!(
                groups.span(text.as_bytes(), ballast + one),
                spans[one],
                "{regex} on {text:?}"
            );
            matches[described.method as usize] += 1;
        }
    }
    matches
}

fn seeds(default: u64) -> u64 {
    std::env::var("PROPTEST_CASES").map_or(default, |cases| cases.parse().unwrap())
}

#[test]
fn the_cheap_methods_agree_with_the_regex_crate() {
    let matches = check(seeds(600), 0);
    assert!(matches[Method::Fixed as usize] > 100, "{matches:?}");
    assert!(matches[Method::OneRun as usize] > 2_000, "{matches:?}");
}

/// So many tracked slots are more than one run can have.
#[test]
fn threads_agree_with_the_regex_crate() {
    let matches = check(seeds(600) / 3, 65);
    assert!(matches[Method::Threads as usize] > 1_000, "{matches:?}");
}
