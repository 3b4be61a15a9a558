//! The macros' errors and warnings, as rustc prints them.
//!
//! `TRYBUILD=overwrite` writes the expected text anew.

#[test]
fn each_mistake_is_one_error_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
