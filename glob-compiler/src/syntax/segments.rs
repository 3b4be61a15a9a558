//! Cuts a pattern where it spells a name that no directory lists: `.`, `..`, or the empty name of a
//! root or a doubled separator.
//!
//! A shell reaches such a name only if a whole component spells it, and never by a wildcard. One
//! automaton can't keep to that, because `**/.*/..` would read `..` with any of its three components.
//! So `expand` matches a pattern in segments. Each segment starts with the unlisted names that it
//! spells, and reads only listed names after those.

use std::collections::BTreeMap;
use std::ops::Range;

use glob_layout::walk::Segmented;

use super::{Token, TokenKind, positions};

/// Writing groups out may copy this many times the pattern's positions, and [`SPARE_POSITIONS`] more.
const GROWTH: u64 = 16;
const SPARE_POSITIONS: u64 = 8_192;

pub struct Segment {
    /// The unlisted names that `tokens` start with, with `/` for each separator.
    pub start: String,
    pub tokens: Vec<Token>,
}

/// The segments of each word of a pattern. A word is one way to write out the groups that take part
/// in unlisted names. Other groups stay groups.
pub fn words(tokens: Vec<Token>) -> Segmented<Vec<Vec<Segment>>> {
    let mut budget = size(&tokens).saturating_mul(GROWTH).saturating_add(SPARE_POSITIONS);
    let (mut words, mut has_unlisted_names) = (Vec::new(), false);
    // Each word, and whether a group at its very start was left empty.
    let mut pending = vec![(tokens, false)];
    while let Some((word, lost_its_start)) = pending.pop() {
        // An empty branch before a separator, as in `{,a}/b`, doesn't make a root.
        if lost_its_start && matches!(word[..], [Token { kind: TokenKind::Separator(_), .. }, ..]) {
            continue;
        }
        match find_unlisted_names(&word) {
            Found::Names(names) => {
                has_unlisted_names |= !names.is_empty();
                words.push(cut(&word, names));
            }
            Found::InGroup(at, before) => {
                for branch in split(&word[at], before) {
                    let written = [&word[..at], &branch, &word[at + 1..]].concat();
                    let Some(left) = budget.checked_sub(size(&written)) else {
                        return Segmented::TooMany;
                    };
                    budget = left;
                    pending.push((written, lost_its_start || (at == 0 && branch.is_empty())));
                }
            }
        }
    }
    if has_unlisted_names { Segmented::Words(words) } else { Segmented::Whole }
}

/// A measure of the work of compiling `tokens`, in positions.
fn size(tokens: &[Token]) -> u64 {
    positions(tokens).map_or(u64::MAX, |count| count.max(1))
}

/// What `group` is replaced with when it is written out, where `before` is the component so far.
/// Branches that can take no part in an unlisted name stay together as a smaller group. So do branches
/// that start with the same unlisted name: `{./a,./b}` becomes `./{a,b}`.
fn split(group: &Token, before: Dots) -> Vec<Vec<Token>> {
    let (mut written_out, mut within_a_name, mut ending_in_separator) =
        (Vec::new(), Vec::new(), Vec::new());
    // For each start such as `./`, its tokens and the rest of each branch that has it.
    let mut by_start = BTreeMap::new();
    for branch in brace_branches(group).into_iter().flatten() {
        let mut ends_a_name = false;
        let end = branch.iter().fold(before, |dots, token| dots.after(token, &mut ends_a_name));
        if ends_a_name && let Some((dots, separator)) = leading_dots(branch) {
            let (start, rest) = branch.split_at(dots + 1);
            let (_, rests) = by_start.entry((dots, separator)).or_insert((start, Vec::new()));
            rests.push(rest.to_vec());
            continue;
        }
        match ends_a_name {
            false if end == Dots::IMPOSSIBLE => &mut within_a_name,
            false if branch.last().is_some_and(ends_a_component) => &mut ending_in_separator,
            _ => &mut written_out,
        }
        .push(branch.clone());
    }
    let regrouped = |branches| {
        let kind = match group.kind {
            TokenKind::Spellings(_) => TokenKind::Spellings(branches),
            _ => TokenKind::Alternative(branches),
        };
        vec![Token { kind, span: group.span }]
    };
    let kept =
        [within_a_name, ending_in_separator].into_iter().filter(|branches| !branches.is_empty());
    written_out.extend(kept.map(regrouped));
    for (start, mut rests) in by_start.into_values() {
        let rest = if rests.len() == 1 { rests.remove(0) } else { regrouped(rests) };
        written_out.push([start, &rest].concat());
    }
    written_out
}

