//! Packed sets, regular expressions and graphs.

#[cfg(unix)]
mod executor;
#[cfg(unix)]
mod packed;

use glob_compiler::{Dialect, ErrorKind, Options, Pattern, PatternList, Platform};
use glob_test_support::dice::for_seeds;
use glob_test_support::{cases, generate, paths};

#[test]
fn exported_regular_expressions_pass_every_case() {
    for case in cases::valid() {
        let pattern = Pattern::with_options(&case.glob, &case.settings.options()).unwrap();
        let regex = match pattern.to_regex() {
            Err(error) if case.glob.contains("!(") => {
                assert!(error.to_string().contains("no way to say `!(…)`"), "{error}");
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
    for_seeds(300, |dice| {
        let model = generate::model(dice);
        let regex = regex::Regex::new(&model.pattern().unwrap().to_regex().unwrap()).unwrap();
        let on_bytes = regex::bytes::Regex::new(regex.as_str()).unwrap();
        for _ in 0..10 {
            let path = paths::path(dice, &model);
            assert_eq!(
                regex.is_match(&String::from_utf8_lossy(&path)),
                model.is_match(&path),
                "{regex} on {path:?}"
            );
            let lossy = String::from_utf8_lossy(&path);
            assert_eq!(on_bytes.is_match(lossy.as_bytes()), model.is_match(&path), "{regex}");
            assert!(!on_bytes.is_match(&path) || lossy.as_bytes() == path, "{regex} on {path:?}");
        }
    });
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
