//! A path held in a fixed number of blocks, so that no loop depends on its length.

use core::marker::PhantomData;

use super::{Block, Offsets, Term};

/// The block that this target is quickest with.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub type Native = crate::raw::Sse2;
/// The block that this target is quickest with.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub type Native = super::Portable;

pub trait Window {
    type Offsets: Offsets;

    fn text(&self) -> &[u8];

    /// The offsets of the bytes that pass one of `terms`.
    fn mask(&self, terms: &[Term]) -> Self::Offsets;
}

/// `N` blocks that cover a text. Those that would reach past its end overlap the others instead.
pub struct Blocks<'a, B, O, const N: usize> {
    text: &'a [u8],
    blocks: [B; N],
    starts: [usize; N],
    offsets: PhantomData<O>,
}

impl<'a, B: Block, O, const N: usize> Blocks<'a, B, O, N> {
    /// `text` must be from 16 to `16 * N` bytes long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(text: &'a [u8]) -> Self {
        let last = text.len() - 16;
        let (mut blocks, mut starts) = ([B::splat(0); N], [0; N]);
        for index in 0..N {
            starts[index] = if index + 1 == N { last } else { last.min(16 * index) };
            blocks[index] = B::load_at(text, starts[index]);
        }
        Self { text, blocks, starts, offsets: PhantomData }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_ascii(&self) -> bool {
        let mut all = self.blocks[0];
        for block in self.blocks {
            all = all.or(block);
        }
        all.high_bits() == 0
    }
}

impl<B: Block, O: Offsets, const N: usize> Window for Blocks<'_, B, O, N> {
    type Offsets = O;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self) -> &[u8] {
        self.text
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mask(&self, terms: &[Term]) -> O {
        let mut passed = [B::splat(0); N];
        for &term in terms {
            for (passed, block) in passed.iter_mut().zip(&self.blocks) {
                *passed = passed.or(block.test(term));
            }
        }
        let mut mask = O::from(0);
        for (passed, &start) in passed.iter().zip(&self.starts) {
            mask = mask | O::from(passed.high_bits()) << start;
        }
        mask
    }
}

/// `text`, which is shorter than 16 bytes, with zeros after it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn padded(text: &[u8]) -> [u8; 16] {
    let length = text.len();
    let place = |word: u64, at: usize| u128::from(word) << (8 * at);
    let all = if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        place(u64::from_le_bytes(*first), 0) | place(u64::from_le_bytes(*last), length - 8)
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        let (first, last) = (u32::from_le_bytes(*first), u32::from_le_bytes(*last));
        place(first.into(), 0) | place(last.into(), length - 4)
    } else {
        text.iter().rev().fold(0, |all, &byte| all << 8 | u128::from(byte))
    };
    all.to_le_bytes()
}

/// The offset after the last of `delimiters` in `text`, or 0 if it has none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_last(mut text: &[u8], delimiters: &[u8]) -> usize {
    let end = |found: u64| (u64::BITS - found.leading_zeros()) as usize;
    // Few names are longer than 32 bytes, so the first round is nearly always the last.
    while text.len() >= 16 {
        let (before, last) = text.split_at(text.len().saturating_sub(32));
        let found = mask(&Blocks::<Native, u64, 2>::new(last), delimiters);
        if found != 0 {
            return before.len() + end(found);
        }
        text = before;
    }
    end(mask(&Blocks::<Native, u64, 1>::new(&padded(text)), delimiters) & ((1 << text.len()) - 1))
}

/// How many of `delimiters` there are from `at` on, if `text` is of a length to count at once.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_from(text: &[u8], at: usize, delimiters: &[u8]) -> Option<u32> {
    let window = (16..64).contains(&text.len()).then(|| Blocks::<Native, u64, 4>::new(text))?;
    Some((mask(&window, delimiters) >> at).count_ones())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn mask(window: &impl Window<Offsets = u64>, delimiters: &[u8]) -> u64 {
    match *delimiters {
        [only] => window.mask(&[Term::Byte(only)]),
        _ => delimiters.iter().fold(0, |all, &byte| all | window.mask(&[Term::Byte(byte)])),
    }
}
