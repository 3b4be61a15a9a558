//! Random patterns and sets, in every dialect and with every option.
//!
//! A small alphabet makes them overlap with one another and with paths.

mod grammar;
mod restrictions;

use glob_compiler::{Dialect, ErrorKind, Platform};
use grammar::Grammar;

use crate::dice::Dice;
use crate::model::{Member, Model, Piece, SetModel};
use crate::{Settings, Switches};

pub const DIALECTS: [Dialect; 7] = [
    Dialect::Wax,
    Dialect::Bash,
    Dialect::Globset,
    Dialect::Posix,
    Dialect::Buildkite,
    Dialect::Go,
    Dialect::Gitignore,
];

pub const WORDS: [&str; 20] = [
    "a",
    "b",
    "c",
    "ab",
    "abc",
    ".",
    ".c",
    ".rs",
    "k",
    "s",
    "_",
    "A",
    "0",
    "test",
    "é",
    "ß日",
    "\u{FFFD}",
    "*",
    "[",
    "a-rather-long-name",
];

/// The numbers of members on both sides of each size at which the plan of a set changes.
pub const SET_SIZES: [usize; 12] = [1, 2, 8, 9, 16, 17, 32, 33, 64, 65, 130, 500];

/// Any dialect, with any of the options that it takes.
pub fn settings(dice: &mut Dice) -> Settings {
    let settings = walkable_settings(dice);
    let dialect = settings.dialect;
    if dialect != Dialect::Posix && dice.one_in(5) {
        Settings { platform: Platform::Windows, ..settings }
    } else if dialect != Dialect::Gitignore && dice.one_in(8) {
        Settings { separators: Some(dice.pick(&["#", "#/ ", ""]).into()), ..settings }
    } else {
        settings
    }
}

/// The same, for Unix and with the usual separator.
pub fn walkable_settings(dice: &mut Dice) -> Settings {
    // wax and bash have the most syntax.
    let dialect =
        dice.pick(&[&DIALECTS[..], &[Dialect::Wax, Dialect::Wax, Dialect::Bash]].concat());
    let mut switch = |odds| dice.one_in(odds).then(|| !dice.one_in(4));
    let switches = Switches {
        ignore_case: switch(4),
        // Mostly the opposite of the dialect's default.
        match_hidden: switch(3)
            .map(|differs| differs == Settings::unix(dialect).hides())
            .filter(|&matches| matches || dialect != Dialect::Gitignore),
        literal_separator: switch(2).filter(|_| dialect == Dialect::Globset),
    };
    Settings { switches, ..Settings::unix(dialect) }
}

/// A valid pattern with random options.
pub fn model(dice: &mut Dice) -> Model {
    let settings = settings(dice);
    let shape = dice.one_in(4).then(|| dice.pick(&SHAPES));
    let model = shape.and_then(|shape| shaped(dice, &settings, shape, 1));
    model.unwrap_or_else(|| model_with(dice, &settings, &WORDS))
}

/// A valid pattern whose literals are `words`.
pub fn model_with(dice: &mut Dice, settings: &Settings, words: &[&str]) -> Model {
    loop {
        let pieces = Grammar::new(dice, settings, words).pattern();
        if let Some(model) = finish(settings, pieces) {
            return model;
        }
    }
}

/// A valid relative pattern of at most `most_pieces`, which often matches in a small tree of `names`.
pub fn short_model(
    dice: &mut Dice,
    settings: &Settings,
    names: &[&str],
    most_pieces: usize,
) -> Model {
    loop {
        let pieces = Grammar::new(dice, settings, names).pattern();
        let is_rooted = pieces[0] == Piece::Separator && settings.dialect != Dialect::Gitignore;
        if pieces.len() <= most_pieces
            && !is_rooted
            && let Some(model) = finish(settings, pieces)
        {
            return model;
        }
    }
}

/// A set of `count` members with random options.
pub fn set(dice: &mut Dice, count: usize) -> SetModel {
    let settings = settings(dice);
    let words = &WORDS[..2 + dice.below(WORDS.len() - 1)];
    // Real sets are mostly of a few shapes, and only such sets get an index when they are large.
    let shapes = Vec::from_iter((0..dice.pick(&[0, 1, 1, 2, 3, 9])).map(|_| dice.pick(&SHAPES)));
    let exclusion_odds = dice.pick(&[3, 3, usize::MAX]);
    let has_others = count < 64 && dice.one_in(2);
    let fewest_words = if count > 64 { 5 } else { 1 };
    let member = |_| {
        let is_shaped = !(shapes.is_empty() || has_others && dice.one_in(4));
        let shape = is_shaped.then(|| dice.pick(&shapes));
        let model = shape.and_then(|shape| shaped(dice, &settings, shape, fewest_words));
        let model = model.unwrap_or_else(|| model_with(dice, &settings, words));
        Member { model, is_exclusion: dice.one_in(exclusion_odds) }
    };
    let members = (0..count).map(member).collect();
    SetModel { settings, members }
}

