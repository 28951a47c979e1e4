fn main() -> Result<(), lexgen_build::Error> {
    lexgen_build::generate("../../grammars/c.toml")
}
