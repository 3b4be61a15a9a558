//! A matcher that is too simple to be wrong: it lists every way, in order of preference.
//!
//! It reads a [`Model`], and shares no code with the compiler.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use glob_compiler::{Dialect, Platform};

use crate::model::{GitPiece, Model, Operator, Piece, SetModel};

/// The generator's letters that fold to something other than their ASCII twin.
pub const FOLDS: [&str; 4] = ["kK\u{212A}", "sSſ", "éÉ", "ßẞ"];

/// Stands for the separator after a directory's name. Only a written separator matches it, and no
/// wildcard may follow. No generated path holds it.
const CLOSING: char = '\u{F8FF}';

fn characters(path: &[u8]) -> Vec<char> {
    String::from_utf8_lossy(path).chars().collect()
}

impl Model {
    pub fn is_match(&self, path: &[u8]) -> bool {
        let path = characters(path);
        Naive::new(self, &path).reaches_the_end(&self.pieces, 0)
    }

    /// Whether a walk yields the directory `path` because `path/` matches a branch that ends in a
    /// separator of its own.
    pub fn is_directory_match(&self, path: &str) -> bool {
        self.is_match(format!("{path}{CLOSING}").as_bytes())
    }

    /// Whether a line of a `.gitignore` matches `path` itself, and not just a directory above it.
    /// A directory is given with its separator.
    fn ignores_itself(&self, path: &[char]) -> bool {
        let (end, body) = self.pieces.split_last().expect("a line has an end");
        let ends = Naive::new(self, path).ends(body, vec![0]);
        let is_directory = path.last().is_some_and(|&last| self.is_separator(last));
        (is_directory && ends.contains(&(path.len() - 1)))
            || (*end == Piece::Git(GitPiece::End) && ends.contains(&path.len()))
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
        let is_literal = |piece: &&Piece| {
            matches!(piece, Piece::Literal { .. } | Piece::Separator | Piece::Git(GitPiece::Anchor))
        };
        (0..=self.pieces.iter().take_while(is_literal).count()).any(|length| {
            matches!(self.pieces.get(length), Some(Piece::Separator | Piece::Below))
                && Self { pieces: self.pieces[..length].to_vec(), ..self.clone() }
                    .is_match(path.as_bytes())
        })
    }

