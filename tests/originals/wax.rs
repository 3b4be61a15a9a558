//! Seeded random patterns and paths, against the `wax` crate.

use glob_runtime::{Dialect, Glob};
use glob_test_support::dice::for_seeds;
use glob_test_support::tally::Tally;
use glob_test_support::{Settings, generate, paths};
use wax::Program;

/// `docs/differences.md` lists where we differ from the crate. Those cases are kept out.
#[test]
fn matches_and_captures_agree_with_the_wax_crate() {
    let (mut compared, mut matches) = (Tally::new("patterns compared"), Tally::new("matches"));
    for_seeds(1500, |dice| {
        let model = generate::model_with(dice, &Settings::unix(Dialect::Wax), &generate::WORDS);
        let text = model.text();
        let differs = text.starts_with("/**") || (text.contains("(?i)") && text.contains('['));
        let theirs = std::panic::catch_unwind(|| wax::Glob::new(&text).ok());
        let theirs = theirs.ok().flatten().filter(|_| !differs);
        compared.count(theirs.is_some());
        let Some(theirs) = theirs else { return };
        let ours = Glob::new(&text).unwrap();
        for _ in 0..12 {
            let path = String::from_utf8_lossy(&paths::path(dice, &model)).replace('\n', "");
            let candidate = wax::CandidatePath::from(&*path);
            let (expected, found) = (theirs.matched(&candidate), ours.captures(&path));
            assert_eq!(found.is_some(), matches.count(expected.is_some()), "{text:?} on {path:?}");
            if let (Some(expected), Some(found), false) = (expected, found, path.starts_with('/')) {
                let expected =
                    (1..=found.iter().len()).map(|index| expected.get(index).unwrap_or(""));
                assert_eq!(
                    Vec::from_iter(found.iter()),
                    Vec::from_iter(expected),
                    "{text:?} on {path:?}"
                );
            }
        }
    });
    compared.assert_percent(60..=100);
    matches.assert_percent(25..=75);
}
