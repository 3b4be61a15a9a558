//! Sixteen bytes that are compared at once.

use glob_layout::plan::{QUAD, Term};

/// The tables that `Grams::by_nibble` describes.
pub type Nibbles = [[[u8; 16]; 3]; QUAD];

/// Sixteen bytes. A comparison returns a block in which the high bit is set in each byte that
/// passed. The other bits depend on the implementation.
pub trait Block: Copy {
    fn load(bytes: &[u8; 16]) -> Self;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn equal(self, byte: u8) -> Self;
    /// Compares each byte with the inclusive range from `low` to `high`. `low` must not be greater
    /// than `high`.
    fn within(self, low: u8, high: u8) -> Self;
    /// A bit for each byte that passed a comparison. The first byte is the lowest bit.
    fn high_bits(self) -> u16;

    /// Whether any byte passed a comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn any(self) -> bool {
        self.high_bits() != 0
    }

    /// Whether all the bytes are ASCII. Unlike [`any`](Self::any) and
    /// [`high_bits`](Self::high_bits), this is for loaded bytes, and not for the result of a
    /// comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_ascii(self) -> bool {
        self.high_bits() == 0
    }

    /// Combines the results of up to four comparisons into one mask, with the bits of each block
    /// shifted to its start. Block `i` must start at `16 * i`, or where the last block starts if
    /// that is less.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather<const N: usize>(passed: [Self; N], starts: [usize; N]) -> u64 {
        let mut mask = 0;
        for index in 0..N {
            mask |= u64::from(passed[index].high_bits()) << starts[index];
        }
        mask
    }

    /// The buckets whose gram may be in `text`, which has at least sixteen bytes. `None` unless the
    /// block can [shuffle](super::Shuffle).
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn buckets(_nibbles: &Nibbles, _text: &[u8]) -> Option<u8> {
        None
    }

    /// The bytes of two words, stored in such a way that a [`load`](Self::load) directly afterwards
    /// doesn't stall.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join(low: u64, high: u64) -> [u8; 16] {
        (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
    }

    /// `text`, which is shorter than 16 bytes, with zeros after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn padded(text: &[u8]) -> [u8; 16] {
        let length = text.len();
        let (low, high) = if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk())
        {
            (u64::from_le_bytes(*first), u64::from_le_bytes(*last) >> 8 >> (8 * (15 - length)))
        } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
            let (first, last) = (u32::from_le_bytes(*first), u32::from_le_bytes(*last));
            (u64::from(first) | u64::from(last) << (8 * (length - 4)), 0)
        } else {
            (text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)), 0)
        };
        Self::join(low, high)
    }

    /// The block at `at`, which must lie within `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_at(bytes: &[u8], at: usize) -> Self {
        Self::load(bytes[at..].first_chunk().expect("the block lies within the bytes"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test(self, term: Term) -> Self {
        match term {
            Term::Byte(byte) => self.equal(byte),
            Term::Letter(letter) => self.or(Self::splat(0x20)).equal(letter),
            Term::Range(low, high) => self.within(low, high),
        }
    }
}