    /// Asserts that `captures` are right for `path`, which matches. Where the manual doesn't say
    /// which of several ways to match is preferred, any of them will do.
    #[track_caller]
    pub fn assert_captures<'a>(
        &self,
        path: &[u8],
        captures: impl Iterator<Item = &'a [u8]>,
        case: &str,
    ) {
        let captures = Vec::from_iter(captures.map(|text| String::from_utf8_lossy(text).into()));
        if self.has_one_preferred_way() {
            assert_eq!(captures, self.captures(path), "{case}");
        } else {
            assert!(self.can_capture(path, &captures), "no way captures {captures:?}: {case}");
        }
    }

    fn has_one_preferred_way(&self) -> bool {
        let can_be_empty =
            |pieces: &Vec<Piece>| Self { pieces: pieces.clone(), ..self.clone() }.is_match(b"");
        let is_open = |piece: &Piece| match piece {
            Piece::Repeat(..) | Piece::Extglob(..) => piece.branches().iter().any(can_be_empty),
            // bash writes out braces with a `**` before it matches anything.
            Piece::Choice(_) if self.settings.dialect == Dialect::Bash => {
                piece.contains(&|inner| *inner == Piece::Directories)
            }
            _ => false,
        };
        // Keeping off hidden names can reorder the ways of a piece that may or may not end a name.
        let may_reorder = |piece: &Piece| match piece {
            Piece::Literal { .. } | Piece::Separator | Piece::Directories | Piece::Below => false,
            Piece::One | Piece::Star | Piece::LazyStar => self.settings.stars_cross(),
            _ => true,
        };
        !(self.contains(is_open) || self.settings.hides() && self.contains(may_reorder))
    }

    /// The preferred captures of a path that matches, in its lossy form.
    fn captures(&self, path: &[u8]) -> Vec<String> {
        let path = characters(path);
        let naive = Naive::new(self, &path);
        let (mut captures, mut at) = (Vec::new(), 0);
        for (index, piece) in self.pieces.iter().enumerate() {
            let works = |&end: &usize| naive.reaches_the_end(&self.pieces[index + 1..], end);
            let end =
                naive.piece_ends(piece, at).into_iter().find(works).expect("the path matches");
            captures.extend(naive.captured(piece, at, end));
            at = end;
        }
        captures
    }

    /// Whether `captures` are those of some way to match `path`, preferred or not.
    fn can_capture(&self, path: &[u8], captures: &[String]) -> bool {
        let path = characters(path);
        let naive = Naive::new(self, &path);
        let (mut captures, mut starts) = (captures.iter(), vec![0]);
        for piece in &self.pieces {
            let wanted = if piece.captures() { captures.next() } else { None };
            let fitting_ends = |at| {
                let ends = naive.piece_ends(piece, at).into_iter();
                let naive = &naive;
                ends.filter(move |&end| naive.captured(piece, at, end).as_ref() == wanted)
            };
            starts = naive.distinct(starts.into_iter().flat_map(fitting_ends));
        }
        captures.next().is_none() && starts.contains(&path.len())
    }

    pub fn is_separator(&self, character: char) -> bool {
        self.settings.path_separators().contains(character)
    }

    /// Whether a separator that the pattern writes matches `character`.
    fn is_written_separator(&self, character: char) -> bool {
        let is_either =
            self.settings.platform == Platform::Windows && self.settings.separators.is_none();
        [self.separator(), CLOSING].contains(&character)
            || (is_either && self.is_separator(character))
    }

    fn class_has(&self, is_negated: bool, ranges: &[(char, char)], character: char) -> bool {
        let settings = &self.settings;
        let crosses =
            matches!(settings.dialect, Dialect::Go | Dialect::Buildkite) || settings.stars_cross();
        let folds = settings.switches.ignore_case == Some(true);
        let variants = if folds { self.case_variants(character) } else { vec![character] };
        let lists = |&(low, high): &(char, char)| {
            // git lowers the path's letter, and then compares it with a lone capital as that is.
            let is_dead = folds
                && settings.dialect == Dialect::Gitignore
                && low == high
                && low.is_ascii_uppercase();
            !is_dead && variants.iter().any(|variant| (low..=high).contains(variant))
        };
        ranges.iter().any(lists) != is_negated && (crosses || !self.is_separator(character))
    }

    /// `character` in each case that the dialect knows.
    fn case_variants(&self, character: char) -> Vec<char> {
        let is_ascii_only = matches!(self.settings.dialect, Dialect::Globset | Dialect::Gitignore);
        match FOLDS.iter().find(|all| !is_ascii_only && all.contains(character)) {
            Some(all) => all.chars().collect(),
            None => vec![character.to_ascii_lowercase(), character.to_ascii_uppercase()],
        }
    }
}

impl SetModel {
    /// The indices of the members that match `path`.
    pub fn matches(&self, path: &[u8]) -> Vec<usize> {
        (0..self.members.len()).filter(|&index| self.members[index].model.is_match(path)).collect()
    }

    pub fn is_match(&self, path: &[u8]) -> bool {
        self.includes(self.last_match(path))
    }

    /// The index of the member that decides whether `path` is in the set.
    pub fn last_match(&self, path: &[u8]) -> Option<usize> {
        if self.settings.dialect != Dialect::Gitignore || !self.has_exclusions() {
            return self.last(|model| model.is_match(path));
        }
        // git asks of each directory on the way, and one that is ignored is final.
        let path = characters(path);
        let is_separator = |at: usize| self.settings.path_separators().contains(path[at]);
        let closes_a_name = |at: usize| is_separator(at) && at > 0 && !is_separator(at - 1);
        let is_asked = |&end: &usize| end == path.len() || closes_a_name(end - 1);
        let last_line = |end| self.last(|line| line.ignores_itself(&path[..end]));
        let lines = Vec::from_iter((1..=path.len()).filter(is_asked).map(last_line));
        *lines.iter().find(|&&line| self.includes(line)).or(lines.last())?
    }

