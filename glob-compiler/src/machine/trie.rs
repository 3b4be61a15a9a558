//! The trie of literal starts.

use crate::ir::{Node, Report};

/// Past this many nodes and reports, groups are no longer multiplied out.
const ROOMY: usize = 1_000_000;

/// Whether the trie has room to spare for groups that are multiplied out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Room {
    Plenty,
    Short,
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
    /// In order of member.
    pub reports: Vec<Report>,
    /// How many characters lead here.
    variants: u32,
    pub has_forks: bool,
}

/// Nearly every node has one edge, which then needs no allocation.
#[derive(Debug, Default)]
enum Edges {
    #[default]
    None,
    One((char, NodeId)),
    Many(Vec<(char, NodeId)>),
}

impl TrieNode {
    /// Sorted. The case variants of a letter lead to one child, as do Windows' two separators.
    pub fn edges(&self) -> &[(char, NodeId)] {
        match &self.edges {
            Edges::None => &[],
            Edges::One(only) => std::slice::from_ref(only),
            Edges::Many(all) => all,
        }
    }
}

/// A child's id is greater than its parent's.
#[derive(Debug, Default)]
pub struct Trie {
    pub nodes: Vec<TrieNode>,
    insertions: usize,
}

impl Trie {
    pub fn room(&self) -> Room {
        if self.nodes.len() + self.insertions < ROOMY { Room::Plenty } else { Room::Short }
    }

    pub fn add_root(&mut self) -> NodeId {
        self.nodes.push(TrieNode::default());
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Adds as many of `nodes` as it can, and returns where they end and how many they are.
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

    /// The child for exactly these characters. There is none if a sibling has just some of them,
    /// as when members differ in whether they ignore case.
    pub fn child(&mut self, parent: NodeId, variants: &[char]) -> Option<NodeId> {
        let edges = self.nodes[parent.index()].edges();
        let find = |variant: &char| edges.iter().find(|edge| edge.0 == *variant).map(|edge| edge.1);
        let find = |variant: &char| match edges.len() {
            ..16 => find(variant),
            _ => {
                edges.binary_search_by_key(variant, |edge| edge.0).ok().map(|index| edges[index].1)
            }
        };
        let (first, others) = variants.split_first()?;
        let found = find(first);
        if others.iter().any(|other| find(other) != found) {
            return None;
        }
        if let Some(child) = found {
            return (self.nodes[child.index()].variants == variants.len() as u32).then_some(child);
        }
        let child = self.add_root();
        self.nodes[child.index()].variants = variants.len() as u32;
        let edges = &mut self.nodes[parent.index()].edges;
        for &variant in variants {
            match edges {
                Edges::None => *edges = Edges::One((variant, child)),
                Edges::One(only) => {
                    *edges = Edges::Many(vec![
                        (*only).min((variant, child)),
                        (*only).max((variant, child)),
                    ])
                }
                Edges::Many(all) => {
                    all.insert(all.partition_point(|edge| edge.0 < variant), (variant, child))
                }
            }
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
