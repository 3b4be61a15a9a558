//! A few of the macros' expansions.
//!
//! `INSTA_UPDATE=always` writes the expected text anew.

use glob_compiler::internal::emit_glob;
use glob_compiler::{Dialect, Module, Options, Pattern, Platform};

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
    insta::assert_snapshot!("scan", expansion("**/i2c/**/*.c"));
    insta::assert_snapshot!("branches", expansion("**/{Makefile,*.mk}"));
    insta::assert_snapshot!("reverse_dfa", expansion("**/<<ab:1,>c:1,>"));
    insta::assert_snapshot!("set_of_two", code(unix().set("SET", ["**/*.go", "**/*.py"])));
    let extensions =
        ["c", "h", "rs", "go", "py", "js", "ts", "md", "sh"].map(|each| format!("**/*.{each}"));
    insta::assert_snapshot!("sieve", code(unix().set("SET", extensions)));
}

#[test]
fn the_form_for_paths_on_windows_has_no_machines_for_walks() {
    let options = Options::new().dialect(Dialect::Bash).platform(Platform::Unix);
    let pattern = Pattern::with_config("*/../a", options.resolve(Platform::Windows).unwrap());
    let code = emit_glob(&pattern.unwrap());
    for once in ["mod for_paths", "for_links: rt::Set", "rt::Segmented::Words"] {
        assert_eq!(code.matches(once).count(), 1, "{once}");
    }
}
