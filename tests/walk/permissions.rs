//! Directories that may not be listed or entered.
#![allow(unsafe_code, reason = "std can't change the user of a process")]

use std::fs::{self, Permissions};
use std::io::ErrorKind;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use glob_runtime::{FileType, Glob, Ignores, OnNoMatch, WalkError, glob, glob_set};

use crate::tree::{Tree, in_own_process, in_parallel, paths, split};

/// As [`in_own_process`], with a user whom modes bind.
fn without_privileges() -> bool {
    const NOBODY: libc::uid_t = 65534;
    let is_own = in_own_process(|command| command.env_remove("TMPDIR"));
    // SAFETY: neither call takes a pointer.
    assert!(!is_own || unsafe { libc::geteuid() != 0 || libc::setuid(NOBODY) == 0 });
    is_own
}

fn set_mode(tree: &Tree, name: &str, mode: u32) {
    fs::set_permissions(tree.join(name), Permissions::from_mode(mode)).unwrap();
}

#[test]
fn an_unreadable_directory_is_one_error() {
    if !without_privileges() {
        return;
    }
    let tree = Tree::new(&["a/f", "locked/f", "locked/g", "unlisted/f", "z/f"]);
    let set_mode = |name, mode| set_mode(&tree, name, mode);
    // Its names can be listed, but not looked up.
    set_mode("locked", 0o400);
    let names_only = split(glob!("locked/f").walk(&tree));
    set_mode("locked", 0o000);
    set_mode("unlisted", 0o100);
    let listing = || glob!("*/f*").walk(&tree).exclude(glob!("unlisted"));
    let results =
        [split(listing()), split(in_parallel(listing())), split(glob!("*/{f,g}").walk(&tree))];
    set_mode("locked", 0o700);
    set_mode("unlisted", 0o700);

    assert_eq!((names_only.0, names_only.1.len()), (vec!["locked/f".into()], 0));
    let expected: [&[&str]; 3] = [&["a/f", "z/f"], &["a/f", "z/f"], &["a/f", "unlisted/f", "z/f"]];
    for ((found, errors), expected) in results.into_iter().zip(expected) {
        assert_eq!(found, expected);
        let errors: Vec<_> =
            errors.iter().map(|e| (e.path(), e.io_error().unwrap().kind())).collect();
        assert_eq!(errors, [(&*tree.join("locked"), ErrorKind::PermissionDenied)]);
    }
}

#[test]
fn what_a_pattern_spells_out_is_found_where_nothing_may_be_listed() {
    if !without_privileges() {
        return;
    }
    let tree =
        Tree::new(&["home/zoë/f", "home/zoe/g", "home/deep/er/h", "home/link -> zoe", "home/7"]);
    let unlisted = ["home/deep", "home", ""];
    unlisted.iter().for_each(|name| set_mode(&tree, name, 0o100));
    let many: String = (0..40).map(|index| format!(",{index}")).collect();
    let cases: [(&str, &[&str]); 8] = [
        ("home/zoë/*", &["home/zoë/f"]),
        ("home/zoe/*", &["home/zoe/g"]),
        ("home/zo[eë]/*", &["home/zoe/g", "home/zoë/f"]),
        ("home/deep/er/*", &["home/deep/er/h"]),
        ("home/link/*", &["home/link/g"]),
        ("home/zoe/../zoë/./*", &["home/zoë/f"]),
        (&format!("home/{{x{many}}}"), &["home/7"]),
        ("home/nobödy/*", &[]),
    ];
    for (pattern, expected) in cases {
        let walk = || Glob::new(pattern).unwrap().walk(&tree);
        assert_eq!(paths(walk()), expected, "{pattern}");
        assert_eq!(paths(in_parallel(walk().follow_links(true))), expected, "{pattern}");
    }
    let words = glob!("home/zoë/*", dialect = posix).expand(&tree, OnNoMatch::Empty).unwrap();
    assert_eq!(words, [Path::new("home/zoë/f")]);

    // Without a listing, other spellings of the name may have been missed.
    let (found, errors) = split(glob!("home/(?i)zoe/*").walk(&tree));
    assert_eq!((found, errors.len()), (vec!["home/zoe/g".into()], 1));
    let (found, errors) = split(glob_set!["home/(?i)zoe/*", "home/zoe/./g"].walk(&tree));
    assert_eq!((found, errors.len()), (vec!["home/zoe/g".into()], 1));

    let (found, errors) = split(glob_set!["home/zoë/*", "home/*.c"].walk(&tree));
    assert_eq!(found, ["home/zoë/f"]);
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.path())), [tree.join("home")]);
    assert!(glob!("home/*").expand(&tree, OnNoMatch::Empty).unwrap().is_empty());
    unlisted.iter().for_each(|name| set_mode(&tree, name, 0o700));
}

