//! Cuts a pattern into segments at its unlisted names, for `expand`.
//!
//! An *unlisted name* is a name that no directory listing contains: `.`, `..`, or the empty name of
//! a root or a doubled separator. A shell reaches such a name only if a whole component of the
//! pattern spells it, and never through a wildcard. A single automaton can't keep to that rule: for
//! `**/.*/..`, it would match the name `..` with any of the three components. So `expand` matches
//! such a pattern in pieces:
//!
//! - A *word* is one version of the pattern, in which the braces that help to spell an unlisted
//!   name have been expanded. All other braces stay a group, so most patterns are one word.
//! - A *segment* is a piece of a word. It starts with the unlisted names that it spells, if any,
//!   and matches only listed names after those. Each segment gets a machine of its own.
//!
//! The pattern `{.,src,lib}/*/../*.{c,h}` has two words, with two segments each:
//!
//! | Word | First segment | Second segment |
//! | --- | --- | --- |
//! | `./*/../*.{c,h}` | `./*/` | `../*.{c,h}` |
//! | `{src,lib}/*/../*.{c,h}` | `{src,lib}/*/` | `../*.{c,h}` |
//!
//! `expand` finds the directories that match a word's first segment, and matches the next segment
//! from each of them. The paths of the pattern are those of all its words.

use std::ops::Range;

use glob_layout::walk::Segmented;

use super::budget::{Budget, Trust};
use crate::ir::Ir;
use crate::parse::{Config, Token, TokenKind, positions};
use crate::sort;

/// Expanding braces may copy this many times the pattern's positions, plus [`SPARE_POSITIONS`].
const GROWTH: u64 = 16;
const SPARE_POSITIONS: u64 = 8_192;

pub struct Segment {
    /// The unlisted names that the segment starts with, with `/` for each separator.
    pub start: String,
    pub ir: Ir,
}

/// The segments of each word of a pattern that has passed its trial.
pub fn words(tokens: Vec<Token>, config: &Config) -> Segmented<Vec<Vec<Segment>>> {
    let mut budget = size(&tokens).saturating_mul(GROWTH).saturating_add(SPARE_POSITIONS);
    let mut words = Vec::new();
    let mut pending = vec![(tokens, false)];
    // `has_empty_start` says whether braces at the very start of `word` were expanded to nothing.
    while let Some((word, has_empty_start)) = pending.pop() {
        // An empty branch before a separator, as in `{,a}/b`, doesn't make a root.
        if has_empty_start && matches!(word[..], [Token { kind: TokenKind::Separator(_), .. }, ..])
        {
            continue;
        }
        match find_unlisted_names(&word) {
            UnlistedNames::At(names) => words.push((word, names)),
            UnlistedNames::InBraces { at, before } => {
                for replacement in expand_braces(&word[at], before) {
                    let expanded = [&word[..at], &replacement, &word[at + 1..]].concat();
                    let Some(left) = budget.checked_sub(size(&expanded)) else {
                        return Segmented::TooMany;
                    };
                    budget = left;
                    pending
                        .push((expanded, has_empty_start || (at == 0 && replacement.is_empty())));
                }
            }
        }
    }
    if words.iter().all(|(_, names)| names.is_empty()) {
        return Segmented::Whole;
    }
    // Several words may repeat the same tokens, such as a large `!(…)`. Together, they may take
    // only as much work to lower as one pattern.
    let mut lowering_budget = Budget::new(Trust::Passed);
    let mut cut_words = Vec::new();
    for (word, names) in words {
        let Some(segments) = cut(&word, names, config, &mut lowering_budget) else {
            return Segmented::TooMany;
        };
        cut_words.push(segments);
    }
    Segmented::Words(cut_words)
}

/// A measure of the work of compiling `tokens`, in positions.
fn size(tokens: &[Token]) -> u64 {
    positions(tokens).map_or(u64::MAX, |count| count.max(1))
}

