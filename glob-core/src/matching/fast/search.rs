//! Searches the middle of a path for a literal. `glob_compiler`'s `compile::plan::search` has the
//! idea.

use glob_layout::plan::{BytePair, Fallback, Lead, Sides, Trail};

use super::pair::{has_fallback_character, long_may_contain};
use super::{Literal, WIDTH, Window, is_ascii, may_contain_with};
use crate::raw::Native;
use crate::simd::Block;

/// A literal that is given as its pair, and a closure for [`Literal::is_at`].
#[derive(Clone, Copy)]
struct ClosureLiteral<F>(BytePair, F);

impl<F: Fn(&[u8], usize) -> bool + Copy> Literal for ClosureLiteral<F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pair(self) -> BytePair {
        self.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_at(self, path: &[u8], at: usize) -> bool {
        self.1(path, at)
    }
}

/// Whether `path` may have the literal, by the byte-pair test. A long path is not tested, because
/// [`search`] would then read it a second time in the same way.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_worth_searching(pair: BytePair, path: &[u8]) -> bool {
    is_worth_searching_with::<Native>(ClosureLiteral(pair, |_: &[u8], _| true), path)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_worth_searching_with<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    path.len() > WIDTH + literal.pair().gap || may_contain_with::<B>(literal, path)
}

/// Whether `path[start..end]` has the literal with these `sides`. `None` if the path needs the
/// fallback. `is_at` is as [`Literal::is_at`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search(
    pair: BytePair,
    sides: Sides,
    is_at: impl Fn(&[u8], usize) -> bool + Copy,
    path: &[u8],
    [start, end]: [usize; 2],
) -> Option<bool> {
    search_with::<Native>(ClosureLiteral(pair, is_at), &sides, path, start, end)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search_with<B: Block>(
    literal: impl Literal,
    sides: &Sides,
    path: &[u8],
    start: usize,
    end: usize,
) -> Option<bool> {
    let fits =
        |path: &[u8], at| literal.is_at(path, at) && has_sides(sides, path, [start, at, end]);
    // `long_may_contain` calls `is_at` wherever it finds the pair. With `fits` as that test, and with
    // no fallback, its answer is exact.
    let exact = ClosureLiteral(BytePair { fallback: Fallback::Never, ..literal.pair() }, fits);
    let is_found = match path.len() >= WIDTH + exact.0.gap {
        true => long_may_contain::<B>(exact, path),
        false => short_contains::<B>(exact, path),
    };
    let needs_fallback = !is_found
        && sides.fallback != Fallback::Never
        && !is_ascii(path)
        && has_fallback_character::<B>(path, sides.fallback);
    (!needs_fallback).then_some(is_found)
}

/// Whether the literal is in a path in which its pair can start at no more than [`WIDTH`] offsets.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short_contains<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    let BytePair { first, second, gap, .. } = literal.pair();
    let buffer;
    let mut text = path;
    if path.len() < 16 {
        buffer = Native::padded(path);
        text = &buffer;
    }
    let mut untried = Window::<B>::within(text, 0).mask(&[first])
        & Window::<B>::within(text, gap).mask(&[second]);
    while untried != 0 && !literal.is_at(path, untried.trailing_zeros() as usize) {
        untried &= untried - 1;
    }
    untried != 0
}

/// Whether the middle from `start` to `end` fits `sides`, if the pair's first byte is at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has_sides(sides: &Sides, path: &[u8], [start, at, end]: [usize; 3]) -> bool {
    if at < start + sides.before || at + sides.after > end {
        return false;
    }
    let (first, after) = (at - sides.before, at + sides.after);
    let is_separator = |at: usize| path.get(at).is_some_and(|byte| sides.separators.contains(byte));
    let has_lead = sides.lead == Lead::Anything || first == start || is_separator(first - 1);
    has_lead && (sides.trail == Trail::Anything || after == end || is_separator(after))
}
