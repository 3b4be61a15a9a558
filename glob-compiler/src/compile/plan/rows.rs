//! Builds tables that test four bytes of a path against many lanes at once.
//!
//! A lane is one thing to test for, such as a choice of an end, and has one bit in each row. For
//! each of the four positions, a table has a row for each byte value, with the lanes that allow
//! that byte there. The AND of the four rows for a path's bytes is the lanes that the path passes.

use glob_layout::plan::QUAD;

use super::bytes::ByteSet;

/// The bytes that a lane allows at each of four positions. `None` allows any byte.
pub type Quad = [Option<ByteSet>; QUAD];

/// The four sets of `bytes` from `start` on.
pub fn quad_from(bytes: &[ByteSet], start: usize) -> Quad {
    std::array::from_fn(|position| bytes.get(start + position).copied())
}

/// The four sets of `bytes` that come before the last `back` sets.
pub fn quad_before(bytes: &[ByteSet], back: usize) -> Quad {
    std::array::from_fn(|position| Some(bytes[(bytes.len() + position).checked_sub(back + QUAD)?]))
}

/// The table for `quads`, with rows of `row_bytes` bytes. Each quad comes with the bit of its lane.
/// A lane with several quads allows, at each position, what any of them allows.
pub fn rows(quads: &[(u64, Quad)], row_bytes: usize) -> Vec<u8> {
    let mut table = vec![0; QUAD * 256 * row_bytes];
    for (position, rows) in table.chunks_mut(256 * row_bytes).enumerate() {
        let unrestricted = quads.iter().filter(|(_, quad)| quad[position].is_none());
        let default_row = unrestricted.fold(0, |lanes, (lane, _)| lanes | lane);
        if default_row != 0 {
            rows.copy_from_slice(&default_row.to_le_bytes()[..row_bytes].repeat(256));
        }
        for (lane, quad) in quads {
            let index = lane.trailing_zeros() as usize;
            for byte in quad[position].into_iter().flat_map(ByteSet::bytes) {
                rows[usize::from(byte) * row_bytes + index / 8] |= 1 << (index % 8);
            }
        }
    }
    table
}

/// Encodes each of `rows` in `width` little-endian bytes.
pub fn row_bytes(rows: &[u64], width: usize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(rows.len() * width);
    for row in rows {
        bytes.extend_from_slice(&row.to_le_bytes()[..width]);
    }
    bytes
}
