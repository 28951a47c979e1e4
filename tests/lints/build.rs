use lexgen_build::{Builder, Rule};

fn main() -> Result<(), lexgen_build::Error> {
    lexgen_build::generate("../words.toml")?;
    Builder::new()
        .name("Plain")
        .token("Open", Rule::literal("(").push("main"))
        .token("Close", Rule::literal(")").pop())
        .output("plain.rs")
        .generate()?;
    Builder::new()
        .name("Blank")
        .utf8(false)
        .token("Space", Rule::literal(" ").skip())
        .output("blank.rs")
        .generate()
}
