//! What `expand` gives. `shell` holds it to bash.

use std::ffi::OsString;
use std::path::PathBuf;

use glob_runtime::{Glob, OnNoMatch, WalkErrorKind, glob};

use crate::tree::Tree;

/// As text, since paths are equal with a final separator or without.
fn words(glob: &Glob, tree: &Tree) -> Vec<OsString> {
    glob.expand(tree, OnNoMatch::Pattern)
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
