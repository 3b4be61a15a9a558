//! Holds generated code to the conformance cases and to the naive matcher.
#![allow(deprecated, reason = "random patterns raise warnings, and some arms can't be reached")]

#[path = "../seeds.rs"]
mod seeds;

use std::collections::BTreeSet;

use glob_compiler::internal::{Fallback, Runner, SetPlan};
use glob_runtime::{Glob, GlobSet, Platform, glob, glob_match, glob_set};
use glob_test_support::dice::for_seeds;
use glob_test_support::engines::{by_cursor, middles, parts_of_the_index};
use glob_test_support::tally::Tally;
use glob_test_support::{cases, paths};

type Router = fn(&[u8]) -> Option<usize>;

/// The build script compiles one case in this many, which is all of them at the usual effort.
const STRIDE: usize = include!(concat!(env!("OUT_DIR"), "/stride.rs"));

static CONFORMANCE: &[Glob] = include!(concat!(env!("OUT_DIR"), "/conformance.rs"));
static GLOBS: &[Glob] = include!(concat!(env!("OUT_DIR"), "/globs.rs"));
static SETS: &[GlobSet] = include!(concat!(env!("OUT_DIR"), "/sets.rs"));
/// For each of `SETS`, the first member that matches.
static ROUTERS: &[Router] = include!(concat!(env!("OUT_DIR"), "/routers.rs"));
static MODULE_ITEMS: &[Glob] = include!(concat!(env!("OUT_DIR"), "/module_items.rs"));

#[deny(warnings, missing_docs, unused, clippy::pedantic)]
mod module {
    include!(concat!(env!("OUT_DIR"), "/module.rs"));
}

#[test]
fn the_macro_passes_every_conformance_case() {
    let cases = Vec::from_iter(cases::valid().into_iter().step_by(STRIDE));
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
    let models: Vec<_> = seeds::globs().step_by(STRIDE).collect();
    let mut matches = Tally::new("paths that match");
    for_seeds(60 * STRIDE as u64, |dice| {
        for (model, glob) in models.iter().zip(GLOBS).chain(models.iter().zip(MODULE_ITEMS)) {
            let path = paths::path(dice, model);
            let options = model.settings.as_arguments();
            let case = format!("{glob:?} with {options} on \"{}\"", path.escape_ascii());
            let expected = matches.count(model.is_match(&path));
            assert_eq!(glob.is_match(&path), expected, "{case}");
            // These are slower, and run on tables that differ little from those of run time.
            if dice.one_in(8) {
                assert_eq!(
                    by_cursor(&glob.position()).step(&path).is_match(),
                    expected,
                    "stepped: {case}"
                );
                glob.captures(&path).inspect(|all| model.assert_captures(&path, all.iter(), &case));
            }
        }
    });
    matches.assert_percent(25..=75);
}

#[test]
fn generated_sets_agree_with_their_members() {
    let models: Vec<_> = seeds::sets().step_by(STRIDE).collect();
    let mut matches = Tally::new("paths that match");
    for_seeds(10 * STRIDE as u64, |dice| {
        for ((model, set), router) in models.iter().zip(SETS).zip(ROUTERS) {
            let members = &model.members;
            for _ in 0..members.len().min(12) {
                let member = &members[dice.below(members.len())];
                let path = paths::path(dice, &member.model);
                let (shown, expected) = (path.escape_ascii(), model.matches(&path));
                assert_eq!(Vec::from_iter(set.matches(&path)), expected, "{model} on {shown}");
                assert_eq!(router(&path), expected.first().copied(), "{model} on {shown}");
                assert_eq!(set.last_match(&path), model.last_match(&path), "{model} on {shown}");
                let is_match = matches.count(model.is_match(&path));
                assert_eq!(set.is_match(&path), is_match, "{model} on {shown}");
                assert_eq!(
                    by_cursor(&set.position()).step(&path).is_match(),
                    is_match,
                    "{model} on {shown}"
                );
            }
        }
    });
    matches.assert_percent(20..=80);
}

/// Without this, a change to the generator or to the costs could leave a rule untested.
#[test]
fn the_generated_sets_reach_every_rule_of_the_prefilter() {
    let mut reached = BTreeSet::new();
    for set in seeds::sets() {
        let program = set.list().check(Platform::Unix).unwrap();
        let SetPlan::Prefilter(prefilter) = program.set_plan(Runner::GeneratedCode) else {
            continue;
        };
        let kinds = [
            ("members alone", prefilter.probes.is_empty()),
            ("exact", prefilter.exact != 0),
            ("confirmed by a plan", prefilter.inexact != 0),
            ("hidden names", prefilter.visible_only != 0),
            ("alone beside probes", prefilter.alone != 0 && !prefilter.probes.is_empty()),
            ("fallback", prefilter.fallback != Fallback::Never),
        ];
        reached.extend(kinds.iter().filter(|kind| kind.1).map(|kind| kind.0.to_owned()));
        reached.extend(prefilter.probes.iter().map(|table| format!("{:?}", table.site)));
        reached.insert(format!("rows of {}", prefilter.row_bytes));
    }
    // Six kinds, five places and four widths of row.
    assert_eq!(reached.len(), 6 + 5 + 4, "{reached:?}");
}

#[test]
fn the_generated_globs_reach_each_special_test_of_a_middle() {
    let reached = BTreeSet::from_iter(seeds::globs().flat_map(|model| middles(&model)));
    // Three leads of a last name, four sides of a search, words, and each test with a fallback.
    assert_eq!(reached.len(), 3 + 4 + 1 + 3, "{reached:?}");
}

#[test]
fn the_generated_sets_reach_the_index_and_the_machine() {
    let mut reached = BTreeSet::new();
    for set in seeds::sets() {
        reached.extend(parts_of_the_index(&set, Runner::GeneratedCode));
    }
    for part in ["machine", "exclusions", "Matches", "MatchesIfVisible", "Confirm"] {
        assert!(reached.contains(part), "no {part} among {reached:?}");
    }
}
