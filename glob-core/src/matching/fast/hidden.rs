//! Tests that no name in a path starts with a dot.

use glob_layout::plan::VisibleNames;

use crate::raw::{self, Native};
use crate::simd::Block;

/// Whether none of the names that `names` asks about is hidden.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn are_visible(names: VisibleNames, path: &[u8]) -> bool {
    let VisibleNames { from, separators } = names;
    let text = path.get(from..).unwrap_or_default();
    let starts_with_dot = from == 0 && text.first() == Some(&b'.');
    let last = text.len().wrapping_sub(17);
    if last > 48 {
        return !starts_with_dot && !has_dot_after_separator::<Native>(text, separators);
    }
    // Blocks that would reach past the end overlap the last one, so that nothing here branches.
    let dots = |at| dots_after_separators::<Native>(text, at, separators);
    !starts_with_dot & !dots(0).or(dots(16)).or(dots(32).or(dots(last))).any()
}

/// `lanes`, but without those in `visible_only` if the path has a hidden name.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn without_hidden(lanes: u64, visible_only: u64, names: VisibleNames, path: &[u8]) -> u64 {
    if are_visible(names, path) { lanes } else { lanes & !visible_only }
}

/// Marks each separator that has a dot after it, in the block at `at`. If that is too near the end
/// of `text`, which has over sixteen bytes, the block is moved back.
#[cfg_attr(not(debug_assertions), inline(always))]
fn dots_after_separators<B: Block>(text: &[u8], at: usize, [first, second]: [u8; 2]) -> B {
    let near = B::load(raw::bytes_near(&text[..text.len() - 1], at).1);
    let far = B::load(raw::bytes_near(&text[1..], at).1);
    near.equal(first).or(near.equal(second)).and(far.equal(b'.'))
}

/// For a text that is very short or very long.
#[inline(never)]
fn has_dot_after_separator<B: Block>(text: &[u8], separators: [u8; 2]) -> bool {
    if text.len() <= 16 {
        let block = B::load(&text.first_chunk().copied().unwrap_or_else(|| B::padded(text)));
        let found = block.equal(separators[0]).or(block.equal(separators[1]));
        return found.high_bits() << 1 & block.equal(b'.').high_bits() != 0;
    }
    let dots = |at| dots_after_separators::<B>(text, at, separators);
    let blocks = (0..text.len()).step_by(32).map(|at| dots(at).or(dots(at + 16)));
    blocks.fold(B::splat(0), B::or).any()
}
