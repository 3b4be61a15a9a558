//! bash's `!(…)`, which no regular expression can write.

use crate::charset::CharSet;

/// Any text of `within` that `body` doesn't match. `N` is the node.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Complement<N> {
    pub body: Vec<N>,
    pub within: CharSet,
    /// Matches that text.
    pub graph: Graph,
}

/// An automaton whose states are indices.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Graph {
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
    /// For each state, what it reads and where that leads.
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
        let (mut is_reached, mut pending) = (vec![false; self.edges.len()], self.starts.clone());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                let live = self.edges[state].iter().filter(|(set, _)| !set.is_empty());
                pending.extend(live.map(|(_, to)| to));
            }
        }
        !self.ends.iter().any(|&end| is_reached[end])
    }

    pub fn reversed(&self) -> Self {
        let mut edges = vec![Vec::new(); self.edges.len()];
        for (from, own) in self.edges.iter().enumerate() {
            own.iter().for_each(|(set, to)| edges[*to].push((set.clone(), from)));
        }
        Self { starts: self.ends.clone(), ends: self.starts.clone(), edges }
    }
}
