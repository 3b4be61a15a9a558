//! Packs the trie into one array, in which one load and one compare read up to eight bytes.
//!
//! A stretch of the trie with no choice and nothing to report becomes one edge with a label. Each
//! node has a base of its own, and its edge that starts with byte `b` is the slot at `base + b`,
//! wrapping. The rows of different nodes interleave; the label's first byte shows whose a slot is.
//!
//! | Size | Content of a slot |
//! | --- | --- |
//! | 8 bytes | the label: what the path's next bytes must be, once masked |
//! | 8 bytes | the mask, which leaves out the bytes past the label and the case of folded letters |
//! | a word | the target's base |
//! | a word | the target's record `<< 5`, 16 if matching must stop there, and the label's length |

use super::{Machine, NodeId};
use crate::automaton::Words;

/// How far back from the end of the array a free slot is looked for.
const SEARCHED_SLOTS: usize = 32;

/// Bases are worked out this much too high, so that none is negative.
const BIAS: usize = 128;

/// The base of a node that has no slots: far past any array.
const NO_BASE: u32 = u32::MAX / 2;

/// Matching finds an empty slot unequal to any bytes.
const EMPTY_SLOT: [u8; 24] = *b"\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";

pub struct Edge {
    value: [u8; 8],
    mask: [u8; 8],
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

fn has_slot(character: char) -> bool {
    matches!(character, '\x01'..='\x7F')
}

/// The junctions with their bases. Going depth first keeps one literal's slots near one another.
pub fn junctions(machine: &Machine) -> Vec<Junction> {
    let mut is_seen = vec![false; machine.trie.nodes.len()];
    let mut pending: Vec<NodeId> = machine.roots.iter().flatten().copied().collect();
    let (mut junctions, mut space) = (Vec::new(), Space::default());
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut is_seen[node.index()], true) {
            continue;
        }
        let (narrow, wide_edges): (Vec<_>, Vec<_>) =
            machine.trie.nodes[node.index()].edges.iter().partition(|edge| has_slot(edge.0));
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
    let mut edge = Edge { value: [0; 8], mask: [0; 8], length: 0, target: child };
    let (mut character, mut mask) = (first, 0xFF);
    loop {
        (edge.value[edge.length], edge.mask[edge.length]) = (character as u8 & mask, mask);
        edge.length += 1;
        let node = &machine.trie.nodes[edge.target.index()];
        let is_plain = node.reports.is_empty() && machine.forks_at(edge.target).is_empty();
        if !is_plain || edge.length == 8 || machine.separators.contains(character) {
            return edge;
        }
        (character, mask, edge.target) = match node.edges[..] {
            [(only, next)] if has_slot(only) => (only, 0xFF, next),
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

/// The last two words of a slot that leads to a node, less the label's length.
#[derive(Clone, Copy, Default)]
pub struct Target {
    pub base: u32,
    pub record: u32,
    pub is_eventful: bool,
}

/// The array, and the sorted table of wide edges: a node's record, a character, the next record.
pub fn lay_out(junctions: &[Junction], targets: &[Target]) -> (Vec<u8>, Vec<u8>) {
    let (mut slots, mut wide) = (Vec::new(), Vec::new());
    for junction in junctions {
        for edge in &junction.edges {
            let Target { base, record, is_eventful } = targets[edge.target.index()];
            let last = record << 5 | u32::from(is_eventful) << 4 | edge.length as u32;
            let index = junction.base.wrapping_add(edge.value[0].into()) as usize;
            slots.resize(slots.len().max(index + 1), EMPTY_SLOT);
            let fields: [&[u8]; 4] =
                [&edge.value, &edge.mask, &base.to_le_bytes(), &last.to_le_bytes()];
            slots[index].copy_from_slice(&fields.concat());
        }
        let record = |node: NodeId| targets[node.index()].record;
        let edges = junction.wide_edges.iter();
        wide.extend(
            edges.map(|&(character, child)| {
                [record(junction.node), character.into(), record(child)]
            }),
        );
    }
    wide.sort_unstable();
    let mut wide_edges = Words::default();
    wide_edges.extend(wide.into_iter().flatten());
    (slots.into_flattened(), wide_edges.0)
}
