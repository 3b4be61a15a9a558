//! Searches for grams with a shuffle, the instruction that looks up each byte of a block in a table
//! of sixteen entries.
//!
//! A byte has 256 values, so its two nibbles are looked up separately, and the results are ANDed.
//! That gives the buckets that allow the byte at one position of a gram. The results for the four
//! positions are then lined up and ANDed, which leaves the buckets whose gram may start at each
//! offset.

use glob_layout::plan::QUAD;

use super::{Block, Nibbles};

pub trait Shuffle: Block {
    /// The low four bits of each byte, and the high four bits.
    fn nibbles(self) -> [Self; 2];
    /// Replaces each byte, which must be less than sixteen, with the byte at that index of `table`.
    fn look_up(self, table: Self) -> Self;
    /// Drops one, two and three bytes from the start of the three blocks. Each block is filled up
    /// at its end from the same block of `next`.
    fn shifted(blocks: [Self; 3], next: [Self; 3]) -> [Self; 3];
    /// The OR of all the bytes.
    fn union(self) -> u8;

    /// Implements [`Block::buckets`].
    #[inline]
    fn buckets_by_shuffles(nibbles: &Nibbles, text: &[u8]) -> u8 {
        /// How many grams lie wholly within a block.
        const STEP: usize = 16 - (QUAD - 1);
        let tables = nibbles.each_ref().map(|position| position.each_ref().map(Self::load));
        // For each offset in a block, the buckets whose gram may start there.
        let starts = |block: &[u8; 16]| {
            let [low, high] = Self::load(block).nibbles();
            let [first, others @ ..] =
                tables.map(|table| low.look_up(table[0]).and(high.look_up(table[1])));
            // A gram that reaches past the block passes only if it allows the path to end there.
            let [second, third, fourth] =
                Self::shifted(others, [1, 2, 3].map(|position| tables[position][2]));
            first.and(second).and(third.and(fourth))
        };
        let mut found = text.last_chunk().map_or(Self::splat(0), starts);
        let mut rest = text;
        while let Some(block) = rest.first_chunk().filter(|_| rest.len() > 16) {
            found = found.or(starts(block));
            rest = &rest[STEP..];
        }
        found.union()
    }
}

/// The OR of all the bytes of `word`.
#[inline(always)]
pub fn union_of_bytes(word: u64) -> u8 {
    [32, 16, 8].into_iter().fold(word, |word, shift| word | word >> shift) as u8
}
