//! The matching code that the macros and build scripts generate, for a few patterns.
//!
//! `INSTA_UPDATE=always` writes the expected text anew.

use glob_compiler::internal::{Usage, emit};
use glob_compiler::{Dialect, Module, Options, Pattern, PatternList, Platform};

/// The code that the macro and a build script share, without its tables.
fn code(module: Module) -> String {
    let source = module.generate().unwrap();
    let items = source.lines().filter_map(|line| line.strip_prefix("        "));
    let code: Vec<_> = items.take_while(|line| !line.starts_with("const MACHINE")).collect();
    let table = regex::Regex::new(r#"b"([^"\\]|\\.){40,}""#).unwrap();
    table.replace_all(&code.join("\n"), "b\"…\"").into_owned()
}

fn unix() -> Module {
    Module::new().options(Options::new().platform(Platform::Unix))
}

fn expansion(pattern: &str) -> String {
    code(unix().glob("GLOB", pattern))
}

#[test]
fn expansions_are_what_one_would_write() {
    insta::assert_snapshot!("both_ends", expansion("drivers/net/**/*.[ch]"));
    insta::assert_snapshot!("choices_ignoring_case", expansion("{src,tests}/**/*.(?i){js,json}"));
    insta::assert_snapshot!("last_name", expansion("**/src/test_*.py"));
    insta::assert_snapshot!("search", expansion("**/i2c/**/*.c"));
    insta::assert_snapshot!("scan", expansion("arch/*/include/**/*.h"));
    insta::assert_snapshot!("literal_in_name", expansion("**/*test*.rs"));
    insta::assert_snapshot!("branches", expansion("**/{Makefile,*.mk}"));
    insta::assert_snapshot!("reverse_dfa", expansion("**/<<ab:1,>c:1,>"));
    insta::assert_snapshot!("set_of_two", code(unix().set("SET", ["**/*.go", "**/*.py"])));
    let extensions =
        ["c", "h", "rs", "go", "py", "js", "ts", "md", "sh"].map(|each| format!("**/*.{each}"));
    insta::assert_snapshot!("prefilter", code(unix().set("SET", extensions)));
}

#[test]
fn the_form_for_paths_on_windows_has_no_machines_for_walks() {
    let options = Options::new().dialect(Dialect::Bash).platform(Platform::Unix);
    let pattern = Pattern::with_config("*/../a", options.resolve(Platform::Windows).unwrap());
    let code = emit(&pattern.unwrap().into(), Usage::Glob);
    for once in ["mod windows_paths", "for_symlinks: rt::Set", "rt::Segmented::Words"] {
        assert_eq!(code.matches(once).count(), 1, "{once}");
    }
}

/// `last_match` runs that machine, on a Windows `Path` as well as on a string.
#[test]
fn each_form_of_a_gitignore_set_has_its_machine_for_ancestors() {
    let options = Options::new().dialect(Dialect::Gitignore).platform(Platform::Unix);
    let list = PatternList::new().include("a").exclude("b").options(options);
    let code = emit(&list.check(Platform::Windows).unwrap(), Usage::Set);
    assert!(code.contains("mod windows_paths"));
    assert_eq!(code.matches("const CURSOR_MACHINE").count(), 2);
    assert_eq!(code.matches("ancestors::CURSOR_MACHINE").count(), 2);
}

#[test]
fn the_readme_shows_real_generated_code() {
    assert!(include_str!("../README.md").contains(&expansion("src/**/*.rs")));
}
