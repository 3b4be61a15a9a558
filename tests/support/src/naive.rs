//! A matcher that is too simple to be wrong: it lists every way, in order of preference.

use std::collections::HashSet;

use glob_compiler::{Dialect, Platform};

use crate::model::{Model, Piece};

/// The generator's letters that fold to something other than their ASCII twin.
pub const FOLDS: [&str; 4] = ["kK\u{212A}", "sSſ", "éÉ", "ßẞ"];

/// Stands for the separator after a directory's name. Only a written separator matches it, and no
/// wildcard may follow. No generated path holds it.
const CLOSING: char = '\u{F8FF}';

impl Model {
    pub fn is_match(&self, path: &[u8]) -> bool {
        let path: Vec<char> = String::from_utf8_lossy(path).chars().collect();
        Naive { model: self, path: &path }.ends(&self.pieces, vec![0]).contains(&path.len())
    }

    /// Whether a walk yields the directory `path` because `path/` matches a branch that ends in a
    /// separator of its own.
    pub fn is_directory_match(&self, path: &str) -> bool {
        self.is_match(format!("{path}{CLOSING}").as_bytes())
    }

    /// Whether a walk yields its base: the pattern can stand for no component at all.
    pub fn matches_base(&self) -> bool {
        fn can_vanish(piece: &Piece) -> bool {
            match piece {
                Piece::Directories | Piece::Below | Piece::Anything => true,
                Piece::Choice(branches) => {
                    branches.iter().any(|branch| branch.iter().all(can_vanish))
                }
                Piece::Repeat(body, min, _) => *min == 0 || body.iter().all(can_vanish),
                _ => false,
            }
        }
        self.pieces.iter().all(can_vanish)
    }

    /// Whether the literals that the pattern starts with name the directory `path`.
    pub fn names(&self, path: &str) -> bool {
        let is_literal = |piece: &&Piece| matches!(piece, Piece::Literal { .. } | Piece::Separator);
        (0..=self.pieces.iter().take_while(is_literal).count()).any(|length| {
            matches!(self.pieces.get(length), Some(Piece::Separator | Piece::Below))
                && Self { pieces: self.pieces[..length].to_vec(), ..self.clone() }
                    .is_match(path.as_bytes())
        })
    }

    /// The captures of a path that matches, in its lossy form.
    pub fn captures(&self, path: &[u8]) -> Vec<String> {
        let path: Vec<char> = String::from_utf8_lossy(path).chars().collect();
        let naive = Naive { model: self, path: &path };
        let (mut captures, mut at) = (Vec::new(), 0);
        for (index, piece) in self.pieces.iter().enumerate() {
            let works = |&end: &usize| {
                naive.ends(&self.pieces[index + 1..], vec![end]).contains(&path.len())
            };
            let end =
                naive.piece_ends(piece, at).into_iter().find(works).expect("the path matches");
            match piece {
                Piece::Literal { .. } | Piece::Separator => {}
                Piece::Below => captures.push(path[at..end].iter().skip(1).collect()),
                _ => captures.push(path[at..end].iter().collect()),
            }
            at = end;
        }
        captures
    }

    pub fn is_separator(&self, character: char) -> bool {
        self.settings.path_separators().contains(character)
    }

    /// Whether a separator that the pattern writes matches `character`.
    pub fn is_written_separator(&self, character: char) -> bool {
        let is_either =
            self.settings.platform == Platform::Windows && self.settings.separators.is_none();
        [self.separator(), CLOSING].contains(&character)
            || (is_either && self.is_separator(character))
    }

    pub fn class_has(&self, is_negated: bool, ranges: &[(char, char)], character: char) -> bool {
        let crosses = matches!(self.settings.dialect, Dialect::Go | Dialect::Buildkite);
        let is_listed = ranges.iter().any(|&(low, high)| (low..=high).contains(&character));
        is_listed != is_negated && (crosses || !self.is_separator(character))
    }
}

fn equal_ignoring_case(left: char, right: char) -> bool {
    left.eq_ignore_ascii_case(&right)
        || FOLDS.iter().any(|all| all.contains(left) && all.contains(right))
}

