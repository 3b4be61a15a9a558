//! Looks for a pair of bytes at a fixed distance, which rejects most paths sooner than a scan.

use glob_layout::plan::{Doubt, Guard, Term};

use super::window::WIDTH;
use super::{Block, Native, Window, padded};

/// The literal that a guard's bytes are taken from.
pub trait Literal: Copy {
    fn guard(self) -> Guard;

    /// Whether it is in `path`, with the guard's first byte at `at`.
    fn is_at(self, path: &[u8], at: usize) -> bool;
}

/// False only if `path` lacks the literal.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn may_hold(literal: impl Literal, path: &[u8]) -> bool {
    may_hold_by::<Native>(literal, path)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn may_hold_by<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    let guard = literal.guard();
    let last = path.len().wrapping_sub(16 + guard.gap);
    if last > WIDTH - 16 {
        return match path.len() < WIDTH {
            true => short_may_hold::<B>(literal, path),
            false => holds::<B>(literal, path),
        };
    }
    let found = pairs::<B>(guard, path, 0).or(pairs(guard, path, last.min(16)));
    let found = found.or(pairs(guard, path, last.min(32))).or(pairs(guard, path, last));
    strays_at_the_end(guard, path, found).any()
}

/// False only if the last name of `path` lacks the guard's pair. It reads only the path's end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn name_may_hold(literal: impl Literal, path: &[u8], separators: [u8; 2]) -> bool {
    name_may_hold_by::<Native>(literal, path, separators)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn name_may_hold_by<B: Block>(literal: impl Literal, path: &[u8], separators: [u8; 2]) -> bool {
    let guard = literal.guard();
    let Some(last) = path.len().checked_sub(16 + guard.gap) else {
        return short_may_hold::<B>(literal, path);
    };
    let first = last.saturating_sub(16);
    let found = pairs::<B>(guard, path, first).or(pairs(guard, path, last));
    let (near, far) = (B::load_at(path, first), B::load_at(path, last));
    let mut ends = near.equal(separators[0]).or(far.equal(separators[0]));
    if separators[0] != separators[1] {
        ends = ends.or(near.equal(separators[1])).or(far.equal(separators[1]));
    }
    strays_at_the_end(guard, path, found).any() | ((first > 0) & !ends.any())
}

/// For a path too short for a block at each end of the gap. Its first block has every byte that can
/// start the pair, and its last every byte that can end it.
#[inline(never)]
fn short_may_hold<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    let guard = literal.guard();
    let (near, far, last) = match (path.first_chunk(), path.last_chunk()) {
        (Some(near), Some(far)) => (B::load(near), B::load(far), path.len() - 16),
        _ => {
            let all = B::load(&padded(path));
            (all, all, 0)
        }
    };
    let bits = |block: B| u64::from(block.high_bits());
    let strays = with_strays(guard, near, with_strays(guard, far, B::splat(0)));
    bits(near.test(guard.first)) << guard.gap & bits(far.test(guard.second)) << last | bits(strays)
        != 0
}

/// Where the pair starts in the block at `at`, and where a doubted character may be.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pairs<B: Block>(guard: Guard, path: &[u8], at: usize) -> B {
    let (near, far) = (B::load_at(path, at), B::load_at(path, at + guard.gap));
    with_strays(guard, near, near.test(guard.first).and(far.test(guard.second)))
}

/// The blocks in which a pair can start leave out the last bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn strays_at_the_end<B: Block>(guard: Guard, path: &[u8], found: B) -> B {
    with_strays(guard, B::load_at(path, path.len() - 16), found)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn with_strays<B: Block>(guard: Guard, block: B, mut found: B) -> B {
    if let Doubt::Endings(endings) = guard.doubt {
        for [stray, _] in endings {
            if stray != 0 {
                found = found.or(block.equal(stray));
            }
        }
    }
    found
}

/// For a path too long for one window. Such paths often share a long prefix, and a pair that it has
/// by chance would send them all to the scan, so each pair is checked against the whole literal.
#[inline(never)]
fn holds<B: Block>(literal: impl Literal, path: &[u8]) -> bool {
    let guard = literal.guard();
    let Some(last) = path.len().checked_sub(WIDTH + guard.gap) else { return true };
    let mut base = 0;
    loop {
        base = last.min(base);
        let piece = &path[base..][..WIDTH + guard.gap];
        let mut found = [B::splat(0); 4];
        for (index, block) in found.iter_mut().enumerate() {
            *block = pairs(guard, piece, 16 * index);
        }
        if found[0].or(found[1]).or(found[2].or(found[3])).any() {
            let mut untried = B::gather(found, [0, 16, 32, 48]);
            while untried != 0 {
                let at = base + untried.trailing_zeros() as usize;
                if literal.is_at(path, at) || (guard.doubt != Doubt::None && !path[at].is_ascii()) {
                    return true;
                }
                untried &= untried - 1;
            }
        }
        if base == last {
            return strays_at_the_end(guard, path, B::splat(0)).any();
        }
        base += WIDTH;
    }
}

/// Whether `path`, which isn't ASCII, has one of the doubted characters.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_doubted(path: &[u8], doubt: Doubt) -> bool {
    doubt == Doubt::Any || holds_doubt::<Native>(path, doubt)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn holds_doubt<B: Block>(path: &[u8], doubt: Doubt) -> bool {
    let Doubt::Endings(endings) = doubt else { return doubt == Doubt::Any };
    let mut holds = false;
    for [first, second] in endings {
        holds |= first != 0 && holds_ending::<B>(path, first, second);
    }
    holds
}

#[inline(never)]
fn holds_ending<B: Block>(path: &[u8], first: u8, second: u8) -> bool {
    let (first, second) = (Term::Byte(first), Term::Byte(second));
    let Some(last) = path.len().checked_sub(17) else {
        let bytes = path.first_chunk().copied().unwrap_or_else(|| padded(path));
        let window = Window::<B, 1>::new(&bytes);
        return window.mask(&[first]) << 1 & window.mask(&[second]) != 0;
    };
    let at = |at: usize| pairs::<B>(Guard { first, second, gap: 1, doubt: Doubt::None }, path, at);
    let mut found = at(0).or(at(last.min(16))).or(at(last.min(32))).or(at(last));
    for start in (48..last).step_by(16) {
        found = found.or(at(start));
    }
    found.any()
}
