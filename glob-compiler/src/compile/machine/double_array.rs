//! Packs the trie into the array that [`glob_layout::trie`] describes.
//!
//! There are two passes. [`explicit_nodes`] joins chains of nodes into labelled edges, and finds
//! each remaining node a base at which its edges fall into free slots. Once those nodes have their
//! records, [`lay_out`] writes the slots.

use glob_layout::trie::{LABEL_BYTES, Slot, Target, WideEdge, has_slot};

use super::{Machine, NodeId};
use crate::automaton::Words;
use crate::sort;

/// How far back from the end of the array a free slot is looked for.
const SEARCHED_SLOTS: usize = 32;

/// A base can be negative. This is added to it during the search, so that it can be an index.
const BIAS: usize = 128;

/// The base of a node that has no slots. It is far past the end of any array.
const NO_BASE: u32 = u32::MAX / 2;

/// An edge whose label is up to eight bytes of the trie, as in a [`Slot`].
pub struct Edge {
    label: [u8; LABEL_BYTES],
    mask: [u8; LABEL_BYTES],
    length: usize,
    target: NodeId,
}

/// A node that is still there in the packed trie. The others lie inside the labels of edges.
pub struct ExplicitNode {
    pub node: NodeId,
    pub base: u32,
    edges: Vec<Edge>,
    /// The edges for NUL and for characters past ASCII, which have no slot.
    pub wide_edges: Vec<(char, NodeId)>,
}

/// The explicit nodes, with their bases. Going depth first keeps the slots of one literal near one
/// another.
pub fn explicit_nodes(machine: &Machine) -> Vec<ExplicitNode> {
    let mut is_seen = vec![false; machine.trie.nodes.len()];
    let starts = machine.starts.iter().map(|directory| directory.node);
    let mut pending: Vec<NodeId> = starts.chain(machine.roots).flatten().collect();
    let mut explicit = Vec::new();
    let mut allocator = SlotAllocator::default();
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut is_seen[node.index()], true) {
            continue;
        }
        let mut edges = Vec::new();
        let mut wide_edges = Vec::new();
        for &(character, child) in machine.trie.nodes[node.index()].edges() {
            if has_slot(character.into()) {
                edges.push(longest_edge(machine, character, child));
            } else {
                wide_edges.push((character, child));
            }
        }
        pending.extend(edges.iter().map(|edge| edge.target));
        pending.extend(wide_edges.iter().map(|&(_, child)| child));
        explicit.push(ExplicitNode { node, base: allocator.place(&edges), edges, wide_edges });
    }
    explicit
}

/// The longest edge that starts with `first`. It stops after a separator, because a walk needs
/// a node wherever a component starts.
fn longest_edge(machine: &Machine, first: char, child: NodeId) -> Edge {
    let mut edge =
        Edge { label: [0; LABEL_BYTES], mask: [0; LABEL_BYTES], length: 0, target: child };
    let (mut character, mut mask) = (first, 0xFF);
    loop {
        (edge.label[edge.length], edge.mask[edge.length]) = (character as u8 & mask, mask);
        edge.length += 1;
        let node = &machine.trie.nodes[edge.target.index()];
        let is_needed = !node.reports.is_empty() || !node.sub_automata.is_empty();
        if is_needed || edge.length == LABEL_BYTES || machine.separators.contains(character) {
            return edge;
        }
        (character, mask, edge.target) = match *node.edges() {
            [(only, next)] if has_slot(only.into()) => (only, 0xFF, next),
            // The two cases of a letter differ in one bit, which the mask leaves out.
            [(upper @ 'A'..='Z', next), (lower, same)]
                if lower == upper.to_ascii_lowercase() && same == next =>
            {
                (upper, !0x20, next)
            }
            _ => return edge,
        };
    }
}

/// Records which slots and which bases are taken. No two nodes may have the same base.
#[derive(Default)]
struct SlotAllocator {
    slots: Vec<bool>,
    bases: Vec<bool>,
    length: usize,
    first_free: usize,
}

impl SlotAllocator {
    /// Takes a free base at which each of `edges` has a free slot, and returns that base.
    fn place(&mut self, edges: &[Edge]) -> u32 {
        let Some(lowest) = edges.first().map(|edge| usize::from(edge.label[0])) else {
            return NO_BASE;
        };
        self.slots.resize(self.length + 4 * BIAS, false);
        self.bases.resize(self.length + 4 * BIAS, false);
        let (slots, bases) = (&mut self.slots[..], &mut self.bases[..]);
        self.first_free = self.first_free.max(self.length.saturating_sub(SEARCHED_SLOTS));
        while slots[self.first_free] {
            self.first_free += 1;
        }
        let slot = |base: usize, edge: &Edge| base + usize::from(edge.label[0]) - BIAS;
        let mut base = self.first_free + BIAS - lowest;
        while bases[base] || edges.iter().any(|edge| slots[slot(base, edge)]) {
            base += 1;
        }
        bases[base] = true;
        for edge in edges {
            slots[slot(base, edge)] = true;
            self.length = self.length.max(slot(base, edge) + 1);
        }
        base.wrapping_sub(BIAS) as u32
    }
}

/// Returns the bytes of the array, and of the table of wide edges. `targets` is indexed by node.
pub fn lay_out(nodes: &[ExplicitNode], targets: &[Target]) -> (Vec<u8>, Vec<u8>) {
    let empty = Slot::EMPTY.bytes();
    let mut slots = Vec::new();
    let mut wide = Vec::new();
    for parent in nodes {
        for edge in &parent.edges {
            let index = parent.base.wrapping_add(edge.label[0].into()) as usize;
            let slot = Slot {
                label: u64::from_le_bytes(edge.label),
                mask: u64::from_le_bytes(edge.mask),
                length: edge.length,
                target: targets[edge.target.index()],
            };
            slots.resize(slots.len().max(index + 1), empty);
            slots[index] = slot.bytes();
        }
        wide.extend(parent.wide_edges.iter().map(|&(character, child)| WideEdge {
            node: targets[parent.node.index()].record,
            character: character.into(),
            target: targets[child.index()].record,
        }));
    }
    sort::by(&mut wide, Ord::cmp);
    let mut wide_edges = Words::default();
    wide_edges.extend(wide.into_iter().flat_map(WideEdge::words));
    (slots.into_flattened(), wide_edges.0)
}
