//! Which directories are listed. The kernel is asked, through inotify.

use std::collections::{BTreeSet, HashMap};
use std::fs;

use glob_runtime::{Walk, glob, glob_set};
use inotify::{Inotify, WatchMask};

use crate::tree::{Tree, in_parallel, paths};

/// Asserts what a walk yields and which directories it lists, serially and in parallel.
#[track_caller]
fn check(entries: &[&str], walk: impl Fn(&Tree) -> Walk, found: &[&str], listed: &[&str]) {
    let tree = Tree::new(entries);
    let directories: BTreeSet<&str> = entries
        .iter()
        .flat_map(|entry| entry.match_indices('/').map(|(at, _)| &entry[..at]))
        .chain([""])
        .collect();
    for run in [Iterator::collect, in_parallel] {
        let mut inotify = Inotify::init().unwrap();
        let watch =
            |&name| (inotify.watches().add(tree.join(name), WatchMask::ACCESS).unwrap(), name);
        let watches: HashMap<_, &str> = directories.iter().map(watch).collect();
        assert_eq!(paths(run(walk(&tree))), found);

        let (mut read, mut buffer) = (BTreeSet::new(), [0; 4096]);
        while let Ok(events) = inotify.read_events(&mut buffer) {
            read.extend(
                events.filter(|event| event.name.is_none()).map(|event| watches[&event.wd]),
            );
        }
        assert_eq!(Vec::from_iter(read), listed, "listed");
    }
}

#[test]
fn an_excluded_directory_is_never_listed() {
    let tree = ["a.rs", "out/b.rs", ".h/c.rs"];
    let rust = |tree: &Tree| glob!("**/*.rs").walk(tree);
    check(&tree, |tree| rust(tree).exclude(glob_set!["out/**", "**/.*/**"]), &["a.rs"], &[""]);
    check(&tree, |tree| rust(tree).exclude(glob!("out")).exclude(glob!(".h/*")), &["a.rs"], &[""]);
    check(
        &tree,
        |tree| rust(tree).skip_hidden(true).prune(|d| d.file_name() == "out"),
        &["a.rs"],
        &[""],
    );
}

#[test]
fn a_narrowed_walk_lists_only_the_directories_that_it_names() {
    let tree = ["a/b/f", "a/b/g", "a/c/d/h", "e/i"];
    let walk = |tree: &Tree| glob!("**").walk(tree).within([tree.join("a/b/f"), tree.join("a/c")]);
    check(&tree, walk, &["a/b/f", "a/c", "a/c/d", "a/c/d/h"], &["a/c", "a/c/d"]);
}

#[test]
fn a_later_member_brings_a_path_back_without_opening_the_rest() {
    let walk = |tree: &Tree| glob_set!["**", !"v/**", "v/keep"].walk(tree);
    check(&["v/keep", "v/x/y"], walk, &["", "v/keep"], &[""]);
}

#[test]
fn a_directory_whose_every_match_is_excluded_is_never_listed() {
    let tree = ["src/a.rs", "src/gen/b.rs", "src/gen/deep/c.rs"];
    let as_set = |tree: &Tree| glob_set!["src/**/*.rs", !"src/gen/**/*.{rs,md}"].walk(tree);
    let by_exclude = |tree: &Tree| glob!("src/**/*.rs").walk(tree).exclude(glob!("**/gen/**/*.rs"));
    check(&tree, as_set, &["src/a.rs"], &["src"]);
    check(&tree, by_exclude, &["src/a.rs"], &["src"]);
}

#[test]
fn a_directory_that_matches_is_not_listed_for_that() {
    check(&["big/a", "big/b"], |tree| glob!("big").walk(tree), &["big"], &[]);
    check(&["big/a"], |tree| glob!("b*").walk(tree), &["big"], &[""]);
    check(&["big/a"], |tree| glob!("*/").walk(tree), &["big"], &[""]);
}

#[test]
fn pruning_sees_through_braces_and_repetitions() {
    let tree = ["a/x/f.c", "a/y/f.c", "b/f.c", "12/34/f.c", "12/no/f.c", "12/34/56/f.c"];
    check(&tree, |tree| glob!("{a/x,b}/*.c").walk(tree), &["a/x/f.c", "b/f.c"], &["a/x", "b"]);
    check(&tree, |tree| glob!("<[0-9]*/:2>*.c").walk(tree), &["12/34/f.c"], &["", "12", "12/34"]);
}

#[test]
fn literal_names_are_looked_up() {
    let tree = ["d/a/Kconfig", "d/b/other", "d/c/Kconfig/", "e/f"];
    check(&tree, |tree| glob!("d/*/Kconfig").walk(tree), &["d/a/Kconfig", "d/c/Kconfig"], &["d"]);
    check(
        &tree,
        |tree| glob!("d/[ab]/{Kconfig,other}").walk(tree),
        &["d/a/Kconfig", "d/b/other"],
        &[],
    );
}

#[test]
fn names_are_not_looked_up_where_the_other_case_is_found_too() {
    let walk = |tree: &Tree| {
        // Two spellings of one file are what a file system that ignores case would show.
        _ = fs::hard_link(tree.join("name"), tree.join("NAME"));
        glob!("name").walk(tree)
    };
    check(&["name"], walk, &["name"], &[""]);
}

#[test]
fn hidden_names_and_complements_prune() {
    let tree = [".ci/a.yml", ".git/b.yml", "src/.x/c.yml", "out/d.yml"];
    let visible =
        |tree: &Tree| glob_set!["**/*.yml", ".ci/**/*.yml"; match_hidden = false].walk(tree);
    check(&tree, visible, &[".ci/a.yml", "out/d.yml"], &["", ".ci", "out", "src"]);
    check(&tree, |tree| glob!("!(out)/**/*.yml", dialect = bash).walk(tree), &[], &["", "src"]);
}

#[test]
fn options_prune_too() {
    let tree = ["a/b/c.rs", "a/.d"];
    check(&tree, |tree| glob!("**").walk(tree).max_depth(1), &["", "a"], &[""]);
    check(&tree, |tree| glob!("*/*/*").walk(tree).max_depth(2), &[], &[]);
    check(&tree, |tree| glob!("*/.*").walk(tree).skip_hidden(true), &[], &[]);
    check(&tree, |tree| glob!("*/*/").walk(tree).files_only(true), &[], &[]);
}

#[test]
fn a_directory_is_pruned_by_both_the_glob_and_ignore_files() {
    let walk = |tree: &Tree| {
        std::fs::write(tree.join("s/.gitignore"), "out/").unwrap();
        glob!("s/**/*.c").walk(tree).gitignore(true)
    };
    check(&["s/a.c", "s/out/d/b.c", "t/c.c"], walk, &["s/a.c"], &["s"]);
}
