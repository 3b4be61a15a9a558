//! Random patterns. A small alphabet makes them overlap with one another and with paths.

use glob_compiler::{Dialect, PatternList, Platform};

use crate::dice::Dice;
use crate::model::{Model, Piece};
use crate::{Settings, Switches};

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

const RANGES: [(char, char); 9] = [
    ('a', 'a'),
    ('b', 'b'),
    ('.', '.'),
    ('a', 'c'),
    ('0', '9'),
    ('A', 'Z'),
    ('é', 'é'),
    ('+', 'z'),
    ('k', '\u{FFFD}'),
];

pub fn settings(dice: &mut Dice) -> Settings {
    use Dialect::{Buildkite, Go, Posix, Wax};
    let dialect = dice.pick(&[Wax, Wax, Wax, Wax, Buildkite, Buildkite, Posix, Go]);
    let platform =
        if dialect != Posix && dice.one_in(5) { Platform::Windows } else { Platform::Unix };
    let is_custom = platform == Platform::Unix && dice.one_in(8);
    Settings {
        dialect,
        platform,
        separators: is_custom.then(|| dice.pick(&["#", "#/ ", ""]).into()),
        switches: Switches {
            match_hidden: dice.one_in(5).then(|| dialect == Posix),
            ..Switches::UNSET
        },
    }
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
        let ignores_case = settings.dialect == Dialect::Wax
            && (settings.platform == Platform::Windows) != dice.one_in(6);
        let pieces = Generator { dice, settings, words, ignores_case }.pattern();
        let model = Model { settings: settings.clone(), pieces };
        if model.pattern().is_ok() {
            return model;
        }
    }
}

/// The numbers of members near which the plan of a set changes.
pub const SET_SIZES: [usize; 12] = [1, 2, 8, 9, 16, 17, 32, 33, 64, 65, 130, 513];

/// Members that share their options, each with whether it is an exclusion.
pub fn set(dice: &mut Dice, count: usize) -> (Settings, Vec<(Model, bool)>) {
    let settings = settings(dice);
    let words = &WORDS[..2 + dice.below(WORDS.len() - 1)];
    // Real sets are mostly of a few shapes, and only such sets get a sieve when they are large.
    let shapes =
        (0..dice.pick(&[0, 1, 1, 2, 3, 9])).map(|_| dice.below(SHAPES.len())).collect::<Vec<_>>();
    let (excludes, has_others) = (dice.pick(&[3, 3, usize::MAX]), count < 64 && dice.one_in(2));
    let member = |_| {
        let is_shaped = !(shapes.is_empty() || has_others && dice.one_in(4));
        let shape = is_shaped.then(|| SHAPES[dice.pick(&shapes)]);
        let model =
            shape.and_then(|shape| shaped(dice, &settings, shape, if count > 64 { 5 } else { 1 }));
        (model.unwrap_or_else(|| model_with(dice, &settings, words)), dice.one_in(excludes))
    };
    let members = (0..count).map(member).collect();
    (settings, members)
}

/// The compiler's own form of a set, with no exclusions.
pub fn checked(settings: &Settings, members: &[(Model, bool)]) -> glob_compiler::internal::Set {
    let list: PatternList = members.iter().map(|(model, _)| model.text()).collect();
    list.options(settings.options()).check(Platform::Unix).unwrap()
}

/// `D` is `**/`, `B` a final `/**`, and `w` a word.
const SHAPES: [&str; 14] = [
    "D*.w", "Dw", "DwB", "Dw*", "Dw/w*", "wB", "w/w/wB", "w/D*.w", "w/Dw", "w/w", "w/*", "D*w*",
    "Dw*.w", "Dw/D*.w",
];

/// `None` if the options can't say it.
fn shaped(dice: &mut Dice, settings: &Settings, shape: &str, fewest_words: usize) -> Option<Model> {
    let ignores_case = settings.dialect == Dialect::Wax && settings.platform == Platform::Windows;
    let mut generator = Generator { dice, settings, words: &WORDS[..16], ignores_case };
    if !generator.has_separator() || (!generator.has_groups() && shape.contains(['D', 'B'])) {
        return None;
    }
    let mut pieces = Vec::new();
    for letter in shape.chars() {
        match letter {
            'D' => pieces.push(Piece::Directories),
            'B' if generator.is(Dialect::Wax) => pieces.push(Piece::Below),
            'B' => pieces.extend([Piece::Separator, Piece::Anything]),
            '*' => pieces.push(Piece::Star),
            '/' => pieces.push(Piece::Separator),
            '.' => pieces.push(Piece::Literal { character: '.', ignores_case }),
            _ => (0..fewest_words + generator.dice.below(4))
                .for_each(|_| generator.word(40 * fewest_words.pow(3), &mut pieces)),
        }
    }
    Some(Model { settings: settings.clone(), pieces }).filter(|model| model.pattern().is_ok())
}

