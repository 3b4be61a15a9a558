//! Draws the pieces of one pattern, from the syntax that its dialect has.

use glob_compiler::{Dialect, Platform};

use crate::Settings;
use crate::dice::Dice;
use crate::model::{Operator, Piece};

const RANGES: [(char, char); 10] = [
    ('a', 'a'),
    ('b', 'b'),
    ('B', 'B'),
    ('.', '.'),
    ('a', 'c'),
    ('0', '9'),
    ('A', 'Z'),
    ('é', 'é'),
    ('+', 'z'),
    ('k', '\u{FFFD}'),
];

/// Groups are nested no deeper than this.
const DEEPEST: usize = 2;

pub struct Grammar<'a> {
    dice: &'a mut Dice,
    settings: &'a Settings,
    words: &'a [&'a str],
    /// Whether the next literal ignores case. Only wax can switch that within a pattern.
    ignores_case: bool,
}

impl<'a> Grammar<'a> {
    pub fn new(dice: &'a mut Dice, settings: &'a Settings, words: &'a [&'a str]) -> Self {
        Self { dice, settings, words, ignores_case: settings.literals_ignore_case() }
    }

    pub fn pattern(&mut self) -> Vec<Piece> {
        if self.is(Dialect::Wax) && self.dice.one_in(6) {
            self.ignores_case = !self.ignores_case;
        }
        if self.has_globstar() && self.dice.one_in(60) {
            return vec![Piece::Anything];
        }
        let mut pieces = Vec::new();
        let root_odds = if self.is(Dialect::Gitignore) { 4 } else { 15 };
        if self.has_separator() && self.dice.one_in(root_odds) {
            pieces.push(Piece::Separator);
        }
        if self.has_globstar() && self.dice.one_in(3) {
            pieces.push(Piece::Directories);
        }
        self.components(0, &mut pieces);
        match self.dice.below(12) {
            0 | 1 if self.has_globstar() => self.final_globstar(&mut pieces),
            2 if self.has_separator() => pieces.push(Piece::Separator),
            _ => {}
        }
        pieces
    }

    /// A pattern of one of the usual shapes, or `None` if the options can't express it.
    pub fn shaped(&mut self, shape: &str, fewest_words: usize) -> Option<Vec<Piece>> {
        if !self.has_separator() || (!self.has_globstar() && shape.contains(['D', 'B'])) {
            return None;
        }
        let mut pieces = Vec::new();
        for letter in shape.chars() {
            match letter {
                'D' => pieces.push(Piece::Directories),
                'B' => self.final_globstar(&mut pieces),
                'G' if !self.has_braces() => return None,
                'G' => {
                    let count = self.dice.pick(&[2, 3, 6, 12]);
                    let branches = (0..count).map(|_| self.shaped("w", 1));
                    pieces.push(Piece::Choice(branches.collect::<Option<_>>()?));
                }
                '*' => pieces.push(Piece::Star),
                '/' => pieces.push(Piece::Separator),
                '.' => {
                    pieces.push(Piece::Literal { character: '.', ignores_case: self.ignores_case })
                }
                _ => (0..fewest_words + self.dice.below(4))
                    .for_each(|_| self.word(40 * fewest_words.pow(3), &mut pieces)),
            }
        }
        Some(pieces)
    }

    fn is(&self, dialect: Dialect) -> bool {
        self.settings.dialect == dialect
    }

    fn has_separator(&self) -> bool {
        !self.settings.path_separators().is_empty()
    }

    fn has_globstar(&self) -> bool {
        self.has_separator() && !self.is(Dialect::Posix) && !self.is(Dialect::Go)
    }

    fn has_braces(&self) -> bool {
        use Dialect::{Bash, Buildkite, Globset, Wax};
        matches!(self.settings.dialect, Wax | Buildkite | Bash | Globset)
    }

    fn final_globstar(&self, pieces: &mut Vec<Piece>) {
        match self.is(Dialect::Wax) {
            true => pieces.push(Piece::Below),
            false => pieces.extend([Piece::Separator, Piece::Anything]),
        }
    }

    fn components(&mut self, depth: usize, pieces: &mut Vec<Piece>) {
        self.component(depth, pieces);
        while self.has_separator() && pieces.len() < 40 && self.dice.one_in(2 + 3 * depth) {
            pieces.push(Piece::Separator);
            if self.has_globstar() && self.dice.one_in(3) {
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
                5 if depth == 0 && self.dice.one_in(4) => self.row(pieces),
                5 => pieces.push(Piece::One),
                6 => pieces.push(self.class()),
                7 | 8 if depth < DEEPEST && self.has_braces() => pieces.push(self.choice(depth)),
                9 if depth < DEEPEST && self.is(Dialect::Wax) => pieces.push(self.repeat(depth)),
                4 | 9 if depth < DEEPEST && self.is(Dialect::Bash) => {
                    pieces.push(self.extglob(depth));
                }
                _ => self.literal(pieces),
            }
        }
    }

    /// Many wildcards in a row, as in a pattern for a date or a hash.
    fn row(&mut self, pieces: &mut Vec<Piece>) {
        for _ in 0..4 + self.dice.below(14) {
            pieces.push(if self.dice.one_in(4) { self.class() } else { Piece::One });
        }
    }

    fn literal(&mut self, pieces: &mut Vec<Piece>) {
        if self.is(Dialect::Wax) && self.dice.one_in(25) {
            self.ignores_case = !self.ignores_case;
        }
        let lacks_escape = self.settings.platform == Platform::Windows
            && (self.is(Dialect::Go) || self.is(Dialect::Globset));
        for character in self.dice.pick(self.words).chars() {
            let character = if lacks_escape && "*[".contains(character) { 'a' } else { character };
            pieces.push(Piece::Literal { character, ignores_case: self.ignores_case });
        }
    }

    /// A literal, but for three times in `odds`.
    fn word(&mut self, odds: usize, pieces: &mut Vec<Piece>) {
        match self.dice.below(odds) {
            0 => pieces.push(self.class()),
            1 => pieces.push(Piece::One),
            2 if self.has_braces() => pieces.push(self.choice(1)),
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
        // To bash, braces with no comma are text.
        let count = (1 + self.dice.below(4)).max(if self.is(Dialect::Bash) { 2 } else { 1 });
        let branch = |_| {
            let mut pieces = Vec::new();
            // globset drops an empty branch.
            match self.dice.one_in(10) && !self.is(Dialect::Globset) {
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

    fn extglob(&mut self, depth: usize) -> Piece {
        use Operator::{AnyNumber, AtLeastOnce, AtMostOnce, Not, Once};
        let operator = self.dice.pick(&[Once, AtMostOnce, AnyNumber, AtLeastOnce, Not, Not]);
        let count = 1 + self.dice.below(3);
        let branch = |_| loop {
            let mut pieces = Vec::new();
            if !self.dice.one_in(10) {
                self.component(depth + 1, &mut pieces);
            }
            // bash would write braces out before it sees the group.
            if !pieces.iter().any(|piece| matches!(piece, Piece::Choice(_))) {
                break pieces;
            }
        };
        Piece::Extglob(operator, (0..count).map(branch).collect())
    }
}
