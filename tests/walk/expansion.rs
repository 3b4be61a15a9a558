//! What `expand` gives. `shell` and `tests/originals/bash.rs` hold it to bash.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use glob_runtime::{Dialect, Glob, OnNoMatch, WalkErrorKind, glob};

use crate::tree::{Tree, slashed};

/// As text, since paths are equal with a final separator or without.
fn words(glob: &Glob, base: impl AsRef<Path>) -> Vec<OsString> {
    glob.expand(base, OnNoMatch::Pattern)
        .unwrap()
        .into_iter()
        .map(PathBuf::into_os_string)
        .collect()
}

#[test]
fn other_dialects_expand_to_what_they_walk() {
    let tree = Tree::new(&["d/x.c", "d-e.c"]);
    assert_eq!(
        glob!("**/*.c").expand(&tree, OnNoMatch::Empty).unwrap(),
        ["d-e.c", "d/x.c"].map(PathBuf::from)
    );
    let from_within = glob!("../*").expand(tree.join("d"), OnNoMatch::Empty).unwrap();
    assert_eq!(from_within, ["../d", "../d-e.c"].map(PathBuf::from));
    let error =
        glob!("*", dialect = posix).expand(tree.join("missing"), OnNoMatch::Pattern).unwrap_err();
    assert_eq!(error.kind(), WalkErrorKind::Io);
}

#[test]
#[expect(deprecated, reason = "only `expand` follows dots after a wildcard")]
fn posix_words_keep_their_dots_and_their_final_separator() {
    let tree = Tree::new(&["d/x.c", "e/", "f.c"]);
    let words = |glob| words(&glob, &tree);
    assert_eq!(words(glob!("*/", dialect = posix)), ["d/", "e/"]);
    assert_eq!(words(glob!("d*/../*.c", dialect = posix)), ["d/../f.c"]);
    assert_eq!(words(glob!("*.h", dialect = posix)), ["*.h"]);
}

#[test]
#[expect(deprecated, reason = "only `expand` follows dots after a wildcard")]
fn bash_words_are_spelled_as_bash_spells_them() {
    let tree = Tree::new(&["a/b/x.c", "a/.h", "f.c"]);
    let words = |glob| words(&glob, &tree);
    assert_eq!(words(glob!("a/**", dialect = bash)), ["a/", "a/b", "a/b/x.c"]);
    assert_eq!(words(glob!("./**/", dialect = bash)), ["./", "./a/", "./a/b/"]);
    assert_eq!(words(glob!("{a,x}/*/../.*", dialect = bash)), ["a/b/../.h"]);
    assert_eq!(words(glob!("!(*.c|a)", dialect = bash)), ["!(*.c|a)"]);
}

/// The answers are those of bash 5.2.
#[test]
#[expect(deprecated, reason = "only `expand` follows dots after a wildcard")]
fn dots_are_followed_wherever_a_component_spells_them() {
    let tree = Tree::new(&["up/a", "up/b/g", "up/base/a", "up/base/k", "up/base/d/e/f"]);
    let cases: [(Glob, &[&str]); 8] = [
        (glob!(".{.,x}/b/*", dialect = bash), &["../b/g"]),
        (glob!("{..,@(x)}/b/*", dialect = bash), &["../b/g"]),
        (glob!("{.,?(a)}/k", dialect = bash), &["./k"]),
        (glob!("**/../a", dialect = bash), &["../a", "d/../a"]),
        (glob!("**/./f", dialect = bash), &["d/e/./f"]),
        (glob!("d/**/..", dialect = bash), &["d/..", "d/e/.."]),
        (glob!("*/{.,e}/../k", dialect = bash), &["d/./../k"]),
        (glob!("*/*/../../?", dialect = posix), &["d/e/../../a", "d/e/../../d", "d/e/../../k"]),
    ];
    for (generated, expected) in cases {
        let parsed = Glob::builder(generated.as_str()).dialect(Dialect::Bash).build().unwrap();
        for glob in [generated, parsed] {
            assert_eq!(words(&glob, tree.join("up/base")), expected, "{glob}");
        }
    }
}

