//! Walks that are narrowed to named paths, and files as bases.

use std::ffi::OsStr;
use std::io;
use std::path::PathBuf;

use glob_runtime::{FileType, GlobSet, Walk, WalkErrorKind, glob, glob_set};

use crate::ignore_files::repository;
use crate::tree::{NOTHING, Tree, in_own_process, in_parallel, paths, split};

fn within(walk: Walk, tree: &Tree, named: &[&str]) -> Walk {
    walk.within(named.iter().map(|path| tree.join(path)))
}

#[test]
fn patterns_and_exclusions_still_count_from_the_base() {
    let tree = Tree::new(&["s/gen/a.c", "s/b.c", "s/b.h", "t/c.c", "d.c"]);
    let found = |named: &[&str]| {
        paths(within(glob!("?/**/*.c").walk(&tree).exclude(glob!("s/gen")), &tree, named))
    };
    assert_eq!(found(&["s"]), ["s/b.c"]);
    assert_eq!(found(&["s/gen/a.c", "s/b.h", "d.c"]), NOTHING);
    assert_eq!(found(&["s/b.c", "t", "s", "t/../s/./b.c"]), ["s/b.c", "t/c.c"]);
    assert_eq!(found(&[""]), ["s/b.c", "t/c.c"]);
    assert_eq!(found(&[]), NOTHING);
}

#[test]
fn directories_on_the_way_are_not_yielded_but_their_ignore_files_apply() {
    let tree = repository(&["a/b/c/x.o", "a/b/c/y", "a/z"], &[("a/.gitignore", "*.o")]);
    let walk = glob!("**").walk(&tree).gitignore(true);
    let walk = within(within(walk, &tree, &["a/b/c"]), &tree, &["a/z"]).sorted(true);
    let found = walk.map(|entry| entry.map(|entry| (entry.depth(), entry.into_path())).unwrap());
    let expected = [(3, "a/b/c"), (4, "a/b/c/y"), (2, "a/z")];
    assert_eq!(Vec::from_iter(found), expected.map(|(depth, path)| (depth, tree.join(path))));
}

#[test]
fn a_path_that_is_missing_or_in_no_base_is_one_error() {
    let tree = Tree::new(&["one/a", "one/gen/b", "two/c", "three/d"]);
    let named = ["one/a", "one/gen/gone", "two/c", "three/d", "one/..", "one/gone/../a"];
    let named = if cfg!(windows) { &named[..5] } else { &named };
    let walk = || {
        let walk = glob_set!["**", "../three/*"].walk(tree.join("one")).also(tree.join("two"));
        within(walk.exclude(glob!("gen")), &tree, named)
    };
    for results in [walk().collect(), in_parallel(walk())] {
        let (found, errors) = split(results);
        assert_eq!(found, ["a", "c"]);
        let errors = Vec::from_iter(errors.iter().map(|error| (error.path().into(), error.kind())));
        use WalkErrorKind::{Io, OutsideBase};
        let expected = [1, 3, 4, 5].into_iter().zip([Io, OutsideBase, OutsideBase, Io]);
        let expected = expected.filter_map(|(at, kind)| Some((tree.join(named.get(at)?), kind)));
        assert_eq!(errors, Vec::<(PathBuf, _)>::from_iter(expected));
    }
}

#[test]
fn paths_are_spelled_as_they_would_be_opened() {
    // It changes the working directory.
    if !in_own_process(|command| command) {
        return;
    }
    let tree = Tree::new(&["s/a", "s/b", "t/c"]);
    std::env::set_current_dir(tree.join("s")).unwrap();
    for base in [tree.join(""), "..".into(), "../t/..".into()] {
        let walk = glob!("?/?").walk(&base).within(["./a", "../t/"]);
        assert_eq!(paths(walk), ["s/a", "t/c"], "{base:?}");
    }
    assert_eq!(paths(glob!("*").walk("").within([tree.join("s/b")])), ["b"]);
    assert_eq!(paths(glob!("*").walk("a").within(["a"])), ["a"]);
    std::env::set_current_dir(std::env::temp_dir()).unwrap();
}

#[test]
#[cfg(unix)]
fn a_symlink_on_the_way_is_entered_only_if_the_whole_walk_enters_it() {
    let tree = Tree::new(&["base/real/a", "base/link -> real", "alias -> base"]);
    for (base, spelling) in [("base", "base"), ("base", "alias"), ("alias", "base")] {
        let found = |named: &str, follow| {
            let walk = glob!("**").walk(tree.join(base)).follow_links(follow);
            paths(walk.within([tree.join(spelling).join(named)]))
        };
        assert_eq!(found("link/a", false), NOTHING);
        assert_eq!(found("link/a", true), ["link/a"]);
        assert_eq!(found("link", false), ["link"]);
    }
}