    /// Whether some member passes `is_match`, and the last that does is no exclusion.
    pub fn decides(&self, is_match: impl Fn(&Model) -> bool) -> bool {
        self.includes(self.last(is_match))
    }

    fn last(&self, is_match: impl Fn(&Model) -> bool) -> Option<usize> {
        self.members.iter().rposition(|member| is_match(&member.model))
    }

    fn includes(&self, index: Option<usize>) -> bool {
        index.is_some_and(|index| !self.members[index].is_exclusion)
    }

    pub fn has_exclusions(&self) -> bool {
        self.members.iter().any(|member| member.is_exclusion)
    }
}

struct Naive<'a> {
    model: &'a Model,
    path: &'a [char],
    /// Where each group of the model can end, from each start that has been tried. Without this,
    /// nested repetitions take minutes on a long path.
    known_ends: RefCell<BTreeMap<(*const Piece, usize), Vec<usize>>>,
}

impl<'a> Naive<'a> {
    fn new(model: &'a Model, path: &'a [char]) -> Self {
        Self { model, path, known_ends: RefCell::default() }
    }

    fn reaches_the_end(&self, pieces: &[Piece], start: usize) -> bool {
        self.ends(pieces, vec![start]).contains(&self.path.len())
    }

    /// Where `pieces` can end, having started at any of `starts`.
    fn ends(&self, pieces: &[Piece], starts: Vec<usize>) -> Vec<usize> {
        pieces.iter().fold(starts, |starts, piece| {
            if starts.is_empty() {
                return starts;
            }
            self.distinct(starts.into_iter().flat_map(|at| self.piece_ends(piece, at)))
        })
    }

    fn distinct(&self, ends: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut seen = vec![false; self.path.len() + 1];
        ends.filter(|&end| !std::mem::replace(&mut seen[end], true)).collect()
    }

    /// What `piece` captures when it matches from `at` to `end`, if it is a capture.
    fn captured(&self, piece: &Piece, at: usize, end: usize) -> Option<String> {
        let text = self.path[at..end].iter().skip(usize::from(*piece == Piece::Below));
        piece.captures().then(|| text.collect())
    }

    /// Whether a name starts at `at` with a dot that only a literal may match.
    fn is_hidden(&self, at: usize) -> bool {
        self.path.get(at) == Some(&'.')
            && self.model.settings.hides()
            && (at == 0 || self.model.is_separator(self.path[at - 1]))
    }

