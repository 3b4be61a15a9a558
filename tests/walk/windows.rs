//! Drives, shares, verbatim paths, and names that only a handle can open.

use std::fs;
use std::path::{Path, PathBuf};

use glob_runtime::{Dialect, Glob, GlobSet, OnNoMatch, Platform, glob};
use glob_test_support::generate::DIALECTS;

use crate::tree::{NOTHING, Tree, in_own_process, paths, slashed, split};

#[test]
fn a_verbatim_base_gives_what_the_plain_one_does() {
    let tree = Tree::new(&["t/cur/f", "t/other/g", "t/other/h"]);
    if !in_own_process(|command| command.env("USERPROFILE", tree.join("t"))) {
        return;
    }
    let home = PathBuf::from(std::env::var_os("USERPROFILE").unwrap());
    let (plain, absolute) = (home.join("cur"), slashed(&home));
    let excluded = Glob::new(&format!("{absolute}/other/h")).unwrap();
    let rooted = Glob::new(&format!("{}/other/*", &absolute[2..])).unwrap();
    let outside = format!("{absolute}/other/g");
    let cases: [(Glob, &[&str]); 5] = [
        (glob!("../*"), &["", "../other"]),
        (glob!("../*/*"), &["../other/g", "f"]),
        (glob!("../../t/other/*"), &["../other/g"]),
        (glob!("~/*/*", dialect = buildkite), &[&outside, "f"]),
        (rooted, &[&outside]),
    ];
    for (glob, expected) in cases {
        for base in [plain.clone(), plain.canonicalize().unwrap()] {
            let walk = || glob.walk(&base).exclude(&excluded);
            let found = paths(walk());
            assert_eq!(found.len(), expected.len(), "{glob} from {base:?}: {found:?}");
            assert_eq!(found, paths(glob.walk(&plain).exclude(&excluded)), "{glob}");
            for (entry, expected) in found.iter().zip(expected) {
                assert_eq!(
                    base.join(entry).canonicalize().unwrap(),
                    plain.join(expected).canonicalize().unwrap()
                );
            }
            for entry in walk().map(Result::unwrap) {
                assert_eq!(entry.path(), base.join(entry.relative_path()));
                assert!(entry.metadata().is_ok() && entry.captures().is_some(), "{entry:?}");
            }
        }
    }
}

#[test]
fn a_drive_or_a_share_starts_a_pattern_in_any_dialect() {
    let tree = Tree::new(&["t/a.c", "t/b.c", "t/c.h", "elsewhere/"]);
    let on_drive = slashed(&tree.join("t"));
    let (letter, rest) = (&on_drive[..1], &on_drive[2..]);
    let mut starts = vec![on_drive.clone(), on_drive.to_lowercase(), format!("//./{on_drive}")];
    // Only administrators have this share.
    starts.extend(
        Some(format!("//localhost/{letter}${rest}")).filter(|share| Path::new(share).exists()),
    );
    for start in starts {
        let escaped = glob_runtime::escape(&start);
        let globs = |name: &str| {
            let others = DIALECTS
                .into_iter()
                .filter(|dialect| !matches!(dialect, Dialect::Wax | Dialect::Gitignore));
            let built =
                others.map(|dialect| Glob::builder(format!("{start}/{name}")).dialect(dialect));
            let native = Glob::builder(format!("{start}/{name}").replace('/', r"\"));
            let more = [
                Glob::builder(format!("{escaped}/{name}")),
                native.dialect(Dialect::Go).platform(Platform::Windows),
            ];
            Vec::from_iter(built.chain(more).map(|builder| builder.build().unwrap()))
        };
        for (glob, excluded) in globs("*.c").into_iter().zip(globs("b.c")) {
            let walk = || glob.walk(tree.join("elsewhere"));
            let names =
                walk().sorted(true).map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap());
            assert_eq!(Vec::from_iter(names), ["t/a.c", "t/b.c"], "{glob}");
            let words = glob.expand(&tree, OnNoMatch::Empty).unwrap();
            let contents = words.iter().map(|word| fs::read_to_string(word).unwrap());
            assert_eq!(Vec::from_iter(contents), ["t/a.c", "t/b.c"], "{glob}");
            assert_eq!(paths(walk().exclude(&excluded)).len(), 1, "{glob}");
            assert_eq!(paths(glob!("*.c").walk(&start).exclude(&excluded)), ["a.c"], "{excluded}");
        }
    }
    let both =
        GlobSet::new([format!("{{{on_drive},Q:/none}}/*.h"), format!("{on_drive}/a.c")]).unwrap();
    assert_eq!(paths(both.walk(&tree)), ["t/a.c", "t/c.h"]);
    assert_eq!(paths(glob!("Q:/none/*").walk(&tree)), NOTHING);
}

#[test]
fn a_share_must_be_spelled_out() {
    let (found, errors) = split(glob!("//localhost/*/x").walk("."));
    assert!(
        found.is_empty() && errors[0].to_string().contains("a server and a share"),
        "{errors:?}"
    );
}

#[test]
fn names_that_end_in_a_dot_or_a_space_are_entered() {
    let tree = Tree::new(&[]);
    let verbatim = tree.as_ref().canonicalize().unwrap();
    for name in ["v1.", "sp ", "v1"] {
        fs::create_dir(verbatim.join(name)).unwrap();
        fs::write(verbatim.join(name).join("f"), "").unwrap();
    }
    for follow in [false, true] {
        assert_eq!(
            paths(glob!("*/f").walk(&tree).follow_links(follow)),
            ["sp /f", "v1./f", "v1/f"]
        );
    }
    fs::remove_dir_all(verbatim).unwrap();
}

/// Only on Windows can a line of gitignore have a start directory, which is its drive. The
/// exclusion is there so that the set checks each ancestor.
#[test]
fn a_directory_that_a_gitignore_set_matches_above_the_base_is_final() {
    let tree = Tree::new(&["project/sub/a.c"]);
    let builder = GlobSet::builder().dialect(Dialect::Gitignore);
    let set = builder.include(slashed(&tree.join("project"))).exclude("*.md").build().unwrap();
    assert_eq!(paths(set.walk(tree.join("project").join("sub")).files_only(true)), ["a.c"]);
}
