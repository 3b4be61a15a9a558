//! A sequence in which each piece's choice of text decides what the next piece may match.
//!
//! When hidden names are skipped, globset's `?` may match a dot only if the `?` before it matched no
//! separator. A tree of choices can say that only by copying all that came before, so `n` wildcards
//! would take 2^n nodes. A row shares the copies instead:
//!
//! ```text
//!            layer 0             layer 1             layer 2
//! start -+-- [^/.] --> 0 --+---- [^/] ----> 0 ------ [^/] or / --+--> end
//!        |                 +---- / -------> 1                    |
//!        +-- / ------> 1 --+---- [^/.] ---> 0                    |
//!                          +---- / -------> 1 ------ [^.] -------+
//! ```

/// Matches what one edge of each layer does, where each edge starts at the end of the one before.
///
/// The edges of the first layer all start at 0, and those of the last all end at 0. No edge has a
/// written separator, and every way through passes a wildcard, so to a walk a row is like one
/// wildcard. `N` is the node.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row<N> {
    /// The edges of a layer that start alike stand together, in order of preference.
    pub layers: Vec<Vec<Edge<N>>>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge<N> {
    pub from: usize,
    pub to: usize,
    pub nodes: Vec<N>,
}

impl<N> Row<N> {
    /// How many junctions there can be between two layers.
    pub const JUNCTIONS: usize = 3;

    pub fn edges(&self) -> impl Iterator<Item = &Edge<N>> {
        self.layers.iter().flatten()
    }

    /// The same row, with the nodes of each edge rewritten.
    pub fn map(&self, rewrite: fn(&[N]) -> Vec<N>) -> Self {
        let edge = |edge: &Edge<N>| Edge { nodes: rewrite(&edge.nodes), ..*edge };
        Self { layers: self.layers.iter().map(|layer| layer.iter().map(edge).collect()).collect() }
    }

    /// The row read from right to left, where `reverse` turns the nodes of an edge round.
    pub fn reversed(&self, reverse: fn(&[N]) -> Vec<N>) -> Self {
        let mut row = self.map(reverse);
        row.layers.reverse();
        for edge in row.layers.iter_mut().flatten() {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
        row.layers.iter_mut().for_each(|layer| layer.sort_by_key(|edge| edge.from));
        row
    }
}
