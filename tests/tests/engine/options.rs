//! `error_span`, `byte_order_mark` and `optimize`.

use lexgen_runtime::Lexer;
use lexgen_tests::agreement::check_texts;
use lexgen_tests::dynamic::{Text, compile, load};
use lexgen_tests::random::{Features, Random, language, lexer_options, tangle};

use crate::properties::rounds;

fn pieces<'t>(rules: &str, text: &'t str) -> Vec<(bool, &'t str)> {
    load(rules).unwrap();
    Text::lexer(text).spanned().map(|(item, span)| (item.is_ok(), &text[span])).collect()
}

#[test]
fn an_error_covers_what_was_read() {
    for construction in ["direct", "composed"] {
        let rules = format!(
            "construction = '{construction}'\nerror_span = 'prefix'\n[tokens]\nA = 'abc'\nB = 'xé'"
        );
        assert_eq!(
            pieces(&rules, "ababc?a"),
            [(false, "ab"), (true, "abc"), (false, "?"), (false, "a")]
        );
        // `è` has the same first byte as `é`, and `€` has another.
        assert_eq!(pieces(&rules, "xèx€"), [(false, "xè"), (false, "x"), (false, "€")]);
    }
}

#[test]
fn a_kept_mark_is_a_character_like_any_other() {
    let rules = "[tokens]\nA = { literal = 'a', line_start = true }";
    assert_eq!(pieces(rules, "\u{feff}a"), [(true, "a")]);
    let kept = pieces(&format!("byte_order_mark = 'keep'\n{rules}"), "\u{feff}a");
    assert_eq!(kept, [(false, "\u{feff}"), (false, "a")]);
}

#[test]
fn tables_for_size_leave_out_the_masks_and_a_needless_trie() {
    let rules = "optimize = 'size'
        [tokens]
        Name = { regex = '[a-z]+' }
        Number = { regex = '[0-9]+' }
        Space = { regex = '[ \\n]+', skip = true }";
    let bytes = compile(rules).unwrap().len();
    assert!(bytes < 2_000, "{bytes}");
}

/// The compiler drops a match whose conditions contradict each other, and the oracle, which would
/// count its text as a prefix, cannot tell. So this leaves each rule with one condition.
fn without_contradictions(rules: &str) -> String {
    fn visit(table: &mut toml::Table) {
        table.remove("not_followed_by");
        let regex = table.get("regex").and_then(toml::Value::as_str);
        if regex.is_some_and(|regex| regex.contains('$') || regex.contains("\\b")) {
            table.remove("followed_by");
        }
        table.iter_mut().filter_map(|(_, value)| value.as_table_mut()).for_each(visit);
    }
    let mut file: toml::Table = rules.parse().unwrap();
    visit(&mut file);
    file.to_string()
}

#[test]
fn random_grammars_with_options() {
    for seed in 0..90 * rounds() {
        let mut random = Random::new(seed);
        let features = Features {
            context: seed % 3 == 0,
            modes: seed % 4 == 0,
            lazy: seed % 5 == 0,
            nested: true,
            bytes: seed % 7 == 0,
            specific: false,
        };
        let grammar = if seed % 6 == 5 { language } else { tangle };
        let rules =
            lexer_options(&mut random) + &without_contradictions(&grammar(&mut random, features));
        load(&rules).unwrap();
        check_texts(&rules, 3, &mut random);
    }
}
