//! Tests of the bytes at fixed offsets in a path. A test that would reach outside the path is
//! false.

use super::Term;

/// Whether the bytes at `at` are `value`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn word<const N: usize>(path: &[u8], at: usize, value: &[u8; N]) -> bool {
    masked_word(path, at, value, &[0; N])
}

/// Whether the bytes at `at` are `value`, once the bits in `ignored` are set in them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn masked_word<const N: usize>(
    path: &[u8],
    at: usize,
    value: &[u8; N],
    ignored: &[u8; N],
) -> bool {
    // Use the widest loads that fit in `N` bytes. The last load may overlap the one before it.
    let size = const { if N >= 8 { 8 } else { 1 << N.ilog2() } };
    // To avoid a branch, a load that would be out of bounds is moved back into the path. The last
    // line then makes the answer false.
    let Some(last) = path.len().checked_sub(size) else { return false };
    let mut different = 0;
    let mut offset = 0;
    while offset < N {
        let from = offset.min(N - size);
        let bytes = load(path, at.wrapping_add(from).min(last), size);
        different |= (bytes | load(ignored, from, size)) ^ load(value, from, size);
        offset += size;
    }
    (different == 0) & (N <= path.len()) & (at <= path.len().wrapping_sub(N))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn load(bytes: &[u8], at: usize, size: usize) -> u64 {
    let mut word = [0; 8];
    word[..size].copy_from_slice(&bytes[at..at + size]);
    u64::from_le_bytes(word)
}

/// Whether the byte at `at` passes one of `terms`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn class<const N: usize>(path: &[u8], at: usize, terms: &[Term; N]) -> bool {
    let Some(last) = path.len().checked_sub(1) else { return false };
    let mut passes = false;
    for term in terms {
        passes |= term.passes(path[at.min(last)]);
    }
    passes & (at <= last)
}

/// The width of the first choice whose test passed. If none passed, a number that is greater than
/// any path's length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_width<const N: usize>(choices: [(usize, bool); N]) -> usize {
    let mut first = usize::MAX / 2;
    for (width, passed) in choices.into_iter().rev() {
        first = core::hint::select_unpredictable(passed, width, first);
    }
    first
}

/// Whether the path is long enough for a head and a tail of this total width to share no byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_room(path: &[u8], width: usize) -> bool {
    width <= path.len()
}

/// The middle of a path whose ends are known to fit.
#[inline]
pub fn between(path: &[u8], start: usize, end: usize) -> &[u8] {
    &path[start..end]
}

/// Whether the first `head` and the last `tail` bytes are ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ends_are_ascii(path: &[u8], head: usize, tail: usize) -> bool {
    if path.len() < head.max(tail) {
        return path.is_ascii();
    }
    (high_bits(&path[..head]) | high_bits(&path[path.len() - tail..])) == 0
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn high_bits(bytes: &[u8]) -> u64 {
    let Some(size) = bytes.len().checked_ilog2().map(|log| 1 << log.min(3)) else { return 0 };
    let mut bits = load(bytes, bytes.len() - size, size);
    for index in 0..bytes.len() / size {
        bits |= load(bytes, index * size, size);
    }
    bits & u64::from_le_bytes([0x80; 8])
}
