//! Seeded random patterns and trees, against bash's own expansion.
//!
//! Patterns have `..` and stray separators, so three things keep a test within its tree. The base is
//! nested more deeply than a pattern can climb, bash never expands a word that starts at the root,
//! and our own code lists directories only in a `sandbox`.

mod differences;
mod generate;
mod roots;
mod sandbox;
mod shell;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use generate::Inside;
use glob_compiler::Pattern;
use glob_runtime::{Dialect, Glob, GlobSet, OnNoMatch, Walk};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::engines::Engines;
use glob_test_support::{Settings, build_with};
use sandbox::{Sandbox, confined};
use shell::Answer;

use crate::tree::{Tree, split};

/// Counts cases, so that a test fails if its generator stops making useful ones.
#[derive(Debug, Default)]
struct Comparisons {
    generated: usize,
    compared: usize,
    matching: usize,
}

impl Comparisons {
    #[track_caller]
    fn assert_fair(&self) {
        assert!(2 * self.compared > self.generated, "too many cases were left out: {self:?}");
        assert!(5 * self.matching > self.compared, "too few cases match anything: {self:?}");
    }
}

/// The paths without doubled and final separators, which bash and we keep in different places.
fn tidied(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> BTreeSet<String> {
    let tidy = |path: &Path| {
        assert!(path.is_relative(), "{path:?} starts at the root");
        let names = path.to_str().unwrap().split('/').filter(|name| !name.is_empty());
        Vec::from_iter(names).join("/")
    };
    paths.into_iter().map(|path| tidy(path.as_ref())).filter(|path| !path.is_empty()).collect()
}

/// The entries that `paths` lead to from `base`, however they are spelled.
fn entries<'a>(base: &Path, paths: impl IntoIterator<Item = &'a String>) -> BTreeSet<PathBuf> {
    let entry = |path: &String| {
        let (directory, name) = path.rsplit_once('/').unwrap_or(("", path));
        base.join(directory).join(name).canonicalize().unwrap_or_else(|_| {
            // A link that leads nowhere is known by its own place.
            base.join(directory).canonicalize().unwrap().join(name)
        })
    };
    paths.into_iter().map(entry).collect()
}

/// What comes before the last `.`, `..` or empty name of `word`, if it has one.
fn before_last_unlisted_name(word: &str) -> Option<String> {
    let word = word.replace('\\', "");
    let names = Vec::from_iter(word.split_terminator('/'));
    let last = names.iter().rposition(|name| matches!(*name, "" | "." | ".."))?;
    Some(names[..last].join("/"))
}

/// A walk spells each entry from the base. It follows dots only in a literal start, so where they come
/// later it finds a part of what bash does.
fn check_walk(walk: Walk, base: &Path, answer: &Answer, case: &str) {
    let (walked, errors) = split(walk);
    // Links can form circles. Any other error is the sandbox stopping a walk that has strayed.
    let mut causes = errors.iter().filter_map(|error| error.io_error()?.raw_os_error());
    assert_eq!(causes.find(|&cause| cause != libc::ELOOP), None, "walking {case}: {errors:?}");
    let starts = Vec::from_iter(answer.words.iter().filter_map(|w| before_last_unlisted_name(w)));
    if starts.is_empty() {
        return assert_eq!(tidied(walked), tidied(&answer.paths), "walking {case}");
    }
    let (mut ours, mut theirs) = (entries(base, &walked), entries(base, &answer.paths));
    let may_double_after_a_group =
        case.contains('{') && answer.words.iter().any(|word| word.contains("//"));
    // A long range of numbers is matched by classes, which are wildcards.
    let has_long_range = generate::LONG_RANGES.iter().any(|range| case.contains(range));
    let has_wildcard = |start: &String| {
        start.contains(['*', '?', '[', '(']) || (has_long_range && start.contains(char::is_numeric))
    };
    if may_double_after_a_group || starts.iter().any(has_wildcard) {
        theirs.retain(|entry| ours.contains(entry));
    }
    // Unlike bash, a walk yields the base for `**`.
    ours.remove(base);
    theirs.remove(base);
    assert_eq!(ours, theirs, "walking {case}");
}

#[test]
fn expansions_walks_and_matches_agree_with_bash() {
    let mut comparisons = Comparisons::default();
    for_seeds(4, |dice| {
        let (tree, files) = generate::tree(dice);
        let base = tree.join(generate::BASE).canonicalize().unwrap();
        confined(&tree, |sandbox| {
            for (options, count) in [("", 50), ("dotglob", 25), ("nocaseglob", 10)] {
                let mut settings = Settings::unix(Dialect::Bash);
                settings.switches.match_hidden = (options == "dotglob").then_some(true);
                settings.switches.ignore_case = (options == "nocaseglob").then_some(true);
                let patterns = Vec::from_iter((0..count).map(|_| match options {
                    "nocaseglob" => generate::pattern_of_wildcards(dice),
                    _ => generate::pattern(dice),
                }));
                comparisons.generated += patterns.len();
                for (text, answer) in patterns.iter().zip(shell::ask(&base, options, &patterns)) {
                    if is_comparable(text, &answer) {
                        let case = Case { text, settings: &settings, answer: &answer };
                        case.check_matching(dice, &files);
                        if sandbox == Sandbox::Enforced {
                            case.check_searching(dice, &base);
                        }
                        comparisons.compared += 1;
                        comparisons.matching += usize::from(!answer.paths.is_empty());
                    }
                }
            }
        });
    });
    comparisons.assert_fair();
}

