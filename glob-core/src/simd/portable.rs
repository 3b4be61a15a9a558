//! Blocks for targets on which no vector instructions are used.

use super::Block;

/// Sixteen bytes in two words.
#[derive(Clone, Copy)]
pub struct Portable([u64; 2]);

const ONES: u64 = u64::from_le_bytes([0x01; 8]);
const HIGH: u64 = u64::from_le_bytes([0x80; 8]);

/// Sets the high bit of each byte in which `left` is at least `right`. The subtraction never
/// borrows from a neighbouring byte.
#[cfg_attr(not(debug_assertions), inline(always))]
fn at_least(left: u64, right: u64) -> u64 {
    let by_low_bits = (left | HIGH) - (right & !HIGH);
    (left & !right) | (!(left ^ right) & by_low_bits)
}

impl Portable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map(self, operation: impl Fn(u64) -> u64) -> Self {
        Self([operation(self.0[0]), operation(self.0[1])])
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
