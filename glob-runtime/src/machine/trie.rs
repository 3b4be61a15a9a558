//! The trie, packed as `glob_compiler::machine::double_array` describes. A node is its record.

use crate::automaton::{Words, utf8};
use crate::fast::padded;

#[derive(Clone, Copy)]
pub struct Trie<'a> {
    pub slots: &'a [[u8; 24]],
    pub wide_edges: Words<'a>,
}

/// An edge, with a label of up to eight bytes.
#[derive(Clone, Copy)]
pub struct Slot<'a>(&'a [u8; 24]);

impl Slot<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn half(self, index: usize) -> u64 {
        u64::from_le_bytes(self.0.as_chunks().0[index])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(self, index: usize) -> u32 {
        Words::new(self.0).at(index)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn length(self) -> usize {
        (self.word(5) & 15) as usize
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn target(self) -> u32 {
        self.word(5) >> 5
    }

    /// The label's byte at `index`, and its mask.
    #[cfg(feature = "alloc")]
    pub fn byte(self, index: usize) -> (u8, u8) {
        (self.0[index], self.0[8 + index])
    }
}

impl<'a> Trie<'a> {
    /// From the node with this base, reads `path` from `at`, which is not its end, to its end or
    /// into a node to stop at. Gives that node and its offset, unless the path leaves the trie.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(
        &self,
        mut node: u32,
        mut base: u32,
        path: &[u8],
        mut at: usize,
    ) -> Option<(u32, usize)> {
        while let Some(&byte) = path.get(at) {
            if !(1..0x80).contains(&byte) {
                let (character, length) = utf8::first(&path[at..]);
                return Some((self.wide_edge(node, character)?, at + length));
            }
            let slot = self.slot(base.wrapping_add(byte.into()))?;
            if eight_bytes(path, at) & slot.half(1) != slot.half(0) {
                return None;
            }
            (node, base, at) = (slot.target(), slot.word(4), at + slot.length());
            if slot.word(5) & 16 != 0 {
                break;
            }
        }
        Some((node, at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot(&self, index: u32) -> Option<Slot<'a>> {
        self.slots.get(index as usize).map(Slot)
    }

    #[cold]
    #[inline]
    pub fn wide_edge(&self, node: u32, character: char) -> Option<u32> {
        let edges = self.wide_edges.rows::<3>();
        let key = |edge: &[[u8; 4]; 3]| (u32::from_le_bytes(edge[0]), u32::from_le_bytes(edge[1]));
        let index = edges.binary_search_by_key(&(node, character.into()), key).ok()?;
        Some(u32::from_le_bytes(edges[index][2]))
    }
}

/// The bytes from `at`, which is within `path`, with zeros past its end. No label holds a zero.
#[cfg_attr(not(debug_assertions), inline(always))]
fn eight_bytes(path: &[u8], at: usize) -> u64 {
    let start = at.min(path.len().saturating_sub(8));
    let bytes = match path[start..].first_chunk() {
        Some(bytes) => u64::from_le_bytes(*bytes),
        None => u128::from_le_bytes(padded(path)) as u64,
    };
    bytes >> (8 * (at - start))
}

#[cfg(feature = "alloc")]
impl Trie<'_> {
    /// The index of the slot whose label starts with `byte`, from the node with this base.
    pub fn edge(&self, base: u32, byte: u8) -> Option<u32> {
        let index = base.wrapping_add(byte.into());
        self.slot(index).filter(|slot| slot.byte(0) == (byte, 0xFF)).map(|_| index)
    }

    /// The characters without a slot that have an edge from `node`.
    pub fn live_wide(&self, node: u32) -> impl Iterator<Item = u32> {
        let edges = self.wide_edges.rows::<3>();
        let first = edges.partition_point(|edge| u32::from_le_bytes(edge[0]) < node);
        let own = edges[first..].iter().take_while(move |edge| u32::from_le_bytes(edge[0]) == node);
        own.map(|edge| u32::from_le_bytes(edge[1]))
    }
}
