//! Random paths: ones that match a pattern, near misses, and arbitrary bytes.

use crate::dice::Dice;
use crate::generate::WORDS;
use crate::model::{GitPiece, Model, Operator, Piece};
use crate::naive::FOLDS;

pub const LONGEST: usize = 300;

/// The lengths near which the code that reads a path changes: those of a probe, a word, a block,
/// a guard's blocks, and one to four windows.
const BOUNDARIES: [usize; 13] = [4, 8, 16, 20, 32, 36, 48, 63, 64, 68, 128, 192, 256];

/// Truncated, stray, overlong and surrogate sequences, and some that are valid.
const ODD: [&[u8]; 15] = [
    b"\xFF",
    b"\x80",
    b"\xC3",
    b"\xE6\x97",
    b"\xF0\x9F\x98",
    b"\xED\xA0\x80",
    b"\xC0\xAF",
    b"\0",
    b"\n",
    b"\\",
    "😀".as_bytes(),
    "ſ".as_bytes(),
    "\u{212A}".as_bytes(),
    // These share a byte with the two above.
    "ł".as_bytes(),
    "пф".as_bytes(),
];

pub fn path(dice: &mut Dice, model: &Model) -> Vec<u8> {
    // Most paths are short and ASCII, or the fast paths would rarely be the ones to answer.
    let filler = dice.pick(&[2, 2, 6, 6, 12, 30, 60]);
    let is_odd = dice.one_in(4);
    let mut writer =
        Writer { dice, model, filler, is_odd, path: Vec::new(), wildcards: Vec::new() };
    match writer.dice.below(20) {
        0 => (0..writer.dice.below(LONGEST + 1))
            .for_each(|_| writer.path.push(writer.dice.below(256) as u8)),
        1 => writer.text(),
        _ => writer.pieces(&model.pieces),
    }
    if writer.dice.one_in(2) {
        writer.stretch();
    }
    for _ in 0..writer.dice.pick(&[0, 0, 0, 1, 1, 2]) {
        writer.mutate();
    }
    // The naive matcher takes a high power of the length for a repetition of wildcards.
    let is_star =
        |piece: &Piece| matches!(piece, Piece::Star | Piece::LazyStar | Piece::Directories);
    let repeats_a_star = |piece: &Piece| {
        matches!(piece, Piece::Repeat(..) | Piece::Extglob(..)) && piece.contains(&is_star)
    };
    let is_cut_short = model.contains(repeats_a_star) && !writer.dice.one_in(16);
    writer.path.truncate(if is_cut_short { 70 } else { LONGEST });
    writer.path
}

struct Writer<'a> {
    dice: &'a mut Dice,
    model: &'a Model,
    /// About how many words a wildcard takes, at most.
    filler: usize,
    is_odd: bool,
    path: Vec<u8>,
    /// The offsets at which a wildcard can take more.
    wildcards: Vec<usize>,
}

