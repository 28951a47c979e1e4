//! How `check`, `graph` and `explain` show the right automaton's factors, and `explain` on hostile text.

use serde_json::Value;

use crate::support::*;

const TWO_FORMS: &str = r#"[tokens]
Comment = { regex = '/\*(?s:.*?)\*/' }
Tag = { regex = '<[^>]*>' }
Other = { regex = '(?s:.)' }
"#;

/// The page's size, and its data.
fn explain(rules: &str, text: &str) -> (usize, Value) {
    let run = lexgen(&["explain", &File::new("rules.toml", rules).path], text);
    let (_, rest) = run.stdout.split_once(r#"id="data">"#).expect(&run.stderr);
    (run.stdout.len(), serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap())
}

fn factors_in_report(rules: &str) -> Vec<String> {
    let report = lexgen(&["check", &File::new("rules.toml", rules).path], "").stdout;
    let lines = report.split_once("Factors of the right automaton\n").expect(&report).1.lines();
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    lines.take_while(|line| !line.is_empty()).map(words).collect()
}

#[test]
fn check_lists_each_factor_with_its_rules() {
    assert_eq!(factors_in_report(TWO_FORMS), ["1: Tag 2", "2: Comment 3"]);
    let without = factors_in_report(&format!("{TWO_FORMS}[limits]\nright_states = 1"));
    assert_eq!(without[1], "2: Comment left out; failed scans are remembered instead");
}

#[test]
fn graph_draws_each_factor_apart() {
    let rules = File::new("rules.toml", TWO_FORMS);
    let dot = lexgen(&["graph", "--stage", "right", &rules.path], "").stdout;
    assert_eq!(dot.matches("subgraph cluster").count(), 2, "{dot}");
    assert!(dot.contains("factor 1: Tag") && dot.contains("factor 2: Comment"), "{dot}");
}

#[test]
fn explain_names_the_factors_that_see_a_match_ahead() {
    let (_, data) = explain(TWO_FORMS, "/* < */ > x");
    let told = |at: usize| {
        let facts = data["facts"][data["right"][at].to_string()].to_string();
        ["Comment", "Tag"].map(|name| facts.contains(name))
    };
    assert_eq!([2, 8, 10].map(told), [[true, true], [false, true], [false, false]]);
    assert_eq!(data["sizes"]["factors"].as_array().unwrap().len(), 2);
}

#[test]
fn a_page_for_hostile_text_grows_by_a_few_bytes_for_each() {
    let letters = "[tokens]\nA = 'a'\nB = { regex = 'a*b' }";
    for (rules, unit) in [(letters, "a"), (TWO_FORMS, "/* ")] {
        let [(small, few), (large, many)] =
            [30_000, 60_000].map(|length| explain(rules, &unit.repeat(length / unit.len())));
        assert!(large - small < 30_000 * 12, "{small}, then {large}");
        let count = |data: &Value| data["accounts"].as_array().unwrap().len();
        assert_eq!(count(&few), count(&many));
        // All the later items read to the end of input, which counts as a symbol.
        assert_eq!(many["reaches"].as_array().unwrap()[1..], [60_001]);
    }
}
