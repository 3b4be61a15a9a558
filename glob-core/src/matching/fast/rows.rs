//! Tests four bytes of a path against many patterns at once, with a table lookup for each byte.
//!
//! Each pattern has a *lane*, which is one bit of a row, and a row is `N` bytes wide. A byte of the
//! path selects the row of the lanes that allow it, and a lane passes if it is in all four rows.
//! Outside the path, every byte reads as `fill`.

use glob_layout::plan::{LENGTH_ROWS, QUAD};

use super::Window;
use super::window::WIDTH;
use crate::raw::Native;

/// For each of four offsets and each value of a byte, the lanes that allow that value there.
pub type Rows<const N: usize> = [[[u8; N]; 256]; QUAD];

/// Views `table` as rows. Generated code holds its tables as byte strings.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rows<const N: usize>(table: &[u8]) -> &Rows<N> {
    table.as_chunks().0.as_chunks().0.first_chunk().expect("the table has a row for each byte")
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn row<const N: usize>(row: &[u8; N]) -> u64 {
    let mut bytes = [0; 8];
    bytes[..N].copy_from_slice(row);
    u64::from_le_bytes(bytes)
}

/// The lanes that allow all four of `bytes`, the first of which is the lowest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lanes<const N: usize>(rows: &Rows<N>, bytes: u32) -> u64 {
    let at = |index: usize| row(&rows[index][usize::from((bytes >> (8 * index)) as u8)]);
    at(0) & at(1) & at(2) & at(3)
}

/// The lanes that allow a path of this length. The last row also serves all longer paths.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lanes_by_length<const N: usize>(table: &[u8], path: &[u8]) -> u64 {
    row(&table.as_chunks::<N>().0[path.len().min(LENGTH_ROWS - 1)])
}

/// `path`, or if it has fewer than four bytes, `buffer` with `path` and then `fill` in it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn padded<'a>(path: &'a [u8], buffer: &'a mut [u8; QUAD], fill: u8) -> &'a [u8] {
    if path.len() >= QUAD {
        return path;
    }
    *buffer = core::array::from_fn(|at| path.get(at).copied().unwrap_or(fill));
    buffer
}

/// The four bytes from `at` on. `path` must have at least four bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bytes_from(path: &[u8], at: usize, fill: u8) -> u32 {
    let from = at.min(path.len() - QUAD);
    let fill = u32::from_le_bytes([fill; QUAD]);
    // The shift brings in zeros, which the second XOR turns into `fill`.
    (u64::from(load(path, from) ^ fill) >> (8 * (at - from).min(QUAD))) as u32 ^ fill
}

/// The four bytes that end `back` bytes before `at`, which is within `path`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bytes_before(path: &[u8], at: usize, back: usize, fill: u8) -> u32 {
    let end = at.saturating_sub(back);
    if let Some(bytes) = path[..end].last_chunk() {
        return u32::from_le_bytes(*bytes);
    }
    // The bytes start before the path. Few paths are so short, or have their last name so early.
    let fill = u32::from_le_bytes([fill; QUAD]);
    (u64::from(load(path, 0) ^ fill) << (8 * (QUAD - end))) as u32 ^ fill
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn load(path: &[u8], at: usize) -> u32 {
    u32::from_le_bytes(*path[at..].first_chunk().expect("four bytes are left"))
}

/// Whether all of `path` is ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_ascii(path: &[u8]) -> bool {
    match path.len() {
        16..=WIDTH => Window::<Native>::new(path).is_ascii(),
        ..16 => path.is_ascii(),
        length => (0..length).step_by(WIDTH).all(|at| Window::<Native>::at(path, at).is_ascii()),
    }
}
