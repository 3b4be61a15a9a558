//! The search for grams with AVX2, which is detected at run time. `simd/shuffle.rs` explains the
//! method. This version handles two blocks at once.

use core::arch::x86_64::{
    __cpuid_count, __m128i, __m256i, _mm_cvtsi128_si64, _mm_loadu_si128, _mm_or_si128,
    _mm_unpackhi_epi64, _mm256_alignr_epi8, _mm256_and_si256, _mm256_broadcastsi128_si256,
    _mm256_castsi256_si128, _mm256_extracti128_si256, _mm256_or_si256, _mm256_set_m128i,
    _mm256_set1_epi8, _mm256_shuffle_epi8, _mm256_srli_epi16, _xgetbv,
};
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use glob_layout::plan::QUAD;

use super::Native;
use crate::simd::{Block, Nibbles, union_of_bytes};

/// Remembers whether the processor has AVX2. Each caller declares its own `static` of this type,
/// because a `static` in this crate would link the unwinding tables of its neighbours into the
/// program.
pub struct Processor(AtomicU8);

const UNKNOWN: u8 = 0;
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;

impl Processor {
    #[cfg(feature = "__engines")]
    pub const fn without_shuffles() -> Self {
        Self(AtomicU8::new(ABSENT))
    }

    #[inline]
    pub const fn unknown() -> Self {
        Self(AtomicU8::new(UNKNOWN))
    }

    /// The buckets whose gram may be in `path`, and perhaps a few more. `None` without AVX2.
    #[inline(always)]
    pub fn buckets(&self, nibbles: &Nibbles, path: &[u8]) -> Option<u8> {
        let is_present =
            cfg!(target_feature = "avx2") || self.0.load(Relaxed) == PRESENT || self.detect();
        // SAFETY: the processor has AVX2, and the operating system saves the AVX registers.
        is_present.then(|| unsafe { buckets(nibbles, path) })
    }

    #[cold]
    #[inline]
    fn detect(&self) -> bool {
        const OSXSAVE_AND_AVX: u32 = 0b11 << 27;
        const XMM_AND_YMM: u64 = 0b11 << 1;
        const EXTENDED_FEATURES: u32 = 7;
        const AVX2: u32 = 1 << 5;
        if self.0.load(Relaxed) == UNKNOWN {
            // SAFETY: every x86-64 has `cpuid`, and `xgetbv` runs only after `cpuid` has reported
            // that it is enabled.
            let is_present = unsafe {
                __cpuid_count(0, 0).eax >= EXTENDED_FEATURES
                    && __cpuid_count(1, 0).ecx & OSXSAVE_AND_AVX == OSXSAVE_AND_AVX
                    && _xgetbv(0) & XMM_AND_YMM == XMM_AND_YMM
                    && __cpuid_count(EXTENDED_FEATURES, 0).ebx & AVX2 != 0
            };
            self.0.store(if is_present { PRESENT } else { ABSENT }, Relaxed);
        }
        self.0.load(Relaxed) == PRESENT
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn buckets(nibbles: &Nibbles, path: &[u8]) -> u8 {
    /// How many grams lie wholly within a block.
    const STEP: usize = 16 - (QUAD - 1);
    let Some(last) = path.len().checked_sub(16) else {
        let block = load(&Native::padded(path));
        return union(starts(nibbles, _mm256_set_m128i(block, block)));
    };
    let two_blocks = |first: usize| {
        // SAFETY: `last` is the offset of the last sixteen bytes of `path`, and no load starts
        // later.
        let block = |at: usize| unsafe { _mm_loadu_si128(path.as_ptr().add(last.min(at)).cast()) };
        starts(nibbles, _mm256_set_m128i(block(first + STEP), block(first)))
    };
    // Most paths end within four blocks.
    let mut found = _mm256_or_si256(two_blocks(0), two_blocks(2 * STEP));
    let mut next = 4 * STEP;
    while next - STEP < last {
        found = _mm256_or_si256(found, two_blocks(next));
        next += 2 * STEP;
    }
    union(found)
}

/// For each offset in two blocks, the buckets whose gram may start there.
#[inline]
#[target_feature(enable = "avx2")]
fn starts(nibbles: &Nibbles, blocks: __m256i) -> __m256i {
    let nibble = |bits| _mm256_and_si256(bits, _mm256_set1_epi8(0x0F));
    let (low, high) = (nibble(blocks), nibble(_mm256_srli_epi16::<4>(blocks)));
    let table =
        |position: usize, part: usize| _mm256_broadcastsi128_si256(load(&nibbles[position][part]));
    let allowed = |position: usize| {
        _mm256_and_si256(
            _mm256_shuffle_epi8(table(position, 0), low),
            _mm256_shuffle_epi8(table(position, 1), high),
        )
    };
    // A gram that reaches past the block passes only if it allows the path to end there.
    let second = _mm256_alignr_epi8::<1>(table(1, 2), allowed(1));
    let third = _mm256_alignr_epi8::<2>(table(2, 2), allowed(2));
    let fourth = _mm256_alignr_epi8::<3>(table(3, 2), allowed(3));
    _mm256_and_si256(_mm256_and_si256(allowed(0), second), _mm256_and_si256(third, fourth))
}

/// The OR of all the bytes.
#[inline]
#[target_feature(enable = "avx2")]
fn union(bytes: __m256i) -> u8 {
    let half = _mm_or_si128(_mm256_castsi256_si128(bytes), _mm256_extracti128_si256::<1>(bytes));
    let word = _mm_cvtsi128_si64(_mm_or_si128(half, _mm_unpackhi_epi64(half, half)));
    union_of_bytes(word.cast_unsigned())
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference is to the sixteen bytes that are read, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}
