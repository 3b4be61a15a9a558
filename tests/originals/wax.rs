//! Seeded random patterns and paths, against the `wax` crate.

use glob_runtime::{Dialect, Glob};
use glob_test_support::dice::for_seeds;
use glob_test_support::{Settings, generate, paths};
use wax::Program;

/// `docs/dialects.md` lists where we differ from the crate. Those cases are kept out.
#[test]
fn matches_and_captures_agree_with_the_wax_crate() {
    let mut compared = 0;
    for_seeds(1500, |dice| {
        let model = generate::model_with(dice, &Settings::unix(Dialect::Wax), &generate::WORDS);
        let text = model.text();
        if text.starts_with("/**") || (text.contains("(?i)") && text.contains('[')) {
            return;
        }
        let Ok(Ok(theirs)) = std::panic::catch_unwind(|| wax::Glob::new(&text)) else { return };
        let ours = Glob::new(&text).unwrap();
        for _ in 0..12 {
            let path = String::from_utf8_lossy(&paths::path(dice, &model)).replace('\n', "");
            let candidate = wax::CandidatePath::from(&*path);
            let (expected, found) = (theirs.matched(&candidate), ours.captures(&path));
            assert_eq!(found.is_some(), expected.is_some(), "{text:?} on {path:?}");
            if let (Some(expected), Some(found), false) = (expected, found, path.starts_with('/')) {
                let expected =
                    (1..=found.iter().len()).map(|index| expected.get(index).unwrap_or(""));
                assert_eq!(
                    Vec::from_iter(found.iter()),
                    Vec::from_iter(expected),
                    "{text:?} on {path:?}"
                );
                compared += 1;
            }
        }
    });
    assert!(compared > 0);
}
