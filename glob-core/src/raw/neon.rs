//! Blocks in the vector registers of 64-bit ARM.
//!
//! NEON has no instruction that collects one bit from each byte. But its comparisons set either all
//! of a byte's bits or none, which allows other methods. A pairwise maximum tells whether any byte
//! passed. The mask of a whole window is made at once: each byte keeps only the bit for its
//! position among eight, and pairwise sums then fold four blocks into one word.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vcombine_u64, vcreate_u64, vdupq_n_u8, vdupq_n_u64,
    vextq_u8, vgetq_lane_u64, vld1q_u8, vorrq_u8, vpmaxq_u8, vqtbl1q_u8, vreinterpretq_u8_u64,
    vreinterpretq_u64_u8, vshrq_n_u8, vst1q_u8, vsubq_u8,
};

use crate::simd::{Block, Nibbles, Shuffle, union_of_bytes};

/// Sixteen bytes in a vector register.
#[derive(Clone, Copy)]
pub struct Native(uint8x16_t);

impl Native {
    /// The first eight bytes.
    #[inline(always)]
    fn word(self) -> u64 {
        // SAFETY: NEON is enabled, and no memory is touched.
        unsafe { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(self.0)) }
    }

    #[inline(always)]
    fn greater_of_pairs(self) -> u64 {
        // SAFETY: NEON is enabled, and no memory is touched.
        Self(unsafe { vpmaxq_u8(self.0, self.0) }).word()
    }

    /// Adds neighbouring bytes. This is assembly because, with the intrinsic, LLVM sees that no sum
    /// carries and replaces the one instruction with three.
    #[inline(always)]
    fn sums_of_pairs(self, next: Self) -> Self {
        let sums;
        // SAFETY: NEON is enabled, and the instruction touches only the registers that it is given.
        unsafe {
            core::arch::asm!(
                "addp {0:v}.16b, {1:v}.16b, {2:v}.16b",
                lateout(vreg) sums,
                in(vreg) self.0,
                in(vreg) next.0,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        Self(sums)
    }

    /// Keeps one bit of each byte that passed: bit 0 of the first byte, bit 1 of the second, and so
    /// on in each group of eight.
    #[inline(always)]
    fn placed(self) -> Self {
        // SAFETY: NEON is enabled, and no memory is touched.
        self.and(Self(unsafe { vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)) }))
    }
}

impl Block for Native {
    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the reference is to the sixteen bytes that are read, the load needs no
        // alignment, and the module is compiled only where NEON is enabled.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn join(low: u64, high: u64) -> [u8; 16] {
        let mut bytes = [0; 16];
        // SAFETY: NEON is enabled, and the store is to these sixteen bytes and needs no alignment.
        unsafe {
            let block = vcombine_u64(vcreate_u64(low), vcreate_u64(high));
            vst1q_u8(bytes.as_mut_ptr(), vreinterpretq_u8_u64(block));
        }
        bytes
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: NEON is enabled, and no memory is touched.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: NEON is enabled, and no memory is touched.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: NEON is enabled, and no memory is touched.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> Self {
        // SAFETY: NEON is enabled, and no memory is touched.
        Self(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: NEON is enabled, and no memory is touched.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, Self::splat(low).0), Self::splat(high - low).0) })
    }

    #[inline(always)]
    fn high_bits(self) -> u16 {
        Self::gather([self], [0]) as u16
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.greater_of_pairs() != 0
    }

    #[inline(always)]
    fn is_ascii(self) -> bool {
        self.greater_of_pairs() & 0x8080_8080_8080_8080 == 0
    }

    #[inline(always)]
    fn gather<const N: usize>(passed: [Self; N], starts: [usize; N]) -> u64 {
        let block = |index: usize| passed[index.min(N - 1)].placed();
        let first = block(0).sums_of_pairs(block(1));
        let all = first.sums_of_pairs(if N > 2 { block(2).sums_of_pairs(block(3)) } else { first });
        let (side_by_side, last) = (all.sums_of_pairs(all).word(), starts[N - 1]);
        // The bits below the last block's start are already in the right place. Only the last block
        // has to be moved.
        side_by_side & !(u64::MAX << last)
            | u64::from((side_by_side >> (16 * (N - 1))) as u16) << last
    }

    #[inline(always)]
    fn buckets(nibbles: &Nibbles, text: &[u8]) -> Option<u8> {
        Some(Self::buckets_by_shuffles(nibbles, text))
    }
}

impl Shuffle for Native {
    #[inline(always)]
    fn nibbles(self) -> [Self; 2] {
        // SAFETY: NEON is enabled, and no memory is touched.
        [self.and(Self::splat(0x0F)), Self(unsafe { vshrq_n_u8::<4>(self.0) })]
    }

    #[inline(always)]
    fn look_up(self, table: Self) -> Self {
        // SAFETY: NEON is enabled, and no memory is touched.
        Self(unsafe { vqtbl1q_u8(table.0, self.0) })
    }

    #[inline(always)]
    fn shifted([one, two, three]: [Self; 3], next: [Self; 3]) -> [Self; 3] {
        // SAFETY: NEON is enabled, and no memory is touched.
        unsafe {
            [
                Self(vextq_u8::<1>(one.0, next[0].0)),
                Self(vextq_u8::<2>(two.0, next[1].0)),
                Self(vextq_u8::<3>(three.0, next[2].0)),
            ]
        }
    }

    #[inline(always)]
    fn union(self) -> u8 {
        // SAFETY: NEON is enabled, and no memory is touched.
        union_of_bytes(self.or(Self(unsafe { vextq_u8::<8>(self.0, self.0) })).word())
    }
}
