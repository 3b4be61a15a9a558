//! The switches, files and overrides of `IgnoreOptions`, on any system. `ripgrep_random.rs` covers
//! how they combine in the ripgrep preset.

use std::fs;
use std::path::Path;

use glob_runtime::FileType::{Directory, File};
use glob_runtime::{ErrorKind, IgnoreOptions, Ignores, WalkErrorKind, glob};

use crate::ignore_files::{repository, tree};
use crate::tree::{Tree, in_parallel, paths, split};

/// The ripgrep preset, without the files of whoever runs the tests.
fn ripgrep(tree: &Tree) -> IgnoreOptions {
    IgnoreOptions::ripgrep().git_global(false).parents(false).current_dir(tree)
}

/// The files that a walk finds, after checking that `Ignores` agrees.
#[track_caller]
fn kept_files(base: &Path, options: &IgnoreOptions) -> Vec<String> {
    let walk = || glob!("**").walk(base).files_only(true);
    let found = paths(walk().ignore(options.clone()));
    let ignores = Ignores::new(base, options.clone()).unwrap();
    let mut kept = paths(walk());
    kept.retain(|path| !ignores.is_ignored(path, File));
    assert_eq!(kept, found, "`Ignores` against the walk");
    found
}

#[test]
fn each_switch_works_on_the_git_preset() {
    let tree = repository(
        &["d/global", "d/exclude", "d/above", "d/own", "d/dot", "d/CASE", "d/.hidden"],
        &[
            (".git/config", "[core]\nexcludesFile = .git/global\nignoreCase = false"),
            (".git/global", "global"),
            (".git/info/exclude", "exclude"),
            (".gitignore", "above"),
            ("d/.gitignore", "own\ncase"),
            ("d/.ignore", "dot"),
        ],
    );
    let git = IgnoreOptions::git;
    let found = |options| {
        let mut files = kept_files(&tree.join("d"), &options);
        files.retain(|file| !file.ends_with("ignore"));
        files
    };
    assert_eq!(found(git()), [".hidden", "CASE", "dot"]);
    assert_eq!(found(git().hidden(true)), ["CASE", "dot"]);
    assert_eq!(found(git().ignore_case(true)), [".hidden", "dot"]);
    assert_eq!(found(git().dot_ignore(true)), [".hidden", "CASE"]);
    assert_eq!(found(git().git_global(false)), [".hidden", "CASE", "dot", "global"]);
    assert_eq!(found(git().git_exclude(false)), [".hidden", "CASE", "dot", "exclude"]);
    assert_eq!(found(git().git_ignore(false)), [".hidden", "CASE", "above", "dot", "own"]);
    assert_eq!(found(git().parents(false)), [".hidden", "CASE", "above", "dot", "exclude"]);
    assert_eq!(found(git().parents(false).require_git(true)), found(git().parents(false)));
}

#[test]
fn the_git_preset_can_require_a_repository() {
    let tree = tree(&["x"], &[(".gitignore", "x\n.gitignore")]);
    assert!(kept_files(tree.as_ref(), &IgnoreOptions::git()).is_empty());
    let options = IgnoreOptions::git().require_git(true);
    assert_eq!(kept_files(tree.as_ref(), &options), [".gitignore", "x"]);
}

#[test]
fn the_git_preset_reads_files_in_its_own_syntax_and_overrides_in_ripgreps() {
    let files = [(".git/rules", "{a,b}\n/d/c"), (".git/info/exclude", "e")];
    let tree = repository(&["a", "{a,b}", "d/c", "d/e", "d/f"], &files);
    let options = IgnoreOptions::git().file(tree.join(".git/rules")).current_dir(&tree);
    assert_eq!(kept_files(tree.as_ref(), &options), ["a", "d/f"]);
    let options = options.overrides(["/d/{c,e}", ".git", "HEAD"]).unwrap();
    assert_eq!(kept_files(tree.as_ref(), &options), ["d/c", "d/e"]);
    assert_eq!(kept_files(&tree.join("d"), &options), ["c", "e"]);
}

