//! Replaces `avx2.rs` on targets that detect nothing at run time. There, the block type alone
//! decides whether shuffles are available.

use super::Native;
use crate::simd::{Block, Nibbles};

pub enum Processor {
    Native,
    #[cfg(feature = "__engines")]
    WithoutShuffles,
}

impl Processor {
    #[cfg(feature = "__engines")]
    pub const fn without_shuffles() -> Self {
        Self::WithoutShuffles
    }

    #[inline]
    pub const fn unknown() -> Self {
        Self::Native
    }

    /// The buckets whose gram may be in `path`, and perhaps a few more. `None` without shuffles.
    #[inline(always)]
    pub fn buckets(&self, nibbles: &Nibbles, path: &[u8]) -> Option<u8> {
        match (self, path.len()) {
            (Self::Native, 16..) => Native::buckets(nibbles, path),
            (Self::Native, _) => Native::buckets(nibbles, &Native::padded(path)),
            #[cfg(feature = "__engines")]
            (Self::WithoutShuffles, _) => None,
        }
    }
}