    fn piece_ends(&self, piece: &Piece, at: usize) -> Vec<usize> {
        let (model, path) = (self.model, self.path);
        let one = |test: &dyn Fn(char) -> bool| {
            Vec::from_iter(path.get(at).filter(|&&c| test(c)).map(|_| at + 1))
        };
        let open_end = path.strip_suffix(&[CLOSING]).unwrap_or(path).len();
        // A `**` gets no further than the next hidden name.
        let next_hidden = || (at..path.len()).find(|&at| self.is_hidden(at));
        let any_text = || Vec::from_iter((at..next_hidden().unwrap_or(open_end + 1)).rev());
        match piece {
            &Piece::Literal { character, ignores_case } => one(&|c| {
                c == character || (ignores_case && model.case_variants(character).contains(&c))
            }),
            Piece::Separator => one(&|c| model.is_written_separator(c)),
            Piece::One | Piece::Class { .. } if path.get(at) == Some(&CLOSING) => Vec::new(),
            // bash's `d/**` finds `d` too.
            Piece::Anything if at > open_end && model.settings.dialect == Dialect::Bash => vec![at],
            Piece::Star | Piece::LazyStar | Piece::Anything | Piece::Extglob(..)
                if at > open_end =>
            {
                Vec::new()
            }
            Piece::One
            | Piece::Class { .. }
            | Piece::Star
            | Piece::LazyStar
            | Piece::Extglob(Operator::Not, _)
                if self.is_hidden(at) =>
            {
                Vec::new()
            }
            Piece::One => one(&|c| model.settings.stars_cross() || !model.is_separator(c)),
            Piece::Star if model.settings.stars_cross() => any_text(),
            Piece::Star => self.ends_in_name(at).rev().collect(),
            Piece::LazyStar => self.ends_in_name(at).collect(),
            Piece::Class { is_negated, ranges } => {
                one(&|c| model.class_has(*is_negated, ranges, c))
            }
            Piece::Directories | Piece::Git(GitPiece::AnyDepth) => {
                let longest_first = (at..next_hidden().unwrap_or(path.len()))
                    .rev()
                    .filter(|&i| model.is_written_separator(path[i]));
                [at].into_iter().chain(longest_first.map(|i| i + 1)).collect()
            }
            Piece::Below | Piece::Git(GitPiece::End) => {
                let below = self.ends(&[Piece::Separator, Piece::Anything], vec![at]);
                [vec![at], below].concat()
            }
            Piece::Anything => any_text(),
            Piece::Choice(_) | Piece::Repeat(..) | Piece::Extglob(..) => {
                let key = (std::ptr::from_ref(piece), at);
                let known = self.known_ends.borrow().get(&key).cloned();
                known.unwrap_or_else(|| {
                    let ends = self.group_ends(piece, at);
                    self.known_ends.borrow_mut().insert(key, ends.clone());
                    ends
                })
            }
            Piece::Git(GitPiece::Anchor) => vec![at],
            Piece::Git(GitPiece::Name) => self.ends(&[Piece::One, Piece::Star], vec![at]),
            Piece::Git(GitPiece::Names) => self.ends(&[Piece::One, Piece::Anything], vec![at]),
            Piece::Git(GitPiece::DirectoryEnd) => {
                let directory = self.piece_ends(&Piece::Separator, at);
                [directory.clone(), self.ends(&[Piece::Anything], directory)].concat()
            }
        }
    }

    /// Each offset from `at` to the end of its name.
    fn ends_in_name(&self, at: usize) -> RangeInclusive<usize> {
        let is_in_name = |&&c: &&char| !self.model.is_separator(c) && c != CLOSING;
        at..=at + self.path[at..].iter().take_while(is_in_name).count()
    }

    fn group_ends(&self, group: &Piece, at: usize) -> Vec<usize> {
        let branches = group.branches();
        let (min, max) = match *group {
            Piece::Extglob(Operator::Not, _) => {
                let matched = self.branch_ends(branches, vec![at]);
                return self.ends_in_name(at).rev().filter(|end| !matched.contains(end)).collect();
            }
            Piece::Extglob(Operator::AtMostOnce, _) => (0, Some(1)),
            Piece::Extglob(Operator::AnyNumber, _) => (0, None),
            Piece::Extglob(Operator::AtLeastOnce, _) => (1, None),
            Piece::Repeat(_, min, max) => (min, max),
            _ => (1, Some(1)),
        };
        let starts = (0..min).fold(vec![at], |starts, _| self.branch_ends(branches, starts));
        let (mut ends, mut seen) = (Vec::new(), BTreeSet::new());
        for start in starts {
            self.repeat(branches, (start, max.map(|max| max - min)), &mut seen, &mut ends);
        }
        self.distinct(ends.into_iter())
    }

    fn branch_ends(&self, branches: &[Vec<Piece>], starts: Vec<usize>) -> Vec<usize> {
        let from = |at| branches.iter().flat_map(move |branch| self.ends(branch, vec![at]));
        self.distinct(starts.into_iter().flat_map(from))
    }

    /// Prefers one more round of `branches` to stopping.
    fn repeat(
        &self,
        branches: &[Vec<Piece>],
        state: Round,
        seen: &mut BTreeSet<Round>,
        ends: &mut Vec<usize>,
    ) {
        if !seen.insert(state) {
            return;
        }
        let (at, rounds_left) = state;
        if rounds_left != Some(0) {
            for next in self.branch_ends(branches, vec![at]) {
                self.repeat(branches, (next, rounds_left.map(|left| left - 1)), seen, ends);
            }
        }
        ends.push(at);
    }
}

/// An offset, and how many more rounds a repetition may take.
type Round = (usize, Option<usize>);
