//! Follows the edges of a trie that is packed as [`glob_layout::trie`] describes. A node is given
//! as the address of its record.

use glob_layout::trie::{Slot, WideEdge, has_slot};
use glob_layout::words::Row;

use crate::matching::automaton::utf8;

#[derive(Clone, Copy)]
pub struct Trie<'a> {
    pub slots: &'a [[u8; Slot::BYTES]],
    pub wide_edges: &'a [Row<{ WideEdge::WORDS }>],
}

impl Trie<'_> {
    /// Follows `path` from the offset `at`, which is before its end, and from `node`, whose base is
    /// `base`. Stops at the end of the path, or at a node whose record must be read, and returns
    /// that node and the offset there. `None` if the path leaves the trie.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(
        &self,
        mut node: u32,
        mut base: u32,
        path: &[u8],
        mut at: usize,
    ) -> Option<(u32, usize)> {
        while let Some(&byte) = path.get(at) {
            if !has_slot(byte.into()) {
                let (character, length) = utf8::first(&path[at..]);
                return Some((self.wide_edge(node, character)?, at + length));
            }
            let slot = self.slot(base.wrapping_add(byte.into()))?;
            if eight_bytes(path, at) & slot.mask != slot.label {
                return None;
            }
            (node, base, at) = (slot.target.record, slot.target.base, at + slot.length);
            if slot.target.must_stop {
                break;
            }
        }
        Some((node, at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot(&self, index: u32) -> Option<Slot> {
        self.slots.get(index as usize).map(Slot::read)
    }

    #[cold]
    #[inline]
    pub fn wide_edge(&self, node: u32, character: char) -> Option<u32> {
        let key = |edge| {
            let WideEdge { node, character, .. } = WideEdge::read(edge);
            (node, character)
        };
        let index = self.wide_edges.binary_search_by_key(&(node, character.into()), key).ok()?;
        Some(WideEdge::read(&self.wide_edges[index]).target)
    }
}

/// The eight bytes from `at`, which is within `path`. Bytes past the end are zeros, which no label
/// holds.
#[cfg_attr(not(debug_assertions), inline(always))]
fn eight_bytes(path: &[u8], at: usize) -> u64 {
    let Some(last) = path.len().checked_sub(8) else { return short_bytes(path, at) };
    let start = at.min(last);
    u64::from_le_bytes(*path[start..].first_chunk().expect("eight bytes are left"))
        >> (8 * (at - start))
}

#[cold]
#[inline]
fn short_bytes(path: &[u8], at: usize) -> u64 {
    path.iter().skip(at).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

#[cfg(feature = "alloc")]
impl Trie<'_> {
    /// The index of the slot whose label starts with `byte`, from the node with this base.
    pub fn edge(&self, base: u32, byte: u8) -> Option<u32> {
        let index = base.wrapping_add(byte.into());
        self.slot(index).filter(|slot| slot.byte(0) == (byte, 0xFF)).map(|_| index)
    }

    /// The characters past ASCII that have an edge from `node`.
    pub fn wide_characters(&self, node: u32) -> impl Iterator<Item = u32> {
        let first = self.wide_edges.partition_point(|edge| WideEdge::read(edge).node < node);
        let edges = self.wide_edges[first..].iter().map(WideEdge::read);
        edges
            .take_while(move |edge| edge.node == node)
            .map(|edge| edge.character)
            .filter(|&character| character != 0)
    }
}
