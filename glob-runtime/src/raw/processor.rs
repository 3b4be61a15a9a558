//! Stands in for `avx2.rs` on targets that have no search for grams by shuffles.

pub struct Processor;

impl Processor {
    #[cfg(feature = "__engines")]
    pub const fn without_shuffles() -> Self {
        Self
    }

    #[inline]
    pub const fn unknown() -> Self {
        Self
    }

    #[inline(always)]
    pub fn buckets<Nibbles>(&self, _: &Nibbles, _: &[u8]) -> Option<u8> {
        None
    }
}
