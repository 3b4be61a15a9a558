//! A sequence in which the text that one part matches decides what the next part may match.
//!
//! When hidden names are skipped, globset's `?` may match a dot only if the `?` before it didn't
//! match a separator. A tree of choices can say that only by copying all that came before, so `n`
//! wildcards would take 2^n nodes. A trellis needs no copies. It has one layer of edges for each
//! wildcard, and the edges meet at numbered junctions between the layers. Here is `???`, where
//! junction 0 is inside a name and junction 1 is at the start of one:
//!
//! ```text
//!            layer 0             layer 1             layer 2
//! start -+-- [^/.] --> 0 --+---- [^/] ----> 0 ------ [^/] or / --+--> end
//!        |                 +---- / -------> 1                    |
//!        +-- / ------> 1 --+---- [^/.] ---> 0                    |
//!                          +---- / -------> 1 ------ [^.] -------+
//! ```

use crate::sort;

/// A match follows one edge of each layer, and each edge starts where the previous edge ended.
///
/// The edges of the first layer all start at junction 0, and those of the last layer all end at
/// junction 0. No edge has a written separator, and every match uses a wildcard, so a walk can
/// treat a trellis as one wildcard. `N` is the type of a node.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trellis<N> {
    /// In each layer, the edges that start at the same junction are adjacent, and in order of
    /// preference.
    pub layers: Vec<Vec<Edge<N>>>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge<N> {
    pub from: usize,
    pub to: usize,
    pub nodes: Vec<N>,
}

impl<N> AsRef<[N]> for Edge<N> {
    fn as_ref(&self) -> &[N] {
        &self.nodes
    }
}

impl<N> Trellis<N> {
    /// How many junctions there can be between two layers.
    pub const JUNCTIONS: usize = 3;

    /// The same trellis, with the nodes of each edge rewritten.
    pub fn map(&self, rewrite: fn(&[N]) -> Vec<N>) -> Self {
        let edge = |edge: &Edge<N>| Edge { nodes: rewrite(&edge.nodes), ..*edge };
        Self { layers: self.layers.iter().map(|layer| layer.iter().map(edge).collect()).collect() }
    }

    /// The trellis read from right to left. The nodes of each edge stay as they are.
    pub fn reversed(mut self) -> Self {
        self.layers.reverse();
        for layer in &mut self.layers {
            for edge in layer.iter_mut() {
                std::mem::swap(&mut edge.from, &mut edge.to);
            }
            sort::by_key(layer, |edge| edge.from);
        }
        self
    }
}
