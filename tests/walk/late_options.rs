//! Options that are set after a walk has begun.

use glob_runtime::{Dialect, Glob, IgnoreOptions, Visit, Walk, glob};
use glob_test_support::generate::DIALECTS;

use crate::tree::{Found, Tree, in_parallel, paths};

type Setter = fn(Walk) -> Walk;

const OPTIONS: [(&str, Setter); 16] = [
    ("exclude", |walk| walk.exclude(glob!("**/{c,f}"))),
    ("prune", |walk| walk.prune(|directory| directory.file_name() == "c")),
    ("follow_links(true)", |walk| walk.follow_links(true)),
    ("follow_links(false)", |walk| walk.follow_links(false)),
    ("within", |walk| walk.within(["."])),
    ("min_depth(3)", |walk| walk.min_depth(3)),
    ("max_depth(2)", |walk| walk.max_depth(2)),
    ("max_depth(9)", |walk| walk.max_depth(9)),
    ("sorted", |walk| walk.sorted(true)),
    ("skip_hidden", |walk| walk.skip_hidden(true)),
    ("files_only", |walk| walk.files_only(true)),
    ("same_file_system", |walk| walk.same_file_system(true)),
    ("gitignore(true)", |walk| walk.gitignore(true)),
    ("gitignore(false)", |walk| walk.gitignore(false)),
    ("ignore", |walk| walk.ignore(IgnoreOptions::ripgrep())),
    ("ignore_file", |walk| walk.ignore_file(".ignore")),
];

/// What is set before the walk begins, so that a late option has something to undo.
const EARLY_OPTIONS: [Setter; 2] = [|walk| walk, |walk| walk.max_depth(3).gitignore(true)];

/// The ways to take the rest of a walk.
const FINISHES: [fn(Walk) -> Vec<Found>; 3] = [Iterator::collect, visited, in_parallel];

const PATTERNS: [(Dialect, &str); DIALECTS.len()] = [
    (Dialect::Bash, "{a,b}/**/*"),
    (Dialect::Wax, "{a,b,../out}/**"),
    (Dialect::Posix, "*/*/*"),
    (Dialect::Globset, "{a,b}/*"),
    (Dialect::Buildkite, "**/{f,g}"),
    (Dialect::Go, "*/*"),
    (Dialect::Gitignore, "c/"),
];

fn visited(walk: Walk) -> Vec<Found> {
    let mut found = Vec::new();
    walk.visit(|result| {
        found.push(result.cloned());
        Visit::Continue
    });
    found
}

fn tree() -> Tree {
    let files = ["base/a/f", "base/a/.h", "base/a/c/g", "base/b/c/f", "base/b/c/d/g", "out/g"];
    let tree = Tree::new(&files);
    tree.add(if cfg!(unix) { "base/b/link -> ../../out" } else { "base/b/link/g" });
    tree.add("base/.git/");
    for name in ["base/.gitignore", "base/b/.ignore"] {
        std::fs::write(tree.join(name), "d\n").unwrap();
    }
    tree
}

#[test]
fn an_option_that_is_set_late_changes_nothing() {
    let tree = tree();
    let mut finishes = FINISHES.iter().cycle();
    for (dialect, pattern) in PATTERNS {
        let glob = Glob::builder(pattern).dialect(dialect).build().unwrap();
        for set_early in EARLY_OPTIONS {
            let start = || set_early(glob.walk(tree.join("base")));
            let expected = paths(start());
            assert!(expected.len() >= 3, "{pattern} finds only {expected:?}");
            for steps in 1..=expected.len() + 1 {
                for (option, set_late) in OPTIONS {
                    let mut walk = start();
                    let mut found = Vec::from_iter(walk.by_ref().take(steps));
                    found.extend(finishes.next().unwrap()(set_late(walk)));
                    assert_eq!(paths(found), expected, "{pattern}: {option} after {steps} steps");
                }
            }
        }
    }
}

#[test]
fn a_base_that_is_added_late_is_walked_with_the_first_options() {
    let tree = tree();
    let start = || glob!("**/?", dialect = bash).walk(tree.join("base/a")).files_only(true);
    for (steps, finish) in (1..=3).flat_map(|steps| FINISHES.map(|finish| (steps, finish))) {
        let mut walk = start();
        let mut found = Vec::from_iter(walk.by_ref().take(steps));
        found.extend(finish(walk.also(tree.join("base/b")).max_depth(1).follow_links(true)));
        let mut expected = vec!["c/d/g", "c/f", "c/g", "f"];
        // Where the tree has no symlinks, `link` is a directory.
        expected.extend(cfg!(windows).then_some("link/g"));
        assert_eq!(paths(found), expected, "after {steps} steps");
    }
}
