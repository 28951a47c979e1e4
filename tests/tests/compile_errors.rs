//! What the derive says about mistakes, and where. Each file of `ui/` holds many cases, with one
//! mistake in each. `TRYBUILD=overwrite` writes the expected messages anew.

#[test]
fn each_mistake_gives_one_message_on_its_attribute() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
