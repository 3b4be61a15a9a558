//! The rows of the table for wax. `../wax.rs` has those of `Glob::new` and `matched`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use glob_runtime::{Glob, GlobSet, Walk};
use glob_test_support::dice::{Dice, for_seeds};
use wax::Program;
use wax::walk::{Entry, FileIterator};

use super::joined;
use crate::tree::Tree;

/// A pattern that wax accepts.
fn pattern(dice: &mut Dice) -> String {
    loop {
        let text = joined(dice, "a a b l * * ** *.c {a,b} ? [ab]", 3, "/");
        if wax::Glob::new(&text).is_ok() {
            return text;
        }
    }
}

fn ours(walk: Walk) -> BTreeSet<PathBuf> {
    walk.map(|entry| entry.unwrap().into_path()).collect()
}

fn theirs<E: Entry>(
    walk: impl Iterator<Item = Result<E, wax::walk::WalkError>>,
) -> BTreeSet<PathBuf> {
    walk.flatten().map(Entry::into_path).collect()
}

#[test]
fn a_set_matches_what_any_does() {
    for_seeds(200, |dice| {
        let patterns = Vec::from_iter((0..=dice.below(4)).map(|_| pattern(dice)));
        let ours = GlobSet::new(&patterns).unwrap();
        let theirs = wax::any(patterns.iter().map(String::as_str)).unwrap();
        for path in (0..20).map(|_| joined(dice, "a b ab a.c", 3, "/")) {
            assert_eq!(ours.is_match(&path), theirs.is_match(&*path), "{patterns:?} on {path}");
        }
    });
}

#[test]
fn the_literal_prefix_is_what_partition_gives() {
    for_seeds(500, |dice| {
        let text = pattern(dice);
        let (expected, _) = wax::Glob::new(&text).unwrap().partition();
        assert_eq!(Glob::new(&text).unwrap().literal_prefix(), expected, "{text}");
    });
}

#[test]
fn a_walk_finds_what_one_of_wax_does() {
    let tree = Tree::new(&["a/a/a.c", "a/b/b", "a/b.c", "b/a/", "b/b", "c.c", "ab/.c", "l -> a"]);
    for_seeds(300, |dice| {
        let (text, exclusion) = (pattern(dice), pattern(dice));
        let (our_glob, their_glob) = (Glob::new(&text).unwrap(), wax::Glob::new(&text).unwrap());
        let below_base = |mut paths: BTreeSet<PathBuf>| {
            paths.remove(tree.as_ref());
            paths
        };
        assert_eq!(
            ours(our_glob.walk(&tree).min_depth(1)),
            below_base(theirs(their_glob.walk(tree.as_ref()))),
            "{text}"
        );

        if our_glob.literal_prefix() != PathBuf::new() {
            return;
        }
        let with_all_below = format!("{}/**", exclusion.trim_end_matches("/**"));
        let Ok(negation) = wax::any([&*exclusion, &with_all_below]) else { return };
        assert_eq!(
            ours(our_glob.walk(&tree).min_depth(1).exclude(Glob::new(&exclusion).unwrap())),
            below_base(theirs(their_glob.walk(tree.as_ref()).not(negation).unwrap())),
            "{text} without {exclusion}"
        );
    });
}

#[test]
fn only_wax_yields_the_base_for_a_final_star() {
    let tree = Tree::new(&[]);
    assert_eq!(ours(Glob::new("**/*").unwrap().walk(&tree)), [].into());
    assert_eq!(theirs(wax::Glob::new("**/*").unwrap().walk(tree.as_ref())), [tree.join("")].into());
}

#[test]
fn only_wax_anchors_a_negation_at_the_literal_prefix_too() {
    let tree = Tree::new(&["a/b/c"]);
    let our_walk = Glob::new("a/*/*").unwrap().walk(&tree).exclude(Glob::new("b/**").unwrap());
    assert_eq!(ours(our_walk), [tree.join("a/b/c")].into());
    let their_glob = wax::Glob::new("a/*/*").unwrap();
    assert_eq!(theirs(their_glob.walk(tree.as_ref()).not("b/**").unwrap()), [].into());
}
