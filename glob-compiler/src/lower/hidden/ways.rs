//! The ways through a pattern's pieces, told apart by where in a name they end.

use crate::ir::{self, Edge, Node, Row};

#[derive(Clone, Copy, PartialEq)]
pub enum At {
    Start,
    /// Still at the start, but past a wildcard that matched nothing.
    PastStar,
    Inside,
}

/// Whether what follows can meet a name's first dot, and so must know where it stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Next {
    Cares,
    Indifferent,
}

/// In order of preference, and each with its end.
pub type Ways = Vec<(At, Vec<Node>)>;

/// The ways through one piece, from each place at which it can start.
pub type Layer = Vec<(At, Ways)>;

/// Makes one of the ways that end alike, or of all if the end doesn't matter.
pub fn join(ways: Ways, next: Next) -> Ways {
    let mut joined: Vec<(At, Vec<Vec<Node>>)> = Vec::new();
    for (end, nodes) in ways {
        match joined.iter_mut().find(|(known, _)| *known == end || next == Next::Indifferent) {
            Some((_, alike)) => alike.push(nodes),
            None => joined.push((end, vec![nodes])),
        }
    }
    let one = |(end, mut alike): (At, Vec<_>)| {
        (end, if alike.len() == 1 { alike.remove(0) } else { vec![Node::Choice(alike)] })
    };
    joined.into_iter().map(one).collect()
}

/// Each of `ways` after `start`, which is copied only if they are several.
pub fn after(mut start: Vec<Node>, ways: Ways) -> Ways {
    let last = ways.len().saturating_sub(1);
    let each = |(index, (end, nodes))| {
        let mut all = if index == last { std::mem::take(&mut start) } else { start.clone() };
        all.extend(nodes);
        (end, all)
    };
    ways.into_iter().enumerate().map(each).collect()
}

/// The places at which `layer` can end, in order of preference.
pub fn ends(layer: &Layer) -> Vec<At> {
    let mut ends = Vec::new();
    for (end, _) in layer.iter().flat_map(|(_, ways)| ways) {
        if !ends.contains(end) {
            ends.push(*end);
        }
    }
    ends
}

/// Whether `layers`, written out as choices, would be much larger than they are as a [`Row`]. If
/// not, choices are better, as the planner can turn them into quicker code.
pub fn blow_up(layers: &[Layer]) -> bool {
    const GROWTH: usize = 4;
    const SLACK: usize = 64;
    // The size of all that leads to each place.
    let (mut written_out, mut as_row) = ([0_usize; Row::<Node>::JUNCTIONS], 0);
    for layer in layers {
        let before = std::mem::take(&mut written_out);
        for (start, ways) in layer {
            for (end, nodes) in ways {
                let (size, total) = (ir::size(nodes), &mut written_out[*end as usize]);
                *total = total.saturating_add(before[*start as usize]).saturating_add(size);
                as_row += size;
            }
        }
    }
    written_out.into_iter().any(|size| size > GROWTH * as_row + SLACK)
}

/// One layer that stands for all of `layers`, with a [`Row`] for each start and end.
pub fn as_rows(layers: &[Layer]) -> Layer {
    let ends = layers.last().map(ends).unwrap_or_default();
    let ways_from = |start| {
        let way = |&end| Some((end, vec![Node::Row(row(layers, start, end)?)]));
        (start, ends.iter().filter_map(way).collect())
    };
    layers[0].iter().map(|(start, _)| ways_from(*start)).collect()
}

/// The edges of `layers` that lie on a way from `start` to `end`. `None` if there is no such way.
fn row(layers: &[Layer], start: At, end: At) -> Option<Row<Node>> {
    let mut reached = vec![start as usize];
    let reachable_edges = |layer: &Layer| {
        let mut edges = Vec::new();
        for (from, ways) in layer.iter().filter(|(from, _)| reached.contains(&(*from as usize))) {
            edges.extend(ways.iter().map(|(to, nodes)| Edge {
                from: *from as usize,
                to: *to as usize,
                nodes: nodes.clone(),
            }));
        }
        reached = edges.iter().map(|edge| edge.to).collect();
        edges
    };
    let mut layers = Vec::from_iter(layers.iter().map(reachable_edges));

    let mut needed = vec![end as usize];
    for edges in layers.iter_mut().rev() {
        edges.retain(|edge| needed.contains(&edge.to));
        needed = edges.iter().map(|edge| edge.from).collect();
    }
    layers.first_mut()?.iter_mut().for_each(|edge| edge.from = 0);
    layers.last_mut()?.iter_mut().for_each(|edge| edge.to = 0);
    (!needed.is_empty()).then_some(Row { layers })
}