/// The token sequences that replace `braces`, each in a word of its own. `before` describes the
/// component up to the braces.
///
/// To make few words, branches of the same [`BranchKind`] stay together where they can. So
/// `{..,a,b,./c,./d}` gives `..`, `{a,b}` and `./{c,d}`.
fn expand_braces(braces: &Token, before: Dots) -> Vec<Vec<Token>> {
    let mut by_kind = Vec::new();
    for branch in brace_branches(braces).unwrap_or_default() {
        by_kind.push((BranchKind::of(branch, before), branch));
    }
    sort::by_key(&mut by_kind, |&(kind, _)| kind);
    let mut replacements = Vec::new();
    for alike in by_kind.chunk_by(|left, right| left.0 == right.0) {
        let mut branches = Vec::from_iter(alike.iter().map(|&(_, branch)| branch.clone()));
        match alike[0].0 {
            BranchKind::NeedsOwnWord => replacements.append(&mut branches),
            BranchKind::EndsInListedName | BranchKind::EndsInSeparator => {
                replacements.push(vec![with_branches(braces, branches)]);
            }
            BranchKind::StartsWithDots { .. } if branches.len() == 1 => {
                replacements.append(&mut branches);
            }
            BranchKind::StartsWithDots { count, .. } => {
                let mut replacement = branches[0][..=count].to_vec();
                let rests = branches.iter().map(|branch| branch[count + 1..].to_vec());
                replacement.push(with_branches(braces, rests.collect()));
                replacements.push(replacement);
            }
        }
    }
    replacements
}

/// What a branch of braces has to do with unlisted names.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum BranchKind {
    /// The branch may help to spell an unlisted name, as `..` and `a/./b` do.
    NeedsOwnWord,
    /// The branch has no unlisted name, and its last component can't become one, as in `a/b`.
    EndsInListedName,
    /// The branch has no unlisted name, and a new component starts after it, as in `a/`.
    EndsInSeparator,
    /// The branch has an unlisted name, and starts with `count` dots and `separator`, as in `../a`.
    StartsWithDots { count: usize, separator: char },
}

impl BranchKind {
    fn of(branch: &[Token], before: Dots) -> Self {
        let after = before.after_all(branch);
        if after.has_found_a_name {
            match leading_dots(branch) {
                Some((count, separator)) => Self::StartsWithDots { count, separator },
                None => Self::NeedsOwnWord,
            }
        } else if after.counts == 0 {
            Self::EndsInListedName
        } else if branch.last().is_some_and(ends_a_component) {
            Self::EndsInSeparator
        } else {
            Self::NeedsOwnWord
        }
    }
}

/// A token like `braces`, but with other `branches`.
fn with_branches(braces: &Token, branches: Vec<Vec<Token>>) -> Token {
    let kind = match braces.kind {
        TokenKind::Spellings(_) => TokenKind::Spellings(branches),
        _ => TokenKind::Alternative(branches),
    };
    Token { kind, span: braces.span }
}

/// The number of dots and the separator, if `branch` starts with up to two dots and a separator.
fn leading_dots(branch: &[Token]) -> Option<(usize, char)> {
    for (dots, token) in branch.iter().enumerate() {
        match token.kind {
            TokenKind::Literal('.', _) if dots < 2 => {}
            TokenKind::Separator(separator) => return Some((dots, separator)),
            _ => break,
        }
    }
    None
}

/// Whether the text of `token` always ends with a separator.
fn ends_a_component(token: &Token) -> bool {
    match brace_branches(token) {
        Some(branches) => branches.iter().all(|branch| branch.last().is_some_and(ends_a_component)),
        None => matches!(token.kind, TokenKind::Separator(_) | TokenKind::Directories(_)),
    }
}

/// The branches of `token`, if it comes from braces. An extended group such as `@(a|b)` can't spell
/// an unlisted name, and gives `None`.
fn brace_branches(token: &Token) -> Option<&[Vec<Token>]> {
    match &token.kind {
        TokenKind::Alternative(branches) | TokenKind::Spellings(branches) => Some(branches),
        _ => None,
    }
}

enum UnlistedNames {
    /// For each unlisted name, the indices of its tokens and of the separator after it.
    At(Vec<Range<usize>>),
    /// The braces at the index `at` help to spell an unlisted name, so they must be expanded first.
    /// `before` describes the component up to the braces.
    InBraces { at: usize, before: Dots },
}

