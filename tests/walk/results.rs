//! What a walk yields.

use std::ffi::OsStr;
use std::fs;
use std::ops::ControlFlow;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use glob_runtime::{FileType, Glob, GlobSet, WalkErrorKind, glob, glob_set};

use crate::tree::{Tree, in_own_process, in_parallel, paths, split};

const NOTHING: [&str; 0] = [];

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
fn a_leading_root_or_dots_are_resolved_against_the_base() {
    let tree = Tree::new(&["a/f", "b/g"]);
    let absolute = format!("{}/a/*", tree.absolute());
    for (pattern, base) in
        [(&*absolute, ""), (&absolute, "a"), (&absolute, "b"), ("./a/*", ""), ("../a/*", "a")]
    {
        let found: Vec<_> =
            Glob::new(pattern).unwrap().walk(tree.join(base)).map(Result::unwrap).collect();
        let [entry] = &found[..] else { panic!("{pattern} from {base:?} found {found:?}") };
        assert_eq!(entry.path(), tree.join("a/f"));
        assert_eq!(entry.path(), tree.join(base).join(entry.relative_path()));
        assert_eq!(entry.captures().unwrap().extract(), Some([OsStr::new("f")]));
    }
    let mixed = GlobSet::new([&absolute, "./*", "../a/*", "*", "../b/*", "./../b/g"]).unwrap();
    assert_eq!(paths(mixed.walk(tree.join("a"))), ["../b/g", "f"]);
    assert_eq!(paths(glob!("{../b,.}/*").walk(tree.join("a"))), ["../b/g", "f"]);
    assert_eq!(paths(glob!("../**").walk(tree.join("a"))), ["", "..", "../b", "../b/g", "f"]);
}

#[test]
fn exclusions_hold_however_a_path_is_spelled() {
    let tree = Tree::new(&["a/f", "a/g.md", "b/f", "b/g.md", "b/tmp/f"]);
    let base = tree.join("a");
    assert_eq!(paths(glob_set!["./*", !"f"].walk(&base)), ["g.md"]);
    assert_eq!(paths(glob!("f").walk(&base).exclude(glob_set!["../a/**", !"./**"])), ["f"]);
    assert_eq!(paths(glob!("*").walk(&base).exclude(glob!("../a/f"))), ["g.md"]);
    assert_eq!(
        paths(glob_set!["../b/*", !"**/*.md"].walk(&base).exclude(glob!("**/tmp"))),
        ["../b/f"]
    );
    assert_eq!(paths(glob_set!["../b/f", "**/*.md"].walk(&base)), ["../b/f", "g.md"]);
}

#[test]
fn leading_groups_are_resolved_however_many_branches_they_have() {
    let tree = Tree::new(&["a/f", "b/g"]);
    let others: String = (0..500).map(|index| format!(",../packages/{index}")).collect();
    let repeated = format!("<{}:1,>/b/*", tree.absolute());
    for pattern in [&format!("{{../b{others}}}/*"), "<../:1,2>b/g", ".{.,x}/b/*", "{x,{,./}../b}/g"]
    {
        assert_eq!(paths(Glob::new(pattern).unwrap().walk(tree.join("a"))), ["../b/g"]);
    }
    assert_eq!(paths(Glob::new(&repeated).unwrap().walk(&tree)), ["b/g"]);

    let (found, errors) = split(glob!("<../>b/g").walk(tree.join("a")));
    assert_eq!(
        (found, errors.len(), errors[0].kind()),
        (vec!["../b/g".into()], 1, WalkErrorKind::TooManyStarts)
    );
}

#[test]
fn two_dots_are_no_hidden_name() {
    let tree = Tree::new(&["a/", "b/g", "b/.h/g"]);
    assert_eq!(
        paths(glob!("../b/**/g").walk(tree.join("a")).exclude(glob!("**/.*/**"))),
        ["../b/g"]
    );
}

#[test]
fn what_a_literal_prefix_names_is_no_cycle() {
    let tree = Tree::new(&["a/f", "a/up -> .."]);
    assert_eq!(paths(glob!("a/up/a/f").walk(&tree).follow_links(true)), ["a/up/a/f"]);
}

#[test]
fn an_optional_prefix_never_leads_to_the_root() {
    let tree = Tree::new(&["x/tmp"]);
    assert_eq!(paths(glob!("<x:0,1>/*").walk(&tree)), ["x/tmp"]);
    assert_eq!(paths(glob!("{,x}/*", dialect = buildkite).walk(&tree)), ["x/tmp"]);
    assert_eq!(paths(glob!("*/*").walk(&tree)), ["x/tmp"]);
    assert_eq!(paths(glob_set!["*/*", "/no-such-file"; dialect = posix].walk(&tree)), ["x/tmp"]);
}

#[test]
fn a_missing_directory_is_no_result_but_a_missing_base_is_an_error() {
    let tree = Tree::new(&["file"]);
    for glob in [glob!("out/**"), glob!("file/*"), glob!("../no-such-directory/*")] {
        assert_eq!(paths(glob.walk(&tree)), NOTHING);
    }
    for base in ["missing", "file"] {
        let (found, errors) = split(glob!("**").walk(tree.join(base)));
        assert_eq!((found.len(), errors.len()), (0, 1));
        assert_eq!((errors[0].path(), errors[0].kind()), (&*tree.join(base), WalkErrorKind::Io));
    }
}

