//! What the compiler says about shapes: one error a mistake, and nothing otherwise.

#[test]
fn each_mistake_gives_one_error_at_its_token() {
    trybuild::TestCases::new().compile_fail("tests/diagnostics/mistakes/*.rs");
}
