//! Seeded random patterns and trees, against bash's own expansion.

mod roots;
mod sandbox;

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use glob_compiler::Pattern;
use glob_runtime::{Dialect, Glob, GlobSet, OnNoMatch};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::engines::Engines;
use glob_test_support::{Settings, build_with};

use crate::tree::{Tree, split};

const NAMES: [&str; 14] =
    ["a", "b", "ab", "ba", "aab", "a.b", ".a", ".ab", "B", "1", "07", "12", "a,b", "(a)"];

/// Adds random entries, and returns the paths of those that are no links.
fn grow(dice: &mut Dice, tree: &Tree, directory: &str, depth: usize) -> Vec<String> {
    let mut found = Vec::new();
    for path in NAMES.map(|name| format!("{directory}{name}")) {
        match dice.below(12) {
            0..=2 if depth < 2 + usize::from(directory.starts_with("a/")) => {
                tree.add(&format!("{path}/"));
                found.extend(grow(dice, tree, &format!("{path}/"), depth + 1));
            }
            3 => {
                tree.add(&format!("{path} -> {}", dice.pick(&["a", "b", "ab", ".", "nowhere"])));
                continue;
            }
            4..=7 => tree.add(&path),
            _ => continue,
        }
        found.push(path);
    }
    found
}

#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Pattern,
    Group,
}

fn piece(dice: &mut Dice, inside: Inside, depth: usize) -> String {
    const ATOMS: &str = r"a a a b b ab . . 1 * * * ? ? [ab] [!a] [^b] [a-b] [b-a] [[:digit:]] [.a] []a] [\!a] \a \(a\) a,b {a}";
    const SEQUENCES: [&str; 8] =
        ["{1..20}", "{01..12}", "{a..b}", "{0..12..6}", "{20..-3}", "{1..a}", "[{a,b}]", "{a..}"];
    match dice.below(12) {
        0..=2 if depth < 3 => {
            let branches =
                Vec::from_iter((0..=dice.below(2)).map(|_| name(dice, Inside::Group, depth + 1)));
            format!("{}({})", dice.pick(&["@", "?", "*", "+", "!", "!"]), branches.join("|"))
        }
        3..=4 if depth < 2 => {
            let branch = |_| match dice.below(if inside == Inside::Group { 1 } else { 8 }) {
                0..=3 => name(dice, inside, depth + 1),
                4 => String::new(),
                _ => dice.pick(&["**", "/**", "**/a", "a/", "/b", "a/*", "*"]).to_owned(),
            };
            format!("{{{}}}", Vec::from_iter((0..2).map(branch)).join(","))
        }
        5 if depth < 2 => dice.pick(&SEQUENCES).to_owned(),
        _ => dice.pick(&Vec::from_iter(ATOMS.split(' '))).to_owned(),
    }
}

fn name(dice: &mut Dice, inside: Inside, depth: usize) -> String {
    (0..=dice.below(3) * dice.below(2)).map(|_| piece(dice, inside, depth)).collect()
}

/// bash heeds case in a component with no wildcard, so `start` can give each one.
fn pattern(dice: &mut Dice, start: &str) -> String {
    let count = dice.pick(&[1, 1, 2, 2, 3]);
    let component = |_| {
        if dice.one_in(4) {
            "**".into()
        } else {
            start.to_owned() + &name(dice, Inside::Pattern, 0)
        }
    };
    Vec::from_iter((0..count).map(component)).join("/")
}

