//! Holds generated code to the conformance cases and to the naive matcher.

#[path = "../seeds.rs"]
mod seeds;

use glob_runtime::{Glob, GlobSet, glob, glob_set};
use glob_test_support::dice::for_seeds;
use glob_test_support::{cases, paths};

static CONFORMANCE: &[Glob] = include!(concat!(env!("OUT_DIR"), "/conformance.rs"));
static GLOBS: &[Glob] = include!(concat!(env!("OUT_DIR"), "/globs.rs"));
static SETS: &[GlobSet] = include!(concat!(env!("OUT_DIR"), "/sets.rs"));
static MODULE_ITEMS: &[Glob] = include!(concat!(env!("OUT_DIR"), "/module_items.rs"));

#[deny(warnings, missing_docs, unused, clippy::pedantic)]
mod module {
    include!(concat!(env!("OUT_DIR"), "/module.rs"));
}

#[test]
fn the_macro_passes_every_conformance_case() {
    let cases = cases::valid();
    assert_eq!(cases.len(), CONFORMANCE.len());
    for (case, glob) in cases.iter().zip(CONFORMANCE) {
        assert_eq!(glob.as_str(), case.glob);
        for (path, expected) in case.paths() {
            assert_eq!(glob.is_match(path), expected, "{glob:?} on {path:?}");
        }
        for (path, expected) in case.matches.iter().zip(&case.captures) {
            let captures: Vec<_> = glob.captures(path).unwrap().iter().collect();
            assert_eq!(&captures, expected, "{glob:?} on {path:?}");
        }
    }
}

#[test]
fn generated_globs_agree_with_the_naive_matcher() {
    let models: Vec<_> = seeds::globs().collect();
    let mut matched = 0;
    for_seeds(60, |dice| {
        for (model, glob) in models.iter().zip(GLOBS).chain(models.iter().zip(MODULE_ITEMS)) {
            let path = paths::path(dice, model);
            let expected = model.is_match(&path);
            assert_eq!(glob.is_match(&path), expected, "{glob:?} on {}", path.escape_ascii());
            matched += usize::from(expected);
        }
    });
    assert!(matched > models.len() / 4, "too few paths matched to test much");
}

#[test]
fn generated_sets_agree_with_their_members() {
    let sets: Vec<_> = seeds::sets().collect();
    for_seeds(10, |dice| {
        for ((_, members), set) in sets.iter().zip(SETS) {
            for (model, _) in members {
                let path = paths::path(dice, model);
                let expected: Vec<_> =
                    (0..members.len()).filter(|&i| members[i].0.is_match(&path)).collect();
                assert_eq!(set.matches(&path).collect::<Vec<_>>(), expected, "{set:?} on {path:?}");
                assert_eq!(
                    set.is_match(&path),
                    expected.last().is_some_and(|&last| !members[last].1)
                );
            }
        }
    });
}