#[test]
fn an_unreadable_ignore_file_is_one_error() {
    if !without_privileges() {
        return;
    }
    let tree = Tree::new(&["d/.gitignore", "d/f"]);
    set_mode(&tree, "d/.gitignore", 0o000);
    let (found, errors) = split(glob!("**/f").walk(&tree).gitignore(true));
    let errors = Vec::from_iter(errors.iter().map(|e| (e.path(), e.io_error().unwrap().kind())));
    assert_eq!(found, ["d/f"]);
    assert_eq!(errors, [(&*tree.join("d/.gitignore"), ErrorKind::PermissionDenied)]);
}

#[test]
fn a_home_directory_that_cannot_be_searched_is_no_error() {
    if !without_privileges() {
        return;
    }
    let home = Tree::new(&[".config/git/ignore", ".gitconfig"]);
    fs::write(home.join(".gitconfig"), "[core]").unwrap();
    // SAFETY: the process runs this test alone, so no other thread is reading the environment.
    unsafe {
        std::env::set_var("HOME", home.as_ref());
        std::env::set_var("GIT_CONFIG_NOSYSTEM", "1");
        std::env::remove_var("GIT_CONFIG_GLOBAL");
        std::env::remove_var("XDG_CONFIG_HOME");
    }
    let tree = Tree::new(&["a", "b"]);
    crate::git_command::init(tree.as_ref(), "");
    fs::write(tree.join(".gitignore"), "a").unwrap();
    // git passes over the user's configuration if it can't be read, but not over the user's rules.
    for (locked, is_error) in
        [("", false), (".config", false), (".gitconfig", false), (".config/git/ignore", true)]
    {
        set_mode(&home, locked, 0o000);
        let (found, errors) = split(glob!("?").walk(&tree).gitignore(true));
        let ignores = Ignores::git(&tree).unwrap();
        assert!(ignores.is_ignored("a", FileType::File));
        set_mode(&home, locked, 0o700);
        assert_eq!(found, ["b"]);
        for errors in [errors, ignores.take_errors()] {
            assert_eq!(errors.len(), usize::from(is_error), "{locked}: {errors:?}");
        }
    }
}

#[test]
fn a_start_that_cannot_be_reached_is_an_error_unless_it_is_excluded() {
    if !without_privileges() {
        return;
    }
    let tree = Tree::new(&["a/f", "locked/d/f"]);
    set_mode(&tree, "locked", 0o000);
    let selected = split(glob!("locked/d/../*").walk(&tree));
    let excluded = split(glob!("a/*").walk(&tree).exclude(glob!("locked/d/../*")));
    set_mode(&tree, "locked", 0o700);

    let names_the_start = |error: &WalkError| {
        error.path() == tree.join("locked/d/..")
            && error.io_error().is_some_and(|cause| cause.kind() == ErrorKind::PermissionDenied)
    };
    assert!(selected.0.is_empty() && selected.1.iter().any(names_the_start), "{selected:?}");
    assert_eq!((excluded.0, excluded.1.len()), (vec!["a/f".into()], 0));
}