/// Puts 64 literals before the members of `set`, so that it is too large for a prefilter.
pub fn pad(set: &mut SetModel) {
    let ignores_case = set.settings.literals_ignore_case();
    let literal = |number: usize| {
        let text = format!("padding{number}");
        let pieces = text.chars().map(|character| Piece::Literal { character, ignores_case });
        let model = finish(&set.settings, pieces.collect()).expect("a literal is valid");
        Member { model, is_exclusion: false }
    };
    set.members.splice(..0, Vec::from_iter((0..64).map(literal)));
}

/// A set of `count` members, none an exclusion, in which `model` stands at a random index. The
/// others are of one usual shape. Returns the set and that index.
pub fn set_around(dice: &mut Dice, model: &Model, count: usize) -> (SetModel, usize) {
    let (settings, shape, index) = (model.settings.clone(), dice.pick(&SHAPES), dice.below(count));
    let member = |at| {
        let model =
            if at == index { Some(model.clone()) } else { shaped(dice, &settings, shape, 3) };
        let model = model.unwrap_or_else(|| short_model(dice, &settings, &WORDS[..14], 6));
        Member { model, is_exclusion: false }
    };
    let members = (0..count).map(member).collect();
    (SetModel { settings, members }, index)
}

/// The usual shapes of patterns. `D` is `**/`, `B` a final `/**`, and `w` a word.
const SHAPES: [&str; 14] = [
    "D*.w", "Dw", "DwB", "Dw*", "Dw/w*", "wB", "w/w/wB", "w/D*.w", "w/Dw", "w/w", "w/*", "D*w*",
    "Dw*.w", "Dw/D*.w",
];

/// The shapes whose middle is tested by its last name, by a search, or by a scan for a choice of
/// words. `G` is a group of words.
const SPECIAL_MIDDLE_SHAPES: [&str; 14] = [
    "Dw/w*",
    "DG/G*.w",
    "DG*.G",
    "w/*.w",
    "D*w/w*",
    "Dw*/w",
    "DwB",
    "w/Dw/D*.G",
    "D*wB",
    "DGB",
    "DG/G/*.w",
    "DG*/DG*",
    "*/G/D*.w",
    "DG/Dw*",
];

/// A valid pattern with random options, of a shape for which a plan has a special test.
pub fn model_with_special_middle(dice: &mut Dice) -> Model {
    loop {
        let (settings, shape) = (settings(dice), dice.pick(&SPECIAL_MIDDLE_SHAPES));
        if let Some(model) = shaped(dice, &settings, shape, 1) {
            return model;
        }
    }
}

/// `None` if the options can't express the shape.
fn shaped(dice: &mut Dice, settings: &Settings, shape: &str, fewest_words: usize) -> Option<Model> {
    finish(settings, Grammar::new(dice, settings, &WORDS[..16]).shaped(shape, fewest_words)?)
}

/// The model of `pieces`, or `None` if their text would mean something else or breaks a rule of
/// the dialect. Any other refusal is a fault of the compiler, which trying again would hide.
fn finish(settings: &Settings, pieces: Vec<Piece>) -> Option<Model> {
    use ErrorKind::*;
    let pieces = match settings.dialect {
        Dialect::Gitignore => restrictions::as_gitignore_line(pieces)?,
        Dialect::Bash if restrictions::braces_change_neighbours(&pieces) => return None,
        _ => pieces,
    };
    let model = Model { settings: settings.clone(), pieces };
    let Err(error) = model.pattern() else { return Some(model) };
    match (settings.dialect, error.kind()) {
        (
            Dialect::Wax,
            MisplacedTree | AdjacentWildcards | AdjacentSeparators | RootedBranch
            | InvalidRepetition | InvalidBounds,
        )
        | (Dialect::Gitignore, NeverMatches) => None,
        _ => panic!("{:?} is refused with {}: {error}", model.text(), settings.as_arguments()),
    }
}
