//! The byte-pair test, which rejects most paths in less time than a scan would.
//!
//! It looks for two bytes of a literal at the right distance, such as the two `t`s of `test`. It
//! loads two blocks that are that distance apart, and compares one with each byte:
//!
//! ```text
//! block at 0    m y _ t e s t . r s      is `t`:  . . . 1 . . 1 . . .
//! block at 3    t e s t . r s            is `t`:  1 . . 1 . . . . . .
//!                                        both:    . . . 1 . . . . . .
//! ```
//!
//! A path with a fallback character may spell the literal with other bytes, so it must pass too.
//! Such a character is known by the last two bytes of its UTF-8, which are `84 AA` for the Kelvin
//! sign. The test looks only for the first of those two, called a *fallback byte* here.

use glob_layout::plan::{BytePair, Fallback, Term};

use super::Window;
use super::window::WIDTH;
use crate::raw::Native;
use crate::simd::Block;

/// The literal that a pair's bytes are taken from.
pub trait Literal: Copy {
    fn pair(self) -> BytePair;

    /// Whether the whole literal is in `path`, with the pair's first byte at `at`.
    fn is_at(self, path: &[u8], at: usize) -> bool;
}

/// Whether `path` may contain the literal. If this is false, it certainly doesn't.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn may_contain(literal: impl Literal, path: &[u8]) -> bool {
    may_contain_with::<Native>(literal, path)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn may_contain_with<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    let pair = literal.pair();
    let last = path.len().wrapping_sub(16 + pair.gap);
    if last > WIDTH - 16 {
        return match path.len() < WIDTH {
            true => short_may_contain::<B>(literal, path),
            false => long_may_contain_out_of_line::<B>(literal, path),
        };
    }
    let found = pairs::<B>(pair, path, 0).or(pairs(pair, path, last.min(16)));
    let found = found.or(pairs(pair, path, last.min(32))).or(pairs(pair, path, last));
    or_final_fallback_bytes(pair, path, found).any()
}

/// Whether the last name of `path` may contain the literal. Only the end of the path is read, so
/// this is also true if the name may start before that part.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn name_may_contain(literal: impl Literal, path: &[u8], separators: [u8; 2]) -> bool {
    name_may_contain_with::<Native>(literal, path, separators)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn name_may_contain_with<B: Block>(
    literal: impl Literal,
    path: &[u8],
    separators: [u8; 2],
) -> bool {
    let pair = literal.pair();
    let Some(last) = path.len().checked_sub(16 + pair.gap) else {
        return short_may_contain::<B>(literal, path);
    };
    let first = last.saturating_sub(16);
    let found = pairs::<B>(pair, path, first).or(pairs(pair, path, last));
    let (near, far) = (B::load_at(path, first), B::load_at(path, last));
    let mut separators_found = near.equal(separators[0]).or(far.equal(separators[0]));
    if separators[0] != separators[1] {
        separators_found =
            separators_found.or(near.equal(separators[1])).or(far.equal(separators[1]));
    }
    or_final_fallback_bytes(pair, path, found).any() | ((first > 0) & !separators_found.any())
}

/// [`may_contain`] for a path that is too short for two blocks that are `gap` bytes apart. Its
/// first block has every byte that can start the pair, and its last block has every byte that can
/// end it.
#[inline(never)]
fn short_may_contain<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    let pair = literal.pair();
    let (near, far, last) = match (path.first_chunk(), path.last_chunk()) {
        (Some(near), Some(far)) => (B::load(near), B::load(far), path.len() - 16),
        _ => {
            let block = B::load(&Native::padded(path));
            (block, block, 0)
        }
    };
    let bits = |block: B| u64::from(block.high_bits());
    let fallback_bytes = or_fallback_bytes(pair, near, or_fallback_bytes(pair, far, B::splat(0)));
    bits(near.test(pair.first)) << pair.gap & bits(far.test(pair.second)) << last
        | bits(fallback_bytes)
        != 0
}

