//! A path held in a fixed number of blocks, so that no loop depends on its length.

use core::marker::PhantomData;

use super::{Block, Offsets, Term};

pub trait Window {
    type Offsets: Offsets;

    /// The offsets of the bytes that pass one of `terms`.
    fn mask(&self, terms: &[Term]) -> Self::Offsets;
}

/// `N` blocks that cover a text. Those that would reach past its end overlap the others instead.
pub struct Blocks<B, O, const N: usize> {
    blocks: [B; N],
    starts: [usize; N],
    offsets: PhantomData<O>,
}

impl<B: Block, O, const N: usize> Blocks<B, O, N> {
    /// `text` must be from 16 to `16 * N` bytes long.
    #[inline(always)]
    pub fn new(text: &[u8]) -> Self {
        let last = text.len() - 16;
        let (mut blocks, mut starts) = ([B::splat(0); N], [0; N]);
        for index in 0..N {
            starts[index] = if index + 1 == N { last } else { last.min(16 * index) };
            blocks[index] = B::load_at(text, starts[index]);
        }
        Self { blocks, starts, offsets: PhantomData }
    }

    #[inline(always)]
    pub fn is_ascii(&self) -> bool {
        let mut all = self.blocks[0];
        for block in self.blocks {
            all = all.or(block);
        }
        all.high_bits() == 0
    }
}

impl<B: Block, O: Offsets, const N: usize> Window for Blocks<B, O, N> {
    type Offsets = O;

    #[inline(always)]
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
#[inline(always)]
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
