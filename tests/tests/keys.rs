//! `until`, `fallback`, `after`, `except` and shared rules, alone and together, against the oracle.
//! `LEXGEN_ROUNDS=100` runs a hundred times as many.

use lexgen_tests::agreement::check_texts;
use lexgen_tests::dynamic::load;
use lexgen_tests::random::{Features, Keys, Random, lexer_options, with_keys};

const PLAIN: Features = Features {
    context: false,
    modes: false,
    lazy: false,
    nested: false,
    bytes: false,
    specific: false,
};
const RICH: Features = Features { context: true, modes: true, lazy: true, nested: true, ..PLAIN };
const NONE: Keys =
    Keys { until: false, fallback: false, after: false, except: false, sharing: false };
const ALL: Keys = Keys { until: true, fallback: true, after: true, except: true, sharing: true };

fn agree(features: Features, keys: Keys, count: u64) {
    let rounds: u64 = std::env::var("LEXGEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let mut built = 0;
    for seed in 0..count * rounds {
        let random = &mut Random::new(seed);
        // The oracle cannot tell whether a prefix has only excepted matches ahead of it.
        let options =
            if features.context || keys.except { String::new() } else { lexer_options(random) };
        let rules = options + &with_keys(random, features, keys);
        match load(&rules) {
            Ok(_) => built += 1,
            Err(message) if message.contains("too large") => continue,
            Err(message) if features.specific && message.contains("both match") => continue,
            Err(message) => panic!("{message}\n{rules}"),
        }
        check_texts(&rules, 3, random);
    }
    assert!(built > count / 2, "only {built} of {count} grammars built");
}

#[test]
fn exceptions() {
    agree(PLAIN, Keys { except: true, ..NONE }, 15);
    agree(RICH, Keys { except: true, ..NONE }, 15);
}

#[test]
fn shared_rules() {
    agree(RICH, Keys { sharing: true, ..NONE }, 20);
    agree(Features { modes: true, specific: true, ..PLAIN }, Keys { sharing: true, ..NONE }, 15);
}

#[test]
fn closers() {
    agree(PLAIN, Keys { until: true, ..NONE }, 25);
    agree(RICH, Keys { until: true, ..NONE }, 10);
}

#[test]
fn fallbacks() {
    agree(PLAIN, Keys { fallback: true, ..NONE }, 15);
    agree(RICH, Keys { fallback: true, ..NONE }, 15);
}

#[test]
fn the_last_token() {
    agree(PLAIN, Keys { after: true, ..NONE }, 15);
    agree(RICH, Keys { after: true, ..NONE }, 10);
    agree(Features { specific: true, ..PLAIN }, Keys { after: true, ..NONE }, 20);
}

#[test]
fn all_together() {
    agree(RICH, ALL, 25);
    agree(Features { bytes: true, ..RICH }, ALL, 10);
}
