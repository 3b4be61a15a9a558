//! Sets and files in the gitignore dialect. `tests/walk/git.rs` holds them to git.

use std::path::PathBuf;

use glob_compiler::{Module, Options, PatternList, Platform};
use glob_runtime::{Below, Dialect, ErrorKind, GlobSet, GlobSetBuilder, WarningKind, glob_set};
use glob_test_support::engines::by_cursor;

static DEFAULTS: GlobSet = glob_set!["*.o", !"keep.o", "build/", !"/build"; dialect = gitignore];

fn at_run_time(content: &[u8]) -> GlobSet {
    GlobSetBuilder::from_gitignore(content).unwrap().build().unwrap()
}

#[test]
fn an_ignored_parent_is_final_at_any_depth() {
    let deep = "d/".repeat(100_000);
    for set in [DEFAULTS.clone(), at_run_time(b"*.o\n!keep.o\nbuild/\n!/build")] {
        assert_eq!(set, DEFAULTS);
        for (path, expected) in [
            ("a.o", true),
            ("keep.o", false),
            ("a.o/keep.o", true),
            ("keep.o/a", false),
            ("keep.o/a.o", true),
            ("d/build", false),
            ("d/build/", true),
            ("d/build/keep.o", true),
        ] {
            assert_eq!(set.is_match(path), expected, "{path}");
            assert_eq!(set.is_match(&format!("{deep}{path}")), expected, "deep {path}");
        }
        assert!(!set.is_match("build/a") && set.matches("a.o/keep.o").eq([0, 1]));
        assert_eq!(set.position().step("a.o").below(), Below::Everything);
        assert_eq!(set.position().step("keep.o").below(), Below::Something);
    }
}

#[test]
fn the_line_that_ignores_a_parent_decides_for_all_below_it() {
    const FOR_UNIX: GlobSet =
        glob_set!["*.o", !"keep.o", "build/"; dialect = gitignore, platform = unix];
    let builder = GlobSetBuilder::from_gitignore(b"*.o\n!keep.o\nbuild/").unwrap();
    for set in [FOR_UNIX, builder.platform(Platform::Unix).build().unwrap()] {
        for (end, expected) in [
            ("a.c", None),
            ("a.o", Some(0)),
            ("keep.o", Some(1)),
            ("keep.o/a.c", None),
            ("a.o/build/keep.o", Some(0)),
            ("build/keep.o", Some(2)),
        ] {
            for depth in [0, 100] {
                let path = format!("{}{end}", "d/".repeat(depth));
                assert_eq!(set.last_match(&path), expected, "{path}");
                let native = PathBuf::from_iter(path.split('/'));
                assert_eq!(set.last_match(&native), expected, "{native:?}");
            }
        }
    }
}

#[test]
fn a_line_that_git_never_matches_is_passed_over_in_a_file_alone() {
    let set = at_run_time(b"\xEF\xBB\xBF# notes\r\n[a\r\n b\t \r\ncaf\xE9\n!!c\n./d\ne\\ ");
    let members =
        (0..set.len()).map(|index| (set.line(index).unwrap(), set.pattern(index).unwrap()));
    assert!(members.eq([(3, " b\t"), (4, "caf\u{FFFD}"), (5, r"\!c"), (7, r"e\ ")]));
    assert!(set.is_match(b"d/caf\xE9") && !set.is_match("[a") && !set.is_match("d"));
    let warnings = set.warnings();
    let places = warnings.iter().map(|own| (own.kind(), own.line().unwrap()));
    assert!(places.eq([(WarningKind::MatchesNothing, 2), (WarningKind::MatchesNothing, 6)]));

    let given = GlobSet::builder().include("./d").dialect(Dialect::Gitignore).build();
    assert_eq!(given.unwrap_err().kind(), ErrorKind::NeverMatches);
}

#[test]
fn a_pattern_file_is_cut_into_lines_as_its_dialect_has_it() {
    let file = GlobSetBuilder::from_bytes(b" a\n\\#b\n[c\n").unwrap().exclude("d");
    let set = file.dialect(Dialect::Gitignore).build().unwrap();
    assert_eq!(set, glob_set![" a", r"\#b", !"d"; dialect = gitignore]);

    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join(".gitignore");
    let module =
        Module::new().options(Options::new().dialect(Dialect::Gitignore)).set_from_file("S", &path);
    std::fs::write(&path, b"caf\xE9\n[a\n!b").unwrap();
    assert!(module.generate().unwrap().contains("Decision::EachAncestor"));
    std::fs::write(&path, b"\xFF\xFEa\0").unwrap();
    assert_eq!(module.generate().unwrap_err().kind(), ErrorKind::UnknownEncoding);
}

#[test]
fn what_git_or_a_packed_set_has_no_form_for_is_refused() {
    let list = |content| PatternList::from_gitignore(content).unwrap();
    assert_eq!((list(b"[a\nb").pattern(0), list(b"[a\nb").line(0)), (Some("b"), Some(2)));
    assert!(list(b"a\nb/").to_packed().is_ok());
    assert_eq!(list(b"a\n!b").to_packed().unwrap_err().kind(), ErrorKind::NotExportable);
    let builder = GlobSet::builder().dialect(Dialect::Gitignore);
    for builder in [builder.clone().separators("."), builder.match_hidden(false)] {
        assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::InvalidOptions);
    }
}

#[test]
fn escaped_text_ignores_that_path_alone() {
    for text in ["#a", "!a", "a *[b] ", "d/a"] {
        let set = at_run_time(Dialect::Gitignore.escape(text).as_bytes());
        assert!(set.is_match(text) && !set.is_match(&format!("x/{text}")), "{text}");
    }
}

#[test]
fn a_doubled_separator_is_no_directory_to_ignore() {
    let set = at_run_time(b"/c/**\n!*\n*.o");
    for depth in [1, 100] {
        for (end, expected) in
            [("/a", false), ("//a", false), ("/a/", false), ("/a.o", true), ("/a.o/b", true)]
        {
            let path = format!("c/{}{end}", "d/".repeat(depth));
            assert_eq!(set.is_match(&path), expected, "{path}");
            assert_eq!(by_cursor(&set.position()).step(&path).is_match(), expected, "{path}");
        }
    }
}