struct Naive<'a> {
    model: &'a Model,
    path: &'a [char],
}

impl Naive<'_> {
    /// Where `pieces` can end, having started at any of `starts`.
    fn ends(&self, pieces: &[Piece], starts: Vec<usize>) -> Vec<usize> {
        pieces.iter().fold(starts, |starts, piece| {
            self.distinct(starts.into_iter().flat_map(|at| self.piece_ends(piece, at)))
        })
    }

    fn distinct(&self, ends: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut seen = vec![false; self.path.len() + 1];
        ends.filter(|&end| !std::mem::replace(&mut seen[end], true)).collect()
    }

    fn piece_ends(&self, piece: &Piece, at: usize) -> Vec<usize> {
        let (model, path) = (self.model, self.path);
        let one = |test: &dyn Fn(char) -> bool| {
            Vec::from_iter(path.get(at).filter(|&&c| test(c)).map(|_| at + 1))
        };
        let in_name = || {
            at..=at
                + path[at..].iter().take_while(|&&c| !model.is_separator(c) && c != CLOSING).count()
        };
        let open_end = path.strip_suffix(&[CLOSING]).unwrap_or(path).len();
        let is_hidden = |at: &usize| {
            model.settings.hides()
                && path.get(*at) == Some(&'.')
                && (*at == 0 || model.is_separator(path[at - 1]))
        };
        // A `**` gets no further than the next hidden name.
        let visible = (at..path.len()).find(is_hidden);
        match piece {
            &Piece::Literal { character, ignores_case } => {
                one(&|c| c == character || (ignores_case && equal_ignoring_case(c, character)))
            }
            Piece::Separator => one(&|c| model.is_written_separator(c)),
            Piece::One | Piece::Class { .. } if path.get(at) == Some(&CLOSING) => Vec::new(),
            Piece::Star | Piece::LazyStar | Piece::Anything if at > open_end => Vec::new(),
            Piece::One | Piece::Class { .. } | Piece::Star | Piece::LazyStar if is_hidden(&at) => {
                Vec::new()
            }
            Piece::One => one(&|c| !model.is_separator(c)),
            Piece::Star => in_name().rev().collect(),
            Piece::LazyStar => in_name().collect(),
            Piece::Class { is_negated, ranges } => {
                one(&|c| model.class_has(*is_negated, ranges, c))
            }
            Piece::Directories => {
                let longest_first = (at..visible.unwrap_or(path.len()))
                    .rev()
                    .filter(|&i| model.is_written_separator(path[i]));
                [at].into_iter().chain(longest_first.map(|i| i + 1)).collect()
            }
            Piece::Below => {
                let below = self.ends(&[Piece::Separator, Piece::Anything], vec![at]);
                [vec![at], below].concat()
            }
            Piece::Anything => (at..visible.unwrap_or(open_end + 1)).rev().collect(),
            Piece::Choice(branches) => {
                self.distinct(branches.iter().flat_map(|b| self.ends(b, vec![at])))
            }
            Piece::Repeat(body, min, max) => {
                let starts = (0..*min).fold(vec![at], |starts, _| self.ends(body, starts));
                let (mut ends, mut seen) = (Vec::new(), HashSet::new());
                for start in starts {
                    self.repeat(body, (start, max.map(|max| max - min)), &mut seen, &mut ends);
                }
                self.distinct(ends.into_iter())
            }
        }
    }

    /// Prefers one more round of `body` to stopping.
    fn repeat(
        &self,
        body: &[Piece],
        state: Round,
        seen: &mut HashSet<Round>,
        ends: &mut Vec<usize>,
    ) {
        if !seen.insert(state) {
            return;
        }
        let (at, rounds_left) = state;
        if rounds_left != Some(0) {
            for next in self.ends(body, vec![at]) {
                self.repeat(body, (next, rounds_left.map(|left| left - 1)), seen, ends);
            }
        }
        ends.push(at);
    }
}

/// An offset, and how many more rounds a repetition may take.
type Round = (usize, Option<usize>);