/// Marks the bytes of the block at `at` that start the pair, or that are fallback bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pairs<B: Block>(pair: BytePair, path: &[u8], at: usize) -> B {
    let (near, far) = (B::load_at(path, at), B::load_at(path, at + pair.gap));
    or_fallback_bytes(pair, near, near.test(pair.first).and(far.test(pair.second)))
}

/// Adds the fallback bytes in the path's last block to `found`. The blocks in which a pair can
/// start don't cover the last `gap` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn or_final_fallback_bytes<B: Block>(pair: BytePair, path: &[u8], found: B) -> B {
    or_fallback_bytes(pair, B::load_at(path, path.len() - 16), found)
}

/// Adds the fallback bytes in `block` to `found`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn or_fallback_bytes<B: Block>(pair: BytePair, block: B, mut found: B) -> B {
    if let Fallback::OnCharacters(endings) = pair.fallback {
        for [byte, _] in endings {
            if byte != 0 {
                found = found.or(block.equal(byte));
            }
        }
    }
    found
}

#[inline(never)]
fn long_may_contain_out_of_line<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    long_may_contain::<B>(literal, path)
}

/// [`may_contain`] for a path that is too long for one window.
///
/// Such paths often share a long prefix. If the prefix had the pair by chance, all of them would be
/// scanned. So each pair that is found is checked against the whole literal.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn long_may_contain<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    let pair = literal.pair();
    let Some(last) = path.len().checked_sub(WIDTH + pair.gap) else { return true };
    let mut base = 0;
    loop {
        base = last.min(base);
        let piece = &path[base..][..WIDTH + pair.gap];
        let mut found = [B::splat(0); 4];
        for (index, block) in found.iter_mut().enumerate() {
            *block = pairs(pair, piece, 16 * index);
        }
        if found[0].or(found[1]).or(found[2].or(found[3])).any() {
            let mut untried = B::gather(found, [0, 16, 32, 48]);
            while untried != 0 {
                let at = base + untried.trailing_zeros() as usize;
                if literal.is_at(path, at)
                    || (pair.fallback != Fallback::Never && !path[at].is_ascii())
                {
                    return true;
                }
                untried &= untried - 1;
            }
        }
        if base == last {
            return or_final_fallback_bytes(pair, path, B::splat(0)).any();
        }
        base += WIDTH;
    }
}

/// Whether `path` needs the fallback. The caller has already found that it isn't ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn needs_fallback(path: &[u8], fallback: Fallback) -> bool {
    has_fallback_character::<Native>(path, fallback)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_fallback_character<B: Block>(path: &[u8], fallback: Fallback) -> bool {
    let Fallback::OnCharacters(endings) = fallback else { return fallback == Fallback::OnNonAscii };
    let mut found = false;
    for [first, second] in endings {
        found |= first != 0 && contains_ending::<B>(path, first, second);
    }
    found
}

/// Whether `path` has the byte `first` with the byte `second` directly after it.
#[inline(never)]
fn contains_ending<B: Block>(path: &[u8], first: u8, second: u8) -> bool {
    let (first, second) = (Term::Byte(first), Term::Byte(second));
    let Some(last) = path.len().checked_sub(17) else {
        let bytes = path.first_chunk().copied().unwrap_or_else(|| Native::padded(path));
        let window = Window::<B, 1>::new(&bytes);
        return window.mask(&[first]) << 1 & window.mask(&[second]) != 0;
    };
    let pairs_at = |at: usize| {
        pairs::<B>(BytePair { first, second, gap: 1, fallback: Fallback::Never }, path, at)
    };
    let mut found =
        pairs_at(0).or(pairs_at(last.min(16))).or(pairs_at(last.min(32))).or(pairs_at(last));
    for start in (48..last).step_by(16) {
        found = found.or(pairs_at(start));
    }
    found.any()
}
