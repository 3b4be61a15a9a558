//! Tests four bytes of a path against many patterns at once, with a table lookup for each byte.
//!
//! A row has a bit for each lane, in `N` bytes. Outside the path, every byte reads as `fill`.

use glob_layout::plan::{LENGTH_ROWS, QUAD};

use super::window::WIDTH;
use super::{Native, Window};

/// For each of four places, a row for each byte: the lanes that allow it there.
pub type Rows<const N: usize> = [[[u8; N]; 256]; QUAD];

/// The tables of generated code are byte strings.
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

/// The lanes that allow `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lanes<const N: usize>(rows: &Rows<N>, bytes: u32) -> u64 {
    let at = |place: usize| row(&rows[place][usize::from((bytes >> (8 * place)) as u8)]);
    at(0) & at(1) & at(2) & at(3)
}

/// The lanes that allow a path of this length. The last row is for all that are longer too.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lanes_by_length<const N: usize>(table: &[u8], path: &[u8]) -> u64 {
    row(&table.as_chunks::<N>().0[path.len().min(LENGTH_ROWS - 1)])
}

/// The four bytes from `at` on. `path` must have at least four.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bytes_from(path: &[u8], at: usize, fill: u8) -> u32 {
    let (from, fill) = (at.min(path.len() - QUAD), u32::from_le_bytes([fill; QUAD]));
    (u64::from(load(path, from) ^ fill) >> (8 * (at - from).min(QUAD))) as u32 ^ fill
}

/// The four bytes that end `back` bytes before `at`, which is within `path`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bytes_before(path: &[u8], at: usize, back: usize, fill: u8) -> u32 {
    // Few paths are so short, or have their last name so near their start.
    if let Some(bytes) = path[..at.saturating_sub(back)].last_chunk() {
        return u32::from_le_bytes(*bytes);
    }
    let (end, fill) = (at.saturating_sub(back), u32::from_le_bytes([fill; QUAD]));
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
        _ => path.is_ascii(),
    }
}
