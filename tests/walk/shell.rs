//! The posix dialect against its originals: bash for expansion, and libc for matching.

use std::path::PathBuf;
use std::process::Command;

use glob_runtime::{Dialect, Glob, OnNoMatch};

use crate::tree::Tree;

const ENTRIES: [&str; 14] = [
    "a.c",
    "B.c",
    "b c.h",
    ".hidden",
    ".d/x.c",
    "d/x.c",
    "d/.y.c",
    "d/e/z.c",
    "d-e/x.c",
    "d.e/x.c",
    "d/up -> ..",
    "link -> d",
    "dangling -> nowhere",
    "[x]",
];

const PATTERNS: [&str; 30] = [
    "*",
    ".[!.]*",
    "*.c",
    "?.c",
    "*/*",
    "*/.[!.]*",
    "*/*/*",
    "*/*/*/*",
    "*/",
    "*/*/",
    "d*/x.c",
    "./*.c",
    "d/../*.c",
    "*/../a.c",
    "*/./x.c",
    "d//*",
    "../base/*.h",
    "link/*",
    "dang*",
    "dang*/",
    "[a-d]*",
    "[!a-z]*",
    "[[:upper:]]*",
    r"\[*",
    "[[]x]",
    "**/x.c",
    "*.nothing",
    "no/such/*",
    "[.]hidden",
    "a.c/*",
];

fn bash(tree: &Tree, pattern: &str, no_match: OnNoMatch) -> Vec<PathBuf> {
    let option = if no_match == OnNoMatch::Empty { "-s" } else { "-u" };
    let script = format!(
        "shopt {option} nullglob; for word in {pattern}; do printf '%s\\0' \"$word\"; done"
    );
    let mut command = Command::new("bash");
    let output = command
        .args(["-c", &script])
        .current_dir(tree.join("base"))
        .env("LC_ALL", "C")
        .output()
        .unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap().split_terminator('\0').map(PathBuf::from).collect()
}

#[test]
fn expansion_agrees_with_bash() {
    let tree = Tree::new(&[]);
    ENTRIES.iter().for_each(|entry| tree.add(&format!("base/{entry}")));
    let absolute = format!("{}/base/d/*", tree.absolute());
    let mut without_a_match = Vec::new();
    for pattern in PATTERNS.into_iter().chain([&*absolute]) {
        let glob = Glob::builder(pattern).dialect(Dialect::Posix).build().unwrap();
        for no_match in [OnNoMatch::Pattern, OnNoMatch::Empty] {
            let text = |words: Vec<PathBuf>| {
                Vec::from_iter(words.into_iter().map(PathBuf::into_os_string))
            };
            let ours = glob.expand(tree.join("base"), no_match).unwrap();
            without_a_match.extend(ours.is_empty().then_some(pattern));
            assert_eq!(text(ours), text(bash(&tree, pattern, no_match)), "{pattern}");
        }
    }
    assert_eq!(without_a_match, ["dang*/", "*.nothing", "no/such/*", "[.]hidden", "a.c/*"]);
}

/// Entries are compared by what they are, as a walk spells each from the base.
#[test]
fn a_walk_finds_what_bash_does_from_a_base_that_is_a_link() {
    let tree = Tree::new(&[
        "base -> rel/v2",
        "rel/v2/x",
        "rel/v2/d/y",
        "rel/v2/l -> ../cur",
        "rel/cur/f",
        "rel/base/g",
    ]);
    let real = |paths: Vec<PathBuf>| {
        let each = paths.iter().map(|path| tree.join("base").join(path).canonicalize().unwrap());
        std::collections::BTreeSet::from_iter(each)
    };
    for pattern in
        ["../*/*", "../base/*", "l/../*", "d/../../*/?", "l/./*", "../../base/d/*", "d//*"]
    {
        let walk =
            Glob::builder(pattern).dialect(Dialect::Posix).build().unwrap().walk(tree.join("base"));
        let (ours, theirs) = (
            Vec::from_iter(walk.map(|entry| entry.unwrap().into_path())),
            bash(&tree, pattern, OnNoMatch::Empty),
        );
        assert!(!theirs.is_empty(), "{pattern} matches nothing");
        assert_eq!((ours.len(), real(ours)), (theirs.len(), real(theirs)), "{pattern}");
    }
}

/// In the C locale, so over ASCII alone.
#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code, reason = "it calls the C library")]
fn matching_agrees_with_fnmatch() {
    use std::ffi::CString;

    use glob_test_support::dice::{Dice, for_seeds};

    const PARTS: [&str; 33] = [
        "a",
        "b",
        ".",
        "/",
        "-",
        "*",
        "*",
        "?",
        r"\*",
        r"\.",
        "]",
        "{",
        "[ab]",
        "[!a]",
        "[^.]",
        "[.a]",
        "[]a]",
        "[][!]",
        "[]-]",
        "[--0]",
        "[!]a-]",
        "[[:alnum:]]",
        "[[:alpha:]]",
        "[[:blank:]]",
        "[[:cntrl:]]",
        "[[:digit:][:upper:]]",
        "[[:graph:]]",
        "[![:lower:]]",
        "[[:print:]]",
        "[[:punct:]]",
        "[[:space:]]",
        "[[:xdigit:]]",
        "[[.a.][=b=]]",
    ];
    /// Compares the answers for some random paths, and returns whether any of them matches.
    fn compare(dice: &mut Dice, pattern: &str) -> bool {
        let glob = Glob::builder(pattern).dialect(Dialect::Posix).build().unwrap();
        let mut has_matched = false;
        for _ in 0..30 {
            let length = dice.below(5);
            let byte =
                |_| if dice.one_in(3) { 1 + dice.below(127) as u8 } else { dice.pick(b"ab./-*]") };
            let [pattern, path] = [pattern.into(), Vec::from_iter((0..length).map(byte))]
                .map(|text| CString::new(text).unwrap());
            // SAFETY: both strings end in NUL and outlive the call.
            let status = unsafe {
                libc::fnmatch(
                    pattern.as_ptr(),
                    path.as_ptr(),
                    libc::FNM_PATHNAME | libc::FNM_PERIOD,
                )
            };
            assert_eq!(glob.is_match(path.as_bytes()), status == 0, "{pattern:?} on {path:?}");
            has_matched |= status == 0;
        }
        has_matched
    }

    let (mut generated, mut matching) = (0, 0);
    for_seeds(25, |dice| {
        for _ in 0..100 {
            let pattern: String = (0..=dice.below(3)).map(|_| dice.pick(&PARTS)).collect();
            generated += 1;
            // After a leading `*` and `?`, glibc takes a later dot for a leading one.
            matching += usize::from(!pattern.contains("*?") && compare(dice, &pattern));
        }
    });
    assert!(5 * matching > generated, "only {matching} of {generated} patterns match a path");
}