struct Generator<'a> {
    dice: &'a mut Dice,
    settings: &'a Settings,
    words: &'a [&'a str],
    ignores_case: bool,
}

impl Generator<'_> {
    fn is(&self, dialect: Dialect) -> bool {
        self.settings.dialect == dialect
    }

    fn has_separator(&self) -> bool {
        !self.settings.path_separators().is_empty()
    }

    fn has_groups(&self) -> bool {
        self.is(Dialect::Wax) || self.is(Dialect::Buildkite)
    }

    fn pattern(&mut self) -> Vec<Piece> {
        if self.has_groups() && self.dice.one_in(60) {
            return vec![Piece::Anything];
        }
        let mut pieces = Vec::new();
        if self.has_separator() && self.dice.one_in(15) {
            pieces.push(Piece::Separator);
        }
        let has_trees = self.has_groups() && self.has_separator();
        if has_trees && self.dice.one_in(3) {
            pieces.push(Piece::Directories);
        }
        self.components(0, &mut pieces);
        match self.dice.below(12) {
            0 | 1 if has_trees && self.is(Dialect::Wax) => pieces.push(Piece::Below),
            0 | 1 if has_trees => pieces.extend([Piece::Separator, Piece::Anything]),
            2 if self.has_separator() => pieces.push(Piece::Separator),
            _ => {}
        }
        pieces
    }

    fn components(&mut self, depth: usize, pieces: &mut Vec<Piece>) {
        self.component(depth, pieces);
        while self.has_separator() && pieces.len() < 40 && self.dice.one_in(2 + 3 * depth) {
            pieces.push(Piece::Separator);
            if self.has_groups() && self.dice.one_in(3) {
                pieces.push(Piece::Directories);
            }
            self.component(depth, pieces);
        }
    }

    fn component(&mut self, depth: usize, pieces: &mut Vec<Piece>) {
        for _ in 0..=self.dice.below(4 - depth) {
            // Two stars in a row would be read as something else.
            let may_star =
                !matches!(pieces.last(), Some(Piece::Star | Piece::LazyStar | Piece::Anything));
            match self.dice.below(16) {
                0..=3 if may_star => pieces.push(Piece::Star),
                4 if may_star && self.is(Dialect::Wax) => pieces.push(Piece::LazyStar),
                4 if may_star && self.is(Dialect::Buildkite) => {
                    pieces.push(Piece::Anything);
                    self.literal(pieces);
                }
                5 => pieces.push(Piece::One),
                6 => pieces.push(self.class()),
                7 | 8 if depth < 2 && self.has_groups() => pieces.push(self.choice(depth)),
                9 if depth < 2 && self.is(Dialect::Wax) => pieces.push(self.repeat(depth)),
                _ => self.literal(pieces),
            }
        }
    }

    fn literal(&mut self, pieces: &mut Vec<Piece>) {
        if self.is(Dialect::Wax) && self.dice.one_in(25) {
            self.ignores_case = !self.ignores_case;
        }
        let has_escape = !(self.is(Dialect::Go) && self.settings.platform == Platform::Windows);
        for character in self.dice.pick(self.words).chars() {
            let character = if has_escape || !"*[".contains(character) { character } else { 'a' };
            pieces.push(Piece::Literal { character, ignores_case: self.ignores_case });
        }
    }

    /// A literal, but for three times in `odds`.
    fn word(&mut self, odds: usize, pieces: &mut Vec<Piece>) {
        match self.dice.below(odds) {
            0 => pieces.push(self.class()),
            1 => pieces.push(Piece::One),
            2 if self.has_groups() => pieces.push(self.choice(1)),
            _ => self.literal(pieces),
        }
    }

    fn class(&mut self) -> Piece {
        let has_ranges = !self.is(Dialect::Buildkite);
        let range = |(low, high)| (low, if has_ranges { high } else { low });
        let ranges = (0..=self.dice.below(3)).map(|_| range(self.dice.pick(&RANGES))).collect();
        Piece::Class { is_negated: self.dice.one_in(3), ranges }
    }

    fn choice(&mut self, depth: usize) -> Piece {
        let is_plain = self.dice.one_in(2);
        let count = 1 + self.dice.below(4);
        let branch = |_| {
            let mut pieces = Vec::new();
            match self.dice.one_in(10) {
                true => {}
                false if is_plain => self.literal(&mut pieces),
                false => self.components(depth + 1, &mut pieces),
            }
            pieces
        };
        Piece::Choice((0..count).map(branch).collect())
    }

    fn repeat(&mut self, depth: usize) -> Piece {
        let mut body = Vec::new();
        self.components(depth + 1, &mut body);
        if self.has_separator() && self.dice.one_in(3) {
            body.push(Piece::Separator);
        }
        let min = self.dice.pick(&[0, 0, 1, 1, 2, 3]);
        let max = self.dice.pick(&[None, None, Some(0), Some(1), Some(2), Some(9)]);
        Piece::Repeat(body, min, max.map(|more| min + more))
    }
}