#[test]
fn a_path_in_another_case_cannot_escape_an_exclusion() {
    let tree = Tree::new(&["Src/gen/a.c", "Src/B.c"]);
    let walk = glob!("**/*.c").walk(&tree).exclude(glob!("Src/gen"));
    let (found, errors) = split(within(walk, &tree, &["src/GEN/a.c", "SRC/b.c", "Src/B.c"]));
    assert_eq!(found, ["Src/B.c"]);
    assert_eq!(errors.len(), if tree.ignores_case() { 0 } else { 2 });
}

#[test]
#[cfg(target_os = "linux")]
fn names_that_differ_only_in_case_are_told_apart() {
    let tree = Tree::new(&["ab", "AB", "Ab"]);
    if !tree.ignores_case() {
        assert_eq!(paths(within(glob!("*").walk(&tree), &tree, &["ab", "Ab"])), ["Ab", "ab"]);
    }
}

#[test]
fn a_file_as_a_base_is_matched_by_its_name() {
    let tree = Tree::new(&["gen/.a.rs", "gen/b.rs"]);
    let file = tree.join("gen/.a.rs");
    for glob in [glob!("*.rs"), glob!("**/*.rs"), glob!("./*.rs"), glob!("{../*,*.rs}")] {
        let walk = || glob.walk(&file).skip_hidden(true).files_only(true).exclude(glob!("**/gen"));
        for results in [walk().collect(), in_parallel(walk())] {
            let [Ok(entry)] = &results[..] else { panic!("{glob} yields {results:?}") };
            assert_eq!((entry.path(), entry.relative_path()), (&*file, ".a.rs".as_ref()));
            assert_eq!((entry.depth(), entry.file_type()), (0, FileType::File));
            assert!(entry.captures().is_some(), "{glob}");
        }
    }
    let entry = glob!("./*.rs").walk(&file).next().unwrap().unwrap();
    assert_eq!(entry.captures().unwrap().extract(), Some([OsStr::new(".a")]));
    for walk in [
        glob!("gen/*.rs").walk(&file),
        glob!("*/").walk(&file),
        glob_set!["*", !"*.rs"].walk(&file),
        glob!("*").walk(&file).exclude(glob!("*.rs")),
        glob!("*").walk(&file).min_depth(1),
    ] {
        assert_eq!(paths(walk), NOTHING);
    }
    let error = glob!("*").walk(file.join("below")).next().unwrap().unwrap_err();
    let kinds = [io::ErrorKind::NotADirectory, io::ErrorKind::NotFound];
    assert!(kinds.contains(&error.io_error().unwrap().kind()), "{error}");
}

#[test]
fn a_file_that_another_base_leads_to_is_yielded_once() {
    let tree = Tree::new(&["d/a", "d/b"]);
    let [file, directory] = ["d/a", "d"].map(|path| tree.join(path));
    for walk in [
        glob!("*").walk(&file).also(&directory).also(&file),
        glob!("*").walk(&directory).also(&file),
    ] {
        assert_eq!(paths(walk), ["a", "b"]);
    }
}

#[cfg(unix)]
#[test]
fn a_base_that_is_a_symlink_to_a_file_is_not_its_target() {
    let tree = Tree::new(&["a", "b -> a"]);
    for [first, second] in [["b", ""], ["", "b"], ["a", "b"]] {
        assert_eq!(paths(glob!("*").walk(tree.join(first)).also(tree.join(second))), ["a", "b"]);
    }
}

#[test]
fn absolute_members_are_walked_beside_a_file_that_is_a_base() {
    let tree = Tree::new(&["d/a.rs", "d/b.rs", "d/c.md"]);
    let set = GlobSet::new(["*.rs", &format!("{}/d/{{a,c}}.*", tree.absolute())]).unwrap();
    let found = |file| {
        let entries = set.walk(tree.join(file)).map(Result::unwrap);
        let mut names = Vec::from_iter(entries.map(|entry| entry.file_name().to_owned()));
        names.sort();
        names
    };
    assert_eq!(found("d/a.rs"), ["a.rs", "c.md"]);
    assert_eq!(found("d/b.rs"), ["a.rs", "b.rs", "c.md"]);
}

#[cfg(unix)]
#[test]
fn a_file_that_is_a_base_comes_once_if_an_absolute_member_reaches_it_by_a_symlink() {
    let tree = Tree::new(&["d/a.rs", "d/b.rs", "link -> d"]);
    let set = GlobSet::new(["*.md", &format!("{}/link/*.rs", tree.absolute())]).unwrap();
    let other = format!("{}/link/b.rs", tree.as_ref().display());
    assert_eq!(paths(set.walk(tree.join("d/a.rs"))), [&other, "a.rs"]);
}

#[test]
fn git_ignores_a_file_that_is_a_base() {
    let tree = repository(&["a.o", "a.c", "dir", "out/b.c"], &[(".gitignore", "*.o\nout\ndir/")]);
    let found = |file| paths(glob!("*").walk(tree.join(file)).gitignore(true)).len();
    assert_eq!(["a.o", "a.c", "dir", "out/b.c"].map(found), [0, 1, 1, 0]);
}
