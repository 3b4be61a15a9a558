//! Seeded random text, against the `globset` crate under each option.

use glob_compiler::Pattern;
use glob_runtime::{Dialect, Glob, GlobSet, Platform};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::engines::Engines;
use glob_test_support::tally::Tally;
use glob_test_support::{Settings, build_with, generate, paths};

const PARTS: &str = r"a a b B k é . / / / * * ** ** **/ /** ? [ ] [ab] [!a] [^/] [a-c] [A-c-e] []a] [+-/] [[:upper:]] [[:x:]] - ! ^ { } {a,b} {,a} {**/a,b/**} , \ \* $ ( <";

const PLATFORM: Platform = if cfg!(windows) { Platform::Windows } else { Platform::Unix };

const CHARACTERS: [char; 17] =
    ['a', 'a', 'a', 'b', 'B', 'd', 'K', '.', '/', '/', '/', '-', ']', ',', '*', '\\', '\n'];

fn text(dice: &mut Dice) -> String {
    let parts = Vec::from_iter(PARTS.split(' '));
    (0..=dice.below(6)).map(|_| dice.pick(&parts)).collect()
}

/// Random, or the pattern's own text with some of its characters changed.
fn path(dice: &mut Dice, pattern: &str) -> String {
    if dice.one_in(2) {
        return (0..dice.below(6)).map(|_| dice.pick(&CHARACTERS)).collect();
    }
    let changed = |own: char| match (own, dice.below(3)) {
        ('*' | '?' | '[' | ']' | '{' | '}', 0) => Some(dice.pick(&CHARACTERS)),
        ('*' | '?' | '[' | ']' | '{' | '}' | '\\', _) => None,
        ('é', 0) => Some('É'),
        ('k', 0) => Some('\u{212A}'),
        _ => Some(own),
    };
    pattern.chars().filter_map(changed).collect()
}

/// `docs/differences.md` lists where we differ from the crate. Those cases are kept out.
#[test]
fn what_is_accepted_and_what_matches_agree_with_the_crate() {
    let (mut refused, mut matches) = (Tally::new("refused patterns"), Tally::new("matches"));
    for_seeds(4000, |dice| {
        let (text, ignores_case, is_literal) = (text(dice), dice.one_in(3), dice.one_in(2));
        let takes_bytes = text.contains(['?', '[']);
        let is_escaped_opening = [r"\,**", r"\{**"].iter().any(|odd| text.contains(odd));
        if (text.contains('[') && !text.is_ascii()) || is_escaped_opening {
            return;
        }
        let mut settings = Settings { platform: PLATFORM, ..Settings::unix(Dialect::Globset) };
        (settings.switches.ignore_case, settings.switches.literal_separator) =
            (Some(ignores_case), Some(is_literal));
        let mut builder = globset::GlobBuilder::new(&text);
        let theirs = builder.case_insensitive(ignores_case).literal_separator(is_literal).build();
        let ours = build_with!(Glob::builder(&text), settings);
        assert_eq!(ours.is_ok(), theirs.is_ok(), "{text:?}: {ours:?}");
        refused.count(theirs.is_err());
        let (Ok(ours), Ok(theirs)) = (ours, theirs) else { return };

        let (theirs, set) =
            (theirs.compile_matcher(), GlobSet::from_globs([&ours, &ours]).unwrap());
        let engines = Engines::new(Pattern::with_options(&text, &settings.options()).unwrap());
        for path in
            (0..20).map(|_| path(dice, &text)).filter(|path| path.is_ascii() || !takes_bytes)
        {
            let expected = matches.count(theirs.is_match(&path));
            let own = [("glob", ours.is_match(&path)), ("set", set.is_match(&path))];
            for (engine, answer) in engines.answers(path.as_bytes()).into_iter().chain(own) {
                assert_eq!(answer, expected, "{engine}: {text:?} on {path:?}, {settings:?}");
            }
        }
    });
    refused.assert_percent(5..=40);
    matches.assert_percent(10..=60);
}

/// The engines are held to the naive matcher, so this holds that to the crate.
#[test]
fn the_naive_matcher_agrees_with_the_crate() {
    let mut matches = Tally::new("matches");
    for_seeds(500, |dice| {
        let (ignores_case, is_literal) = (dice.one_in(3), dice.one_in(2));
        let mut settings = Settings { platform: PLATFORM, ..Settings::unix(Dialect::Globset) };
        settings.switches.ignore_case = Some(ignores_case);
        settings.switches.literal_separator = Some(is_literal);
        let model = generate::model_with(dice, &settings, &generate::WORDS[..14]);
        let text = model.text();
        // The crate's `?` and classes take a byte, so both sides keep to ASCII.
        if !text.is_ascii() {
            return;
        }
        let mut builder = globset::GlobBuilder::new(&text);
        let theirs = builder.case_insensitive(ignores_case).literal_separator(is_literal).build();
        let theirs = theirs.unwrap().compile_matcher();
        for path in (0..12).map(|_| paths::path(dice, &model)).filter(|path| path.is_ascii()) {
            let shown = str::from_utf8(&path).unwrap();
            let expected = matches.count(theirs.is_match(shown));
            assert_eq!(model.is_match(&path), expected, "{text:?} on {shown:?}, {settings:?}");
        }
    });
    matches.assert_percent(25..=75);
}

#[test]
fn what_the_crate_escapes_matches_itself() {
    for_seeds(1000, |dice| {
        // The crate leaves a `\` as it is, which then escapes.
        let text = text(dice).replace('\\', "");
        let glob = Glob::builder(globset::escape(&text)).dialect(Dialect::Globset).build().unwrap();
        assert!(glob.is_match(&text), "{text:?}");
    });
}
