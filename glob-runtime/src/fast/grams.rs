//! Looks for many short literals at once, anywhere in a path.
//!
//! Where there are shuffles, one looks up half of each byte of a block in a table of sixteen, which gives the
//! buckets that allow it. Otherwise a word slides along the path, with a byte for each place.

use glob_layout::plan::{Grams, QUAD};

use super::rows::row;
use crate::raw::Processor;

/// The lanes that have no gram, or whose gram may be in `path`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lanes_anywhere<const N: usize>(table: &[u8], path: &[u8], processor: &Processor) -> u64 {
    let grams = Grams(table);
    let buckets = match processor.buckets(grams.by_nibble(), path) {
        Some(buckets) => buckets,
        None => buckets_by_sliding::<N>(grams.by_byte(), path),
    };
    row(&grams.lanes::<N>()[usize::from(buckets)])
}

/// It is generic only so that it is compiled with its caller.
#[inline(never)]
fn buckets_by_sliding<const N: usize>(rows: &[[u8; QUAD]; 256], path: &[u8]) -> u8 {
    // Byte `n` of the state has the buckets whose first `n + 1` places end at this offset.
    let (mut state, mut found) = (0, 0);
    let mut read = |&byte: &u8| {
        state = (state << 8 | 0xFF) & u32::from_le_bytes(rows[usize::from(byte)]);
        found |= state;
    };
    path.iter().for_each(&mut read);
    [0; QUAD - 1].iter().for_each(read);
    (found >> 24) as u8
}
