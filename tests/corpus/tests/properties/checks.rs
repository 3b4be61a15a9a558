//! One round of each property. The seeded tests and the fuzzers both run these.

use glob_compiler::internal::Runner;
use glob_runtime::{Below, Glob, GlobSet};
use glob_test_support::dice::Dice;
use glob_test_support::engines::{Engines, ruled_out_by_sliding};
use glob_test_support::model::{Model, Piece};
use glob_test_support::{build_with, generate, paths};

/// A random pattern, on `rounds` random paths.
pub fn engines_agree_with_the_naive_matcher(dice: &mut Dice, rounds: usize) {
    let model = generate::model(dice);
    let (text, engines) = (model.text(), Engines::new(model.pattern().unwrap()));
    let glob = build_with!(Glob::builder(&text), model.settings).unwrap();
    for _ in 0..rounds {
        let path = paths::path(dice, &model);
        let case = format!("{text:?} with {:?} on \"{}\"", model.settings, path.escape_ascii());
        let expected = model.is_match(&path);
        for (engine, answer) in engines.answers(&path) {
            assert_eq!(answer, expected, "{engine}: {case}");
        }
        assert_eq!(glob.captures(&path).is_some(), expected, "{case}");
        if expected && !repeats_nothing(&model, &model.pieces) {
            // Keeping off hidden names can change which of several ways to match is preferred.
            let expected = match model.settings.switches.match_hidden {
                Some(false) => Vec::from_iter(
                    engines.captures(&path)[1]
                        .iter()
                        .map(|own| String::from_utf8_lossy(own).into_owned()),
                ),
                _ => model.captures(&path),
            };
            for captures in engines.captures(&path) {
                let captures: Vec<_> = captures.iter().map(String::from_utf8_lossy).collect();
                assert_eq!(captures, expected, "{case}");
            }
        }
    }
}

/// Whether a repetition's body can be empty. No manual says which of its rounds is then preferred.
fn repeats_nothing(model: &Model, pieces: &[Piece]) -> bool {
    pieces.iter().any(|piece| match piece {
        Piece::Repeat(body, ..) => {
            Model { pieces: body.clone(), ..model.clone() }.is_match(b"")
                || repeats_nothing(model, body)
        }
        Piece::Choice(branches) => branches.iter().any(|branch| repeats_nothing(model, branch)),
        _ => false,
    })
}

/// A random set of `count` members, on paths for some of them, matched whole and name by name.
pub fn a_set_agrees_with_its_members(dice: &mut Dice, count: usize) {
    let (settings, members) = generate::set(dice, count);
    let builder =
        members.iter().fold(GlobSet::builder(), |set, (model, excludes)| match excludes {
            true => set.exclude(model.text()),
            false => set.include(model.text()),
        });
    let set = build_with!(builder, settings).unwrap();
    let sieve = generate::checked(&settings, &members).sieve(Runner::RunTime).unwrap_or_default();
    for _ in 0..(3 * count).min(16) {
        let model = &members[dice.below(count)].0;
        let path = paths::path(dice, model);
        let case = format!("{set:?} with {settings:?} on \"{}\"", path.escape_ascii());
        let expected: Vec<_> =
            (0..members.len()).filter(|&i| members[i].0.is_match(&path)).collect();
        let is_match = expected.last().is_some_and(|&last| !members[last].1);
        assert_eq!(set.matches(&path).collect::<Vec<_>>(), expected, "{case}");
        assert_eq!(set.is_match(&path), is_match, "{case}");
        let ruled_out = ruled_out_by_sliding(&sieve, &path);
        assert!(!expected.iter().any(|member| ruled_out.contains(member)), "by sliding: {case}");

        let names: Vec<&[u8]> = path.split(|&byte| char::from(byte) == model.separator()).collect();
        let mut position = set.position();
        for (index, name) in names.iter().enumerate() {
            let is_proper = |name: &&[u8]| {
                !name.is_empty() && !name.iter().any(|&b| model.is_separator(b.into()))
            };
            if members.len() < 8 && names[index..].iter().all(is_proper) {
                let ruled_out = if is_match { Below::Nothing } else { Below::Everything };
                assert_ne!(position.below(), ruled_out, "before name {index}: {case}");
            }
            position = position.step(name);
        }
        assert_eq!(position.is_match(), is_match, "name by name: {case}");
    }
}