#[test]
fn the_shorthands_combine_with_options_in_any_order() {
    let tree = tree(&["a", "b", "c"], &[(".ignore", "a"), (".mine", "{b,x}")]);
    let walk = || glob!("?").walk(&tree);
    assert_eq!(paths(walk().ignore(ripgrep(&tree)).ignore_file(".mine")), ["c"]);
    assert_eq!(paths(walk().ignore_file(".mine").ignore(ripgrep(&tree))), ["c"]);
    assert_eq!(paths(walk().gitignore(true).ignore(ripgrep(&tree))), ["b", "c"]);
    assert_eq!(paths(walk().ignore(ripgrep(&tree)).gitignore(false)), ["a", "b", "c"]);
    let ignores = Ignores::new(&tree, ripgrep(&tree)).unwrap().ignore_file(".mine");
    assert_eq!(["a", "b", "c"].map(|name| ignores.is_ignored(name, File)), [true, true, false]);
}

#[test]
fn an_absolute_file_name_is_anchored_in_every_directory() {
    let tree = tree(&["x", "d/x", "d/y"], &[(".rules", "/x")]);
    let found = |options| kept_files(tree.as_ref(), &options);
    assert_eq!(found(ripgrep(&tree).file_name(tree.join(".rules"))), ["d/y"]);
    assert_eq!(found(ripgrep(&tree).file_name(tree.join("missing"))), ["d/x", "d/y", "x"]);
    assert_eq!(found(ripgrep(&tree).file(tree.join(".rules"))), ["d/x", "d/y"]);
}

#[test]
fn a_named_file_that_cannot_be_read_is_one_error() {
    let tree = tree(&["a/x", "b/y"], &[]);
    for file in [tree.join("missing"), tree.join("a")] {
        let options = ripgrep(&tree).file(&file);
        for [first, second] in [["a", "b"], ["a/x", "b/y"]] {
            let walk = || {
                glob!("*").walk(tree.join(first)).also(tree.join(second)).ignore(options.clone())
            };
            for (found, errors) in [split(walk()), split(in_parallel(walk()))] {
                assert_eq!(found, ["x", "y"]);
                let errors =
                    Vec::from_iter(errors.iter().map(|error| (error.kind(), error.path())));
                assert_eq!(errors, [(WalkErrorKind::IgnoreFile, &*file)]);
            }
        }
        let error = Ignores::new(&tree, options).unwrap_err();
        assert_eq!((error.kind(), error.path()), (WalkErrorKind::IgnoreFile, &*file));
    }
}

#[test]
fn a_missing_named_file_is_an_error_even_if_the_base_is_ignored() {
    let tree = repository(&["out/a"], &[(".gitignore", "out")]);
    let options = IgnoreOptions::git().file(tree.join("missing"));
    let (found, errors) = split(glob!("*").walk(tree.join("out")).ignore(options));
    assert_eq!((found.len(), errors.len()), (0, 1));
}

#[test]
fn a_start_directory_outside_the_base_is_like_another_base() {
    let tree = tree(&[".p/base/", ".p/a.c", ".p/a.o", ".p/.b.c"], &[]);
    let options = ripgrep(&tree).overrides(["!*.o"]).unwrap();
    let walk = glob!("../*.?").walk(tree.join(".p/base")).ignore(options);
    assert_eq!(paths(walk), ["../a.c"]);
}

#[test]
fn a_missing_path_in_a_narrowed_walk_has_no_ignore_files_read_for_it() {
    let tree = tree(&[], &[("d/.ignore", "{")]);
    let walk = glob!("**").walk(&tree).ignore(ripgrep(&tree)).within([tree.join("d/missing")]);
    assert_eq!(Vec::from_iter(split(walk).1.iter().map(|error| error.kind())), [WalkErrorKind::Io]);
}

#[test]
fn invalid_lines_are_one_error_and_the_other_lines_apply() {
    let tree = tree(&["a", "b", "c"], &[(".ignore", "a\n{x\n[z-a]\nb")]);
    let (found, errors) = split(glob!("*").walk(&tree).ignore(ripgrep(&tree)));
    assert_eq!(found, ["c"]);
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert_eq!((error.kind(), error.path()), (WalkErrorKind::IgnoreFile, &*tree.join(".ignore")));
    let message = error.to_string();
    assert!(message.starts_with("can't use all of"), "{message}");
    assert!(message.contains("line 2 is skipped") && message.contains("2 lines"), "{message}");
}

