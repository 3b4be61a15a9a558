//! Seeded random patterns and paths, against the naive matcher.

mod checks;

use glob_compiler::internal::Runner;
use glob_runtime::{Dialect, Glob, GlobSet, Platform, WarningKind, escape};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::{Settings, build_with, generate};

#[test]
fn engines_agree_with_the_naive_matcher() {
    for_seeds(1200, |dice| checks::engines_agree_with_the_naive_matcher(dice, 16));
}

#[test]
fn small_sets_agree_with_their_members() {
    for_seeds(300, |dice| {
        let count = dice.below(13);
        checks::a_set_agrees_with_its_members(dice, count);
    });
}

#[test]
fn sets_at_each_boundary_of_size_agree_with_their_members() {
    for count in generate::SET_SIZES {
        let rounds = if count < 500 { 20 } else { 2 };
        for_seeds(rounds, |dice| checks::a_set_agrees_with_its_members(dice, count));
    }
}

/// Without this, a change to the generator or to the costs could leave that rule untested above.
#[test]
fn some_of_those_sets_are_confirmed_by_the_machine() {
    let mut confirmed = 0;
    for seed in 0..20 {
        let (settings, members) = generate::set(&mut Dice::of_round(seed), 65);
        let sieve = generate::checked(&settings, &members).sieve(Runner::RunTime);
        confirmed += usize::from(sieve.is_some_and(|sieve| sieve.is_confirmed_by_machine()));
    }
    assert!(confirmed >= 3, "{confirmed}");
}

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
    let mut offered = 0;
    for_seeds(20_000, |dice| {
        let (text, settings) = (any_text(dice), generate::settings(dice));
        let Err(error) = build_with!(Glob::builder(&text), settings) else { return };
        let message = error.to_string();
        assert!(text.get(error.span()).is_some() && message.contains('^'), "{message}");
        for help in
            message.lines().filter(|line| line.starts_with("help: ") || line.starts_with("note: "))
        {
            if let Some((_, rewrite)) = help.split_once(", write `") {
                build_with!(Glob::builder(rewrite.rsplit_once('`').unwrap().0), settings).unwrap();
                offered += 1;
            } else if let Some((_, name)) = help.split_once("note: the ") {
                let dialect = name.split_once(' ').unwrap().0.parse().unwrap();
                build_with!(Glob::builder(&text), Settings { dialect, ..settings.clone() })
                    .unwrap();
            }
        }
    });
    assert!(offered > 0);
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
    let mut compared = 0;
    for_seeds(10_000, |dice| {
        let text = String::from_iter((0..1 + dice.below(5)).map(|_| dice.pick(&PARTS)));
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
            for _ in 0..200 {
                let characters = ["a", "b", "/", ".", "..", "^", "!", "*", " ", "1..2", "\\"];
                let path = String::from_iter((0..dice.below(7)).map(|_| dice.pick(&characters)));
                assert_eq!(
                    kept.is_match(&path),
                    glob.is_match(&path),
                    "{settings:?} {path} {message}"
                );
                compared += usize::from(glob.is_match(&path));
            }
        }
    });
    assert!(compared > 0);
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
