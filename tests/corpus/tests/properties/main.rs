//! Seeded random patterns and paths, against the naive matcher.

mod checks;

use glob_compiler::internal::Runner;
use glob_runtime::{Dialect, Glob, GlobSet, Platform, escape};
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
