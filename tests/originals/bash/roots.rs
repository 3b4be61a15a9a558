//! A pattern leaves its base only by a root or by dots that it spells.

use glob_runtime::{Dialect, Glob, OnNoMatch};
use glob_test_support::generate::DIALECTS;

use super::sandbox::{Sandbox, confined};
use crate::tree::{Tree, paths};

/// Patterns in which something that can be empty comes before a separator. `ROOT` stands for the
/// absolute path of the tree, so a pattern that strays to the root finds something there.
const PATTERNS: &str = "?(a){,/} *{,/**} !(node_modules){,/**} {,a}ROOT/f {**,}ROOT/f {,**}/* \
    {x,{,**}ROOT/f} {,a}{ROOT/f,b} *ROOT/f **/ROOT/f ?(a)ROOT/f {*,a}ROOT/f {/none,*ROOT/f} \
    {/none,?(a)ROOT/f} *ROOT/f,/ {,a}/../**";

/// Those patterns, and each that is an optional prefix, some group or none, and a separator or a
/// group with one in front.
fn patterns() -> Vec<String> {
    let mut patterns = Vec::from_iter(PATTERNS.split(' ').map(String::from));
    for prefix in ["{}", "{,}", "{,a}", "{a/,}", "{,**}", "<a:0,1>", "{{,a},b}"] {
        for middle in ["", "{,.a}", "{,/}"] {
            let ends = ["/*", "ROOT/f", "{ROOT/f,.c}", "{,/}*"];
            patterns.extend(ends.map(|end| format!("{prefix}{middle}{end}")));
        }
    }
    patterns
}

#[test]
fn a_prefix_that_can_be_empty_never_leads_to_the_root() {
    let tree = Tree::new(&["base/a/f", "f", "f,/"]);
    let (base, outside) = (tree.join("base"), tree.join("f"));
    confined(&tree, |sandbox| {
        let mut found = 0;
        for text in patterns().iter().map(|text| text.replace("ROOT", &tree.absolute())) {
            for (dialect, match_hidden) in DIALECTS.iter().flat_map(|&d| [(d, false), (d, true)]) {
                let builder = Glob::builder(&text).dialect(dialect).match_hidden(match_hidden);
                let case = format!("{text} in {dialect}, with match_hidden = {match_hidden}");
                let Ok(glob) = builder.build() else {
                    assert!(!matches!(dialect, Dialect::Bash | Dialect::Posix), "{case}");
                    continue;
                };
                assert!(!glob.is_match_from(&base, &outside), "{case}");
                assert!(!glob.is_match_from(&base, "/tmp"), "{case}");
                if sandbox == Sandbox::Enforced {
                    let words = glob.expand(&base, OnNoMatch::Empty).unwrap();
                    assert!(words.iter().all(|word| word.is_relative()), "{case}: {words:?}");
                    let walked = paths(glob.walk(&base));
                    assert!(!walked.iter().any(|path| path.starts_with('/')), "{case}: {walked:?}");
                    found += words.len().min(walked.len());
                }
            }
        }
        assert!(found >= 20 || sandbox == Sandbox::Unavailable, "only {found} paths were found");
    });
}

#[test]
fn a_branch_with_a_root_takes_no_other_branch_there() {
    let tree = Tree::new(&["base/a/f", "out/f", "out/g"]);
    let (base, root) = (tree.join("base"), tree.absolute());
    let text = format!("{{{root}/out/f,*{root}/out/g,*/f}}");
    let glob = Glob::builder(text).dialect(Dialect::Bash).build().unwrap();
    assert!(glob.is_match_from(&base, tree.join("out/f")));
    assert!(!glob.is_match_from(&base, tree.join("out/g")));
    confined(&tree, |sandbox| {
        if sandbox == Sandbox::Enforced {
            let words = glob.expand(&base, OnNoMatch::Empty).unwrap();
            assert_eq!(words, [tree.join("out/f"), "a/f".into()]);
        }
    });
}

#[test]
fn no_wildcard_matches_the_dots_that_another_component_spells() {
    let tree = Tree::new(&["x/y/a", "x/y/base/a", "x/y/base/b", "x/y/base/.h/", "x/a"]);
    let cases: [(Dialect, &str, &[&str]); 5] = [
        (Dialect::Bash, "{./a,.*/b}", &["./a"]),
        (Dialect::Bash, "**/.*/../a", &[".h/../a"]),
        (Dialect::Bash, "**/../a", &["../a", ".h/../a"]),
        (Dialect::Bash, "./@(.|..|.h)", &["./.h"]),
        (Dialect::Posix, ".[.h]/../a", &[".h/../a"]),
    ];
    confined(&tree, |sandbox| {
        for (dialect, text, expected) in cases {
            let glob = Glob::builder(text).dialect(dialect).match_hidden(true).build().unwrap();
            assert!(glob.is_match(expected[0]), "{text}");
            if sandbox == Sandbox::Enforced {
                let words = glob.expand(tree.join("x/y/base"), OnNoMatch::Empty).unwrap();
                let words = Vec::from_iter(words.iter().map(|word| word.to_str().unwrap()));
                assert_eq!(words, expected, "{text}");
            }
        }
    });
}
