//! Small cases of the ripgrep preset: where it agrees with the `ignore` crate and not with git, and
//! where `docs/differences.md` says that it differs from that crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use glob_runtime::{FileType, IgnoreOptions, Ignores, WalkErrorKind, glob};

use crate::git_command::{in_own_home, init};
use crate::ignore_crate::{Entries, Settings, our_entries, their_entries};
use crate::ignore_files::tree;
use crate::tree::{NOTHING, Tree, in_parallel, paths, split};

/// Makes a tree the current directory.
fn enter(entries: &[&str], files: &[(&str, &str)]) -> Tree {
    let tree = tree(entries, files);
    std::env::set_current_dir(&tree).unwrap();
    tree
}

/// The paths of the entries that are not directories, without any leading `./`.
fn files(entries: Entries) -> Vec<String> {
    let files = entries.into_iter().filter(|(_, file_type)| !file_type.is_dir());
    files.map(|(path, _)| path.to_str().unwrap().trim_start_matches("./").into()).collect()
}

#[track_caller]
fn assert_each_finds(settings: &Settings, theirs: &[&str], ours: &[&str]) {
    assert_eq!(files(settings.their_entries()), theirs, "the ignore crate");
    assert_eq!(files(our_entries(settings.our_walk())), ours);
    assert_eq!(files(our_entries(in_parallel(settings.our_walk()))), ours, "in parallel");
}

#[track_caller]
fn assert_both_find(settings: &Settings, expected: &[&str]) {
    assert_each_finds(settings, expected, expected);
}

fn here() -> Settings {
    Settings::new(".")
}

fn make_pipe(path: &str) {
    assert!(Command::new("mkfifo").arg(path).status().unwrap().success());
}

#[test]
fn lines_are_in_the_syntax_of_globset() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["a.js", "a.css", "a.rs"], &[(".ignore", "*.{js,css}")]);
    assert_both_find(&here(), &["a.rs"]);
}

#[test]
fn a_hidden_entry_is_ignored_only_if_no_rule_matches_it() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&[".github/ci.yml", ".github/.a", ".env"], &[(".ignore", "!/.github/")]);
    assert_both_find(&here(), &[".github/ci.yml"]);
}

#[test]
fn a_base_is_never_ignored() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["out/a", "out/in/b", "out/c.o", ".d/e"], &[(".ignore", "out/\n*.o")]);
    assert_both_find(&here(), &[]);
    assert_both_find(&Settings::new("out"), &["out/a", "out/in/b"]);
    assert_both_find(&Settings::new("out/in"), &["out/in/b"]);
    assert_both_find(&Settings::new("out/c.o"), &["out/c.o"]);
    assert_both_find(&Settings::new(".d"), &[".d/e"]);
}

#[test]
fn files_above_the_base_are_read_without_a_repository() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["a/b/x", "a/b/y"], &[(".ignore", "/a/b/x")]);
    assert_both_find(&Settings::new("a/b"), &["a/b/y"]);
    assert_both_find(&Settings { parents: false, ..Settings::new("a/b") }, &["a/b/x", "a/b/y"]);
}

#[test]
fn a_gitignore_needs_a_repository() {
    let Some(_) = in_own_home() else { return };
    for mark in [".git/", ".jj/"] {
        let tree = enter(&["x"], &[(".gitignore", "x")]);
        assert_both_find(&here(), &["x"]);
        assert_both_find(&Settings { require_git: false, ..here() }, &[]);
        tree.add(mark);
        assert_both_find(&here(), &[]);
    }
}

#[test]
fn the_kind_of_a_file_outranks_its_depth() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/x", "d/y"], &[(".fdignore", "x\n!y"), ("d/.ignore", "!x\ny")]);
    assert_both_find(&Settings { file_names: vec![".fdignore"], ..here() }, &["d/y"]);
}

#[test]
fn an_ignore_file_can_be_a_symlink() {
    let Some(_) = in_own_home() else { return };
    let tree = enter(&["x", ".ignore -> .shared/rules"], &[(".shared/rules", "x")]);
    assert_both_find(&here(), &[]);

    let by_path = IgnoreOptions::ripgrep().dot_ignore(false).file(".ignore");
    for options in [IgnoreOptions::ripgrep(), by_path] {
        let ignores = Ignores::new(&tree, options).unwrap();
        assert!(ignores.is_ignored("x", FileType::File));
        fs::remove_file(".shared/rules").unwrap();
        ignores.forget(".shared/rules");
        assert!(!ignores.is_ignored("x", FileType::File));
        fs::write(".shared/rules", "x").unwrap();
        ignores.forget(".shared/rules");
        assert!(ignores.is_ignored("x", FileType::File));
    }
}

