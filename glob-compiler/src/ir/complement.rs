//! bash's `!(…)`. The other nodes have no way to say "not", so it is stored as an automaton.

use crate::charset::CharSet;

/// Matches any text made of `within` that `body` doesn't match. `N` is the type of a node.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Complement<N> {
    pub body: Vec<N>,
    pub within: CharSet,
    /// An automaton that accepts exactly that text.
    pub graph: Graph,
}

/// An automaton whose states are indices.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Graph {
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
    /// The edges of each state. An edge has the characters that it reads, of which there is at
    /// least one, and its target state.
    pub edges: Vec<Vec<(CharSet, usize)>>,
}

impl Graph {
    pub fn size(&self) -> usize {
        self.edges.iter().map(|edges| 1 + edges.len()).sum()
    }

    pub fn accepts_empty(&self) -> bool {
        self.starts.iter().any(|start| self.ends.contains(start))
    }

    pub fn accepts_nothing(&self) -> bool {
        let mut is_reached = vec![false; self.edges.len()];
        let mut pending = self.starts.clone();
        while let Some(state) = pending.pop() {
            if !is_reached[state] {
                is_reached[state] = true;
                pending.extend(self.edges[state].iter().map(|&(_, to)| to));
            }
        }
        !self.ends.iter().any(|&end| is_reached[end])
    }

    pub fn reversed(&self) -> Self {
        let mut edges = vec![Vec::new(); self.edges.len()];
        for (from, outgoing) in self.edges.iter().enumerate() {
            for (set, to) in outgoing {
                edges[*to].push((set.clone(), from));
            }
        }
        Self { starts: self.ends.clone(), ends: self.starts.clone(), edges }
    }
}
