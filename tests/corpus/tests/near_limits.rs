//! Whatever builds never panics, and gives one answer, however near to a limit it is.

use glob_compiler::internal::{Form, Program};
use glob_compiler::{ErrorKind, Module, Pattern, PatternList, Platform};
use glob_runtime::{Glob, GlobSet};
use glob_test_support::dice::for_seeds;
use glob_test_support::engines::by_cursor;
use glob_test_support::near_limits::{GROWTHS, Growing, HiddenNames};
use glob_test_support::tally::Tally;
use glob_test_support::{Settings, build_with};

/// How often a part is repeated at most. Without optimisation, the longest patterns take seconds.
const MAX_REPETITIONS: usize = if cfg!(debug_assertions) { 2_000 } else { 70_000 };

/// How often it is repeated where that meets no limit.
const REPETITIONS_WITHOUT_A_LIMIT: usize = 100;

#[test]
fn the_largest_patterns_work_with_hidden_names() {
    check_each_growth(HiddenNames::Matched);
}

#[test]
fn the_largest_patterns_work_without_hidden_names() {
    check_each_growth(HiddenNames::Skipped);
}

fn check_each_growth(hidden: HiddenNames) {
    let check = move || {
        let mut at_a_limit = Tally::new("patterns that met a limit");
        for_seeds(1, |dice| {
            for (index, growth) in GROWTHS.iter().enumerate() {
                let growing = Growing::new(&mut dice.fork(index), growth, hidden);
                let settings = &growing.settings;
                let builds = |text: &str| build_with!(Glob::builder(text), settings).is_ok();
                let count = growing.largest_count(MAX_REPETITIONS, builds);
                // This shows only if the test fails, and then says which pattern it was.
                println!("{count} times in {growing:?}");
                if at_a_limit.count(count < MAX_REPETITIONS) {
                    check_every_way_in(&growing.text(count), settings);
                    check_refusal(&growing, count + 1);
                } else {
                    check_every_way_in(&growing.text(REPETITIONS_WITHOUT_A_LIMIT), settings);
                }
            }
        });
        at_a_limit.assert_percent(30..=100);
    };
    // The manual promises that this stack is enough.
    std::thread::Builder::new().stack_size(2_000_000).spawn(check).unwrap().join().unwrap();
}

fn check_every_way_in(text: &str, settings: &Settings) {
    let glob = build_with!(Glob::builder(text), settings).unwrap();
    let set = build_with!(set_with(text), settings).unwrap();
    let start = String::from_iter(text.chars().take(300));
    for path in ["", "a", "b.c", "aaaaaa/.a/b", "src/dir/a/a/a", &"a".repeat(80), &start] {
        let is_match = glob.is_match(path);
        assert_eq!(glob.captures(path).is_some(), is_match, "captures of {path:?}");
        assert_eq!(
            by_cursor(&glob.position()).step(path).is_match(),
            is_match,
            "stepped by {path:?}"
        );
        assert_eq!(set.matches(path).any(|member| member == 1), is_match, "in a set: {path:?}");
        assert_eq!(
            by_cursor(&set.position()).step(path).is_match(),
            set.is_match(path),
            "{path:?}"
        );
    }
    let first_warning = glob.warnings().first().map(ToString::to_string);
    assert!(first_warning.is_none_or(|warning| warning.len() < 2_500));
    assert!(glob.literal_prefix().as_os_str().len() <= text.len());

    // Generated code has every form of a pattern: for walks through links, and for Windows' paths.
    let module = Module::new().options(settings.options()).glob("G", text).set("S", ["*.x", text]);
    assert!(module.generate().unwrap().is_ascii());
    let for_windows = settings.options().resolve(Platform::Windows).unwrap();
    match Pattern::with_config(text, for_windows) {
        Ok(pattern) => {
            _ = Program::from(pattern).form(Form::WindowsPaths).map(|form| form.machine())
        }
        // A `\` that becomes a separator there can take the pattern past a limit. `{Z..a}` has one.
        Err(error) => {
            let has_backslash = text.contains('\\') || text.contains("Z..a");
            assert!(has_backslash && error.to_string().contains("limit"), "{error}");
        }
    }

    let pattern = Pattern::with_options(text, &settings.options()).unwrap();
    let packed = PatternList::from_iter([text]).options(settings.options()).to_packed();
    for error in [pattern.to_regex().err(), pattern.to_dot().err(), packed.err()].iter().flatten() {
        assert_eq!(error.kind(), ErrorKind::NotExportable, "{error}");
    }
}

/// With `count` repetitions the pattern is past a limit, alone and as a member.
fn check_refusal(growing: &Growing, count: usize) {
    let text = growing.text(count);
    let alone = build_with!(Glob::builder(&text), growing.settings).unwrap_err();
    assert!(alone.to_string().contains("limit"), "{alone}");
    assert!(!growing.is_flat || text.len() > 10_000, "a flat pattern has grown: {alone}");
    let as_member = build_with!(set_with(&text), growing.settings).unwrap_err();
    assert_eq!((as_member.kind(), as_member.member()), (alone.kind(), Some(1)), "{alone}");
}

fn set_with(text: &str) -> glob_runtime::GlobSetBuilder {
    GlobSet::builder().include("*.x").include(text)
}
