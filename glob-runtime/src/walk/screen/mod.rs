//! The one seam by which files in the tree can keep entries out of a walk.
//!
//! A walk has a `Screening`, which gives each directory a `Screen` for its entries. Without the
//! feature `ignore` both are empty, and cost nothing.

#[cfg_attr(feature = "ignore", path = "ignore_files.rs")]
mod none;

pub use none::{Screen, Screening};
