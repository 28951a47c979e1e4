//! Generates the rewriter `Typeset` as static tables.

use lexgen_build::classic::Rewriter;

fn main() -> Result<(), lexgen_build::Error> {
    Rewriter::builder()
        .name("Typeset")
        .rule("--", "–")
        .rule("---", "—")
        .rule(r"\.\.\.", "…")
        .rule(r"\b'\b", "’")
        .rule(r"\b1/2\b", "½")
        .rule(r"(?mR)[ \t]+$", "")
        .generate()
}