#[test]
fn braces_that_multiply_past_the_limits_are_an_error() {
    let (too_large, large) = ("{a,b}".repeat(40), "{a,b}".repeat(11) + "\n");
    for (lines, cause) in [(too_large.clone(), "100,000"), (large.repeat(5000), "together")] {
        let tree = tree(&["x", "y"], &[(".ignore", &format!("{lines}\nx"))]);
        let (found, errors) = split(glob!("*").walk(&tree).ignore(ripgrep(&tree)));
        assert_eq!((found, errors.len()), (vec!["y".to_owned()], 1));
        assert!(errors[0].to_string().contains(cause), "{}", errors[0]);
    }
    let error = IgnoreOptions::ripgrep().overrides([too_large]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManyPositions);
}

#[test]
fn an_invalid_override_is_an_error_that_points_at_the_fault() {
    let error = IgnoreOptions::ripgrep().overrides(["*.rs", "!/src/[a"]).unwrap_err();
    assert_eq!((error.kind(), error.member()), (ErrorKind::UnclosedClass, Some(1)));
    assert_eq!(error.span().start, "!/src/".len());
    assert!(!error.to_string().contains("{!}"), "{error}");
}

#[test]
fn the_deciding_rule_can_be_an_override_or_none() {
    let tree = tree(&[], &[(".ignore", "{gen,out}\n!a.md")]);
    let options = ripgrep(&tree).overrides(["!x.rs"]).unwrap().overrides(["[a-c].rs"]).unwrap();
    let ignores = Ignores::new(&tree, options).unwrap();
    let answer = |path, file_type| {
        let rule = ignores.rule(path, file_type);
        (
            ignores.is_ignored(path, file_type),
            rule.map(|rule| (rule.to_string(), rule.is_negated())),
        )
    };
    assert_eq!(answer("x.rs", File), (true, Some((":1:!x.rs".into(), false))));
    assert_eq!(answer("a.rs", File), (false, Some((":2:[a-c].rs".into(), true))));
    assert_eq!(answer("a.md", File), (true, None));
    assert_eq!(answer(".cache", Directory), (true, None));
    assert_eq!(answer("../.cache", Directory), (false, None));
    assert_eq!(ignores.rule("out/a.rs", File).unwrap().pattern(), "{gen,out}");
}

#[test]
fn forget_reads_named_files_and_files_above_the_directory_again() {
    let tree = tree(&["d/e/"], &[("d/e/rules", ""), (".ignore", "")]);
    let options = ripgrep(&tree).parents(true).file(tree.join("d/e/rules"));
    let ignores = Ignores::new(tree.join("d"), options).unwrap();
    for (file, name) in [("d/e/rules", "x"), (".ignore", "y")] {
        assert!(!ignores.is_ignored(name, File));
        fs::write(tree.join(file), name).unwrap();
        assert!(!ignores.is_ignored(name, File));
        ignores.forget(tree.join(file));
        assert!(ignores.is_ignored(name, File));
    }
}

#[test]
fn a_narrowed_walk_applies_the_rules_to_the_paths_that_it_names() {
    let tree = tree(&["out/a", ".env", "src/b", "src/c"], &[(".ignore", "out")]);
    let named = ["out/a", ".env", "src/b"].map(|path| tree.join(path));
    assert_eq!(paths(glob!("**").walk(&tree).ignore(ripgrep(&tree)).within(named)), ["src/b"]);
}

#[cfg(windows)]
#[test]
fn the_hidden_attribute_hides_an_entry_unless_a_rule_keeps_it() {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
    let tree = tree(&["plain", "directory/inside"], &[(".ignore", "!kept")]);
    for file in ["hidden", "kept"] {
        let mut options = fs::File::options();
        options.write(true).create_new(true).attributes(FILE_ATTRIBUTE_HIDDEN);
        options.open(tree.join(file)).unwrap();
    }
    let mut attrib = std::process::Command::new("attrib");
    assert!(attrib.args(["+h", "directory"]).current_dir(&tree).status().unwrap().success());

    assert_eq!(kept_files(tree.as_ref(), &ripgrep(&tree)), ["kept", "plain"]);
    assert_eq!(kept_files(tree.as_ref(), &ripgrep(&tree).hidden(false)).len(), 5);
    let named = ["hidden", "kept", "directory/inside"].map(|path| tree.join(path));
    assert_eq!(paths(glob!("**").walk(&tree).ignore(ripgrep(&tree)).within(named)), ["kept"]);
}
