//! Looks at the first byte of each name in a path.

use super::Block;

/// Whether one of `bytes`, none of which may be NUL, comes directly after a separator in `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn follows_a_separator<B: Block, const N: usize>(
    bytes: [u8; N],
    text: &[u8],
    separators: [u8; 2],
) -> bool {
    let last = text.len().wrapping_sub(17);
    if last > 48 {
        return in_short_or_long_text::<B, N>(bytes, text, separators);
    }
    // Blocks that would reach past the end overlap the last one, so that nothing here branches.
    let found = |at: usize| pairs::<B, N>(bytes, &text[at.min(last)..], separators);
    found(0).or(found(16)).or(found(32).or(found(last))).any()
}

#[inline(never)]
fn in_short_or_long_text<B: Block, const N: usize>(
    bytes: [u8; N],
    text: &[u8],
    separators: [u8; 2],
) -> bool {
    let Some(last) = text.len().checked_sub(17) else {
        let block = B::load(&text.first_chunk().copied().unwrap_or_else(|| B::padded(text)));
        return any_of(block, separators).high_bits() << 1 & any_of(block, bytes).high_bits() != 0;
    };
    let found = |at: usize| pairs::<B, N>(bytes, &text[at.min(last)..], separators);
    let blocks = (0..text.len()).step_by(32).map(|at| found(at).or(found(at + 16)));
    blocks.fold(B::splat(0), B::or).any()
}

/// Marks each separator in the first block of `text` that has one of `bytes` after it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pairs<B: Block, const N: usize>(bytes: [u8; N], text: &[u8], separators: [u8; 2]) -> B {
    any_of(B::load_at(text, 0), separators).and(any_of(B::load_at(text, 1), bytes))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn any_of<B: Block, const N: usize>(block: B, bytes: [u8; N]) -> B {
    let mut found = B::splat(0);
    for byte in bytes {
        found = found.or(block.equal(byte));
    }
    found
}
