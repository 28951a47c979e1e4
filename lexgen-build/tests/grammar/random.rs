//! Random grammars, small enough for the oracle and dense in ε-rules, cycles and recursion.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::oracle::Plain;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// `S'` is the first name that a transformation would choose for itself.
const NAMES: [&str; 4] = ["S", "A", "B", "S'"];

/// Rules over `terminals`, in which repeating a terminal makes it likelier.
pub fn any_grammar(terminals: &[&'static str]) -> impl Strategy<Value = String> + use<> {
    let symbol = prop::sample::select([&NAMES, terminals].concat());
    let right = prop::collection::vec(symbol, 0..4).prop_map(|symbols| symbols.join(" "));
    prop::collection::vec(prop::collection::vec(right, 1..4), NAMES.len()).prop_map(|rules| {
        let lines = NAMES.iter().zip(rules);
        lines.map(|(name, rights)| format!("{name} -> {}\n", rights.join(" | "))).collect()
    })
}

pub fn grammar_with_words() -> impl Strategy<Value = String> {
    any_grammar(&["a", "b", "a", "b"])
        .prop_filter("the language is empty", |text| Plain::read(text).productive().contains("S"))
}
