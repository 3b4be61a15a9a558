//! The search for grams, with blocks that can look their bytes up in a table of sixteen.

use glob_layout::plan::QUAD;

use super::{Block, Nibbles};

pub trait Shuffle: Block {
    /// The low half of each byte, and the high half.
    fn nibbles(self) -> [Self; 2];
    /// The byte of `table` at each byte of `self`, which must be less than sixteen.
    fn look_up(self, table: Self) -> Self;
    /// The blocks from their second, third and fourth byte on, each filled up from its `next`.
    fn shifted(blocks: [Self; 3], next: [Self; 3]) -> [Self; 3];
    /// The bits that any byte has.
    fn union(self) -> u8;

    /// What [`Block::buckets`] gives.
    #[inline]
    fn buckets_by_shuffles(nibbles: &Nibbles, text: &[u8]) -> u8 {
        /// How many grams lie wholly within a block.
        const STEP: usize = 16 - (QUAD - 1);
        let tables = nibbles.each_ref().map(|place| place.each_ref().map(Self::load));
        // For each offset in a block, the buckets whose gram may start there.
        let starts = |block: &[u8; 16]| {
            let [low, high] = Self::load(block).nibbles();
            let [first, others @ ..] =
                tables.map(|table| low.look_up(table[0]).and(high.look_up(table[1])));
            // Past a block, only the buckets that allow the path to end are left.
            let [second, third, fourth] =
                Self::shifted(others, [1, 2, 3].map(|place| tables[place][2]));
            first.and(second).and(third.and(fourth))
        };
        let (mut found, mut rest) = (text.last_chunk().map_or(Self::splat(0), starts), text);
        while let Some(block) = rest.first_chunk().filter(|_| rest.len() > 16) {
            (found, rest) = (found.or(starts(block)), &rest[STEP..]);
        }
        found.union()
    }
}

/// The bits that any byte of `word` has.
#[inline(always)]
pub fn union_of_bytes(word: u64) -> u8 {
    [32, 16, 8].into_iter().fold(word, |word, shift| word | word >> shift) as u8
}