#[test]
fn overrides_can_have_an_anchor_of_their_own() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/a", "d/b", "d/c"], &[(".rules", "/d/a\n/c")]);
    let settings = Settings {
        files: vec![".rules".into()],
        overrides: vec!["!/b".into()],
        overrides_dir: Some("d".into()),
        ..Settings::new("d")
    };
    assert_both_find(&settings, &["d/c"]);
}

#[test]
fn dot_git_and_pipes_are_yielded() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&[".git/HEAD"], &[]);
    make_pipe("pipe");
    assert_both_find(&Settings { hidden: false, ..here() }, &[".git/HEAD", "pipe"]);
}

#[test]
fn an_override_is_final_and_drops_other_files() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["gen.rs", "d/a.rs", "a.md"], &[(".ignore", "gen.rs\n!a.md")]);
    assert_both_find(&Settings { overrides: vec!["*.rs".into()], ..here() }, &["d/a.rs", "gen.rs"]);
}

#[test]
fn a_named_file_is_anchored_at_the_current_directory_with_the_lowest_rank() {
    let Some(_) = in_own_home() else { return };
    let rules = [("d/.rules", "/x\n/y\n/d/z"), (".ignore", "!y")];
    let _tree = enter(&["x", "y", "d/x", "d/z"], &rules);
    let with_file = |base| Settings { files: vec!["d/.rules".into()], ..Settings::new(base) };
    assert_both_find(&with_file("."), &["d/x", "y"]);
    assert_both_find(&with_file("d"), &["d/x"]);
}

#[test]
fn a_named_file_that_is_a_pipe_is_read_once() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/x", "d/y"], &[]);
    make_pipe("pipe");
    let writer = std::thread::spawn(|| fs::write("pipe", "x").unwrap());
    let options = IgnoreOptions::ripgrep().file("pipe");
    for _ in 0..2 {
        assert_eq!(paths(glob!("*").walk("d").ignore(options.clone())), ["y"]);
    }
    writer.join().unwrap();
}

#[test]
fn an_ignore_file_in_the_tree_that_is_a_pipe_is_not_opened() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["x", "d/.ignore -> ../.ignore"], &[]);
    make_pipe(".ignore");
    assert_eq!(files(our_entries(here().our_walk())), ["x"]);
}

#[test]
fn single_paths_keep_their_anchor_when_the_process_changes_directory() {
    let Some(home) = in_own_home() else { return };
    let _tree = enter(&["d/"], &[("rules", "/d/x")]);
    let options = IgnoreOptions::ripgrep().file("rules").overrides(["!/d/y"]).unwrap();
    let ignores = Ignores::new("d", options).unwrap();
    std::env::set_current_dir(home).unwrap();
    let is_ignored = |name| ignores.is_ignored(name, FileType::File);
    assert_eq!(["x", "y", "z"].map(is_ignored), [true, true, false]);
}

#[test]
fn the_global_file_is_the_users_and_not_the_repositorys() {
    let Some(home) = in_own_home() else { return };
    let config = "[core]\nexcludesFile = .rules\nignoreCase = true";
    let tree = enter(&["x", "X2", "y"], &[(".git/config", config), (".rules", "y")]);
    init(tree.as_ref(), config);
    fs::write(home.join(".gitconfig"), "[core]\nexcludesFile = ~/rules").unwrap();
    fs::write(home.join("rules"), "x*").unwrap();
    assert_both_find(&here(), &["X2", "y"]);
    fs::write(".git/config", "[malformed").unwrap();
    assert_eq!(paths(here().our_walk()), ["", "X2", "y"]);
}

#[test]
fn unlike_that_crate_we_read_included_configuration() {
    let Some(home) = in_own_home() else { return };
    let tree = enter(&["x"], &[]);
    init(tree.as_ref(), "[remote \"origin\"]\nurl = work/project");
    fs::write(home.join("included"), "[core]\nexcludesFile = ~/rules").unwrap();
    fs::write(home.join("rules"), "x").unwrap();
    let conditional = format!("includeIf \"gitdir:{}/\"", tree.as_ref().display());
    for section in ["include", &conditional, "includeIf \"hasconfig:remote.*.url:work/*\""] {
        fs::write(home.join(".gitconfig"), format!("[{section}]\npath = included")).unwrap();
        assert_each_finds(&here(), &["x"], &[]);
    }
}

