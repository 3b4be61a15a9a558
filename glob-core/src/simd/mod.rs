//! Blocks of sixteen bytes that are compared at once. The `raw` module implements them with vector
//! instructions, and [`Portable`] with ordinary arithmetic.

mod after_separator;
mod block;
mod portable;
mod shuffle;

pub use after_separator::follows_a_separator;
pub use block::{Block, Nibbles};
pub use portable::Portable;
pub use shuffle::{Shuffle, union_of_bytes};