impl Writer<'_> {
    fn push(&mut self, character: char) {
        self.path.extend(character.encode_utf8(&mut [0; 4]).bytes());
    }

    fn word(&mut self) -> &'static [u8] {
        match self.is_odd {
            true if self.dice.one_in(3) => self.dice.pick(&ODD),
            true => self.dice.pick(&WORDS).as_bytes(),
            false => self.dice.pick(&WORDS[..14]).as_bytes(),
        }
    }

    fn separator(&mut self) {
        let mut separators = self.model.settings.path_separators().as_bytes().to_vec();
        separators.push(self.model.separator() as u8);
        self.path.push(self.dice.pick(&separators));
    }

    /// Makes the path's length, or the offset of what follows a wildcard, land near a boundary.
    fn stretch(&mut self) {
        if !self.wildcards.is_empty() {
            let at = self.dice.pick(&self.wildcards);
            let wanted = self.dice.pick(&BOUNDARIES) + self.dice.below(9) - 4;
            let missing = wanted.saturating_sub(self.dice.pick(&[at, self.path.len()]));
            self.path.splice(at..at, std::iter::repeat_n(b'x', missing));
        }
    }

    fn name(&mut self) {
        self.wildcards.push(self.path.len());
        for _ in 0..self.dice.below(self.filler) {
            let word = self.word();
            self.path.extend(word);
        }
    }

    fn text(&mut self) {
        self.name();
        for _ in 0..self.dice.below(3) {
            self.separator();
            self.name();
        }
    }

    fn pieces(&mut self, pieces: &[Piece]) {
        for piece in pieces {
            match piece {
                &Piece::Literal { character, ignores_case } => {
                    let mut variants = vec![character];
                    if ignores_case {
                        variants.push(character.to_ascii_uppercase());
                        let wide =
                            FOLDS.iter().filter(|all| self.is_odd && all.contains(character));
                        variants.extend(wide.flat_map(|all| all.chars()));
                    }
                    let variant = self.dice.pick(&variants);
                    self.push(variant);
                }
                Piece::Separator => self.separator(),
                Piece::Class { is_negated: false, ranges } => {
                    let (low, high) = self.dice.pick(ranges);
                    let end = self.dice.pick(&[low, high]);
                    let folds = self.model.settings.switches.ignore_case == Some(true);
                    let is_raised = folds && self.dice.one_in(2);
                    self.push(if is_raised { end.to_ascii_uppercase() } else { end });
                }
                Piece::One | Piece::Class { .. } if self.may_cross() => self.separator(),
                Piece::One | Piece::Class { .. } => {
                    let word = self.word();
                    self.path.extend(if word.is_ascii() { &word[..1] } else { word });
                }
                Piece::Star if self.may_cross() => self.text(),
                Piece::Star | Piece::LazyStar | Piece::Git(GitPiece::Name) => self.name(),
                Piece::Directories
                | Piece::Below
                | Piece::Git(GitPiece::AnyDepth | GitPiece::End)
                    if self.dice.one_in(3) => {}
                Piece::Directories | Piece::Git(GitPiece::AnyDepth) => {
                    self.pieces(&[Piece::Anything, Piece::Separator])
                }
                Piece::Below | Piece::Git(GitPiece::End | GitPiece::DirectoryEnd) => {
                    self.pieces(&[Piece::Separator, Piece::Anything])
                }
                Piece::Git(GitPiece::Anchor) => {}
                Piece::Anything | Piece::Git(GitPiece::Names) => self.text(),
                Piece::Choice(branches) => self.branch(branches),
                Piece::Extglob(Operator::Not, _) if self.dice.one_in(2) => self.name(),
                Piece::Extglob(operator, branches) => {
                    let count = match operator {
                        Operator::Once | Operator::Not => 1,
                        Operator::AtMostOnce => self.dice.below(2),
                        Operator::AnyNumber => self.dice.below(4),
                        Operator::AtLeastOnce => 1 + self.dice.below(3),
                    };
                    (0..count).for_each(|_| self.branch(branches));
                }
                Piece::Repeat(body, min, max) => {
                    let count = min + self.dice.below(max.map_or(4, |max| max - min + 1));
                    (0..count).for_each(|_| self.pieces(body));
                }
            }
        }
    }

    fn branch(&mut self, branches: &[Vec<Piece>]) {
        let index = self.dice.below(branches.len());
        self.pieces(&branches[index]);
    }

    /// Whether to give the next wildcard a separator, which it matches only in some dialects.
    fn may_cross(&mut self) -> bool {
        self.dice.one_in(if self.model.settings.stars_cross() { 5 } else { 60 })
    }

    fn mutate(&mut self) {
        let length = self.path.len();
        // The ends are where the specialised code looks.
        let at = match self.dice.below(3) {
            0 => self.dice.below(length.min(4) + 1),
            1 => length - self.dice.below(length.min(4) + 1),
            _ => self.dice.below(length + 1),
        };
        let after = self.path.split_off(at);
        match self.dice.below(5) {
            0 => _ = self.path.pop(),
            1 => self.separator(),
            2 => self.path.last_mut().into_iter().for_each(|byte| *byte ^= 0x20),
            3 => self.path.last_mut().into_iter().for_each(|byte| *byte = byte.wrapping_add(1)),
            _ => {
                let word = self.word();
                self.path.extend(word);
            }
        }
        self.path.extend(after);
    }
}
