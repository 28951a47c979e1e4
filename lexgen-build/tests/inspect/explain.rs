//! What `lexgen explain` says, read from the data in its page.

use serde_json::{Value, json};

use crate::support::*;

fn data(arguments: &[&str], text: impl AsRef<[u8]>) -> Value {
    let run = lexgen(&[&["explain"], arguments].concat(), text);
    let (_, rest) = run.stdout.split_once(r#"id="data">"#).expect(&run.stderr);
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn accounts(data: &Value) -> Vec<&Value> {
    let items = data["items"].as_array().unwrap().iter();
    items.map(|item| &data["accounts"][item.as_u64().unwrap() as usize]).collect()
}

fn rule_name<'d>(data: &'d Value, account: &Value) -> &'d Value {
    account["rule"].as_u64().map_or(&Value::Null, |rule| &data["rules"][rule as usize]["name"])
}

/// The winner, the look-ahead and the losers of one item.
fn story(rules: &str, text: &str, item: usize) -> Value {
    let data = data(&[rules], text);
    let account = accounts(&data)[item];
    let losers = account["losers"].as_array().unwrap().iter();
    let losers =
        losers.map(|loser| json!([rule_name(&data, loser), loser["length"], loser["why"]]));
    json!([rule_name(&data, account), account["lookahead"], losers.collect::<Vec<_>>()])
}

#[test]
fn each_way_to_lose_is_told() {
    let by_priority = "as long, but its priority of 2 is below 4";
    assert_eq!(story(RULES, "if ", 0), json!(["If", 1, [["Name", 2, by_priority]]]));
    assert_eq!(story(RULES, "iffy", 0), json!(["Name", 1, [["If", 2, "its match is shorter"]]]));
    let by_context = "the text after it fails its condition";
    assert_eq!(story(RULES, "1..2", 0), json!(["Int", 2, [["Float", 2, by_context]]]));
    let by_place = "it matches only at the start of a line";
    assert_eq!(story(RULES, " #", 1), json!([null, 0, [["Hash", 1, by_place]]]));

    let ties = "[tokens]\nA = { regex = '[a-b]' }\nB = { regex = '[a-z]' }";
    for (setting, why) in [("specific", "the winner is narrower"), ("first", "written later")] {
        let rules = File::new("rules.toml", format!("ties = '{setting}'\n{ties}"));
        let why = format!("as long and of equal priority, but {why}");
        assert_eq!(story(&rules.path, "a", 0), json!(["A", 0, [["B", 1, why]]]));
    }
}

#[test]
fn look_ahead_is_counted_to_the_end_however_many_tokens_need_it() {
    let text = "/* ".repeat(5_000);
    let data = data(&[RULES], &text);
    for (number, slash) in accounts(&data).iter().step_by(3).enumerate() {
        assert_eq!(slash["lookahead"], text.len() - 3 * number);
        assert_eq!(slash["hopedFor"], "Comment");
    }
}

#[test]
fn the_right_state_says_whether_a_comment_will_close() {
    let data = data(&[RULES], "/*a*/ /*a");
    let facts = |at: usize| data["facts"][data["right"][at].to_string()].to_string();
    let inside = accounts(&data)[0]["left"][2].to_string();
    assert!(facts(2).contains(&inside) && !facts(8).contains(&inside), "{data}");
}

#[test]
fn the_winners_are_the_tokens_that_the_engine_prints() {
    let parts = ["if", "é", "1", ".", " ", "\n", "\r", "#", "/", "*", "\"", "(*", "*)", "*)", "x"];
    let mut seed = 5_u32;
    let mut text = "\u{feff}#".as_bytes().to_vec();
    for _ in 0..3_000 {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        text.extend(parts.get((seed >> 28) as usize).map_or(&b"\xFF"[..], |part| part.as_bytes()));
    }
    let data = data(&[RULES], &text);
    let (mut told, mut end) = (Vec::new(), 0);
    for account in accounts(&data) {
        let name =
            if account["error"].is_null() { rule_name(&data, account) } else { &Value::Null };
        end += account["bytes"].as_u64().unwrap();
        told.extend((name != "Space").then(|| json!([name, end])));
    }
    let printed = lexgen(&["tokenize", RULES, "--format", "jsonl"], &text).stdout;
    let tokens = printed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let tokens: Vec<Value> = tokens.map(|token| json!([token["token"], token["end"]])).collect();
    assert!(tokens.len() > 500);
    assert_eq!(told[1..], tokens, "after the byte-order mark");
}

#[test]
fn a_composed_lexer_shows_its_own_states() {
    let rules = File::new("rules.toml", "[tokens]\nA = 'a'\nB = { regex = 'a*b' }");
    let data = data(&[&rules.path, "--construction", "composed"], "aaab aaa");
    assert_eq!(
        (&data["isComposed"], rule_name(&data, accounts(&data)[0])),
        (&json!(true), &json!("B"))
    );
    assert_ne!(data["right"][0], data["right"][5]);
}

#[test]
fn the_page_is_written_for_faulty_input_but_never_over_an_input() {
    let (text, page) = (File::new("text", "a ?"), File::new("page.html", ""));
    assert_eq!(lexgen(&["explain", RULES, &text.path, "-o", &page.path], "").status, 1);
    let written = std::fs::read_to_string(&page.path).unwrap();
    assert!(written.starts_with("<!doctype html>") && !written.contains("://"));
    assert_eq!(lexgen(&["explain", RULES], "").status, 0);
    assert_refused(&["explain", RULES, &text.path, "-o", &text.path], "", "would overwrite");
    assert_refused(&["explain", RULES], vec![b'a'; 9 << 20], "longer than the 8 MiB");
}
