//! `lexgen tokenize --format jsonl` shows named groups.
#![cfg(feature = "cli")]

#[allow(dead_code, reason = "shared with the tests of the other commands")]
#[path = "inspect/support.rs"]
mod support;

use support::{File, lexgen};

const RULES: &str = r"[tokens]
Setting = [
    { regex = '(?<key>\w+)=(?<value>[0-9]+)(?<unit>px|em)?' },
    { regex = '!(?<flag>[a-z]+)' },
    '*',
]
Space = { regex = '(?<blank>\s+)', skip = true }
";

#[test]
fn a_token_has_the_groups_of_its_own_rule() {
    let rules = File::new("settings.toml", RULES);
    let run = lexgen(&["tokenize", &rules.path, "--format", "jsonl"], "é=1 w=20px !on*?");
    insta::assert_snapshot!(run.stdout, @r#"
    {"token":"Setting","start":0,"end":4,"line":1,"column":1,"text":"é=1","captures":{"key":[0,2],"value":[3,4],"unit":null}}
    {"token":"Setting","start":5,"end":11,"line":1,"column":5,"text":"w=20px","captures":{"key":[5,6],"value":[7,9],"unit":[9,11]}}
    {"token":"Setting","start":12,"end":15,"line":1,"column":12,"text":"!on","captures":{"flag":[13,15]}}
    {"token":"Setting","start":15,"end":16,"line":1,"column":15,"text":"*"}
    {"token":null,"start":16,"end":17,"line":1,"column":16,"text":"?"}
    "#);
}

#[test]
fn offsets_count_from_the_start_of_a_long_stream() {
    let (rules, input) =
        (File::new("settings.toml", RULES), File::new("input", " ".repeat(300_000) + "!a"));
    let run = lexgen(&["tokenize", &rules.path, &input.path, "--format", "jsonl"], "");
    assert!(run.stdout.ends_with("\"captures\":{\"flag\":[300001,300002]}}\n"), "{}", run.stdout);
}
