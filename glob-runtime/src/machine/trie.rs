//! The trie, packed as `glob_compiler::machine::double_array` describes. A node is its base.

use crate::automaton::{Words, utf8};

#[derive(Clone, Copy)]
pub struct Trie<'a> {
    pub slots: Words<'a>,
    pub wide_edges: Words<'a>,
}

const BYTE: u32 = 0x7F;
const STOPS: u32 = 0x80;

impl Trie<'_> {
    /// The offset of the node's record.
    #[inline]
    pub fn record(&self, node: u32) -> u32 {
        self.slots.get(node as usize).filter(|slot| slot & 0xFF == 0).map_or(0, |slot| slot >> 8)
    }

    /// Reads `text` from `at` to its end or into a node to stop at, and says where that is. `None`
    /// if the text leaves the trie first.
    #[inline(always)]
    pub fn run(&self, mut node: u32, text: &[u8], mut at: usize) -> Option<(u32, usize)> {
        while let Some(&byte) = text.get(at) {
            let slot = if let 1..0x80 = byte {
                at += 1;
                self.edge(node, byte)?
            } else {
                let (character, length) = utf8::first(&text[at..]);
                at += length;
                self.wide_edge(node, character)?
            };
            node = slot >> 8;
            if slot & STOPS != 0 {
                break;
            }
        }
        Some((node, at))
    }

    #[inline(always)]
    fn edge(&self, node: u32, byte: u8) -> Option<u32> {
        self.slots.get(node as usize + usize::from(byte)).filter(|slot| slot & BYTE == byte.into())
    }

    fn wide_edge(&self, node: u32, character: char) -> Option<u32> {
        let edges = self.wide_edges.rows::<3>();
        let key = |edge: &[[u8; 4]; 3]| (u32::from_le_bytes(edge[0]), u32::from_le_bytes(edge[1]));
        let index = edges.binary_search_by_key(&(node, character.into()), key).ok()?;
        Some(u32::from_le_bytes(edges[index][2]))
    }
}

#[cfg(feature = "alloc")]
impl Trie<'_> {
    /// A bit for each ASCII character but NUL that has an edge from `node`.
    pub fn live_ascii(&self, node: u32) -> u128 {
        let live = (1..0x80).filter(|&byte| self.edge(node, byte).is_some());
        live.fold(0, |bits, byte| bits | 1 << byte)
    }

    /// The other characters that have an edge from `node`.
    pub fn live_wide(&self, node: u32) -> impl Iterator<Item = u32> {
        let edges = self.wide_edges.rows::<3>();
        let first = edges.partition_point(|edge| u32::from_le_bytes(edge[0]) < node);
        let own = edges[first..].iter().take_while(move |edge| u32::from_le_bytes(edge[0]) == node);
        own.map(|edge| u32::from_le_bytes(edge[1]))
    }
}
