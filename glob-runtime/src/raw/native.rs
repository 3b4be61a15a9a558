//! Stands in for `sse2.rs` and its like on targets whose vector instructions we don't use.

pub use crate::fast::Portable as Native;
