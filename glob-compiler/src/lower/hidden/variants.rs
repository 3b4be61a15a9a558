//! The variants that a node is rewritten to, and how they are joined or become a trellis.

use crate::ir::{self, Edge, Node, Trellis};

/// Where a match stands in the current name. It decides what may match a dot.
#[derive(Clone, Copy, PartialEq)]
pub enum NameState {
    /// At the start of a name, where only a literal matches a dot.
    Start,
    /// Still at the start, but after a wildcard that matched nothing. Nothing matches a dot here.
    AfterEmptyStar,
    /// After the first character, where a dot is not special.
    Inside,
}

/// Whether the nodes that follow need to know the [`NameState`]. They do if they could match a dot
/// before they have read any other character.
#[derive(Clone, Copy, PartialEq)]
pub enum Next {
    NeedsState,
    IgnoresState,
}

/// Rewritten nodes for those matches of the original nodes that end in one state. A list of
/// variants is always in order of preference, which decides what is captured.
#[derive(Clone)]
pub struct Variant {
    pub end: NameState,
    pub nodes: Vec<Node>,
}

impl Variant {
    pub fn new(end: NameState, nodes: Vec<Node>) -> Self {
        Self { end, nodes }
    }
}

/// The rewrite of one node: each state that the node can start in, with its variants from there.
pub type Layer = Vec<(NameState, Vec<Variant>)>;

/// Joins the variants that end in the same state into one choice. If `next` ignores the state, all
/// the variants are joined.
pub fn join(variants: Vec<Variant>, next: Next) -> Vec<Variant> {
    let mut groups: Vec<(NameState, Vec<Vec<Node>>)> = Vec::new();
    for Variant { end, nodes } in variants {
        match groups.iter_mut().find(|(state, _)| *state == end || next == Next::IgnoresState) {
            Some((_, branches)) => branches.push(nodes),
            None => groups.push((end, vec![nodes])),
        }
    }
    let to_variant = |(end, mut branches): (NameState, Vec<_>)| match branches.len() {
        1 => Variant::new(end, branches.remove(0)),
        _ => Variant::new(end, vec![Node::Choice(branches)]),
    };
    groups.into_iter().map(to_variant).collect()
}

/// Puts `prefix` before each of `variants`. The last variant takes `prefix` without a copy.
pub fn prepend(mut prefix: Vec<Node>, mut variants: Vec<Variant>) -> Vec<Variant> {
    if let Some((last, others)) = variants.split_last_mut() {
        for variant in others {
            variant.nodes.splice(..0, prefix.iter().cloned());
        }
        prefix.append(&mut last.nodes);
        last.nodes = prefix;
    }
    variants
}

/// The total [`ir::size`] of `variants`.
pub fn size(variants: &[Variant]) -> usize {
    variants.iter().map(|variant| ir::size(&variant.nodes)).sum()
}

/// The states that `layer` can end in, in order of preference.
pub fn ends(layer: &Layer) -> Vec<NameState> {
    let mut ends = Vec::new();
    for variant in layer.iter().flat_map(|(_, variants)| variants) {
        if !ends.contains(&variant.end) {
            ends.push(variant.end);
        }
    }
    ends
}

/// Whether `layers`, written out as choices, would be much larger than they are as a [`Trellis`].
/// If not, choices are better, as the planner can turn them into quicker code.
pub fn needs_trellis(layers: &[Layer]) -> bool {
    const GROWTH: usize = 4;
    const SLACK: usize = 64;
    // For each state, the size of the choices that lead to it.
    let mut choice_sizes = [0_usize; Trellis::<Node>::JUNCTIONS];
    let mut trellis_size = 0;
    for layer in layers {
        let before = std::mem::take(&mut choice_sizes);
        for (start, variants) in layer {
            for variant in variants {
                let size = ir::size(&variant.nodes);
                let total = &mut choice_sizes[variant.end as usize];
                *total = total.saturating_add(before[*start as usize]).saturating_add(size);
                trellis_size += size;
            }
        }
    }
    choice_sizes.into_iter().any(|size| size > GROWTH * trellis_size + SLACK)
}

/// One layer that stands for all of `layers`, with a [`Trellis`] for each start and end.
pub fn as_trellises(layers: &[Layer]) -> Layer {
    let ends = layers.last().map(ends).unwrap_or_default();
    let mut merged = Layer::new();
    for &(start, _) in &layers[0] {
        let variant =
            |&end| Some(Variant::new(end, vec![Node::Trellis(trellis(layers, start, end)?)]));
        merged.push((start, ends.iter().filter_map(variant).collect()));
    }
    merged
}

/// The trellis of those variants in `layers` that lie on a route from `start` to `end`. `None` if
/// there is no such route.
fn trellis(layers: &[Layer], start: NameState, end: NameState) -> Option<Trellis<Node>> {
    // Going forwards, make an edge of each variant that can be reached from `start`.
    let mut trellis = Trellis { layers: Vec::new() };
    let mut reached = vec![start as usize];
    for layer in layers {
        let mut edges = Vec::new();
        for (from, variants) in layer {
            let from = *from as usize;
            if reached.contains(&from) {
                for Variant { end, nodes } in variants {
                    edges.push(Edge { from, to: *end as usize, nodes: nodes.clone() });
                }
            }
        }
        reached = edges.iter().map(|edge| edge.to).collect();
        trellis.layers.push(edges);
    }

    // Going backwards, keep the edges that lead to `end`.
    let mut needed = vec![end as usize];
    for edges in trellis.layers.iter_mut().rev() {
        edges.retain(|edge| needed.contains(&edge.to));
        needed = edges.iter().map(|edge| edge.from).collect();
    }

    // A trellis starts and ends at junction 0.
    for edge in trellis.layers.first_mut()? {
        edge.from = 0;
    }
    for edge in trellis.layers.last_mut()? {
        edge.to = 0;
    }
    (!needed.is_empty()).then_some(trellis)
}
