//! One round of each property. The seeded tests and the fuzzers both run these.

use std::path::Path;

use glob_compiler::Platform;
use glob_compiler::internal::{Runner, SetPlan};
use glob_runtime::{Below, Glob, Position};
use glob_test_support::dice::Dice;
use glob_test_support::engines::{Engines, by_cursor, ruled_out_by_sliding};
use glob_test_support::model::{Model, SetModel};
use glob_test_support::tally::Tally;
use glob_test_support::{build_with, generate, paths};

/// A random pattern on `rounds` random paths: as a glob, through each engine, and name by name.
pub fn engines_agree_with_the_naive_matcher(dice: &mut Dice, rounds: usize, matches: &mut Tally) {
    let model = generate::model(dice);
    engines_agree_on(&model, dice, rounds, matches);
}

pub fn engines_agree_on(model: &Model, dice: &mut Dice, rounds: usize, matches: &mut Tally) {
    let (text, engines) = (model.text(), Engines::new(model.pattern().unwrap()));
    let glob = build_with!(Glob::builder(&text), model.settings).unwrap();
    let options = model.settings.as_arguments();
    for _ in 0..rounds {
        let path = paths::path(dice, model);
        let case = format!("{text:?} with {options} on \"{}\"", path.escape_ascii());
        let expected = matches.count(model.is_match(&path));
        for (engine, answer) in engines.answers(&path) {
            assert_eq!(answer, expected, "{engine}: {case}");
        }
        assert_eq!(glob.is_match(&path), expected, "{case}");
        // On Windows, the `\` of a `Path` always separates.
        if let Some(text) = str::from_utf8(&path).ok().filter(|_| !cfg!(windows)) {
            assert_eq!(glob.is_match(Path::new(text)), expected, "as a `Path`: {case}");
        }
        check_steps(glob.position(), model, &path, expected, &case);

        let captures = glob.captures(&path);
        assert_eq!(captures.is_some(), expected, "{case}");
        for captures in captures
            .into_iter()
            .flat_map(|found| engines.captures(&path).into_iter().chain([found]))
        {
            model.assert_captures(&path, captures.iter(), &case);
        }
    }
}

/// A random pattern as one of `count` members, on paths that are made for it.
pub fn a_member_agrees_with_its_glob(dice: &mut Dice, count: usize, matches: &mut Tally) {
    let model = generate::model(dice);
    let (set_model, index) = generate::set_around(dice, &model, count);
    let paths = Vec::from_iter((0..8).map(|_| paths::path(dice, &model)));
    paths.iter().for_each(|path| _ = matches.count(set_model.members[index].model.is_match(path)));
    check_set(&set_model, &paths);
}

/// A random set of `count` members, on paths for some of them.
pub fn a_set_agrees_with_its_members(dice: &mut Dice, count: usize, matches: &mut Tally) {
    let set_model = generate::set(dice, count);
    let path = |_| {
        let model = &set_model.members[dice.below(count)].model;
        paths::path(dice, model)
    };
    let paths = Vec::from_iter((0..(3 * count).min(16)).map(path));
    paths.iter().for_each(|path| _ = matches.count(set_model.is_match(path)));
    check_set(&set_model, &paths);
}

/// A random set of `count` members, after so many plain ones that it is too large for a prefilter.
pub fn a_padded_set_agrees_with_its_members(
    dice: &mut Dice,
    count: usize,
    matches: &mut Tally,
) -> SetModel {
    let mut set_model = generate::set(dice, count);
    let models = set_model.members.iter().cycle().take(16).map(|member| &member.model);
    let paths = Vec::from_iter(models.map(|model| paths::path(dice, model)));
    generate::pad(&mut set_model);
    paths.iter().for_each(|path| _ = matches.count(set_model.is_match(path)));
    check_set(&set_model, &paths);
    set_model
}

fn check_set(set_model: &SetModel, paths: &[Vec<u8>]) {
    let (set, members) = (set_model.build(), set_model.to_string());
    let checked = set_model.list().check(Platform::Unix).unwrap();
    let prefilter = match checked.set_plan(Runner::RunTime) {
        SetPlan::Prefilter(prefilter) => prefilter,
        SetPlan::Index(_) | SetPlan::Machine => Default::default(),
    };
    for path in paths {
        let case = format!("{members} on \"{}\"", path.escape_ascii());
        let (expected, is_match) = (set_model.matches(path), set_model.is_match(path));
        assert_eq!(Vec::from_iter(set.matches(path)), expected, "{case}");
        assert_eq!(set.is_match(path), is_match, "{case}");
        assert_eq!(set.last_match(path), set_model.last_match(path), "{case}");
        let ruled_out = ruled_out_by_sliding(&prefilter, path);
        assert!(!expected.iter().any(|member| ruled_out.contains(member)), "by sliding: {case}");
        check_steps(set.position(), &set_model.members[0].model, path, is_match, &case);
    }
}

/// Steps `position` through the names of `path`. `model` only says which characters separate them.
fn check_steps(mut position: Position, model: &Model, path: &[u8], is_match: bool, case: &str) {
    let names = Vec::from_iter(path.split(|&byte| char::from(byte) == model.separator()));
    let is_proper = |name: &&[u8]| {
        !name.is_empty() && !name.iter().any(|&byte| model.is_separator(byte.into()))
    };
    let mut with_cursor = by_cursor(&position);
    for (index, name) in names.iter().enumerate() {
        // This is a search, and slow without optimisation, so it is made once for each path.
        if index == path.len() % names.len() && names[index..].iter().all(is_proper) {
            let ruled_out = if is_match { Below::Nothing } else { Below::Everything };
            assert_ne!(position.below(), ruled_out, "before name {index}: {case}");
        }
        (position, with_cursor) = (position.step(name), with_cursor.step(name));
    }
    assert_eq!(position.is_match(), is_match, "name by name: {case}");
    assert_eq!(with_cursor.is_match(), is_match, "by a cursor: {case}");
    assert_eq!(position.is_directory_match(), with_cursor.is_directory_match(), "{case}");
}
