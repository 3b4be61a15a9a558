//! Packs the trie into one array, in which following an edge is one load and one compare.
//!
//! Each node has a base of its own, and its edge on byte `b` is the slot at `base + b`. The rows of
//! different nodes interleave, so a slot holds `b` to show whose it is:
//!
//! | Bits | Edge | Column 0 |
//! | --- | --- | --- |
//! | 0–6 | the byte | 0 |
//! | 7 | whether matching must stop at the child | 0 |
//! | 8–31 | the child's base | the node's record |

use super::{NodeId, Trie};
use crate::automaton::Words;

/// How far back from the end of the array a free slot is looked for.
const SEARCHED_SLOTS: usize = 48;

pub struct NodeFacts {
    /// 0 for none.
    pub record: u32,
    pub is_eventful: bool,
}

pub struct Layout {
    pub bases: Vec<u32>,
    pub slots: Words,
    pub wide_edges: Words,
}

fn has_column(character: char) -> bool {
    matches!(character, '\x01'..='\x7F')
}

pub fn lay_out(trie: &Trie, roots: &[Option<NodeId>], facts: &[NodeFacts]) -> Layout {
    let (bases, length) = place(trie, roots, facts);
    let mut slots = vec![0; length];
    let mut wide_edges = Vec::new();
    for ((node, &base), own) in trie.nodes.iter().zip(&bases).zip(facts) {
        if own.record != 0 {
            slots[base as usize] = own.record << 8;
        }
        for &(character, child) in &node.edges {
            let value =
                bases[child.index()] << 8 | u32::from(facts[child.index()].is_eventful) << 7;
            if has_column(character) {
                slots[base as usize + character as usize] = value | u32::from(character);
            } else {
                wide_edges.push([base, character.into(), value]);
            }
        }
    }
    wide_edges.sort_unstable();
    let mut layout = Layout { bases, slots: Words::default(), wide_edges: Words::default() };
    layout.slots.extend(slots);
    layout.wide_edges.extend(wide_edges.into_iter().flatten());
    layout
}

/// Gives each node a base, and returns them with the number of slots. Going depth first keeps the
/// slots of one literal in the same cache lines.
fn place(trie: &Trie, roots: &[Option<NodeId>], facts: &[NodeFacts]) -> (Vec<u32>, usize) {
    let mut bases = vec![u32::MAX; trie.nodes.len()];
    let (mut is_base, mut is_taken) = (Vec::new(), Vec::new());
    let (mut length, mut first_free, mut last_base) = (0, 0, 0);
    let mut columns = Vec::new();
    let mut pending: Vec<NodeId> = roots.iter().flatten().copied().collect();
    while let Some(id) = pending.pop() {
        if bases[id.index()] != u32::MAX {
            continue;
        }
        columns.clear();
        columns.extend((facts[id.index()].record != 0).then_some(0));
        for &(character, child) in &trie.nodes[id.index()].edges {
            columns.extend(has_column(character).then_some(character as usize));
            pending.push(child);
        }

        is_base.resize(length.max(last_base) + 257, false);
        is_taken.resize(length.max(last_base) + 257, false);
        let (is_base, is_taken) = (&mut is_base[..], &mut is_taken[..]);
        first_free = first_free.max(length.saturating_sub(SEARCHED_SLOTS));
        while is_taken[first_free] {
            first_free += 1;
        }
        let mut base = columns.last().map_or(last_base, |&last| first_free.saturating_sub(last));
        while is_base[base] || columns.iter().any(|column| is_taken[base + column]) {
            base += 1;
        }
        is_base[base] = true;
        last_base = last_base.max(base);
        for column in &columns {
            is_taken[base + column] = true;
            length = length.max(base + column + 1);
        }
        bases[id.index()] = base as u32;
    }
    (bases, length)
}
