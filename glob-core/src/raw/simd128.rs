//! Blocks in WebAssembly's vectors, for programs built with `-C target-feature=+simd128`.

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_shr, u8x16_shuffle, u8x16_splat, u8x16_sub,
    u8x16_swizzle, u64x2_extract_lane, v128, v128_and, v128_any_true, v128_load, v128_or,
};

use crate::simd::{Block, Nibbles, Shuffle, union_of_bytes};

/// Sixteen bytes in a vector. A comparison sets all of a byte's bits or none.
#[derive(Clone, Copy)]
pub struct Native(v128);

impl Block for Native {
    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the reference is to the sixteen bytes that are read, and the load needs no alignment.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low)))
    }

    #[inline(always)]
    fn high_bits(self) -> u16 {
        u8x16_bitmask(self.0)
    }

    #[inline(always)]
    fn any(self) -> bool {
        v128_any_true(self.0)
    }

    #[inline(always)]
    fn buckets(nibbles: &Nibbles, text: &[u8]) -> Option<u8> {
        Some(Self::buckets_by_shuffles(nibbles, text))
    }
}

impl Shuffle for Native {
    #[inline(always)]
    fn nibbles(self) -> [Self; 2] {
        [self.and(Self::splat(0x0F)), Self(u8x16_shr(self.0, 4))]
    }

    #[inline(always)]
    fn look_up(self, table: Self) -> Self {
        Self(u8x16_swizzle(table.0, self.0))
    }

    #[inline(always)]
    fn shifted([one, two, three]: [Self; 3], next: [Self; 3]) -> [Self; 3] {
        [
            Self(u8x16_shuffle::<1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16>(
                one.0, next[0].0,
            )),
            Self(u8x16_shuffle::<2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17>(
                two.0, next[1].0,
            )),
            Self(u8x16_shuffle::<3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18>(
                three.0, next[2].0,
            )),
        ]
    }

    #[inline(always)]
    fn union(self) -> u8 {
        union_of_bytes(u64x2_extract_lane::<0>(self.0) | u64x2_extract_lane::<1>(self.0))
    }
}
