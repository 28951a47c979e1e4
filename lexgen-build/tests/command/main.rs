//! Tests of the commands `tokenize`, `check`, `generate` and `completions`, and of what all share.
#![cfg(feature = "cli")]

mod charsets;
mod check;
mod encodings;
mod generate;
mod help;
mod names;
#[allow(dead_code, reason = "shared with the tests of the inspecting commands")]
#[path = "../inspect/support.rs"]
mod support;
mod terminal;
mod tokenize;

const WORDS: &str = r"[tokens]
Word = { regex = '\p{L}+' }
Plus = '+'
Space = { regex = '\s+', skip = true }
";

fn words() -> support::File {
    support::File::new("words.toml", WORDS)
}

/// Each line of `tokenize --format jsonl` as `token start..end line:column`.
fn places(jsonl: &str) -> Vec<String> {
    let place = |line| {
        let item: serde_json::Value = serde_json::from_str(line).unwrap();
        let token = item["token"].as_str().unwrap_or("error");
        format!("{token} {}..{} {}:{}", item["start"], item["end"], item["line"], item["column"])
    };
    jsonl.lines().map(place).collect()
}