/// Whether the case is small enough, and of no kind on which the manual says that we differ.
fn is_comparable(text: &str, answer: &Answer) -> bool {
    // A word can be rooted because a branch is empty, and we then leave it out as `shell` does. But
    // `shell` misreads the backslashes of such a pattern, and we follow a root that a branch spells.
    let may_differ_at_the_root = ["{/", ",/", "\\"].iter().any(|part| text.contains(part));
    let is_large = answer.words.len() > 100 || answer.paths.len() > 200;
    !(is_large
        || (answer.has_rooted_word && may_differ_at_the_root)
        || answer.words.iter().any(|word| differences::is_known(word)))
}

/// A pattern, and what bash makes of it.
struct Case<'a> {
    text: &'a str,
    settings: &'a Settings,
    answer: &'a Answer,
}

impl Case<'_> {
    fn name(&self) -> String {
        format!("{} ({})", self.text, self.settings.as_arguments())
    }

    fn glob(&self) -> Glob {
        build_with!(Glob::builder(self.text), self.settings).unwrap()
    }

    fn check_searching(&self, dice: &mut Dice, base: &Path) {
        let (glob, name) = (self.glob(), self.name());
        let words = glob.expand(base, OnNoMatch::Empty).unwrap();
        assert_eq!(tidied(words), tidied(&self.answer.paths), "expanding {name}");
        check_walk(glob.walk(base), base, self.answer, &name);
        if dice.one_in(4) {
            let set = GlobSet::from_globs([&glob, &glob]).unwrap();
            check_walk(set.walk(base), base, self.answer, &format!("a set of {name}"));
        }
    }

    /// `files` are the regular files below the base.
    fn check_matching(&self, dice: &mut Dice, files: &[String]) {
        // bash drops a doubled separator from its paths, but a match needs it.
        if self.answer.words.iter().any(|word| word.contains("//")) || !dice.one_in(3) {
            return;
        }
        let (glob, options) = (self.glob(), self.settings.options());
        let engines = Engines::new(Pattern::with_options(self.text, &options).unwrap());
        let set = GlobSet::from_globs([&glob, &glob]).unwrap();
        for path in files {
            let expected = self.answer.paths.contains(path);
            if dice.one_in(if expected { 2 } else { 8 }) {
                let more =
                    [("set", set.is_match(path)), ("captures", glob.captures(path).is_some())];
                for (engine, answer) in engines.answers(path.as_bytes()).into_iter().chain(more) {
                    assert_eq!(answer, expected, "{engine}: {} on {path}", self.name());
                }
            }
        }
    }
}

#[test]
fn brackets_agree_with_bash() {
    let names = generate::names_for_brackets();
    let tree = Tree::new(&Vec::from_iter(names.iter().map(String::as_str)));
    let mut comparisons = Comparisons::default();
    for_seeds(5, |dice| {
        let patterns = Vec::from_iter((0..200).map(|_| generate::brackets(dice)));
        comparisons.generated += patterns.len();
        confined(&tree, |sandbox| {
            for (text, answer) in patterns.iter().zip(shell::ask(tree.as_ref(), "", &patterns)) {
                if !is_comparable(text, &answer) {
                    continue;
                }
                let glob = Glob::builder(text).dialect(Dialect::Bash).build().unwrap();
                let expected = tidied(&answer.paths);
                let matched = names.iter().filter(|name| glob.is_match(name));
                assert_eq!(tidied(matched), expected, "matching {text}");
                if sandbox == Sandbox::Enforced && dice.one_in(4) {
                    let words = glob.expand(&tree, OnNoMatch::Empty).unwrap();
                    assert_eq!(tidied(words), expected, "expanding {text}");
                }
                comparisons.compared += 1;
                comparisons.matching += usize::from(!answer.paths.is_empty());
            }
        });
    });
    comparisons.assert_fair();
}

/// No tree has such names, so it is the NFA that stands in for bash.
#[test]
fn the_engines_agree_on_long_paths_and_other_scripts() {
    const PARTS: [&str; 10] =
        ["a", "a", "b", "ab", ".", "/", "/", "1", "é", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"];
    let mut comparisons = Comparisons::default();
    for_seeds(6, |dice| {
        for _ in 0..25 {
            let text = if dice.one_in(2) {
                generate::pattern_of_wildcards(dice)
            } else {
                let (start, body) = (dice.pick(&["", "**/", "**/a", "*/"]), Inside::Group);
                let end = dice.pick(&["", "b", ".a", "/**", "*"]);
                format!("{start}!({}){end}", generate::name(dice, body, 2))
            };
            comparisons.generated += 1;
            let options = Settings::unix(Dialect::Bash).options();
            let Ok(pattern) = Pattern::with_options(&text, &options) else { continue };
            let (engines, mut is_matching) = (Engines::new(pattern), false);
            for length in 0..30 {
                let path =
                    String::from_iter((0..=dice.below(1 + length)).map(|_| dice.pick(&PARTS)));
                let answers = engines.answers(path.as_bytes());
                let is_match = answers[0].1;
                let agree = answers.iter().all(|answer| answer.1 == is_match);
                assert!(agree, "{text} on {path}: {answers:?}");
                if is_match {
                    let [planned, searched] = engines.captures(path.as_bytes());
                    assert!(planned.iter().eq(searched.iter()), "{text} on {path}");
                }
                is_matching |= is_match;
            }
            comparisons.compared += 1;
            comparisons.matching += usize::from(is_matching);
        }
    });
    comparisons.assert_fair();
}
