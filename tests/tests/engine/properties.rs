//! Random grammars and texts. `LEXGEN_ROUNDS=100` runs a hundred times as many.

use lexgen_runtime::Lexer;
use lexgen_tests::agreement::{check_text, check_texts};
use lexgen_tests::dynamic::{Bytes, load};
use lexgen_tests::random::{Features, Random, language, tangle};

const PLAIN: Features = Features {
    context: false,
    modes: false,
    lazy: false,
    nested: false,
    bytes: false,
    specific: false,
};
const ALL: Features = Features { context: true, modes: true, lazy: true, nested: true, ..PLAIN };

pub fn rounds() -> u64 {
    std::env::var("LEXGEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn agree(grammar: fn(&mut Random<'_>, Features) -> String, features: Features, count: u64) {
    let mut built = 0;
    for seed in 0..count * rounds() {
        let mut random = Random::new(seed);
        let rules = grammar(&mut random, features);
        match load(&rules) {
            Ok(_) => built += 1,
            Err(message)
                if message.contains("too large")
                    || (features.specific && message.contains("both match")) =>
            {
                continue;
            }
            Err(message) => panic!("{message}\n{rules}"),
        }
        check_texts(&rules, 3, &mut random);
    }
    assert!(built > count / 2, "only {built} of {count} grammars built");
}

#[test]
fn plain_regexes() {
    agree(tangle, PLAIN, 60);
}

#[test]
fn specific_ties() {
    agree(tangle, Features { specific: true, ..PLAIN }, 60);
}

#[test]
fn context() {
    agree(tangle, Features { context: true, ..PLAIN }, 60);
}

#[test]
fn modes_and_nesting() {
    agree(tangle, Features { modes: true, nested: true, ..PLAIN }, 40);
}

#[test]
fn lazy_rules() {
    agree(tangle, Features { lazy: true, ..PLAIN }, 60);
}

#[test]
fn everything_at_once() {
    agree(tangle, ALL, 40);
}

#[test]
fn byte_lexers() {
    agree(tangle, Features { bytes: true, ..ALL }, 30);
    agree(language, Features { bytes: true, ..ALL }, 10);
}

#[test]
fn grammars_like_real_languages() {
    agree(language, PLAIN, 80);
}

#[test]
fn languages_with_context_and_modes() {
    agree(language, ALL, 50);
}

#[test]
fn more_kinds_than_fit_in_a_byte() {
    let keywords: String = (0..300).map(|number| format!("K{number} = 'k{number}'\n")).collect();
    for seed in 0..6 * rounds() {
        let mut random = Random::new(seed);
        let rules =
            language(&mut random, PLAIN).replace("[tokens]\n", &format!("[tokens]\n{keywords}"));
        load(&rules).unwrap();
        check_texts(&rules, 2, &mut random);
    }
}

#[test]
fn the_four_real_grammars() {
    for name in ["json", "c", "rust", "sql"] {
        let rules = crate::grammar(name);
        load(&rules).unwrap();
        check_texts(&rules, 8 * rounds() as usize, &mut Random::new(1));
    }
}

/// The other texts are too short to fill a batch of the masks.
#[test]
fn thousands_of_tokens_in_a_row() {
    let parts = ["[", "]", ",", "{", "}", "1,", "\"\"", "[", "]", ",", " ", "null,", "\"a b\""];
    for (name, seed) in ["json", "c"].into_iter().zip(0..) {
        let mut random = Random::new(seed);
        let text: String = (0..4_000).map(|_| random.pick(&parts)).collect();
        check_text(&crate::grammar(name), &("[]".repeat(1_100) + &text));
    }
}

#[test]
fn no_byte_ends_a_run_by_mistake() {
    let text = [&b"<"[..], &[0xFF; 100], &[0; 100]].concat();
    for regex in ["<(?s-u:.)*", "<(?-u:[^>])*"] {
        load(&format!("utf8 = false\n[tokens]\nAll = {{ regex = '{regex}' }}")).unwrap();
        assert_eq!(Bytes::lexer(&text[..]).spanned().map(|item| item.1).next(), Some(0..201));
    }
}