#[test]
fn the_base_is_never_a_pattern() {
    let tree = Tree::new(&["[x]/a.c", "x/b.c"]);
    assert_eq!(paths(glob!("*.c").walk(tree.join("[x]"))), ["a.c"]);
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
fn a_link_is_entered_if_it_is_named_or_followed() {
    let tree = Tree::new(&["real/f", "link -> real"]);
    assert_eq!(paths(glob!("*/f").walk(&tree)), ["real/f"]);
    assert_eq!(paths(glob!("{link,real}/f").walk(&tree)), ["real/f"]);
    assert_eq!(paths(glob!("link/**").walk(&tree)), ["link", "link/f"]);
    assert_eq!(paths(glob!("*/f").walk(&tree).follow_links(true)), ["link/f", "real/f"]);
    assert_eq!(paths(glob!("*/f", dialect = go).walk(&tree)), ["link/f", "real/f"]);
    assert_eq!(paths(glob!("*").walk(tree.join("link"))), ["f"]);
}

#[test]
fn a_cycle_is_one_error() {
    for (link, culprit) in [("d/up -> ..", "d/up"), ("d/up -> up", "d/up")] {
        let tree = Tree::new(&[link]);
        let walk = || glob!("**/*").walk(&tree).follow_links(true);
        for (found, errors) in [split(walk()), split(in_parallel(walk()))] {
            assert_eq!(found, ["d", "d/up"]);
            let errors: Vec<_> = errors.iter().map(|error| (error.kind(), error.path())).collect();
            assert_eq!(errors, [(WalkErrorKind::Cycle, &*tree.join(culprit))]);
        }
    }
}

#[test]
fn entries_say_what_they_are() {
    let tree = Tree::new(&["b/deep.rs", "a.rs", "b.rs -> a.rs"]);
    let found: Vec<_> = glob!("**/*").walk(&tree).sorted(true).map(Result::unwrap).collect();
    let facts: Vec<_> =
        found.iter().map(|e| (e.file_name().to_str().unwrap(), e.depth(), e.file_type())).collect();
    use FileType::{Directory, File, Symlink};
    assert_eq!(
        facts,
        [("a.rs", 1, File), ("b", 1, Directory), ("deep.rs", 2, File), ("b.rs", 1, Symlink)]
    );
    assert_eq!(found[2].metadata().unwrap().len(), "b/deep.rs".len() as u64);
    assert_eq!(found[2].captures().unwrap().extract(), Some(["b/", "deep.rs"].map(OsStr::new)));
}

#[test]
fn a_parallel_walk_can_stop_early() {
    let tree = Tree::new(&[]);
    (0..300).for_each(|index| tree.add(&format!("{}/{index}", index % 20)));
    let calls = AtomicUsize::new(0);
    glob!("*/*").walk(&tree).par_for_each(|_| {
        calls.fetch_add(1, Ordering::SeqCst);
        ControlFlow::Break(())
    });
    assert!((1..=rayon::current_num_threads() + 1).contains(&calls.into_inner()));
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

const IN_HOME: Glob = glob!("~/*/*.txt", dialect = buildkite, matches = ["~/d/a.txt"]);

#[test]
fn the_home_directory_is_that_of_whoever_runs_the_program() {
    let tree = Tree::new(&["[home]/d/a.txt", "[home]/d/b.md", "elsewhere/"]);
    if !in_own_process(|command| command.env("HOME", tree.join("[home]/"))) {
        return;
    }
    let home = Path::new(&std::env::var("HOME").unwrap()).to_owned();
    let file = home.join("d/a.txt");
    let at_run_time =
        Glob::builder(IN_HOME.as_str()).dialect(glob_runtime::Dialect::Buildkite).build();
    for glob in [IN_HOME, at_run_time.unwrap()] {
        assert!(glob.is_match(&file) && !glob.is_match("~/d/a.txt") && !glob.is_match("/d/a.txt"));
        assert_eq!(glob.captures(&file).unwrap().extract(), Some(["d", "a"].map(OsStr::new)));
        assert!(
            file.to_str()
                .unwrap()
                .split('/')
                .fold(glob.position(), |at, name| at.step(name))
                .is_match()
        );
        assert_eq!(glob.literal_prefix(), home);
        for base in [home.join("../elsewhere"), home.clone(), home.parent().unwrap().to_owned()] {
            let found: Vec<_> = glob.walk(base).map(Result::unwrap).collect();
            assert_eq!((found.len(), found[0].path()), (1, &*file));
            assert_eq!(found[0].captures().unwrap().get(2), Some(OsStr::new("a")));
        }
    }
    assert!(glob_set!["**.md", "~/**"; dialect = buildkite].matches(&file).eq([1]));
}

#[test]
fn with_no_home_directory_nothing_matches_and_the_walk_says_why() {
    if !in_own_process(|command| command.env_remove("HOME")) {
        return;
    }
    assert!(!IN_HOME.is_match("/d/a.txt") && !IN_HOME.is_match("~/d/a.txt"));
    let tree = Tree::new(&["f"]);
    let (found, errors) = split(glob_set!["~/*", "~/a/*", "f"; dialect = buildkite].walk(&tree));
    assert_eq!(
        (found, errors.len(), errors[0].kind()),
        (vec!["f".into()], 1, WalkErrorKind::NoHome)
    );
    assert!(errors[0].to_string().contains("`HOME`"));
}
