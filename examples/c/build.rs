//! Generates the lexer from the C grammar that the benchmarks use too.

fn main() -> Result<(), lexgen_build::Error> {
    lexgen_build::generate("../../grammars/c.toml")
}
