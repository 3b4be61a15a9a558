//! The conformance cases at run time, through each engine on its own. `generated` has the macros.

use glob_compiler::Pattern;
use glob_runtime::{Glob, GlobSet};
use glob_test_support::engines::Engines;
use glob_test_support::engines::by_cursor;
use glob_test_support::{build_with, cases};

#[test]
fn every_engine_passes_every_case() {
    for case in cases::valid() {
        let pattern = Pattern::with_options(&case.glob, &case.settings.options()).unwrap();
        let engines = Engines::new(pattern);
        let glob = build_with!(Glob::builder(&case.glob), case.settings).unwrap();
        for (path, expected) in case.paths() {
            assert_eq!(glob.is_match(path), expected, "{glob:?} on {path:?}");
            assert_eq!(
                by_cursor(&glob.position()).step(path).is_match(),
                expected,
                "{glob:?} stepped by {path:?}"
            );
            for (engine, answer) in engines.answers(path.as_bytes()) {
                assert_eq!(answer, expected, "{engine}: {glob:?} on {path:?}");
            }
        }
        for (path, expected) in case.matches.iter().zip(&case.captures) {
            for captures in engines.captures(path.as_bytes()) {
                let captures: Vec<_> = captures.iter().map(String::from_utf8_lossy).collect();
                assert_eq!(&captures, expected, "{glob:?} on {path:?}");
            }
        }
    }
}

#[test]
fn every_case_passes_as_a_member_of_one_large_set() {
    let cases = cases::valid();
    for alike in cases.chunk_by(|left, right| left.settings == right.settings) {
        let builder = alike.iter().fold(GlobSet::builder(), |set, case| set.include(&case.glob));
        let set = build_with!(builder, alike[0].settings).unwrap();
        for (index, case) in alike.iter().enumerate() {
            for (path, expected) in case.paths() {
                let is_reported = set.matches(path).any(|member| member == index);
                assert_eq!(is_reported, expected, "{:?} on {path:?}", case.glob);
            }
        }
    }
}

#[test]
fn bad_patterns_are_refused_with_their_rewrites() {
    for case in cases::refused() {
        let error = build_with!(Glob::builder(&case.glob), case.settings).expect_err(&case.glob);
        assert!(case.glob.get(error.span()).is_some_and(|fault| !fault.is_empty()), "{error}");
        if let Some(fix) = &case.fix {
            assert!(error.to_string().contains(&format!("write `{fix}`")), "{error}");
        }
    }
}
