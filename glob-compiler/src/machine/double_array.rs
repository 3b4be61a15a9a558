//! Packs the trie into the array that `glob_layout::trie` describes.

use glob_layout::trie::{LABEL_BYTES, Slot, Target, WideEdge, has_slot};

use super::{Machine, NodeId};
use crate::automaton::Words;

/// How far back from the end of the array a free slot is looked for.
const SEARCHED_SLOTS: usize = 32;

/// Bases are worked out this much too high, so that none is negative.
const BIAS: usize = 128;

/// The base of a node that has no slots: far past any array.
const NO_BASE: u32 = u32::MAX / 2;

pub struct Edge {
    value: [u8; LABEL_BYTES],
    mask: [u8; LABEL_BYTES],
    length: usize,
    target: NodeId,
}

/// A node that is not inside a label.
pub struct Junction {
    pub node: NodeId,
    pub base: u32,
    edges: Vec<Edge>,
    /// The edges on NUL and past ASCII, which have no slot.
    pub wide_edges: Vec<(char, NodeId)>,
}

/// The junctions with their bases. Going depth first keeps one literal's slots near one another.
pub fn junctions(machine: &Machine) -> Vec<Junction> {
    let mut is_seen = vec![false; machine.trie.nodes.len()];
    let origins = machine.origins.iter().map(|origin| origin.node);
    let mut pending: Vec<NodeId> = origins.chain(machine.roots).flatten().collect();
    let (mut junctions, mut space) = (Vec::new(), Space::default());
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut is_seen[node.index()], true) {
            continue;
        }
        let (narrow, wide_edges): (Vec<_>, Vec<_>) = machine.trie.nodes[node.index()]
            .edges()
            .iter()
            .partition(|edge| has_slot(edge.0.into()));
        let edges: Vec<Edge> =
            narrow.into_iter().map(|(first, child)| edge(machine, first, child)).collect();
        pending.extend(
            edges.iter().map(|edge| edge.target).chain(wide_edges.iter().map(|edge| edge.1)),
        );
        junctions.push(Junction { node, base: space.place(&edges), edges, wide_edges });
    }
    junctions
}

/// The longest edge that starts with `first`. It ends with a separator, if it meets one, because a
/// walk needs a node wherever a component starts.
fn edge(machine: &Machine, first: char, child: NodeId) -> Edge {
    let mut edge =
        Edge { value: [0; LABEL_BYTES], mask: [0; LABEL_BYTES], length: 0, target: child };
    let (mut character, mut mask) = (first, 0xFF);
    loop {
        (edge.value[edge.length], edge.mask[edge.length]) = (character as u8 & mask, mask);
        edge.length += 1;
        let node = &machine.trie.nodes[edge.target.index()];
        let is_plain = node.reports.is_empty() && machine.forks_at(edge.target).is_empty();
        if !is_plain || edge.length == LABEL_BYTES || machine.separators.contains(character) {
            return edge;
        }
        (character, mask, edge.target) = match *node.edges() {
            [(only, next)] if has_slot(only.into()) => (only, 0xFF, next),
            [(upper @ 'A'..='Z', next), (lower, same)]
                if lower == upper.to_ascii_lowercase() && same == next =>
            {
                (upper, !0x20, next)
            }
            _ => return edge,
        };
    }
}

/// Which slots and which bases are taken.
#[derive(Default)]
struct Space {
    slots: Vec<bool>,
    bases: Vec<bool>,
    length: usize,
    first_free: usize,
}

impl Space {
    fn place(&mut self, edges: &[Edge]) -> u32 {
        let Some(lowest) = edges.first().map(|edge| usize::from(edge.value[0])) else {
            return NO_BASE;
        };
        self.slots.resize(self.length + 4 * BIAS, false);
        self.bases.resize(self.length + 4 * BIAS, false);
        let (slots, bases) = (&mut self.slots[..], &mut self.bases[..]);
        self.first_free = self.first_free.max(self.length.saturating_sub(SEARCHED_SLOTS));
        while slots[self.first_free] {
            self.first_free += 1;
        }
        let slot = |base: usize, edge: &Edge| base + usize::from(edge.value[0]) - BIAS;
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

/// The array, and the table of wide edges.
pub fn lay_out(junctions: &[Junction], targets: &[Target]) -> (Vec<u8>, Vec<u8>) {
    let (mut slots, mut wide, empty) = (Vec::new(), Vec::new(), Slot::EMPTY.bytes());
    for junction in junctions {
        for edge in &junction.edges {
            let index = junction.base.wrapping_add(edge.value[0].into()) as usize;
            let (label, mask) = (u64::from_le_bytes(edge.value), u64::from_le_bytes(edge.mask));
            let (length, target) = (edge.length, targets[edge.target.index()]);
            slots.resize(slots.len().max(index + 1), empty);
            slots[index] = Slot { label, mask, length, target }.bytes();
        }
        wide.extend(junction.wide_edges.iter().map(|&(character, child)| WideEdge {
            node: targets[junction.node.index()].record,
            character: character.into(),
            target: targets[child.index()].record,
        }));
    }
    wide.sort_unstable();
    let mut wide_edges = Words::default();
    wide_edges.extend(wide.into_iter().flat_map(WideEdge::words));
    (slots.into_flattened(), wide_edges.0)
}
