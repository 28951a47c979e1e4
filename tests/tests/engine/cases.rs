//! The shared corpus, through the tables and through generated code.

use lexgen_runtime::Lexer;
use lexgen_tests::agreement::{Case, items, without_skips};
use lexgen_tests::dynamic::load;
use lexgen_tests::oracle::{Item, Label, Oracle};
use lexgen_tests::random::Random;
use serde_json::Value;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn every_case_passes_everywhere() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../cases/tokenize.json")).unwrap();
    assert_eq!(cases.len(), GENERATED.len());
    for (case, generated) in cases.iter().zip(GENERATED) {
        let rules = case["rules"].as_str().unwrap();
        load(rules).unwrap();
        let mut oracle = Oracle::new(rules);
        for input in case["inputs"].as_array().unwrap() {
            let text = input["text"].as_str().unwrap();
            let tokens: Vec<(Option<String>, usize, usize)> =
                serde_json::from_value(input["tokens"].clone()).unwrap();
            let tokens: Vec<Item> = tokens
                .into_iter()
                .map(|(name, start, end)| (name.map_or(Label::Error, Label::Token), start..end))
                .collect();
            assert_eq!(generated(text), tokens, "{}: {text:?}", case["name"]);

            let expected = oracle.lex(text.as_bytes());
            assert_eq!(
                without_skips(&expected),
                tokens,
                "the oracle on {}: {text:?}",
                case["name"]
            );
            Case { rules, text: text.as_bytes(), utf8: true, expected }.check(&mut Random::new(0));
        }
    }
}
