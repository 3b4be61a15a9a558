//! Tables that test four bytes of a path for many lanes at once. A lane is one bit of each row.

use glob_layout::plan::QUAD;

use super::bytes::ByteSet;

/// What a lane allows at each of four places. `None` is any byte.
pub type Quad = [Option<ByteSet>; QUAD];

/// The four of `bytes` from `start` on.
pub fn quad_from(bytes: &[ByteSet], start: usize) -> Quad {
    std::array::from_fn(|place| bytes.get(start + place).copied())
}

/// The four of `bytes` that end `back` before their end.
pub fn quad_before(bytes: &[ByteSet], back: usize) -> Quad {
    std::array::from_fn(|place| Some(bytes[(bytes.len() + place).checked_sub(back + QUAD)?]))
}

/// For each place and each byte, the lanes that allow it, in `row_bytes` bytes. Each of `quads`
/// has the bit of its lane, and a lane with several allows what any does.
pub fn rows(quads: &[(u64, Quad)], row_bytes: usize) -> Vec<u8> {
    let mut table = Vec::with_capacity(QUAD * 256 * row_bytes);
    for place in 0..QUAD {
        let open = quads.iter().filter(|(_, quad)| quad[place].is_none());
        let open = open.fold(0, |all, (lane, _)| all | lane).to_le_bytes();
        let mut rows = open[..row_bytes].repeat(256);
        for (lane, quad) in quads {
            let index = lane.trailing_zeros() as usize;
            for byte in quad[place].into_iter().flat_map(ByteSet::bytes) {
                rows[usize::from(byte) * row_bytes + index / 8] |= 1 << (index % 8);
            }
        }
        table.append(&mut rows);
    }
    table
}

/// Each of `rows`, in `width` bytes.
pub fn row_bytes(rows: &[u64], width: usize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(rows.len() * width);
    rows.iter().for_each(|row| bytes.extend_from_slice(&row.to_le_bytes()[..width]));
    bytes
}
