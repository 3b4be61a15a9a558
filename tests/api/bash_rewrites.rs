//! Random patterns with bash's groups. The bash dialect says what their rewrites must match.

use glob_runtime::Dialect::{Bash, Buildkite, Globset, Wax};
use glob_runtime::{Dialect, Glob, Platform};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::tally::Tally;

use crate::mistakes::rewrites;

/// Hidden names are matched, and no wildcard matches a separator, so the dialects agree on both.
fn build(pattern: &str, dialect: Dialect) -> Result<Glob, glob_runtime::Error> {
    let builder = Glob::builder(pattern).dialect(dialect).platform(Platform::Unix);
    let builder = if dialect == Globset { builder.literal_separator(true) } else { builder };
    builder.match_hidden(true).build()
}

/// A part of a pattern.
enum Part {
    /// The part's spelling, and some texts that it matches.
    Atom(&'static str, &'static [&'static str]),
    Group(Kind, Vec<Vec<Part>>),
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Braces,
    Once,
    Optional,
    AnyNumber,
    AtLeastOnce,
    Not,
}

const WORDS: &[(&str, &[&str])] = &[("a", &["a"]), ("js", &["js"]), ("spec", &["spec"])];

const ATOMS: &[(&str, &[&str])] = &[
    ("a", &["a"]),
    ("js", &["js"]),
    (".", &["."]),
    ("b:", &["b:"]),
    ("*", &["", "a", "x.y"]),
    ("*.", &[".", "a."]),
    ("?", &["a", "."]),
    ("[jt]", &["j", "t"]),
    ("[^a]", &["b", "^"]),
    ("[[:digit:]]", &["1"]),
    ("{1..3}", &["1", "3"]),
    (r"\(", &["("]),
];

/// Draws the parts of one name, from these atoms and kinds of group.
struct Grammar {
    atoms: &'static [(&'static str, &'static [&'static str])],
    kinds: &'static [Kind],
}

impl Grammar {
    fn parts(&self, dice: &mut Dice, depth: usize) -> Vec<Part> {
        let mut parts = Vec::new();
        for _ in 0..1 + dice.below(depth + 1) {
            let part = if depth > 0 && dice.one_in(2) {
                let kind = dice.pick(self.kinds);
                let count = 1 + usize::from(kind == Kind::Braces) + dice.below(2);
                Part::Group(kind, (0..count).map(|_| self.parts(dice, depth - 1)).collect())
            } else {
                let (spelling, texts) = dice.pick(self.atoms);
                Part::Atom(spelling, texts)
            };
            parts.push(part);
        }
        parts
    }
}

/// Writes a group of some kind, given the text of its branches.
type Spelling<'a> = &'a dyn Fn(Kind, Vec<String>) -> String;

fn spell(parts: &[Part], group: Spelling<'_>) -> String {
    let spell_part = |part: &Part| match part {
        Part::Atom(spelling, _) => spelling.to_string(),
        Part::Group(kind, branches) => {
            group(*kind, branches.iter().map(|branch| spell(branch, group)).collect())
        }
    };
    parts.iter().map(spell_part).collect()
}

fn as_bash(kind: Kind, branches: Vec<String>) -> String {
    let operator = match kind {
        Kind::Braces => return format!("{{{}}}", branches.join(",")),
        Kind::Once => '@',
        Kind::Optional => '?',
        Kind::AnyNumber => '*',
        Kind::AtLeastOnce => '+',
        Kind::Not => '!',
    };
    format!("{operator}({})", branches.join("|"))
}

/// Text that is built to match `parts`, apart from a few deliberate faults.
fn sample(dice: &mut Dice, parts: &[Part]) -> String {
    let mut text = String::new();
    for part in parts {
        match part {
            _ if dice.one_in(12) => text += dice.pick(&["", "a", "xa", ".", "(a)", "|", ",", "/"]),
            Part::Atom(_, texts) => text += dice.pick(texts),
            Part::Group(kind, branches) => {
                let count = match kind {
                    Kind::Braces | Kind::Once | Kind::Not => 1,
                    Kind::Optional => dice.below(2),
                    Kind::AnyNumber => dice.below(4),
                    Kind::AtLeastOnce => 1 + dice.below(3),
                };
                for _ in 0..count {
                    let branch = &branches[dice.below(branches.len())];
                    text += &sample(dice, branch);
                }
            }
        }
    }
    text
}

/// Asserts that two globs agree on paths that are built for `parts`, below one of `directories`.
fn assert_agree(
    dice: &mut Dice,
    [actual, expected]: [&Glob; 2],
    (directories, parts): (&[&str], &[Part]),
    matches: &mut Tally,
    message: &str,
) {
    for _ in 0..40 {
        let path = dice.pick(directories).to_owned() + &sample(dice, parts);
        // The dialects differ on whether `**/` matches an empty name, which no real path has.
        if !path.split('/').any(str::is_empty) {
            let is_match = matches.count(expected.is_match(&path));
            assert_eq!(actual.is_match(&path), is_match, "on {path}: {message}");
        }
    }
}

