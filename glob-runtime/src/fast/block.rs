//! Sixteen bytes that are compared at once.

use glob_layout::plan::{QUAD, Term};

/// The tables that `Grams::by_nibble` describes.
pub type Nibbles = [[[u8; 16]; 3]; QUAD];

/// A comparison sets the high bit of each byte that passes. What the other bits hold is each
/// implementation's own affair.
pub trait Block: Copy {
    fn load(bytes: &[u8; 16]) -> Self;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn equal(self, byte: u8) -> Self;
    /// Inclusive, with `low <= high`.
    fn within(self, low: u8, high: u8) -> Self;
    /// The bytes that have passed a comparison, the first as the lowest bit.
    fn high_bits(self) -> u16;

    /// Whether any byte has passed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn any(self) -> bool {
        self.high_bits() != 0
    }

    /// This alone is asked of bytes as they were loaded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_ascii(self) -> bool {
        self.high_bits() == 0
    }

    /// The bits of up to four blocks, each moved up by its start. They start every sixteen bytes,
    /// but none starts after the last.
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

    /// Two words as the bytes of a block, written so that [`load`](Self::load) needn't wait.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join(low: u64, high: u64) -> [u8; 16] {
        (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fast::{Native, Portable, Window};

    fn agrees_with_one_byte_at_a_time<B: Block>() {
        let ranges =
            (0..=255).flat_map(|low| (low..=255).step_by(7).map(move |h| Term::Range(low, h)));
        let terms = (0..=255).map(Term::Byte).chain((b'a'..=b'z').map(Term::Letter)).chain(ranges);
        for term in terms {
            for row in 0..16_u8 {
                // 37 is odd, so the rows hold every byte, with unlike neighbours.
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