#[test]
fn groups_that_spell_dots_in_too_many_ways_are_an_error() {
    let tree = Tree::new(&["d/f"]);
    let expand = |groups: usize| {
        let text = format!("*/{}f", "{.,x}/".repeat(groups));
        let glob = Glob::builder(text).dialect(Dialect::Bash).build().unwrap();
        glob.expand(&tree, OnNoMatch::Empty).map_err(|error| error.kind())
    };
    assert_eq!(expand(4), Ok(vec!["d/././././f".into()]));
    assert_eq!(expand(40), Err(WalkErrorKind::TooManyStarts));
}

#[test]
fn long_lists_in_braces_expand_beside_an_empty_branch_or_dots() {
    let tree = Tree::new(&["d/f", "d7/f9", "f"]);
    let list = |name: &str, count, end| {
        String::from_iter((0..count).map(|number| format!(",{name}{number}{end}")))
    };
    let files = format!("{{f{}}}", list("f", 200, ""));
    for (directories, expected) in [
        (format!("{{,d{}}}/", list("d", 100, "")), &["d/f", "d7/f9"][..]),
        (format!("*/{{./,d/{}}}", list("d", 100, "/")), &["d/./f", "d7/./f9"]),
    ] {
        let glob = Glob::builder(directories + &files);
        let glob = glob.dialect(Dialect::Bash).build().unwrap();
        let words = glob.expand(&tree, OnNoMatch::Empty).unwrap();
        assert_eq!(Vec::from_iter(words.iter().map(|word| slashed(word))), expected);
    }
}

#[test]
fn many_directories_with_dots_expand_before_a_negation() {
    let tree = Tree::new(&["d7/f", "d7/x"]);
    let expand = |branch: &str, negation: &str| {
        let branches = Vec::from_iter((0..1500).map(|at| branch.replace('N', &at.to_string())));
        let glob = Glob::builder(format!("{{{}}}/{negation}", branches.join(",")));
        let glob = glob.dialect(Dialect::Bash).build().unwrap();
        glob.expand(&tree, OnNoMatch::Empty).map_err(|error| error.kind())
    };
    let (small, large) = ("!(x)", "!(x|*a???????)");
    // Branches that start with the same dots share one automaton for the negation.
    assert_eq!(expand("./dN", large), Ok(vec!["./d7/f".into()]));
    // Other branches each need a copy of it.
    assert_eq!(expand("dN/.", small), Ok(vec!["d7/./f".into()]));
    assert_eq!(expand("dN/.", large), Err(WalkErrorKind::TooManyStarts));
}

#[test]
fn a_few_spellings_of_dots_expand_before_a_long_negated_list() {
    let tree = Tree::new(&["a/b/c/kept"]);
    let names = (1..=60_u64).map(|index| format!("{:010x}", index * 0x3_9E37_79B9));
    let pattern = format!("{}!({})", "{.,..}/".repeat(3), Vec::from_iter(names).join("|"));
    let glob = Glob::builder(pattern).dialect(Dialect::Bash).build().unwrap();
    // Each of the eight spellings leads to a directory with one entry.
    assert_eq!(words(&glob, tree.join("a/b/c")).len(), 8);
}

#[test]
fn a_row_of_groups_can_each_spell_dots_in_two_ways() {
    let tree = Tree::new(&["a/b/c/d/e/f/g/here"]);
    let glob = Glob::builder("{./,../}".repeat(7) + "here").dialect(Dialect::Bash).build().unwrap();
    assert_eq!(words(&glob, tree.join("a/b/c/d/e/f/g")), ["./././././././here"]);
}

#[test]
fn dots_in_too_many_ways_are_an_error_from_the_macro_too() {
    let glob =
        glob!("*/{.,x}/{.,x}/{.,x}/{.,x}/{.,x}/{.,x}/{.,x}/{.,x}/{.,x}/{.,x}/a", dialect = bash);
    let error = glob.expand(Tree::new(&["d/a"]), OnNoMatch::Empty).unwrap_err();
    assert_eq!(error.kind(), WalkErrorKind::TooManyStarts);
}