/// In these cases a rewrite is rightly not bash's reading, so the test has none of them:
///
/// - `**` in a longer name, as in `**.js`. bash reads one `*`, but the writer means any depth.
/// - `*(word)` with no other extended group, as in `*(1).jpg`. That is a star and text.
/// - A group with no operator, as in `(a|b)`, or with a `,` or a `/` inside, as in `@(a,b)` and
///   `@(a/b)`. bash reads text or matches nothing, but the writer means alternatives.
/// - `(?:`, which starts a group of a regular expression.
/// - A directory that can be empty, as in `?(a)/b`. The writer means that it can be left out.
/// - The name `.` or `..` after a wildcard. The rewrite leaves it out, as its warning says to.
#[test]
fn a_rewrite_of_a_bash_pattern_matches_what_bash_does() {
    use Kind::*;
    let kinds = &[Braces, Once, Once, Optional, Optional, AnyNumber, AnyNumber, AtLeastOnce, Not];
    let grammar = Grammar { atoms: ATOMS, kinds };
    let mut rewritten = Tally::new("errors with a rewrite");
    let mut matches = Tally::new("paths that match");
    for_seeds(6000, |dice| {
        let (start, directories) = dice.pick(&[
            ("", &[""][..]),
            ("**/", &["", "d/", "d/e/"]),
            ("@(d|e)/", &["d/", "e/", "f/"]),
            ("d/{**,e}/", &["d/", "d/e/", "d/f/g/"]),
        ]);
        let parts = grammar.parts(dice, 2);
        let name = spell(&parts, &as_bash);
        let pattern = format!("{start}{name}");
        let has_other_group = ["@(", "?(", "+(", "!("].iter().any(|mark| pattern.contains(mark));
        let may_be_text =
            !has_other_group && ["*(a", "*(b", "*(j"].iter().any(|mark| name.contains(mark));
        if name.contains("**") || may_be_text || matches!(&*name, "." | "..") {
            return;
        }
        let (Ok(bash), Err(error)) = (build(&pattern, Bash), build(&pattern, Wax)) else { return };
        let message = error.to_string();
        let rewrite = rewrites(&message).first().map(|rewrite| build(rewrite, Wax).unwrap());
        rewritten.count(rewrite.is_some());
        if let Some(rewrite) = rewrite {
            assert_agree(dice, [&rewrite, &bash], (directories, &parts), &mut matches, &message);
        }
    });
    rewritten.assert_percent(40..=90);
    matches.assert_percent(30..=90);
}

/// Each pattern is written twice: correctly for bash, and with a mistake in every group.
#[test]
fn a_warning_about_a_group_offers_the_group_and_the_text() {
    let grammar = Grammar { atoms: WORDS, kinds: &[Kind::Braces] };
    let mut matches = Tally::new("paths that match");
    let mut warned = Tally::new("patterns with a warning");
    for_seeds(1000, |dice| {
        let dialect = dice.pick(&[Wax, Bash, Globset, Buildkite]);
        let mut parts = vec![Part::Atom("*.", &["a.", "a.b."])];
        parts.extend(grammar.parts(dice, 2));
        let [open, close] = dice.pick(&[["{", "}"], ["(", ")"]]);
        let mistaken = spell(&parts, &|_, branches| format!("{open}{}{close}", branches.join("|")));
        // wax refuses parentheses.
        let Ok(glob) = build(&mistaken, dialect) else { return };
        let warnings = glob.warnings();
        assert_eq!(warnings.is_empty(), !mistaken.contains('|'), "{dialect}: {mistaken}");
        warned.count(!warnings.is_empty());
        let meant = build(&spell(&parts, &as_bash), Bash).unwrap();
        for message in warnings.iter().map(|warning| format!("{dialect}: {warning}")) {
            let [likely, literal] = rewrites(&message)[..] else { panic!("{message}") };
            let [likely, literal] = [likely, literal].map(|text| build(text, dialect).unwrap());
            assert!(likely.warnings().is_empty() && literal.warnings().is_empty(), "{message}");
            assert_agree(dice, [&likely, &meant], (&[""], &parts), &mut matches, &message);

            let braces_are_syntax = open == "{" && dialect != Bash;
            let text = mistaken.replace(|mark| braces_are_syntax && "{}".contains(mark), "");
            assert!(glob.is_match(&text) && literal.is_match(&text), "{message}");
            assert!(!literal.is_match(&sample(dice, &parts).replace('|', "")), "{message}");
        }
    });
    warned.assert_percent(50..=90);
    matches.assert_percent(30..=90);
}
