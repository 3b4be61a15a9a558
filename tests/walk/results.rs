//! What a walk yields.

use std::ffi::OsStr;

use glob_runtime::{FileType, WalkErrorKind, glob, glob_set};

use crate::tree::{NOTHING, Tree, paths, split};

#[test]
fn excluding_an_empty_set_drops_nothing() {
    let tree = Tree::new(&["d/f"]);
    assert_eq!(paths(glob!("**").walk(&tree).exclude(glob_set![])), ["", "d", "d/f"]);
    assert_eq!(paths(glob_set![].walk(&tree)), NOTHING);
}

#[test]
fn an_entry_that_several_members_match_comes_once() {
    let tree = Tree::new(&["s/a.c"]);
    assert_eq!(paths(glob_set!["s/*", "**/*.c"].walk(&tree)), ["s/a.c"]);
}

#[test]
fn only_zero_components_yield_the_base() {
    let tree = Tree::new(&["a/f"]);
    assert_eq!(paths(glob!("").walk(&tree)), [""]);
    assert_eq!(paths(glob!(".").walk(&tree)), [""]);
    assert_eq!(paths(glob!("*").walk(&tree)), ["a"]);
    assert_eq!(paths(glob!("*", dialect = posix).walk(&tree)), ["a"]);
    assert_eq!(paths(glob!("**/*").walk(&tree)), ["a", "a/f"]);
    assert_eq!(paths(glob!("a/*").walk(&tree)), ["a/f"]);
    assert_eq!(paths(glob!("a/**").walk(&tree)), ["a", "a/f"]);
    assert_eq!(paths(glob!("a/**", dialect = buildkite).walk(&tree)), ["a/f"]);
}

#[test]
fn a_final_separator_yields_directories() {
    let tree = Tree::new(&["a/b/f", "g"]);
    assert_eq!(paths(glob!("*/").walk(&tree)), ["a"]);
    assert_eq!(paths(glob!("{a,g}/").walk(&tree)), ["a"]);
    assert_eq!(paths(glob_set!["{a,g}", !"*/"].walk(&tree)), ["g"]);
    assert_eq!(paths(glob!("<*/:2,>").walk(&tree)), ["a/b"]);
    assert_eq!(paths(glob!("**/*").walk(&tree).exclude(glob!("**/b/"))), ["a", "g"]);
}

#[test]
fn literals_that_ignore_case_find_any_spelling() {
    let tree = Tree::new(&["docs/i", "ſ/j"]);
    assert_eq!(paths(glob!("(?i)DOCS/*").walk(&tree)), ["docs/i"]);
    assert_eq!(paths(glob!("S/*", platform = windows).walk(&tree)), ["ſ/j"]);
}

#[test]
fn a_backslash_separates_where_the_dialect_says_so() {
    let tree = Tree::new(&["d/a.c"]);
    let entry =
        glob!(r"*\*.c", dialect = go, platform = windows).walk(&tree).next().unwrap().unwrap();
    assert_eq!(entry.captures().unwrap().extract(), Some(["d", "a"].map(OsStr::new)));
}

#[test]
#[cfg(target_os = "linux")]
fn odd_names_keep_their_real_bytes() {
    use std::fs;
    use std::os::unix::ffi::OsStrExt;
    let tree = Tree::new(&["dangling -> nowhere", "new\nline"]);
    fs::write(tree.join(OsStr::from_bytes(b"not\xFFutf8")), "").unwrap();
    for follow in [false, true] {
        let found: Vec<_> = glob!("**/*")
            .walk(&tree)
            .follow_links(follow)
            .sorted(true)
            .map(Result::unwrap)
            .collect();
        let names: Vec<_> =
            found.iter().map(|entry| entry.captures().unwrap()[2].as_bytes().to_vec()).collect();
        assert_eq!(names, [&b"dangling"[..], b"new\nline", b"not\xFFutf8"]);
        assert!(found[0].file_type().is_symlink() && found[0].metadata().unwrap().is_symlink());
    }
}

#[test]
fn entries_say_what_they_are() {
    let tree = Tree::new(&["b/deep.rs", "a.rs", if cfg!(unix) { "b.rs -> a.rs" } else { "b.rs" }]);
    let found: Vec<_> = glob!("**/*").walk(&tree).sorted(true).map(Result::unwrap).collect();
    let facts: Vec<_> =
        found.iter().map(|e| (e.file_name().to_str().unwrap(), e.depth(), e.file_type())).collect();
    use FileType::{Directory, File, Symlink};
    assert_eq!(
        facts,
        [
            ("a.rs", 1, File),
            ("b", 1, Directory),
            ("deep.rs", 2, File),
            ("b.rs", 1, if cfg!(unix) { Symlink } else { File })
        ]
    );
    assert_eq!(found[2].metadata().unwrap().len(), "b/deep.rs".len() as u64);
    let directory = format!("b{}", std::path::MAIN_SEPARATOR);
    assert_eq!(
        found[2].captures().unwrap().extract(),
        Some([&directory, "deep.rs"].map(OsStr::new))
    );
}

#[test]
fn custom_separators_cannot_be_walked() {
    let tree = Tree::new(&["a.b"]);
    for walk in [
        glob!("*.*", separators = ".").walk(&tree),
        glob!("*").walk(&tree).exclude(glob!("a", separators = "")),
    ] {
        let (found, errors) = split(walk);
        assert_eq!(
            (found.len(), errors.len(), errors[0].kind()),
            (0, 1, WalkErrorKind::CustomSeparators)
        );
    }
    assert_eq!(paths(glob!("*", separators = "/").walk(&tree)), ["a.b"]);
}

#[test]
#[cfg(unix)]
fn a_socket_is_an_entry_but_no_file() {
    let tree = Tree::new(&["f"]);
    let _socket = std::os::unix::net::UnixListener::bind(tree.join("s")).unwrap();
    // The first pattern lists the directory, and the second looks the names up.
    for glob in [glob!("*"), glob!("{f,s}")] {
        let types = glob.walk(&tree).sorted(true).map(|entry| entry.unwrap().file_type());
        assert_eq!(Vec::from_iter(types), [FileType::File, FileType::Other], "{glob}");
        assert_eq!(paths(glob.walk(&tree).files_only(true)), ["f"], "{glob}");
    }
}

#[test]
fn an_entry_is_matched_by_its_path_from_the_base() {
    let tree = Tree::new(&["src/net/tcp.rs"]);
    let entry = glob!("**/*.rs").walk(&tree).next().unwrap().unwrap();
    assert!(glob!("src/*/*.rs").is_match(&entry));
    assert!(glob!("src/*/*.rs", dialect = posix).is_match(&entry));
    assert!(glob!("src/*/*.rs").is_match_from(&tree, &entry));
    assert_eq!(glob_set!["src/**", !"**/tcp.*", "*.rs"].last_match(&entry), Some(1));
    let stem = glob_runtime::glob_match!(&entry, { "src/net/*.rs"(stem) => Some(stem), _ => None });
    assert_eq!(stem, Some(OsStr::new("tcp")));
}

#[test]
fn an_entry_is_matched_as_text_even_if_it_is_a_directory() {
    let tree = Tree::new(&["build/"]);
    let entry = glob!("*/").walk(&tree).next().unwrap().unwrap();
    assert!(glob!("*").is_match(&entry));
    assert!(!glob!("*/").is_match(&entry) && !glob!("./*").is_match(&entry));
}
