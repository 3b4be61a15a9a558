//! The recipes of `docs/migrating.md`, against the crates that they replace.

mod glob_crate;
mod globset_crate;
mod ignore_crate;
mod ignore_rows;
#[cfg(unix)]
mod wax_rows;

use std::collections::BTreeSet;
use std::path::PathBuf;

use glob_runtime::{Dialect, Glob, GlobSet};
use glob_test_support::dice::{Dice, for_seeds};

use crate::tree::{Tree, in_own_process, slashed};

fn joined(dice: &mut Dice, parts: &str, most: usize, between: &str) -> String {
    let parts = Vec::from_iter(parts.split(' '));
    Vec::from_iter((0..=dice.below(most)).map(|_| dice.pick(&parts))).join(between)
}

#[test]
fn the_manual_has_these_recipes() {
    let manual = include_str!("../../../docs/migrating.md");
    assert!(manual.contains(include_str!("glob_crate.rs")));
    assert!(manual.contains(include_str!("globset_crate.rs")));
    assert!(manual.contains(include_str!("ignore_crate.rs")));
}

#[test]
fn a_walk_finds_what_the_glob_crate_does() {
    if !in_own_process(|command| command) {
        return;
    }
    let tree = Tree::new(&[
        "res/a.c",
        "res/d/b.c",
        "res/d/e/",
        "res/.h/a.c",
        "{a,b}/^",
        "(a)/a",
        "a",
        "b.c",
    ]);
    if cfg!(unix) {
        ["link -> res/d", "res/gone -> nowhere", r"a\b"].iter().for_each(|entry| tree.add(entry));
    }
    std::env::set_current_dir(&tree).unwrap();
    let both = |pattern: &str| {
        let ours = glob_crate::like_glob(pattern).unwrap().map(|entry| entry.unwrap().into_path());
        (Vec::from_iter(ours), Vec::from_iter(glob::glob(pattern).unwrap().map(Result::unwrap)))
    };
    assert_eq!(both("res/**").0, ["res/.h", "res/d", "res/d/e"].map(PathBuf::from));
    for pattern in [
        "res/**",
        "**",
        "**/*",
        "**/*.c",
        "./res/*",
        "*/",
        "res/*/*",
        &(slashed(tree.as_ref()) + "/**/*.c"),
    ] {
        let (ours, theirs) = both(pattern);
        assert_eq!(ours, theirs, "{pattern}");
    }
    for_seeds(500, |dice| {
        let pattern = joined(
            dice,
            r"res d link * * ** ** *.c ? [^a] [!a]* {a,b} *(a) [[:a]* a\b [a-d]",
            3,
            "/",
        ) + dice.pick(&["", "", "/"]);
        let (ours, theirs) = both(&pattern);
        assert_eq!(ours, Vec::from_iter(BTreeSet::from_iter(theirs)), "{pattern}");
    });
    std::env::set_current_dir(std::env::temp_dir()).unwrap();
}

#[test]
fn the_globset_dialect_matches_what_a_pattern_of_the_glob_crate_does() {
    for_seeds(2000, |dice| {
        let pattern =
            joined(dice, "a b . * ? [ab] [!a] **/ / , $ <", 5, "") + dice.pick(&["a", "*", "/**"]);
        let (Ok(theirs), false) = (glob::Pattern::new(&pattern), pattern.contains("//")) else {
            return;
        };
        let options = glob::MatchOptions {
            case_sensitive: dice.one_in(2),
            require_literal_separator: dice.one_in(2),
            require_literal_leading_dot: false,
        };
        let ours =
            Glob::builder(&pattern).dialect(Dialect::Globset).ignore_case(!options.case_sensitive);
        let ours = ours.literal_separator(options.require_literal_separator).build().unwrap();
        for path in (0..20).map(|_| joined(dice, "a a b A . / / , $", 6, "")) {
            assert_eq!(
                ours.is_match(&path),
                theirs.matches_with(&path, options),
                "{pattern} on {path}"
            );
        }
    });
}

#[test]
fn a_set_matches_what_one_of_the_globset_crate_does() {
    for_seeds(200, |dice| {
        let patterns = Vec::from_iter(
            (0..=dice.below(12))
                .map(|_| joined(dice, "a b .c * * ? **/ /** / {a,b} [ab] !", 4, "")),
        );
        let patterns = Vec::from_iter(patterns.iter().map(String::as_str));
        let theirs =
            globset::GlobSet::new(patterns.iter().map(|text| globset::Glob::new(text).unwrap()))
                .unwrap();
        let ours = globset_crate::like_globset(&patterns).unwrap();
        for path in (0..30).map(|_| joined(dice, "a b ab a.c b.c !a !", 3, "/")) {
            assert_eq!(
                Vec::from_iter(ours.matches(&path)),
                theirs.matches(&path),
                "{patterns:?} on {path}"
            );
        }
    });
}

/// `../globset.rs` has the rows of the table for one glob and its options.
#[test]
fn globs_with_different_options_make_one_set_as_in_the_globset_crate() {
    for_seeds(200, |dice| {
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for _ in 0..=dice.below(6) {
            let text = joined(dice, "a B .c * * ? **/ / {a,b}", 4, "");
            let (ignores_case, is_literal) = (dice.one_in(2), dice.one_in(2));
            let builder = Glob::builder(&text).dialect(Dialect::Globset).ignore_case(ignores_case);
            ours.push(builder.literal_separator(is_literal).build().unwrap());
            let mut builder = globset::GlobBuilder::new(&text);
            builder.case_insensitive(ignores_case).literal_separator(is_literal);
            theirs.push(builder.build().unwrap());
        }
        let (set, theirs) = (GlobSet::from_globs(&ours).unwrap(), globset::GlobSet::new(theirs));
        for path in (0..30).map(|_| joined(dice, "a A b ab a.c B.C", 3, "/")) {
            let expected = theirs.as_ref().unwrap().matches(&path);
            assert_eq!(Vec::from_iter(set.matches(&path)), expected, "{ours:?} on {path}");
        }
    });
}

#[test]
fn text_that_we_escape_matches_only_itself_in_the_globset_crate() {
    for_seeds(500, |dice| {
        let text = joined(dice, "a * ? [ ] { } , ! - ^ /", 5, "");
        for escaped in [Dialect::Globset.escape(&text), globset::escape(&text)] {
            let theirs = globset::Glob::new(&escaped).unwrap().compile_matcher();
            let with_a = text.replace(['*', '?'], "a");
            assert!(theirs.is_match(&text), "{escaped}");
            assert_eq!(theirs.is_match(&with_a), with_a == text, "{escaped}");
        }
    });
}