/// For each pattern, what its braces come to, and then the paths that exist.
fn expand(tree: &Tree, options: &str, patterns: &[String]) -> Vec<[Vec<String>; 2]> {
    let mut script = format!("shopt -s globstar extglob nullglob {options}\n");
    for pattern in patterns {
        script += &format!("set -f; printf '%s ' {pattern}; echo; set +f\n");
        script += &format!(
            "for w in {pattern}; do [[ -e $w || -L $w ]] && printf '%s ' \"$w\"; done; echo\n"
        );
    }
    let mut command = Command::new("bash");
    let mut bash = command
        .current_dir(tree)
        .env("LC_ALL", "C")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = bash.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = String::from_utf8(bash.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    let lines = Vec::from_iter(
        output.lines().map(|line| Vec::from_iter(line.split_whitespace().map(str::to_owned))),
    );
    assert_eq!(lines.len(), 2 * patterns.len());
    lines.as_chunks().0.to_vec()
}

/// Whether one of the words that braces came to is of a kind that `docs/dialects.md` lists.
fn is_left_out(word: &str) -> bool {
    let is_erratic = ["*", "*?", "*??"].iter().any(|stars| {
        ["@(", "?(", "*(", "+(", "!("].iter().any(|group| word.contains(&format!("{stars}{group}")))
    });
    is_erratic || word.contains("**//") || word.split('/').any(|name| matches!(name, "." | ".."))
}

fn tidied(paths: impl IntoIterator<Item = String>) -> BTreeSet<String> {
    let tidy =
        |path: String| Vec::from_iter(path.split('/').filter(|name| !name.is_empty())).join("/");
    paths.into_iter().map(tidy).filter(|path| !path.is_empty()).collect()
}

#[test]
fn expansions_walks_and_matches_agree_with_bash() {
    let mut matched = 0;
    for_seeds(12, |dice| {
        let tree = Tree::new(&[]);
        let plain = grow(dice, &tree, "", 0);
        let mut settings = Settings::unix(Dialect::Bash);
        let (options, start) =
            dice.pick(&[("", ""), ("", ""), ("dotglob", ""), ("nocaseglob", "?(_)")]);
        settings.switches.match_hidden = (options == "dotglob").then_some(true);
        settings.switches.ignore_case = (options == "nocaseglob").then_some(true);
        let patterns = Vec::from_iter(
            (0..60).map(|_| pattern(dice, start) + dice.pick(&["", "", "", "", "/"])),
        );
        // Braces must not lead to the root, or make a component with no wildcard.
        let is_safe = |text: &String| {
            !(text.contains('{')
                && (!start.is_empty()
                    || (text.starts_with('{')
                        && ["{,", ",}", "{/", ",/"].iter().any(|way| text.contains(way)))))
        };
        let patterns = Vec::from_iter(patterns.into_iter().filter(is_safe));
        for (text, [words, found]) in patterns.iter().zip(expand(&tree, options, &patterns)) {
            if words.len() > 100 || words.iter().any(|word| is_left_out(word)) {
                continue;
            }
            let (expected, case) = (tidied(found), format!("{text} {options}"));
            let glob = build_with!(Glob::builder(text), settings).unwrap();
            let ours = glob.expand(&tree, OnNoMatch::Empty).unwrap();
            assert_eq!(
                tidied(ours.iter().map(|word| word.to_str().unwrap().to_owned())),
                expected,
                "expanding {case}"
            );
            assert_eq!(tidied(split(glob.walk(&tree)).0), expected, "walking {case}");
            let set = GlobSet::from_globs([&glob, &glob]).unwrap();
            assert_eq!(tidied(split(set.walk(&tree)).0), expected, "walking a set of {case}");

            let engines = Engines::new(Pattern::with_options(text, &settings.options()).unwrap());
            let is_tried =
                |path: &&String| dice.one_in(if expected.contains(*path) { 3 } else { 12 });
            for path in plain.iter().filter(is_tried).filter(|path| tree.join(path).is_file()) {
                let own =
                    [("set", set.is_match(path)), ("captures", glob.captures(path).is_some())];
                for (engine, answer) in engines.answers(path.as_bytes()).into_iter().chain(own) {
                    assert_eq!(answer, expected.contains(path), "{engine}: {case} on {path}");
                }
            }
            matched += expected.len();
        }
    });
    assert!(matched > 0);
}

/// No tree has such names, so it is the NFA that stands in for bash.
#[test]
fn the_engines_agree_on_long_paths_and_other_scripts() {
    const PARTS: [&str; 10] =
        ["a", "a", "b", "ab", ".", "/", "/", "1", "é", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"];
    for_seeds(400, |dice| {
        let negated =
            format!("{}!({})", dice.pick(&["", "**/", "**/a", "*/"]), name(dice, Inside::Group, 2));
        let text = if dice.one_in(2) {
            pattern(dice, "")
        } else {
            negated + dice.pick(&["", "b", ".a", "/**", "*"])
        };
        let Ok(pattern) = Pattern::with_options(&text, &Settings::unix(Dialect::Bash).options())
        else {
            return;
        };
        let engines = Engines::new(pattern);
        for path in (0..30).map(|length| {
            String::from_iter((0..=dice.below(1 + length)).map(|_| dice.pick(&PARTS)))
        }) {
            let answers = engines.answers(path.as_bytes());
            assert!(
                answers.iter().all(|answer| answer.1 == answers[0].1),
                "{text} on {path}: {answers:?}"
            );
            if answers[0].1 {
                let [planned, searched] = engines.captures(path.as_bytes());
                assert!(planned.iter().eq(searched.iter()), "{text} on {path}");
            }
        }
    });
}
