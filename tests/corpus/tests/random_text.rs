//! Seeded random text: what errors and warnings suggest for it, and its escaped form.

use glob_runtime::{Dialect, Glob, GlobSet, Platform, WarningKind, escape};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::tally::Tally;
use glob_test_support::{Settings, Switches, build_with, generate};

fn any_text(dice: &mut Dice) -> String {
    const PARTS: [&str; 30] = [
        "a",
        "b",
        "é",
        "/",
        "/",
        "*",
        "*",
        "**",
        "?",
        "$",
        "[",
        "]",
        "[ab]",
        "!",
        "^",
        "-",
        "{",
        "}",
        ",",
        "<",
        ">",
        ":",
        ":2>",
        "(?i)",
        "(",
        "\\",
        "[:alpha:]",
        ".",
        " ",
        "~",
    ];
    (0..dice.below(9)).map(|_| dice.pick(&PARTS)).collect()
}

#[test]
fn a_rewrite_or_a_dialect_that_an_error_offers_compiles() {
    let mut rewritten = Tally::new("errors with a rewrite");
    for_seeds(20_000, |dice| {
        let (text, settings) = (any_text(dice), generate::settings(dice));
        let Err(error) = build_with!(Glob::builder(&text), settings) else { return };
        let message = error.to_string();
        assert!(text.get(error.span()).is_some() && message.contains('^'), "{message}");
        rewritten.count(message.contains(", write `"));
        for help in
            message.lines().filter(|line| line.starts_with("help: ") || line.starts_with("note: "))
        {
            if let Some((_, rewrite)) = help.split_once(", write `") {
                build_with!(Glob::builder(rewrite.rsplit_once('`').unwrap().0), settings).unwrap();
            } else if let Some((_, name)) = help.split_once("note: the ") {
                let dialect = name.split_once(' ').unwrap().0.parse().unwrap();
                // That option belongs to globset, and goes when the dialect does.
                let switches = Switches { literal_separator: None, ..settings.switches };
                let settings = Settings { dialect, switches, ..settings.clone() };
                build_with!(Glob::builder(&text), settings).unwrap();
            }
        }
    });
    rewritten.assert_percent(20..=100);
}

/// A path with something for each of a pattern's `parts`, which is mostly the part itself if that
/// has no syntax.
fn path_like(dice: &mut Dice, parts: &[&str]) -> String {
    const TEXTS: [&str; 13] =
        ["", "a", "a", "b", "/", ".", "..", "^", "!", "*", " b", "1..2", "\\"];
    let mut path = String::new();
    for part in parts {
        let has_syntax = part.contains(['*', '$', '[', '{', '(', '\\']);
        let is_kept = dice.one_in(8) == has_syntax;
        path += if is_kept { part } else { dice.pick(&TEXTS) };
    }
    path
}

#[test]
fn no_spelling_that_a_warning_offers_warns_and_the_last_keeps_the_meaning() {
    const PARTS: [&str; 20] = [
        "a",
        "b",
        "/",
        "/",
        "*",
        "**",
        "$",
        "[^a]",
        "[!a]",
        "[/]",
        "[.]",
        "{1..2}",
        "{a, b}",
        "\\*",
        "\\a",
        "..",
        ".",
        "!",
        "@(a/b)",
        "{a/**/,$b}",
    ];
    let mut matches = Tally::new("paths that match");
    for_seeds(10_000, |dice| {
        let parts = Vec::from_iter((0..1 + dice.below(5)).map(|_| dice.pick(&PARTS)));
        let text = parts.concat();
        let settings = generate::settings(dice);
        let Ok(glob) = build_with!(Glob::builder(&text), settings) else { return };
        for warning in glob.warnings() {
            let message = warning.to_string();
            let spelled = |help: &str| {
                let spelling = help.split_once(", write `")?.1.rsplit_once('`')?.0;
                Some(build_with!(Glob::builder(spelling), settings).expect(&message))
            };
            let spellings = Vec::from_iter(message.lines().filter_map(spelled));
            assert!(spellings.iter().all(|own| own.warnings().is_empty()), "{message}");
            // After a `!`, that the rest matches nothing is yet to be said.
            let rest = build_with!(Glob::builder(text.replacen('!', "x", 1)), settings);
            let mut all = rest.into_iter().flat_map(|own| own.warnings()).chain([warning]);
            if all.any(|own| own.kind() == WarningKind::MatchesNothing) {
                continue;
            }
            let kept = spellings.last().unwrap_or_else(|| panic!("{settings:?} {message}"));
            for _ in 0..100 {
                let path = path_like(dice, &parts);
                assert_eq!(
                    kept.is_match(&path),
                    glob.is_match(&path),
                    "{settings:?} {path} {message}"
                );
                matches.count(glob.is_match(&path));
            }
        }
    });
    matches.assert_percent(5..=50);
}

#[test]
fn escaped_text_matches_itself_and_little_else() {
    for_seeds(2000, |dice| {
        let text = any_text(dice).replace("//", "/a/").replace("//", "/a/");
        assert_eq!(escape(&text), Dialect::Wax.escape(&text));
        use Dialect::{Bash, Buildkite, Globset, Go, Posix, Wax};
        for dialect in [Wax, Posix, Buildkite, Go, Bash, Globset] {
            if dialect == Globset && cfg!(windows) && text.contains('\\') {
                continue;
            }
            let set = GlobSet::builder().include(dialect.escape(&text)).dialect(dialect);
            let set = set.platform(Platform::Unix).build().unwrap();
            assert!(set.is_match(&text), "{text:?} in {dialect}");
            let other = any_text(dice);
            assert_eq!(set.is_match(&other), other == text, "{text:?} in {dialect} on {other:?}");
        }
    });
}
