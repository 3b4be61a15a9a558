//! The only way in which ignore files affect a walk.
//!
//! A walk has one `IgnoreFiles`, which gives each directory an `IgnoreFilter` for its entries.
//! With the feature `ignore`, both types come from `ignore_files.rs`. Without it they come from
//! `none.rs`, where they are empty and cost nothing.

#[cfg_attr(feature = "ignore", path = "ignore_files.rs")]
mod none;

pub use none::{IgnoreFiles, IgnoreFilter};
