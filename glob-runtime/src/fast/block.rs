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

/// Sixteen bytes in two words, for targets without SSE2.
#[derive(Clone, Copy)]
pub struct Portable([u64; 2]);

const ONES: u64 = u64::from_le_bytes([0x01; 8]);
const HIGH: u64 = u64::from_le_bytes([0x80; 8]);

/// Whether each byte of `left` is at least that of `right`. No borrow crosses between bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn at_least(left: u64, right: u64) -> u64 {
    let by_low_bits = (left | HIGH) - (right & !HIGH);
    (left & !right) | (!(left ^ right) & by_low_bits)
}

impl Portable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map(self, each: impl Fn(u64) -> u64) -> Self {
        Self([each(self.0[0]), each(self.0[1])])
    }
}

impl Block for Portable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(bytes: &[u8; 16]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Self([both as u64, (both >> 64) as u64])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn splat(byte: u8) -> Self {
        Self([ONES * u64::from(byte); 2])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn and(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, byte: u8) -> Self {
        self.map(|word| {
            let different = word ^ (ONES * u64::from(byte));
            !(((different & !HIGH) + !HIGH) | different)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(self, low: u8, high: u8) -> Self {
        let (low, high) = (ONES * u64::from(low), ONES * u64::from(high));
        self.map(|word| at_least(word, low) & at_least(high, word))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high_bits(self) -> u16 {
        // The product has the eight high bits side by side in its top byte.
        let [low, high] =
            self.map(|word| (word & HIGH).wrapping_mul(0x0002_0408_1020_4081) >> 56).0;
        (low | high << 8) as u16
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fast::Native;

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
