//! Replaces `sse2.rs`, `neon.rs` and `simd128.rs` on targets whose vector instructions we don't
//! use.

pub use crate::simd::Portable as Native;
