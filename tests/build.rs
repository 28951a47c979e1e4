//! Generates a lexer for each case of `cases/tokenize.json`, and a list of them all.

use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=cases/tokenize.json");
    let cases: Vec<serde_json::Value> =
        serde_json::from_slice(&std::fs::read("cases/tokenize.json")?)?;
    let (mut source, mut list) = (String::new(), String::new());
    for (number, case) in cases.iter().enumerate() {
        let rules = case["rules"].as_str().ok_or("a case without rules")?;
        source +=
            &lexgen_build::Builder::from_toml(rules).name(format!("Case{number}")).to_source()?;
        list += &format!("|text| items(Case{number}::lexer(text)),");
    }
    source += &format!("const GENERATED: &[fn(&str) -> Vec<Item>] = &[{list}];");
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("cases.rs"), source)?)
}
