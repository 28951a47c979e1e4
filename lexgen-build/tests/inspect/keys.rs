//! How the commands show named groups, `until`, `fallback` and `after`.

use serde_json::{Value, json};

use crate::support::*;

const KEYS: &str = r#"[tokens]
Name = { regex = '[a-z]+' }
Pair = { regex = '(?<key>[a-zé]+)=(?<sign>-)?(?<value>[0-9]+)' }
Long = { regex = '\[(?<level>=*)\[', until = ']\k<level>]' }
Regex = { regex = '/[a-z]+/', not_after = ["Name"] }
Slash = "/"
Text = { fallback = true }
"#;

/// The rule's name and the account of each item.
fn explain(text: &str) -> Vec<(Value, Value)> {
    let run = lexgen(&["explain", &File::new("rules.toml", KEYS).path], text);
    let (_, rest) = run.stdout.split_once(r#"id="data">"#).expect(&run.stderr);
    let data: Value = serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    let at = |list: &str, index: &Value| data[list][index.as_u64().unwrap() as usize].clone();
    let accounts = data["items"].as_array().unwrap().iter().map(|item| at("accounts", item));
    accounts.map(|account| (at("rules", &account["rule"])["name"].clone(), account)).collect()
}

#[test]
fn explain_gives_groups_in_characters() {
    let items = explain("éa=12[==[ ]=] ]==]");
    assert_eq!(items[0].1["groups"], json!([["key", [0, 2]], ["sign", null], ["value", [3, 5]]]));
    assert_eq!((&items[1].0, &items[1].1["groups"]), (&json!("Long"), &json!([["level", [1, 3]]])));
}

#[test]
fn explain_tells_why_the_last_token_or_a_fallback_lost() {
    let items = explain("a/b/?!/c/");
    let names: Vec<&Value> = items.iter().map(|item| &item.0).collect();
    assert_eq!(json!(names), json!(["Name", "Slash", "Name", "Slash", "Text", "Regex"]));
    let losers = items[1].1["losers"].as_array().unwrap();
    let reasons: Vec<&Value> = losers.iter().map(|loser| &loser["why"]).collect();
    assert_eq!(
        json!(reasons),
        json!(["the last token rules it out", "a fallback loses to any other rule"])
    );
}

#[test]
fn tokenize_finds_groups_in_the_opener_and_forgets_the_last_token_at_an_invalid_byte() {
    let rules = File::new("rules.toml", KEYS);
    let printed =
        lexgen(&["tokenize", &rules.path, "--format", "jsonl"], b"[=[x]=]a\xFF/b/").stdout;
    let tokens: Vec<Value> =
        printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(tokens[0]["captures"], json!({ "level": [1, 2] }));
    assert_eq!(tokens[3]["token"], "Regex");
}

#[test]
fn graph_names_the_starts_after_a_token_and_composition_refuses_these_rules() {
    let rules = File::new("rules.toml", KEYS);
    let dot = lexgen(&["graph", "--stage", "left", &rules.path], "").stdout;
    assert!(dot.contains(r"start,\nafter Name"), "{dot}");
    assert_refused(&["check", &rules.path, "--construction", "composed"], "", "uses `until`");
}
