//! Where a walk starts, and what a root, dots and `~/` in a pattern lead to.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use glob_runtime::{Below, Dialect, Glob, GlobSet, OnNoMatch, WalkErrorKind, glob, glob_set};
use glob_test_support::generate::DIALECTS;

use crate::tree::{NOTHING, Tree, in_own_process, in_parallel, paths, slashed, split};

const HOME: &str = if cfg!(windows) { "USERPROFILE" } else { "HOME" };

/// Every dialect but gitignore, whose lines can't start with a root or dots.
fn dialects() -> impl Iterator<Item = Dialect> {
    DIALECTS.into_iter().filter(|&dialect| dialect != Dialect::Gitignore)
}

fn in_dialect(pattern: &str, dialect: Dialect) -> Glob {
    let builder = Glob::builder(pattern).dialect(dialect);
    if dialect == Dialect::Globset { builder.literal_separator(true) } else { builder }
        .build()
        .unwrap()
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
    for pattern in [&format!("{{../b{others}}}/*"), "<../:1,2>b/g", ".{.,x}/b/*", "{x,{,./}../b}/g"]
    {
        assert_eq!(paths(Glob::new(pattern).unwrap().walk(tree.join("a"))), ["../b/g"]);
    }
    let repeated = format!("<{}:1,>/b/*", tree.absolute());
    assert_eq!(paths(Glob::new(&repeated).unwrap().walk(&tree)), ["b/g"]);

    let (found, errors) = split(glob!("<../>b/g").walk(tree.join("a")));
    assert_eq!(
        (found, errors.len(), errors[0].kind()),
        (vec!["../b/g".into()], 1, WalkErrorKind::TooManyStarts)
    );
    let error = glob!("<../>b/g").expand(tree.join("a"), OnNoMatch::Empty).unwrap_err();
    assert_eq!(error.kind(), WalkErrorKind::TooManyStarts);
    let is_found = |path| glob!("<../>b/g").is_match_from(tree.join("a"), tree.join(path));
    assert!(is_found("b/g") && !is_found("a/f"));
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
fn an_exclusion_reads_two_dots_as_one_name_in_every_dialect() {
    let tree = Tree::new(&["a/", "b/f"]);
    let base = tree.join("a");
    let cases: [(&str, &[&str]); 4] =
        [("*/b/f", &[]), ("*/*/*", &[]), ("*/*/b/f", &["../b/f"]), ("b/f", &["../b/f"])];
    for dialect in dialects() {
        for (exclusion, expected) in cases {
            let mut builder = GlobSet::builder().dialect(dialect);
            if dialect == Dialect::Globset {
                builder = builder.literal_separator(true);
            }
            let set = builder.include("../b/*").exclude(exclusion).build().unwrap();
            let case = format!("`!{exclusion}` in {dialect:?}");
            assert_eq!(paths(set.walk(&base)), expected, "{case}");
            assert_eq!(paths(set.walk(&base).follow_links(false)), expected, "{case}");
            assert_eq!(set.is_match_from(&base, tree.join("b/f")), !expected.is_empty(), "{case}");
        }
    }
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
    for glob in
        [glob!("out/**"), glob!("file/*"), glob!("../no-such-directory/*"), glob!("out/../*")]
    {
        assert_eq!(paths(glob.walk(&tree)), NOTHING);
    }
    for base in ["missing", "file/below"] {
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
fn dots_in_the_literal_start_are_resolved() {
    let tree = Tree::new(&["base/a/x.txt", "base/a/c/", "base/b/y.txt", "base/file", "out/z.txt"]);
    let (base, absolute) = (tree.join("base"), slashed(tree.as_ref()));
    let outside = format!("{absolute}/out/z.txt");
    let cases: [(&str, &[&str]); 11] = [
        ("a/./*.txt", &["a/x.txt"]),
        ("a/.", &["a"]),
        ("a/c/..", &["a"]),
        ("a/../b/*.txt", &["b/y.txt"]),
        ("./a/c/.././../b/y.txt", &["b/y.txt"]),
        ("a/../../out/*", &["../out/z.txt"]),
        (&format!("{absolute}/out/../base/b/*"), &["b/y.txt"]),
        (&format!("{absolute}/base/../out/*"), &[&outside]),
        ("missing/../b/*", &[]),
        ("file/../b/*", &[]),
        ("file/.", &[]),
    ];
    for ((pattern, expected), dialect) in
        cases.iter().flat_map(|case| dialects().map(move |dialect| (case, dialect)))
    {
        let glob = in_dialect(pattern, dialect);
        assert_eq!(paths(glob.walk(&base)), *expected, "{pattern} in {dialect}");
        let captured = glob.walk(&base).flatten().filter(|entry| entry.captures().is_some());
        assert_eq!(captured.count(), expected.len(), "{pattern} in {dialect}");
    }
    assert_eq!(paths(glob!("a//*.txt", dialect = go).walk(&base)), ["a/x.txt"]);
    assert_eq!(paths(glob!("{a,b}/./*.txt").walk(&base)), ["a/x.txt", "b/y.txt"]);
    assert_eq!(paths(glob!("a/{.,../b}/*.txt").walk(&base)), ["a/x.txt", "b/y.txt"]);
    assert_eq!(paths(glob!("(?i)A/./X.*").walk(&base)), ["a/x.txt"]);
    assert_eq!(paths(glob_set!["(?-i)a/c", "(?i)A/../B/*"].walk(&base)), ["a/c", "b/y.txt"]);
    assert_eq!(
        paths(glob_set!["a/c/../*.txt", "a/*.txt", "b/./*"].walk(&base)),
        ["a/x.txt", "b/y.txt"]
    );
    assert_eq!(paths(glob!("a/<c:0,1>/*").walk(&base)), NOTHING);
    assert_eq!(
        glob!("a/../b/*").expand(&base, OnNoMatch::Empty).unwrap(),
        [Path::new("a/../b/y.txt")]
    );
}

#[test]
fn dots_are_resolved_in_exclusions_too() {
    let tree = Tree::new(&["a/x.txt", "b/y.txt", "c/z.txt"]);
    let all = || glob!("**/*.txt").walk(&tree).sorted(true);
    for excluded in [glob!("b/./y.txt"), glob!("a/../b/*"), glob!("b/."), glob!("b/./**")] {
        let found = Vec::from_iter(
            all().exclude(excluded).map(|entry| slashed(entry.unwrap().relative_path())),
        );
        assert_eq!(found, ["a/x.txt", "c/z.txt"]);
    }
    assert_eq!(paths(glob_set!["*/*", !"a/../b/./y.txt"].walk(&tree)), ["a/x.txt", "c/z.txt"]);
}

#[test]
fn every_option_holds_on_the_way_to_where_dots_lead() {
    let tree = Tree::new(&["a/.h/b/f", "a/.h/c/"]);
    let walk = || glob!("a/.h/c/../b/./*").walk(&tree);
    assert_eq!(walk().next().unwrap().unwrap().depth(), 4);
    assert_eq!(paths(walk().skip_hidden(true)), NOTHING);
    assert_eq!(paths(walk().max_depth(3)), NOTHING);
    assert_eq!(paths(walk().exclude(glob!("a"))), NOTHING);
    assert_eq!(paths(walk().prune(|directory| directory.file_name() == "a")), NOTHING);
}

#[test]
fn an_absolute_pattern_needs_no_base() {
    let tree = Tree::new(&["d/f.c", "d/g.h"]);
    let (gone, file) = (tree.join("gone"), [slashed(&tree.join("d/f.c"))]);
    let pattern = format!("{}/d/*", slashed(tree.as_ref()));
    for glob in dialects().map(|dialect| in_dialect(&format!("{pattern}.c"), dialect)) {
        assert_eq!(paths(glob.walk(&gone)), file);
        assert_eq!(
            glob.expand(&gone, OnNoMatch::Empty).unwrap(),
            file.each_ref().map(PathBuf::from)
        );
    }
    let set = GlobSet::builder().include(&pattern).exclude("**/*.h");
    assert_eq!(paths(set.clone().build().unwrap().walk(&gone).exclude(glob!("../x"))), file);
    let (found, errors) = split(set.include("*").build().unwrap().walk(&gone));
    assert_eq!(
        (found, Vec::from_iter(errors.iter().map(|error| error.path()))),
        (file.into(), vec![&*gone])
    );
}

#[test]
#[cfg(unix)]
fn an_absolute_pattern_needs_no_working_directory() {
    if !in_own_process(|command| command) {
        return;
    }
    let tree = Tree::new(&["d/f", "gone/"]);
    std::env::set_current_dir(tree.join("gone")).unwrap();
    fs::remove_dir(tree.join("gone")).unwrap();
    for base in ["", ".", "sub"] {
        let glob = Glob::new(&format!("{}/d/*", tree.absolute())).unwrap();
        assert_eq!(paths(glob.walk(base)), [slashed(&tree.join("d/f"))]);
    }
}

#[test]
fn the_empty_base_yields_paths_that_can_be_opened() {
    let tree = Tree::new(&["d/f"]);
    if !in_own_process(|command| command.current_dir(&tree)) {
        return;
    }
    for glob in [glob!("**"), glob!("./**"), glob!("d/../**")] {
        let found = Vec::from_iter(glob.walk("").sorted(true).map(Result::unwrap));
        let spelled = found.iter().map(|entry| [entry.path(), entry.relative_path()].map(slashed));
        assert_eq!(Vec::from_iter(spelled), [[".", ""], ["d", "d"], ["d/f", "d/f"]]);
        assert!(found.iter().all(|entry| fs::metadata(entry.path()).is_ok()));
    }
}

/// Where case matters, it takes a second directory to make the spellings work.
#[test]
fn a_base_in_another_case_is_still_one_directory() {
    let tree = Tree::new(&["dir/a.c", "dir/sub/b.c", "other/c.c"]);
    if !tree.ignores_case() {
        tree.add("DIR/d.c");
        assert_eq!(paths(glob!("../dir/*.c").walk(tree.join("DIR"))), ["../dir/a.c"]);
        return;
    }
    let absolute = slashed(tree.as_ref());
    for (base, dialect) in
        ["DIR", "dir"].into_iter().flat_map(|base| dialects().map(move |dialect| (base, dialect)))
    {
        let walk = |pattern: &str| in_dialect(pattern, dialect).walk(tree.join(base));
        for pattern in ["../dir/*.c", "../DIR/*.c", "../d*/*.c", &format!("{absolute}/Dir/*.c")] {
            assert_eq!(paths(walk(pattern)), ["a.c"], "{pattern} from {base} in {dialect}");
        }
        assert_eq!(paths(walk("SUB/./*.c")), ["sub/b.c"]);
        assert_eq!(paths(walk("../OTHER/*.c")), ["../other/c.c"]);
        assert_eq!(paths(walk("*.c").exclude(in_dialect("../DIR/a.c", dialect))), NOTHING);
    }
}

const IN_HOME: Glob = glob!("~/*/*.txt", dialect = buildkite, matches = ["~/d/a.txt"]);

#[test]
fn the_home_directory_is_that_of_whoever_runs_the_program() {
    let tree = Tree::new(&["[home]/d/a.txt", "[home]/d/b.md", "elsewhere/"]);
    if !in_own_process(|command| command.env(HOME, tree.join("[home]/"))) {
        return;
    }
    let home = Path::new(&std::env::var(HOME).unwrap()).to_owned();
    let file = home.join("d/a.txt");
    let at_run_time =
        Glob::builder(IN_HOME.as_str()).dialect(glob_runtime::Dialect::Buildkite).build();
    for glob in [IN_HOME, at_run_time.unwrap()] {
        assert!(glob.is_match(&file) && !glob.is_match("~/d/a.txt") && !glob.is_match("/d/a.txt"));
        assert_eq!(glob.captures(&file).unwrap().extract(), Some(["d", "a"].map(OsStr::new)));
        let below = [home.components().as_path().to_str().unwrap(), "d", "a.txt"];
        let names = below.iter().flat_map(|part| part.split('/'));
        assert!(names.fold(glob.position(), |at, name| at.step(name)).is_match());
        assert_eq!(glob.position().below(), Below::Something);
        assert_eq!(glob.position().step("relative").below(), Below::Nothing);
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
    if !in_own_process(|command| command.env_remove(HOME)) {
        return;
    }
    assert!(!IN_HOME.is_match("/d/a.txt") && !IN_HOME.is_match("~/d/a.txt"));
    let tree = Tree::new(&["f"]);
    let (found, errors) = split(glob_set!["~/*", "~/a/*", "f"; dialect = buildkite].walk(&tree));
    assert_eq!(
        (found, errors.len(), errors[0].kind()),
        (vec!["f".into()], 1, WalkErrorKind::NoHome)
    );
    assert!(errors[0].to_string().contains(&format!("`{HOME}`")));
    assert!(IN_HOME.expand(&tree, OnNoMatch::Empty).unwrap().is_empty());
}

#[test]
fn every_option_holds_on_the_way_to_the_home_directory() {
    let tree = Tree::new(&["users/.me/d/a.txt"]);
    if !in_own_process(|command| command.env(HOME, tree.join("users/.me"))) {
        return;
    }
    let home = PathBuf::from(std::env::var_os(HOME).unwrap());
    let walk = || IN_HOME.walk(home.ancestors().nth(2).unwrap());
    assert_eq!(paths(in_parallel(walk())), ["users/.me/d/a.txt"]);
    for name in ["users", ".me", "d"] {
        assert_eq!(paths(walk().prune(move |directory| directory.file_name() == name)), NOTHING);
    }
    assert_eq!(paths(walk().skip_hidden(true)), NOTHING);
    assert_eq!(paths(glob!("~/../.me/d/*", dialect = buildkite).walk(&home)), ["d/a.txt"]);
}

#[test]
fn an_excluded_directory_above_the_base_takes_the_base_with_it() {
    let tree = Tree::new(&["top/mid/base/f", "top/g"]);
    let walk = || glob_set!["*", "../../**/*"].walk(tree.join("top/mid/base")).files_only(true);
    assert_eq!(paths(walk()), ["../../g", "f"]);
    assert_eq!(paths(walk().exclude(glob!("../../m*"))), ["../../g"]);
}
