//! What the derive refuses, and what it says. `TRYBUILD=overwrite` writes the expected messages anew.

#[test]
fn old_spellings_get_the_new_one() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
