//! The trie of the members' literal prefixes, with a node for each character, as it is built.

use std::ops::Range;

use crate::ir::{Node, Report};

/// A trie is huge once its nodes and insertions add up to this many.
const HUGE: usize = 1_000_000;

/// Once the trie is huge, further members get a much smaller budget for multiplying out groups.
#[derive(Clone, Copy)]
pub enum TrieSize {
    Normal,
    Huge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Default)]
pub struct TrieNode {
    edges: Edges,
    /// Sorted by member.
    pub reports: Vec<Report>,
    /// How many characters lead here from the parent.
    variants: u32,
    /// The indices in the machine of the sub-automata that start here.
    pub sub_automata: Range<u32>,
}

/// Nearly every node has one edge, which then needs no allocation.
#[derive(Debug, Default)]
enum Edges {
    #[default]
    None,
    One((char, NodeId)),
    Many(Vec<(char, NodeId)>),
}

impl Edges {
    fn insert(&mut self, edge: (char, NodeId)) {
        match self {
            Self::None => *self = Self::One(edge),
            Self::One(only) => *self = Self::Many(vec![edge.min(*only), edge.max(*only)]),
            Self::Many(edges) => {
                edges.insert(edges.partition_point(|other| other.0 < edge.0), edge)
            }
        }
    }
}

impl TrieNode {
    /// The edges, sorted by character. The case variants of a letter lead to one child, as do
    /// Windows' two separators.
    pub fn edges(&self) -> &[(char, NodeId)] {
        match &self.edges {
            Edges::None => &[],
            Edges::One(only) => std::slice::from_ref(only),
            Edges::Many(edges) => edges,
        }
    }

    fn child(&self, character: char) -> Option<NodeId> {
        let edges = self.edges();
        let index = match edges.len() {
            ..16 => edges.iter().position(|edge| edge.0 == character)?,
            _ => edges.binary_search_by_key(&character, |edge| edge.0).ok()?,
        };
        Some(edges[index].1)
    }
}

/// A child's id is greater than its parent's.
#[derive(Debug, Default)]
pub struct Trie {
    pub nodes: Vec<TrieNode>,
    insertions: usize,
}

impl Trie {
    pub fn size(&self) -> TrieSize {
        if self.nodes.len() + self.insertions < HUGE { TrieSize::Normal } else { TrieSize::Huge }
    }

    /// Adds a node that no edge leads to yet.
    pub fn add_node(&mut self) -> NodeId {
        self.nodes.push(TrieNode::default());
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Adds as many of `nodes` below `at` as the trie can hold. Returns the trie node where they
    /// end, and how many were added.
    pub fn insert(&mut self, mut at: NodeId, nodes: &[Node]) -> (NodeId, usize) {
        self.insertions += 1;
        for (taken, node) in nodes.iter().enumerate() {
            let child = match node {
                Node::Mark(report) => {
                    self.report(at, *report);
                    Some(at)
                }
                Node::One(set, _) => match set.only() {
                    Some(only) => self.child(at, &[only]),
                    None => self.child(at, &set.characters().collect::<Vec<_>>()),
                },
                _ => None,
            };
            let Some(child) = child else { return (at, taken) };
            at = child;
        }
        (at, nodes.len())
    }

    /// Finds or adds the child that exactly the characters `variants` lead to. `None` if an
    /// existing child has only some of them, or others too, as when members differ in whether they
    /// ignore case.
    pub fn child(&mut self, parent: NodeId, variants: &[char]) -> Option<NodeId> {
        let node = &self.nodes[parent.index()];
        let (&first, others) = variants.split_first()?;
        let found = node.child(first);
        if others.iter().any(|&other| node.child(other) != found) {
            return None;
        }
        if let Some(child) = found {
            return (self.nodes[child.index()].variants == variants.len() as u32).then_some(child);
        }
        let child = self.add_node();
        self.nodes[child.index()].variants = variants.len() as u32;
        for &variant in variants {
            self.nodes[parent.index()].edges.insert((variant, child));
        }
        Some(child)
    }

    pub fn report(&mut self, at: NodeId, report: Report) {
        let reports = &mut self.nodes[at.index()].reports;
        if reports.last() != Some(&report) {
            reports.push(report);
        }
    }
}