fn find_unlisted_names(word: &[Token]) -> UnlistedNames {
    let mut names = Vec::new();
    let mut dots = Dots::AT_START;
    let mut component_start = 0;
    // The last braces that the current component overlaps.
    let mut last_braces = None;
    for (at, token) in word.iter().enumerate() {
        if brace_branches(token).is_some() {
            last_braces = Some(UnlistedNames::InBraces { at, before: dots });
        }
        dots = dots.after(token);
        if dots.has_found_a_name || (at + 1 == word.len() && dots.can_be_a_last_name()) {
            if let Some(in_braces) = last_braces {
                return in_braces;
            }
            names.push(component_start..at + 1);
            dots.has_found_a_name = false;
        }
        if ends_a_component(token) {
            component_start = at + 1;
            last_braces = None;
        }
    }
    UnlistedNames::At(names)
}

/// The unlisted names that the current component can spell so far, over all choices of branches.
#[derive(Clone, Copy)]
struct Dots {
    /// Bit `n` is set if the component can be exactly `n` literal dots, for `n` up to two. After
    /// `a/{,..}`, for example, bits 0 and 2 are set.
    counts: u8,
    /// Whether an earlier token can be the separator after an unlisted name.
    has_found_a_name: bool,
}

impl Dots {
    const EMPTY: u8 = 0b001;
    const ONE_OR_TWO: u8 = 0b110;
    const AT_START: Self = Self { counts: Self::EMPTY, has_found_a_name: false };

    fn after(mut self, token: &Token) -> Self {
        if let Some(branches) = brace_branches(token) {
            let mut union = Self { counts: 0, has_found_a_name: false };
            for branch in branches {
                let after = self.after_all(branch);
                union.counts |= after.counts;
                union.has_found_a_name |= after.has_found_a_name;
            }
            return union;
        }
        self.has_found_a_name |= self.counts != 0 && matches!(token.kind, TokenKind::Separator(_));
        self.counts = match token.kind {
            TokenKind::Literal('.', _) => (self.counts << 1) & Self::ONE_OR_TWO,
            TokenKind::Separator(_) | TokenKind::Directories(_) => Self::EMPTY,
            _ => 0,
        };
        self
    }

    fn after_all(self, tokens: &[Token]) -> Self {
        tokens.iter().fold(self, Self::after)
    }

    /// Whether the component can be `.` or `..`. The empty text after a final separator is no name.
    fn can_be_a_last_name(self) -> bool {
        self.counts & Self::ONE_OR_TWO != 0
    }
}

/// Cuts `word` before each run of consecutive unlisted `names`, and lowers the pieces. Returns
/// `None` if `budget` runs out.
fn cut(
    word: &[Token],
    names: Vec<Range<usize>>,
    config: &Config,
    budget: &mut Budget,
) -> Option<Vec<Segment>> {
    // The first run stays empty if the word starts with a listed name.
    let mut runs = vec![Range::default()];
    for name in names {
        match runs.last_mut() {
            Some(run) if run.end == name.start => run.end = name.end,
            _ => runs.push(name),
        }
    }
    let character = |token: &Token| match token.kind {
        TokenKind::Separator(_) => '/',
        _ => '.',
    };
    let mut segments = Vec::with_capacity(runs.len());
    for (index, run) in runs.iter().enumerate() {
        if !budget.has_room() {
            return None;
        }
        let end = runs.get(index + 1).map_or(word.len(), |next| next.start);
        let mut tokens = word[run.start..end].to_vec();
        if let Some(next) = word.get(end) {
            // Which symlinks a `**/` enters depends on whether it ends the pattern. An empty group
            // stands for the segments that follow.
            tokens.push(Token { kind: TokenKind::Alternative(vec![Vec::new()]), span: next.span });
        }
        let start = word[run.clone()].iter().map(character).collect();
        segments.push(Segment { start, ir: super::lower_passed(&tokens, config, budget) });
    }
    Some(segments)
}
