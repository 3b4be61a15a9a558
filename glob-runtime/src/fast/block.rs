//! Sixteen bytes that are compared at once.

use glob_layout::plan::Term;

/// A comparison sets the high bit of each byte that passes. The other bits mean nothing.
pub trait Block: Copy {
    fn load(bytes: &[u8; 16]) -> Self;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn equal(self, byte: u8) -> Self;
    /// Inclusive, with `low <= high`.
    fn within(self, low: u8, high: u8) -> Self;
    /// The high bit of each byte, the first byte's lowest.
    fn high_bits(self) -> u16;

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
    use crate::fast::{Native, Portable};

    fn agrees_with_one_byte_at_a_time<B: Block>() {
        let ranges =
            (0..=255).flat_map(|low| (low..=255).step_by(7).map(move |h| Term::Range(low, h)));
        let terms = (0..=255).map(Term::Byte).chain((b'a'..=b'z').map(Term::Letter)).chain(ranges);
        for term in terms {
            for row in 0..16_u8 {
                // 37 is odd, so the rows hold every byte, with unlike neighbours.
                let bytes = core::array::from_fn(|at| (row * 16 + at as u8).wrapping_mul(37));
                let expected = (0..16).map(|at| u16::from(term.passes(bytes[at])) << at).sum();
                assert_eq!(B::load(&bytes).test(term).high_bits(), expected, "{term:?} {bytes:?}");
            }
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
