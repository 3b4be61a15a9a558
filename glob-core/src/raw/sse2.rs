//! Blocks in the vector registers that every x86-64 has.

use core::arch::x86_64::{
    __m128i, _mm_and_si128, _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8,
    _mm_or_si128, _mm_set_epi64x, _mm_set1_epi8, _mm_storeu_si128, _mm_sub_epi8,
};

use crate::simd::Block;

/// Sixteen bytes in a vector register.
#[derive(Clone, Copy)]
pub struct Native(__m128i);

impl Block for Native {
    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the reference is to the sixteen bytes that are read, the load needs no
        // alignment, and the module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    /// Uses a single store. A load that spans two stores stalls until both have reached the cache.
    #[inline(always)]
    fn join(low: u64, high: u64) -> [u8; 16] {
        let mut bytes = [0; 16];
        // SAFETY: SSE2 is enabled, and the store is to these sixteen bytes and needs no alignment.
        unsafe {
            let block = _mm_set_epi64x(high.cast_signed(), low.cast_signed());
            _mm_storeu_si128(bytes.as_mut_ptr().cast(), block);
        }
        bytes
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: SSE2 is enabled, and no memory is touched.
        Self(unsafe { _mm_set1_epi8(byte.cast_signed()) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled, and no memory is touched.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled, and no memory is touched.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> Self {
        // SAFETY: SSE2 is enabled, and no memory is touched.
        Self(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: SSE2 is enabled, and no memory is touched.
        Self(unsafe {
            let above = _mm_sub_epi8(self.0, Self::splat(low).0);
            _mm_cmpeq_epi8(_mm_min_epu8(above, Self::splat(high - low).0), above)
        })
    }

    #[inline(always)]
    fn high_bits(self) -> u16 {
        // SAFETY: SSE2 is enabled, and no memory is touched.
        unsafe { _mm_movemask_epi8(self.0) as u16 }
    }
}
