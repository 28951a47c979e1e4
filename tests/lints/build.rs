use lexgen_build::{Builder, Rule};

fn main() -> Result<(), lexgen_build::Error> {
    lexgen_build::generate("../words.toml")?;
    Builder::new()
        .name("Blank")
        .utf8(false)
        .token("Space", Rule::literal(" ").skip())
        .output("blank.rs")
        .generate()
}
