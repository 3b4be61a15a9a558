//! Looks for many short literals at once, anywhere in a path.
//!
//! The literals, or *grams*, have up to four bytes, and are sorted into eight buckets. The search
//! finds which buckets may have a gram in the path. On a processor with byte shuffles it is the
//! Teddy algorithm: a shuffle looks up one nibble of every byte of a block in a table of sixteen,
//! which gives the buckets that allow that nibble. Otherwise it is Shift-And, a byte at a time.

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

/// The Shift-And search. `N` is unused: being generic makes the function compile with its caller.
#[inline(never)]
fn buckets_by_sliding<const N: usize>(rows: &[[u8; QUAD]; 256], path: &[u8]) -> u8 {
    // Byte `n` of the state has the buckets whose first `n + 1` bytes end at the current offset.
    let (mut state, mut found) = (0, 0);
    let mut read = |&byte: &u8| {
        state = (state << 8 | 0xFF) & u32::from_le_bytes(rows[usize::from(byte)]);
        found |= state;
    };
    path.iter().for_each(&mut read);
    // Zeros stand for the end of the path, where a short gram may still be under way.
    [0; QUAD - 1].iter().for_each(read);
    (found >> 24) as u8
}
