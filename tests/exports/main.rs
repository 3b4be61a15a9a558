//! Packed sets, regular expressions and graphs.

#[cfg(unix)]
mod executor;
mod explain;
#[cfg(unix)]
mod packed;

use glob_compiler::{Dialect, Error, ErrorKind, Options, Pattern, PatternList, Platform};
use glob_test_support::dice::for_seeds;
use glob_test_support::model::{Operator, Piece};
use glob_test_support::tally::Tally;
use glob_test_support::{cases, generate, paths};

#[test]
fn exported_regular_expressions_pass_every_case() {
    for case in cases::valid() {
        let pattern = Pattern::with_options(&case.glob, &case.settings.options()).unwrap();
        let regex = match pattern.to_regex() {
            Err(error) if case.glob.contains("!(") => {
                assert!(error.to_string().contains("can't express `!(…)`"), "{error}");
                continue;
            }
            text => regex::Regex::new(&text.unwrap()).unwrap(),
        };
        for (path, expected) in case.paths() {
            assert_eq!(regex.is_match(path), expected, "{:?} as {regex} on {path:?}", case.glob);
        }
    }
}

#[test]
fn regular_expressions_agree_with_the_naive_matcher() {
    let mut matches = Tally::new("paths that match");
    for_seeds(400, |dice| {
        let model = generate::model(dice);
        let exported = model.pattern().unwrap().to_regex();
        if model.contains(|piece| matches!(piece, Piece::Extglob(Operator::Not, _))) {
            // It is exported all the same where the `!(…)` can't be reached.
            let is_refused = |error: &Error| error.kind() == ErrorKind::NotExportable;
            if exported.as_ref().is_err_and(is_refused) {
                return;
            }
        }
        let regex = regex::Regex::new(&exported.unwrap()).unwrap();
        let on_bytes = regex::bytes::Regex::new(regex.as_str()).unwrap();
        for _ in 0..10 {
            let path = paths::path(dice, &model);
            let (lossy, expected) = (String::from_utf8_lossy(&path), model.is_match(&path));
            assert_eq!(regex.is_match(&lossy), matches.count(expected), "{regex} on {path:?}");
            assert_eq!(on_bytes.is_match(lossy.as_bytes()), expected, "{regex} on {path:?}");
            assert!(!on_bytes.is_match(&path) || lossy.as_bytes() == path, "{regex} on {path:?}");
        }
    });
    matches.assert_percent(25..=75);
}

#[test]
fn the_expression_for_a_row_of_wildcards_has_a_limit() {
    let options = Options::new().dialect(Dialect::Globset).match_hidden(false);
    let exported = |count| Pattern::with_options(&"?".repeat(count), &options).unwrap().to_regex();
    let regex = regex::Regex::new(&exported(20).unwrap()).unwrap();
    assert!(regex.is_match("0123.56789/123456789") && !regex.is_match("0123.56789/.23456789"));
    let error = exported(2_000).unwrap_err();
    assert!(error.kind() == ErrorKind::NotExportable && error.to_string().contains("4 MiB"));
}

fn dot(pattern: &str) -> String {
    Pattern::with_options(pattern, &Options::new().platform(Platform::Unix))
        .unwrap()
        .to_dot()
        .unwrap()
}

#[test]
fn the_picture_in_the_docs_is_of_the_current_graph() {
    assert!(dot("src/**/*.rs").lines().eq(include_str!("../../docs/dfa.dot").lines()));
}

#[test]
fn a_patterns_text_stays_text_in_a_graph() {
    assert!(dot("a b").contains(r#"[label="space"];"#));
    let graph = dot("\"&lt;\n\\*");
    assert!(graph.contains(r#"label="\"&amp;lt;\\n\\*"];"#), "{graph}");
    assert!(
        graph.contains(r#"[label="\""];"#) && graph.contains(r#"[label="U+000A"];"#),
        "{graph}"
    );
}

#[test]
fn the_home_directory_is_not_exported() {
    let options = Options::new().dialect(Dialect::Buildkite);
    let pattern = Pattern::with_options("~/a", &options).unwrap();
    let packed = PatternList::from_iter(["~/a"]).options(options).to_packed();
    for error in [pattern.to_regex().err(), pattern.to_dot().err(), packed.err()] {
        assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::NotExportable));
    }
}

#[test]
fn a_block_has_a_limit_on_its_size() {
    let members = (0..60).map(|index| format!("{index}/{}", "a".repeat(60_000)));
    let error = PatternList::from_iter(members).to_packed().unwrap_err();
    assert!(error.kind() == ErrorKind::NotExportable && error.to_string().contains("64 MiB"));
}
