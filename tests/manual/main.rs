//! The manual's tables of examples, and its links. `lib.rs` runs the examples that are code.

use std::fs;
use std::path::Path;

use glob_runtime::{Dialect, Glob, Platform, glob_set};
use regex::Regex;

/// The cells of each row of the table in `text` whose header row starts with `header`.
fn rows(text: &str, header: &str) -> Vec<Vec<String>> {
    let table = text.lines().skip_while(|line| !line.starts_with(header)).skip(2);
    let cells = |row: &str| {
        row.trim_matches('|').split(" | ").map(|cell| cell.trim().replace(r"\|", "|")).collect()
    };
    let rows = Vec::from_iter(table.take_while(|line| line.starts_with('|')).map(cells));
    assert!(!rows.is_empty(), "no table starts with {header}");
    rows
}

/// The pieces of `cell` that are in backticks.
fn code_spans(cell: &str) -> Vec<&str> {
    let spans = Vec::from_iter(cell.split('`').skip(1).step_by(2));
    assert!(!spans.is_empty(), "no example in {cell:?}");
    spans
}

fn build(pattern: &str, dialect: Dialect) -> Glob {
    Glob::builder(pattern).dialect(dialect).platform(Platform::Unix).build().unwrap()
}

const SYNTAX: &str = include_str!("../../docs/syntax.md");
const DIALECTS: &str = include_str!("../../docs/dialects.md");

#[test]
fn each_construct_matches_as_its_table_says() {
    let section = |heading| DIALECTS.split_once(heading).unwrap().1;
    for (dialect, text) in [
        (Dialect::Wax, SYNTAX),
        (Dialect::Bash, section("\n## bash\n")),
        (Dialect::Gitignore, section("\n## gitignore\n")),
    ] {
        for row in rows(text, "| Construct |") {
            let [_, _, example, matches, rejects] = &row[..] else { panic!("{row:?}") };
            let glob = build(code_spans(example)[0], dialect);
            assert!(glob.warnings().is_empty(), "{:?}", glob.warnings());
            for (cell, expected) in [(matches, true), (rejects, false)] {
                for path in code_spans(cell) {
                    assert_eq!(glob.is_match(path), expected, "{dialect}: {glob} on {path}");
                }
            }
        }
    }
}

#[test]
fn each_pattern_that_is_not_allowed_is_an_error() {
    for row in rows(SYNTAX, "| Examples | Rule |") {
        for pattern in code_spans(&row[0]) {
            assert!(Glob::new(pattern).is_err(), "{pattern}");
        }
    }
}

#[test]
fn the_table_for_choosing_describes_every_dialect() {
    let rows = rows(DIALECTS, "| Your patterns are |");
    assert_eq!(rows.len(), glob_test_support::generate::DIALECTS.len());
    for row in rows {
        let dialect = code_spans(&row[1])[0].parse().unwrap();
        let answer =
            |pattern, path| if build(pattern, dialect).is_match(path) { "yes" } else { "no" };
        assert_eq!([answer("*.rs", "src/lib.rs"), answer("*", ".env")], row[2..], "{dialect}");
    }
}

/// The anchor that GitHub makes from a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|character: char| !character.is_alphanumeric() && !"-_".contains(character), "")
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let link =
        Regex::new(r"(?m)(?:\w`?\]\(|^\[[\w-]+\]: )([\w./-]*)(?:#([\w-]+))?(?:\)|$)").unwrap();
    let mut links = 0;
    for page in glob_set!["README.md", "docs/*.md"].walk(".").map(Result::unwrap) {
        for captures in link.captures_iter(&fs::read_to_string(&page).unwrap()) {
            let target = match &captures[1] {
                "" => page.path().to_owned(),
                file => page.path().with_file_name(Path::new(file)),
            };
            let text =
                fs::read_to_string(&target).unwrap_or_else(|_| panic!("{page:?}: {target:?}"));
            if let Some(wanted) = captures.get(2) {
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|line| anchor(line) == wanted.as_str()),
                    "{page:?}: {wanted:?}"
                );
            }
            links += 1;
        }
    }
    assert!(links > 0);
}

/// The manual's build scripts can't run as doctests, but `tests/downstream` runs this package.
#[test]
fn the_build_scripts_in_the_manual_are_parts_of_the_example_package() {
    let page = include_str!("../../docs/build-scripts.md");
    let package = include_str!("../../examples/build-script/build.rs");
    let scripts = Vec::from_iter(page.split("// build.rs\n").skip(1));
    assert!(!scripts.is_empty());
    for script in scripts {
        let body = script.split_once("> {\n").unwrap().1.split_once("    Ok(())").unwrap().0;
        assert!(package.contains(body), "{body}");
    }
}
