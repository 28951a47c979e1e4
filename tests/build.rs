//! Generates a lexer for each case of `cases/tokenize.json`, a list of them all, and one with groups.

use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=cases/tokenize.json");
    let cases: Vec<serde_json::Value> =
        serde_json::from_slice(&std::fs::read("cases/tokenize.json")?)?;
    let frames = r"Frame = { regex = '(?s-u)\xFF(?<kind>.)(?<body>[^\x00]*)\x00' }";
    let frames = format!("name = 'Packet'\nutf8 = false\n[tokens]\n{frames}");
    let captures = lexgen_build::Builder::from_toml(frames).to_source()?;
    std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("captures.rs"), captures)?;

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
