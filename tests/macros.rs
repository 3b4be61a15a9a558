//! The macros' errors, and a few of their expansions.
//!
//! `TRYBUILD=overwrite` and `INSTA_UPDATE=always` write the expected text anew.

use glob_compiler::{Module, Options, Platform};

#[test]
fn each_mistake_is_one_error_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

/// The code that the macro and a build script share, without its tables.
fn expansion(pattern: &str) -> String {
    let module =
        Module::new().options(Options::new().platform(Platform::Unix)).glob("GLOB", pattern);
    let source = module.generate().unwrap();
    let items = source.lines().filter_map(|line| line.strip_prefix("        "));
    let code = items.take_while(|line| !line.starts_with("const MACHINE"));
    let shortened = |line: &str| match line.split_once("let table = ") {
        Some((indent, _)) => format!("{indent}let table = b\"…\";\n"),
        None => format!("{line}\n"),
    };
    code.map(shortened).collect()
}

#[test]
fn expansions_are_what_one_would_write() {
    insta::assert_snapshot!("both_ends", expansion("drivers/net/**/*.[ch]"));
    insta::assert_snapshot!("choices_ignoring_case", expansion("{src,tests}/**/*.(?i){js,json}"));
    insta::assert_snapshot!("scan", expansion("**/i2c/**/*.c"));
    insta::assert_snapshot!("branches", expansion("**/{Makefile,*.mk}"));
    insta::assert_snapshot!("reverse_dfa", expansion("**/<<ab:1,>c:1,>"));
}
