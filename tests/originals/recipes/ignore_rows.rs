//! The rows of the table for the `ignore` crate. `tests/walk/ripgrep_random.rs` has those of the
//! switches, the files, the overrides and the bases.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use glob_runtime::{Entry, Glob, GlobSetBuilder, IgnoreOptions, Visit, Walk, glob};
use glob_test_support::dice::for_seeds;
use glob_test_support::tally::Tally;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::types::TypesBuilder;
use ignore::{DirEntry, WalkBuilder, WalkState};

use super::ignore_crate::Lines;
use super::joined;
use crate::tree::Tree;

fn tree() -> Tree {
    let tree = Tree::new(&["a.c", "a-b/c.h", "a/b/long-name.c", "a/skip/d.c", "a/gen.c", ".e.c"]);
    fs::write(tree.join(".ignore"), "gen.c").unwrap();
    tree
}

fn walk(glob: &Glob, base: impl AsRef<Path>) -> Walk {
    glob.walk(base).ignore(IgnoreOptions::ripgrep())
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

fn ours(walk: Walk) -> Vec<PathBuf> {
    sorted(walk.map(|entry| entry.unwrap().into_path()))
}

fn theirs(builder: &WalkBuilder) -> Vec<PathBuf> {
    sorted(builder.build().map(|entry| entry.unwrap().into_path()))
}

#[test]
fn no_standard_filters_is_a_plain_walk() {
    let tree = tree();
    assert_eq!(
        ours(glob!("**").walk(&tree)),
        theirs(WalkBuilder::new(&tree).standard_filters(false))
    );
}

#[test]
fn depths_mean_the_same() {
    let tree = tree();
    for (min, max) in [(0, 0), (1, 1), (1, 9), (2, 2), (3, 9)] {
        let mut builder = WalkBuilder::new(&tree);
        builder.min_depth(Some(min)).max_depth(Some(max));
        // That crate's serial walk skips the rules above the minimum depth.
        let found = Mutex::new(Vec::new());
        builder.build_parallel().run(|| {
            Box::new(|entry| {
                found.lock().unwrap().extend(entry.map(|entry| (entry.depth(), entry.into_path())));
                WalkState::Continue
            })
        });
        let entries = walk(&glob!("**"), &tree).min_depth(min).max_depth(max).flatten();
        let entries = entries.map(|entry| (entry.depth(), entry.into_path()));
        assert_eq!(sorted(entries), sorted(found.into_inner().unwrap()));
    }
}

#[cfg(unix)]
#[test]
fn symlinks_and_file_systems_mean_the_same() {
    let tree = Tree::new(&["d/f", "to-d -> d", "to-f -> d/f", "devices -> /dev"]);
    for follow in [false, true] {
        let mut builder = WalkBuilder::new(&tree);
        let expected = builder.follow_links(follow).same_file_system(true).build().flatten();
        let expected = expected.map(|entry| (entry.path_is_symlink(), entry.into_path()));
        let found = walk(&glob!("**"), &tree).follow_links(follow).same_file_system(true).flatten();
        assert_eq!(
            sorted(found.map(|entry| (entry.is_symlink(), entry.into_path()))),
            sorted(expected)
        );
    }
}

#[test]
fn a_glob_selects_what_a_type_does_except_hidden_files() {
    let tree = tree();
    let mut types = TypesBuilder::new();
    types.add("c", "*.{c,h}").unwrap();
    let mut expected = theirs(WalkBuilder::new(&tree).types(types.select("c").build().unwrap()));
    expected.retain(|path| path.is_file());
    assert_eq!(expected.remove(0), tree.join(".e.c"));
    assert_eq!(ours(walk(&glob!("**/*.{c,h}"), &tree)), expected);
}

#[test]
fn metadata_gives_a_limit_on_size() {
    let tree = tree();
    let is_small =
        |entry: &Entry| entry.file_type().is_dir() || entry.metadata().unwrap().len() <= 10;
    let found = walk(&glob!("**"), &tree).flatten().filter(is_small).map(Entry::into_path);
    let expected = theirs(WalkBuilder::new(&tree).max_filesize(Some(10)));
    assert!(!expected.contains(&tree.join("a/b/long-name.c")));
    assert_eq!(sorted(found), expected);
}

#[test]
fn prune_and_a_test_of_results_do_what_filter_entry_does() {
    let tree = tree();
    let is_wanted = |path: &Path| !(path.ends_with("skip") || path.ends_with("c.h"));
    let mut found = ours(walk(&glob!("**"), &tree).prune(move |entry| !is_wanted(entry.path())));
    found.retain(|path| is_wanted(path));
    let mut builder = WalkBuilder::new(&tree);
    assert_eq!(found, theirs(builder.filter_entry(move |entry| is_wanted(entry.path()))));
}

#[test]
fn sorted_walks_have_the_same_order() {
    let tree = tree();
    let expected = WalkBuilder::new(&tree).sort_by_file_name(Ord::cmp).build().flatten();
    let expected = Vec::from_iter(expected.map(DirEntry::into_path));
    let serial = Vec::from_iter(walk(&glob!("**"), &tree).sorted(true));
    for found in [serial, walk(&glob!("**"), &tree).par_sorted()] {
        assert_eq!(Vec::from_iter(found.into_iter().flatten().map(Entry::into_path)), expected);
    }
}

#[test]
fn a_parallel_visitor_can_skip_and_stop_on_a_chosen_number_of_threads() {
    let tree = tree();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let stops = [(WalkState::Skip, Visit::Skip, "a"), (WalkState::Quit, Visit::Stop, "")];
    for (state, visit, directory) in stops {
        let (directory, expected, found) =
            (tree.join(directory), Mutex::default(), Mutex::default());
        let is_directory = |seen: &Mutex<Vec<PathBuf>>, path: &Path| {
            seen.lock().unwrap().push(path.into());
            path == directory
        };
        let (mut their_visitors, mut our_visitors) = (0, 0);
        WalkBuilder::new(&tree).threads(3).build_parallel().run(|| {
            their_visitors += 1;
            Box::new(|entry| match is_directory(&expected, entry.unwrap().path()) {
                true => state,
                false => WalkState::Continue,
            })
        });
        pool.install(|| {
            walk(&glob!("**"), &tree).par_visit(|| {
                our_visitors += 1;
                |entry| match is_directory(&found, entry.unwrap().path()) {
                    true => visit,
                    false => Visit::Continue,
                }
            })
        });
        assert_eq!(sorted(found.into_inner().unwrap()), sorted(expected.into_inner().unwrap()));
        // That crate makes one more visitor, for errors about the bases.
        assert_eq!(our_visitors, their_visitors - 1);
    }
}

fn their_lines(text: &str) -> Gitignore {
    let mut builder = GitignoreBuilder::new("");
    text.lines().for_each(|line| _ = builder.add_line(None, line).unwrap());
    builder.build().unwrap()
}

#[test]
fn the_recipe_lets_a_files_own_rule_win_and_the_dialect_does_not() {
    let (text, path) = ("src/\n!src/gen.rs", "src/gen.rs");
    assert!(their_lines(text).matched_path_or_any_parents(path, false).is_whitelist());
    assert_eq!(Lines::new(text).unwrap().matched_path_or_any_parents(path, false), Some(false));
    assert!(
        GlobSetBuilder::from_gitignore(text.as_bytes()).unwrap().build().unwrap().is_match(path)
    );
    assert!(Lines::new("[a").is_err());
}

#[test]
fn the_recipe_for_lines_answers_as_a_gitignore_of_that_crate_does() {
    let mut matches = Tally::new("a line matches");
    for_seeds(1000, |dice| {
        let lines = (0..=dice.below(5)).map(|_| {
            let pattern = joined(
                dice,
                r"a b * * ** ** ? *.c {a,b} {a/b,*.c} [!a] !a \!a \#a a\_ \\a",
                3,
                "/",
            );
            let start = dice.pick(&["", "", "", "/", "!", "!", "!/", "#"]);
            [start, &pattern.replace('_', " "), dice.pick(&["", "", "/", "\\/", " ", "\r"])]
                .concat()
        });
        let text = Vec::from_iter(lines).join("\n");
        let (ours, theirs) = (Lines::new(&text).unwrap(), their_lines(&text));
        let answer = |found: ignore::Match<_>| (!found.is_none()).then(|| found.is_ignore());
        for _ in 0..20 {
            let path = joined(dice, "a a b a.c .c !a #a a_ \\a", 4, "/").replace('_', " ");
            let is_dir = dice.one_in(2);
            let expected = answer(theirs.matched(&path, is_dir));
            matches.count(expected.is_some());
            assert_eq!(ours.matched(&path, is_dir), expected, "{text:?} on {path:?}");
            assert_eq!(
                ours.matched_path_or_any_parents(&path, is_dir),
                answer(theirs.matched_path_or_any_parents(&path, is_dir)),
                "{text:?} on {path:?} or its parents"
            );
        }
    });
    matches.assert_percent(15..=70);
}
