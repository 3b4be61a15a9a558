//! Up to 64 bytes of a path in a fixed number of blocks, so that no loop depends on its length.

use glob_layout::plan::Term;

use super::Block;
use crate::raw::{self, Native};

/// The most bytes in a window: one for each bit of a mask.
pub const WIDTH: usize = u64::BITS as usize;

/// `N` blocks that cover a piece of a text. Those that would reach past its end overlap instead.
pub struct Window<'a, B, const N: usize = 4> {
    pub(super) text: &'a [u8],
    /// The offset in `text` that a mask's lowest bit stands for.
    pub(super) base: usize,
    blocks: [B; N],
    starts: [usize; N],
    /// How many bytes the blocks have before `base`.
    skipped: usize,
}

impl<'a, B: Block, const N: usize> Window<'a, B, N> {
    /// All of `text`, which must be from 16 to `16 * N` bytes long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(text: &'a [u8]) -> Self {
        let (mut blocks, mut starts) = ([B::splat(0); N], [0; N]);
        for index in 0..N {
            let bytes;
            (starts[index], bytes) =
                raw::sixteen_bytes(text, if index + 1 == N { usize::MAX } else { 16 * index });
            blocks[index] = B::load(bytes);
        }
        Self { text, base: 0, blocks, starts, skipped: 0 }
    }

    /// The bytes from `base` on of `text`, which must be at least `16 * N` bytes long. What masks
    /// say of bytes past its end means nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(text: &'a [u8], base: usize) -> Self {
        let first = base.min(text.len() - 16 * N);
        Self { text, base, skipped: base - first, ..Self::new(&text[first..][..16 * N]) }
    }

    /// [`at`](Self::at), for a text that may be as short as sixteen bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn within(text: &'a [u8], base: usize) -> Self {
        let first = base.min(text.len().saturating_sub(16 * N));
        let piece = &text[first..text.len().min(first + 16 * N)];
        Self { text, base, skipped: base - first, ..Self::new(piece) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_ascii(&self) -> bool {
        let mut all = self.blocks[0];
        for block in self.blocks {
            all = all.or(block);
        }
        all.is_ascii()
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

    /// A term that is known only at run time is looked at once, and not for each block.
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

/// `text`, which is shorter than 16 bytes, with zeros after it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn padded(text: &[u8]) -> [u8; 16] {
    let length = text.len();
    let (low, high) = if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        (u64::from_le_bytes(*first), u64::from_le_bytes(*last) >> 8 >> (8 * (15 - length)))
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        let (first, last) = (u32::from_le_bytes(*first), u32::from_le_bytes(*last));
        (u64::from(first) | u64::from(last) << (8 * (length - 4)), 0)
    } else {
        (text.iter().rev().fold(0, |all, &byte| all << 8 | u64::from(byte)), 0)
    };
    Native::join(low, high)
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
    end(Window::<Native, 1>::new(&padded(text)).any_of(delimiters) & ((1 << text.len()) - 1))
}

/// [`after_last`], out of line. `Caller` makes it be compiled with its caller, where a copy in this
/// crate would bring its neighbours' unwinding tables into the program.
#[inline(never)]
pub fn after_last_apart<Caller>(text: &[u8], delimiters: &[u8]) -> usize {
    after_last(text, delimiters)
}

/// How many of `delimiters` there are from `at` on, if `text` is of a length to count at once.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_from(text: &[u8], at: usize, delimiters: &[u8]) -> Option<u32> {
    let window = (16..WIDTH).contains(&text.len()).then(|| Window::<Native>::new(text))?;
    Some((window.any_of(delimiters) >> at).count_ones())
}
