//! A window: up to 64 bytes of a path, loaded into vector blocks so that masks can be made of them.
//!
//! A window always has the same number of blocks, so that no loop depends on the path's length. A
//! block that would reach past the end is moved back, and overlaps the one before it. In a path of
//! 40 bytes, the four blocks start at 0, 16, 24 and 24.

use glob_layout::plan::Term;

use crate::raw::{self, Native};
use crate::simd::Block;

/// The most bytes in a window: one for each bit of a mask.
pub const WIDTH: usize = u64::BITS as usize;

/// `N` blocks of sixteen bytes that cover a part of a text.
pub struct Window<'a, B, const N: usize = 4> {
    pub(super) text: &'a [u8],
    /// The offset in `text` that a mask's lowest bit stands for.
    pub(super) base: usize,
    blocks: [B; N],
    /// The offset of each block from the first block.
    starts: [usize; N],
    /// How many bytes before `base` the first block starts. Masks leave those bytes out.
    skipped: usize,
}

impl<'a, B: Block, const N: usize> Window<'a, B, N> {
    /// A window on all of `text`, which must be from 16 to `16 * N` bytes long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(text: &'a [u8]) -> Self {
        let (mut blocks, mut starts) = ([B::splat(0); N], [0; N]);
        for index in 0..N {
            let bytes;
            (starts[index], bytes) =
                raw::bytes_near(text, if index + 1 == N { usize::MAX } else { 16 * index });
            blocks[index] = B::load(bytes);
        }
        Self { text, base: 0, blocks, starts, skipped: 0 }
    }

    /// A window on `text` from `base` on. `text` must be at least `16 * N` bytes long. The bits of
    /// a mask that lie past the end of `text` have no meaning.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(text: &'a [u8], base: usize) -> Self {
        let first = base.min(text.len() - 16 * N);
        Self { text, base, skipped: base - first, ..Self::new(&text[first..][..16 * N]) }
    }

    /// Like [`at`](Self::at), but `text` may be as short as sixteen bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn within(text: &'a [u8], base: usize) -> Self {
        let first = base.min(text.len().saturating_sub(16 * N));
        let piece = &text[first..text.len().min(first + 16 * N)];
        Self { text, base, skipped: base - first, ..Self::new(piece) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_ascii(&self) -> bool {
        let mut merged = self.blocks[0];
        for block in self.blocks {
            merged = merged.or(block);
        }
        merged.is_ascii()
    }

    /// The offsets of the bytes that pass one of `terms`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mask(&self, terms: &[Term]) -> u64 {
        let Some((first, others)) = terms.split_first() else { return 0 };
        let mut passed = self.test(*first);
        for &term in others {
            for (passed, more) in passed.iter_mut().zip(self.test(term)) {
                *passed = passed.or(more);
            }
        }
        B::gather(passed, self.starts).wrapping_shr(self.skipped as u32)
    }

    /// Tests each block. The `match` is outside the loops, so that a term which is known only at
    /// run time is examined once, and not once for each block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test(&self, term: Term) -> [B; N] {
        let mut blocks = self.blocks;
        match term {
            Term::Byte(byte) => blocks.iter_mut().for_each(|block| *block = block.equal(byte)),
            _ => blocks.iter_mut().for_each(|block| *block = block.test(term)),
        }
        blocks
    }

    /// The offsets of the bytes that are among `delimiters`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn any_of(&self, delimiters: &[u8]) -> u64 {
        let Some((&first, others)) = delimiters.split_first() else { return 0 };
        let mut mask = self.mask(&[Term::Byte(first)]);
        for &other in others {
            if other != first {
                mask |= self.mask(&[Term::Byte(other)]);
            }
        }
        mask
    }
}

/// The offset after the last of `delimiters` in `text`, or 0 if it has none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_last(mut text: &[u8], delimiters: &[u8]) -> usize {
    let end = |found: u64| (u64::BITS - found.leading_zeros()) as usize;
    // Few names are longer than 32 bytes, so the first round is nearly always the last.
    while text.len() >= 16 {
        let (before, last) = text.split_at(text.len().saturating_sub(32));
        let found = Window::<Native, 2>::new(last).any_of(delimiters);
        if found != 0 {
            return before.len() + end(found);
        }
        text = before;
    }
    end(Window::<Native, 1>::new(&Native::padded(text)).any_of(delimiters)
        & ((1 << text.len()) - 1))
}

/// [`after_last`], but never inlined.
///
/// The unused parameter `Caller` makes the function generic, so that it is compiled in the caller's
/// crate. A copy that was compiled in this crate would link the unwinding tables of its neighbours
/// into the program.
#[inline(never)]
pub fn after_last_out_of_line<Caller>(text: &[u8], delimiters: &[u8]) -> usize {
    after_last(text, delimiters)
}

/// How many bytes of `text`, from `at` on, are among `delimiters`. `None` if `text` is too short or
/// too long for one window.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_from(text: &[u8], at: usize, delimiters: &[u8]) -> Option<u32> {
    let window = (16..WIDTH).contains(&text.len()).then(|| Window::<Native>::new(text))?;
    Some((window.any_of(delimiters) >> at).count_ones())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::Portable;

    fn agrees_with_one_byte_at_a_time<B: Block>() {
        let ranges = (0..=255)
            .flat_map(|low| (low..=255).step_by(7).map(move |high| Term::Range(low, high)));
        let terms = (0..=255).map(Term::Byte).chain((b'a'..=b'z').map(Term::Letter)).chain(ranges);
        for term in terms {
            for row in 0..16_u8 {
                // 37 is odd, so the rows hold every byte, and neighbours differ widely.
                let bytes = core::array::from_fn(|at| (row * 16 + at as u8).wrapping_mul(37));
                let expected = (0..16).map(|at| u16::from(term.passes(bytes[at])) << at).sum();
                let passed = B::load(&bytes).test(term);
                assert_eq!(
                    (passed.high_bits(), passed.any()),
                    (expected, expected != 0),
                    "{term:?} {bytes:?}"
                );
            }
        }
        for (length, at) in (16..=64).flat_map(|length| (0..length).map(move |at| (length, at))) {
            let mut text = [b'a'; 64];
            assert!(Window::<B>::new(&text[..length]).is_ascii());
            text[at] = 0x80;
            let window = Window::<B>::new(&text[..length]);
            assert!(!window.is_ascii());
            assert_eq!(window.mask(&[Term::Byte(0x80)]), 1 << at);
            assert_eq!(window.mask(&[Term::Byte(b'a')]), u64::MAX >> (64 - length) ^ 1 << at);
        }
    }

    #[test]
    fn native_blocks_agree_with_one_byte_at_a_time() {
        agrees_with_one_byte_at_a_time::<Native>();
    }

    #[test]
    fn portable_blocks_agree_with_one_byte_at_a_time() {
        agrees_with_one_byte_at_a_time::<Portable>();
    }
}
