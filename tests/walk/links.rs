//! Links on the way, in the base, and in circles.

use glob_runtime::{Glob, GlobSet, WalkErrorKind, glob, glob_set};

use crate::tree::{NOTHING, Tree, in_parallel, paths, split};

#[test]
fn what_a_literal_prefix_names_is_no_cycle() {
    let tree = Tree::new(&["a/f", "a/up -> .."]);
    assert_eq!(paths(glob!("a/up/a/f").walk(&tree).follow_links(true)), ["a/up/a/f"]);
}

#[test]
fn a_link_is_entered_if_it_is_named_or_followed() {
    let tree = Tree::new(&["real/f", "link -> real"]);
    assert_eq!(paths(glob!("*/f").walk(&tree)), ["real/f"]);
    assert_eq!(paths(glob!("{link,real}/f").walk(&tree)), ["real/f"]);
    assert_eq!(paths(glob!("link/**").walk(&tree)), ["link", "link/f"]);
    assert_eq!(paths(glob!("*/f").walk(&tree).follow_links(true)), ["link/f", "real/f"]);
    assert_eq!(paths(glob!("*/f", dialect = go).walk(&tree)), ["link/f", "real/f"]);
    assert_eq!(paths(glob!("/*/f", dialect = gitignore).walk(&tree)), ["real/f"]);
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
fn a_cycle_above_the_base_is_found_where_it_closes() {
    let tree = Tree::new(&["base/up -> .."]);
    let (found, errors) = split(glob!("**/*").walk(tree.join("base")).follow_links(true));
    assert_eq!(found, ["up", "up/base"]);
    assert_eq!(
        Vec::from_iter(errors.iter().map(|error| error.path())),
        [tree.join("base/up/base")]
    );
}

#[test]
fn each_kind_of_cycle_says_what_it_is() {
    let message = |links: &[&str]| {
        let (_, errors) = split(glob!("p/**").walk(Tree::new(links).as_ref()).follow_links(true));
        errors[0].to_string()
    };
    let endless = message(&["p -> q", "q -> p"]);
    assert!(endless.ends_with("its symlinks form a loop, or there are too many in a row"));
    assert!(message(&["p/up -> ."]).contains("is a symlink to a directory above it"));
}

#[test]
fn dots_after_a_link_lead_from_its_target() {
    let tree = Tree::new(&["cur -> rel/v2", "rel/v2/x", "rel/cur/f", "rel/v1/g", "top/h"]);
    let base = tree.join("cur");
    assert_eq!(paths(glob!("../*/*").walk(&base)), ["../cur/f", "../v1/g", "x"]);
    assert_eq!(paths(glob!("../../top/*").walk(&base)), ["../../top/h"]);
    assert_eq!(paths(glob!("cur/../v1/*").walk(&tree)), ["rel/v1/g"]);
    assert_eq!(paths(glob!("../cur/../v1/*").walk(tree.join("top"))), ["../rel/v1/g"]);
    assert_eq!(paths(glob!("cur/./*").walk(&tree)), ["cur/x"]);
    tree.add("broken -> nowhere");
    assert_eq!(paths(glob!("broken/../*").walk(&tree)), NOTHING);
}

#[test]
fn the_base_is_known_by_any_link_that_a_pattern_names() {
    let tree =
        Tree::new(&["real/base/f", "real/base/g", "real/out/h", "up -> real", "to -> real/base"]);
    let absolute = tree.absolute();
    let spellings = ["real/base", "up/base", "to"];
    for (base, named) in spellings.into_iter().flat_map(|base| spellings.map(|named| (base, named)))
    {
        let (base, named) = (tree.join(base), |rest: &str| format!("{absolute}/{named}/{rest}"));
        assert_eq!(paths(GlobSet::new([&named("*"), "f"]).unwrap().walk(&base)), ["f", "g"]);
        assert_eq!(paths(glob!("*").walk(&base).exclude(Glob::new(&named("f")).unwrap())), ["g"]);
        assert_eq!(paths(Glob::new(&named("*")).unwrap().walk(&base).exclude(glob!("g"))), ["f"]);
        let out = Glob::new(&format!("{absolute}/up/out/h")).unwrap();
        assert_eq!(paths(glob!("../out/*").walk(&base).exclude(out)), NOTHING);
    }
    let through = Glob::new(&format!("{absolute}/t*/f")).unwrap();
    assert_eq!(paths(glob!("*").walk(tree.join("to")).exclude(through)), ["g"]);
}

#[test]
fn a_member_that_names_a_link_to_the_base_is_matched_by_the_walker_of_the_base() {
    let tree = Tree::new(&["src/a.c", "src/a.h", "src/a.o", "link -> src"]);
    assert_eq!(paths(glob_set!["*.c", "../link/*.h"].walk(tree.join("src"))), ["a.c", "a.h"]);
}

#[test]
fn a_nul_in_a_pattern_does_not_match_the_separator_after_a_link() {
    let tree = Tree::new(&["real/f", "link -> real"]);
    let bash = || GlobSet::builder().dialect(glob_runtime::Dialect::Bash);
    for with_nul in ["link\0f", "*\0f", "link[\0]f", "link@(\0)f"] {
        let excluding = bash().include("link/*").exclude(with_nul).build().unwrap();
        assert_eq!(paths(excluding.walk(&tree)), ["link/f"], "{with_nul:?}");
        let including = bash().include("link/g").include(with_nul).build().unwrap();
        assert_eq!(paths(including.walk(&tree)), NOTHING, "{with_nul:?}");
    }
}

#[test]
fn a_followed_link_to_a_directory_inside_the_base_gives_its_files_a_second_path() {
    let tree = Tree::new(&["app/src/a.c", "lib -> app/src"]);
    let walk = || glob!("{src,../lib}/*").walk(tree.join("app"));
    assert_eq!(paths(walk()), ["src/a.c"]);
    assert_eq!(paths(walk().follow_links(true)), ["../lib/a.c", "src/a.c"]);
}

#[test]
fn a_link_to_the_base_that_only_a_wildcard_meets_is_an_entry_like_any() {
    let tree = Tree::new(&["base/f", "to -> base"]);
    for base in ["base", "to"] {
        assert_eq!(paths(glob!("../*").walk(tree.join(base))), ["", "../to"]);
    }
}

#[test]
fn bash_goes_through_a_link_by_anything_but_two_stars() {
    use glob_runtime::glob_set;
    let tree = Tree::new(&[
        "t/a/x.c",
        "t/a/m -> ../../o",
        "t/l -> ../o",
        "t/y.c -> a/x.c",
        "o/x.c",
        "o/s/x.c",
    ]);
    let base = tree.join("t");
    let everywhere = || glob!("**/*.c", dialect = bash).walk(&base);
    assert_eq!(paths(everywhere().files_only(true)), ["a/x.c", "y.c"]);
    assert_eq!(
        paths(everywhere().follow_links(true)),
        ["a/m/s/x.c", "a/m/x.c", "a/x.c", "l/s/x.c", "l/x.c", "y.c"]
    );
    assert_eq!(paths(glob!("a/**/*.c", dialect = bash).walk(&base)), ["a/m/x.c", "a/x.c"]);
    let below = || glob!("*/x.c", dialect = bash).walk(&base);
    assert_eq!(paths(in_parallel(below())), ["a/x.c", "l/x.c"]);
    assert_eq!(paths(below().follow_links(false)), ["a/x.c"]);
    // What one member enters, another's `**` doesn't search; but an exclusion holds there.
    assert_eq!(paths(glob_set!["**/x.c", "*/s"; dialect = bash].walk(&base)), ["a/x.c", "l/s"]);
    assert_eq!(paths(glob_set!["*/x.c", !"**/*.c"; dialect = bash].walk(&base)), NOTHING);
}

#[test]
fn a_member_with_custom_separators_keeps_them_in_a_set_that_goes_through_links() {
    let tree = Tree::new(&["d/f", "d/g", "d/e/h", "link -> d"]);
    let on_windows = [
        glob!("none", dialect = bash, platform = windows),
        glob!("*/f", dialect = bash, separators = r"\/"),
        glob!(r"*\\g", dialect = bash, separators = r"\/"),
        glob!(r"**\\g", dialect = bash, separators = r"\/"),
        glob!("**/link/**/h", dialect = bash, separators = r"\/"),
    ];
    let on_unix = [
        glob!("none", dialect = bash),
        glob!("{*/f,link/**/h}", dialect = bash, separators = "//"),
    ];
    for members in [&on_windows[..], &on_unix] {
        let set = GlobSet::from_globs(members).unwrap();
        assert!(set.is_match("d/f") && !set.is_match("d/g"));
        assert_eq!(paths(set.walk(&tree)), ["d/f", "link/e/h", "link/f"], "{set:?}");
    }
}
