//! The rows of `docs/differences.md` in which we differ from bash.

use std::path::Path;

use glob_runtime::{Dialect, ErrorKind, Glob, OnNoMatch, WarningKind};

use super::sandbox::{Sandbox, confined};
use super::{generate, shell};
use crate::tree::{NOTHING, Tree, paths};

/// Whether `word`, which has no braces left, is of a kind on which we differ from bash.
pub fn is_known(word: &str) -> bool {
    has_star_before_group(word) || has_odd_brackets(word) || word.contains("**//")
}

fn has_star_before_group(word: &str) -> bool {
    ["*", "*?", "*??"].iter().any(|stars| {
        ["@(", "?(", "*(", "+(", "!("].iter().any(|group| word.contains(&format!("{stars}{group}")))
    })
}

/// Whether brackets hold a `[.`, `[:` or `[=` that starts no valid name, end in an equivalence class,
/// or are cut off in the middle of a range or by the end of a group.
fn has_odd_brackets(word: &str) -> bool {
    const OPENINGS: [&str; 3] = ["[.", "[:", "[="];
    // bash reads these in one way while it seeks a member, and in another once it has found one.
    if [r"-\[.", "[.[.].]", "-[:", "-[="].iter().any(|text| word.contains(text)) {
        return true;
    }
    word.match_indices('[').any(|(at, _)| {
        let inside = &word[at + 1..];
        let mut rest = inside.strip_prefix(['!', '^']).unwrap_or(inside);
        rest = rest.strip_prefix(']').unwrap_or(rest);
        while !rest.is_empty() && !rest.starts_with(']') {
            match generate::NAMED_MEMBERS.split(' ').find(|member| rest.starts_with(member)) {
                Some(member) if member.ends_with("=]") && rest[member.len()..].starts_with(']') => {
                    return true;
                }
                Some(member) => rest = &rest[member.len()..],
                None if rest == "-" || OPENINGS.iter().any(|text| rest.starts_with(text)) => {
                    return true;
                }
                None => rest = rest.get(if rest.starts_with('\\') { 2 } else { 1 }..).unwrap_or(""),
            }
        }
        rest.is_empty() && inside.contains(')')
    })
}

const ENTRIES: [&str; 13] = [
    ".h/g",
    "d/link -> ../.h",
    "B",
    "[a-",
    "a",
    "ab",
    "abcx",
    "c",
    "d/e/f",
    "d/f",
    "f",
    "x*(y",
    "xy",
];

/// A shell option, a pattern, the paths that bash expands it to, and the paths that we do.
const EXPANSIONS: [(&str, &str, &str, &str); 16] = [
    ("", "a*!(b)", "a abcx", "a ab abcx"),
    ("", "@(|x).h", "", ".h"),
    ("", "**//g", "d/link/g", ""),
    ("nocaseglob", "A", "", "a"),
    ("nocaseglob", "[[:upper:]]", "B", "B a c d f"),
    ("", "{f,a,f}", "f a f", "a f"),
    ("", "{d,d/}", "d d/", "d"),
    ("", "d/{,x}/f", "d//f", "d/f"),
    ("", "*//f", "d/f", "d//f"),
    ("", "*/**", "d d/e d/e/f d/f d/link", "d/ d/e d/e/f d/f d/link"),
    ("", "+(a|b[)*", "", "a ab abcx"),
    ("", "x[a[.y]", "", "xy"),
    ("", "[![=a=]]", "", "B c d f"),
    ("", "[Ba-[:punct:]]", "B", ""),
    ("", "[[.ab.]]", "", "ab"),
    ("", "*[a-", "", "[a-"),
];

fn glob(text: &str, options: &str) -> Result<Glob, glob_runtime::Error> {
    Glob::builder(text).dialect(Dialect::Bash).ignore_case(options == "nocaseglob").build()
}

#[test]
fn expansions_differ_as_the_manual_says() {
    let tree = Tree::new(&ENTRIES);
    confined(&tree, |sandbox| {
        for rows in EXPANSIONS.chunk_by(|left, right| left.0 == right.0) {
            let patterns = Vec::from_iter(rows.iter().map(|row| row.1.to_owned()));
            let answers = shell::ask(tree.as_ref(), rows[0].0, &patterns);
            for (&(options, text, theirs, ours), answer) in rows.iter().zip(answers) {
                assert_eq!(answer.paths.join(" "), theirs, "bash on {text}");
                if sandbox == Sandbox::Enforced {
                    let words = glob(text, options).unwrap().expand(&tree, OnNoMatch::Empty);
                    let words = words.unwrap().into_iter().map(|word| word.display().to_string());
                    assert_eq!(Vec::from_iter(words).join(" "), ours, "{text}");
                }
            }
        }
    });
}

/// bash's own parser refuses such a word, so the pattern gets there through a substitution.
#[test]
fn wildcards_after_an_unclosed_group_keep_their_meaning() {
    let answers = shell::ask(Tree::new(&ENTRIES).as_ref(), "", &["$(echo 'x*(?')".to_owned()]);
    assert_eq!(answers[0].words, ["x*(?"]);
    assert_eq!(answers[0].paths, NOTHING);
    assert!(glob("x*(?", "").unwrap().is_match("x*(y"));
}

#[test]
fn a_word_with_no_wildcard_expands_only_if_it_exists() {
    let tree = Tree::new(&ENTRIES);
    let words = glob("{a,missing}", "").unwrap().expand(&tree, OnNoMatch::Empty).unwrap();
    assert_eq!(words, [Path::new("a")]);
}

#[test]
fn an_unknown_name_in_brackets_is_refused() {
    let tree = Tree::new(&ENTRIES);
    let patterns = ["[[:nope:]c]", "[[.yyz.]cde]"].map(String::from);
    let answers = shell::ask(tree.as_ref(), "", &patterns);
    assert_eq!([&*answers[0].paths, &answers[1].paths], [&["c"][..], &["c", "d"]]);
    for text in patterns {
        assert_eq!(glob(&text, "").unwrap_err().kind(), ErrorKind::UnknownClassName, "{text}");
    }
}

#[test]
fn a_walk_follows_dots_only_after_a_short_range_and_a_longer_one_has_a_warning() {
    let tree = Tree::new(&["7/", "f"]);
    let [short, long] = ["{1..12}/../f", "{1..13}/../f"].map(|text| glob(text, "").unwrap());
    assert_eq!(paths(short.walk(&tree)), ["f"]);
    assert_eq!(paths(long.walk(&tree)), NOTHING);
    assert_eq!(long.warnings()[0].kind(), WarningKind::DotsAfterWildcard);
    assert_eq!(long.expand(&tree, OnNoMatch::Empty).unwrap(), [Path::new("7/../f")]);
}

#[test]
fn only_expand_follows_dots_after_a_wildcard_and_doubled_separators_after_a_group() {
    let tree = Tree::new(&ENTRIES);
    let patterns = ["*/./f", "*/../a", "{d,x}//f"].map(String::from);
    confined(&tree, |sandbox| {
        for (text, answer) in patterns.iter().zip(shell::ask(tree.as_ref(), "", &patterns)) {
            assert_eq!(answer.paths.len(), 1, "bash on {text}");
            if sandbox == Sandbox::Enforced {
                let glob = glob(text, "").unwrap();
                let words = glob.expand(&tree, OnNoMatch::Empty).unwrap();
                assert_eq!(words, [Path::new(&answer.paths[0])]);
                assert_eq!(paths(glob.walk(&tree)), NOTHING, "{text}");
            }
        }
    });
}