#[test]
fn unlike_that_crate_we_read_the_excludes_of_a_submodule() {
    let Some(_) = in_own_home() else { return };
    let files = [("s/.git", "gitdir: ../.git/modules/s"), (".git/modules/s/info/exclude", "x")];
    let _tree = enter(&["s/x"], &files);
    assert_each_finds(&here(), &["s/x"], &[]);
}

#[test]
fn unlike_that_crate_we_notice_repositories_without_gitignore_files() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/x"], &[(".git/info/exclude", "x")]);
    assert_each_finds(&Settings { git_ignore: false, ..Settings::new("d") }, &["d/x"], &[]);
}

#[test]
fn unlike_that_crate_we_anchor_by_location_and_not_by_spelling() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/x", "x"], &[]);
    std::env::set_current_dir("d").unwrap();
    let settings = Settings { overrides: vec!["!/x".into()], ..Settings::new("..") };
    assert_each_finds(&settings, &["../d/x", "../x"], &["../x"]);
    let settings = Settings { overrides: vec!["!**/d/x".into()], ..settings };
    assert_each_finds(&settings, &["../x"], &["../d/x", "../x"]);

    fs::write(".rules", "/x").unwrap();
    let settings = Settings { files: vec![".rules".into()], ..Settings::new("..") };
    assert_each_finds(&settings, &["../d/x", "../x"], &["../x"]);
}

#[test]
fn unlike_that_crate_we_apply_rules_above_the_minimum_depth() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["out/a", "src/b"], &[(".ignore", "out")]);
    assert_eq!(files(their_entries(here().their_builder().min_depth(Some(2)))), ["out/a", "src/b"]);
    assert_eq!(files(our_entries(here().our_walk().min_depth(2))), ["src/b"]);
}

#[test]
fn unlike_that_crate_we_yield_nothing_if_the_depths_contradict_each_other() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/a"], &[]);
    let theirs = their_entries(here().their_builder().min_depth(Some(2)).max_depth(Some(1)));
    assert_eq!(files(theirs), ["d/a"]);
    assert_eq!(paths(here().our_walk().min_depth(2).max_depth(1)), NOTHING);
}

#[test]
fn unlike_that_crate_we_yield_the_entries_of_overlapping_bases_once() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/x"], &[]);
    let settings = Settings { bases: vec![".".into(), "d".into()], ..here() };
    let theirs = settings.their_builder().build().flatten();
    assert_eq!(theirs.filter(|entry| entry.file_name() == "x").count(), 2);
    assert_eq!(files(our_entries(settings.our_walk())), ["d/x"]);
}

#[test]
fn unlike_that_crate_we_let_an_escaped_slash_match_nothing() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/x"], &[(".ignore", r"\/")]);
    assert_each_finds(&here(), &[], &["d/x"]);
}

#[test]
fn a_line_that_is_not_utf8_is_skipped() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["x", "y"], &[]);
    fs::write(".ignore", b"x\ncaf\xE9\ny\n").unwrap();
    assert_both_find(&here(), &[]);
}

#[test]
fn unlike_that_crate_we_yield_symlinks_that_cannot_be_followed() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["d/gone -> nowhere", "d/up -> .."], &[]);
    let settings = Settings { follow_links: true, ..here() };
    assert_eq!(
        Vec::from_iter(settings.their_entries().into_keys()),
        [".", "./d"].map(PathBuf::from)
    );
    let (found, errors) = split(settings.our_walk());
    assert_eq!(found, ["", "d", "d/gone", "d/up"]);
    let errors = Vec::from_iter(errors.iter().map(|error| (error.kind(), error.path())));
    assert_eq!(errors, [(WalkErrorKind::Cycle, Path::new("./d/up"))]);
    assert_eq!(paths(settings.our_walk().files_only(true).max_depth(2)), NOTHING);
}

#[test]
fn unlike_that_crate_we_enter_a_symlink_to_a_directory_above_the_base() {
    let Some(_) = in_own_home() else { return };
    let _tree = enter(&["a/g", "a/b/f", "a/b/up -> .."], &[]);
    let settings = Settings { follow_links: true, ..Settings::new("a/b") };
    assert_eq!(files(settings.their_entries()), ["a/b/f"]);
    let (found, errors) = split(settings.our_walk().files_only(true));
    assert_eq!(found, ["f", "up/g"]);
    assert_eq!(errors[0].path(), Path::new("a/b/up/b"));
}