/// If `branch` starts with up to two dots and then a separator, the number of dots and that separator.
fn leading_dots(branch: &[Token]) -> Option<(usize, char)> {
    let is_dot = |token: &&Token| matches!(token.kind, TokenKind::Literal('.', _));
    let dots = branch.iter().take(2).take_while(is_dot).count();
    match branch.get(dots)?.kind {
        TokenKind::Separator(separator) => Some((dots, separator)),
        _ => None,
    }
}

/// Whether the text of `token` always ends with a separator.
fn ends_a_component(token: &Token) -> bool {
    match brace_branches(token) {
        Some(branches) => branches.iter().all(|branch| branch.last().is_some_and(ends_a_component)),
        None => matches!(token.kind, TokenKind::Separator(_) | TokenKind::Directories(_)),
    }
}

/// Only braces can spell an unlisted name, so a pattern list such as `@(a|b)` gives `None`.
fn brace_branches(token: &Token) -> Option<&[Vec<Token>]> {
    match &token.kind {
        TokenKind::Alternative(branches) | TokenKind::Spellings(branches) => Some(branches),
        _ => None,
    }
}

enum Found {
    /// The tokens of each unlisted name, with the separator after it.
    Names(Vec<Range<usize>>),
    /// The group at this index takes part in an unlisted name, so it must be written out first.
    /// With it comes what its component can be before it.
    InGroup(usize, Dots),
}

fn find_unlisted_names(word: &[Token]) -> Found {
    let (mut names, mut dots) = (Vec::new(), Dots::AT_START);
    // Where the current component starts, and the last group that it overlaps.
    let (mut start, mut group) = (0, None);
    for (at, token) in word.iter().enumerate() {
        group = brace_branches(token).map(|_| (at, dots)).or(group);
        let mut ends_a_name = false;
        dots = dots.after(token, &mut ends_a_name);
        if ends_a_name || (at + 1 == word.len() && dots.can_be_a_last_name()) {
            match group {
                Some((group, before)) => return Found::InGroup(group, before),
                None => names.push(start..at + 1),
            }
        }
        if ends_a_component(token) {
            (start, group) = (at + 1, None);
        }
    }
    Found::Names(names)
}

/// Bit `n` is set if the current component can so far be `n` literal dots and nothing else, up to two.
#[derive(Clone, Copy, PartialEq)]
struct Dots(u8);

impl Dots {
    const AT_START: Self = Self(0b001);
    const IMPOSSIBLE: Self = Self(0);

    /// Sets `ends_a_name` if `token` can hold the separator after an unlisted name.
    fn after(self, token: &Token, ends_a_name: &mut bool) -> Self {
        match (&token.kind, brace_branches(token)) {
            (TokenKind::Literal('.', _), _) => Self(self.0 << 1 & 0b111),
            (TokenKind::Separator(_), _) => {
                *ends_a_name |= self.0 != 0;
                Self::AT_START
            }
            (TokenKind::Directories(_), _) => Self::AT_START,
            (_, Some(branches)) => branches.iter().fold(Self::IMPOSSIBLE, |any, branch| {
                let end = branch.iter().fold(self, |dots, token| dots.after(token, ends_a_name));
                Self(any.0 | end.0)
            }),
            _ => Self::IMPOSSIBLE,
        }
    }

    /// The empty text after a final separator is no name.
    fn can_be_a_last_name(self) -> bool {
        self.0 & !Self::AT_START.0 != 0
    }
}

/// Cuts `word` before each run of unlisted `names`.
fn cut(word: &[Token], names: Vec<Range<usize>>) -> Vec<Segment> {
    // A word that starts with a listed name has an empty run first.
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
    let segment = |(index, run): (usize, &Range<usize>)| {
        let end = runs.get(index + 1).map_or(word.len(), |next| next.start);
        let mut tokens = word[run.start..end].to_vec();
        // Which links a `**/` enters depends on whether it ends the pattern. An empty group stands
        // for the segments that follow.
        let kind = TokenKind::Alternative(vec![Vec::new()]);
        tokens.extend(word.get(end).map(|next| Token { kind, span: next.span }));
        Segment { start: word[run.clone()].iter().map(character).collect(), tokens }
    };
    runs.iter().enumerate().map(segment).collect()
}
