//! Makes nodes simpler. The result matches the same paths, but can't be used to find captures.

use super::{Bounds, Greed, Node, after_rounds, contains, copies, size};
use crate::charset::CharSet;

/// The required rounds of a repeat are unrolled if they come to at most this many nodes.
const MAX_UNROLLED: usize = 64;

/// Drops captures and needless groups, and fuses neighbouring wildcards: `**/*` is any text.
pub fn simplify(nodes: &[Node]) -> Vec<Node> {
    let mut simple = Vec::with_capacity(nodes.len());
    append(nodes, &mut simple);
    simple
}

fn append(nodes: &[Node], simple: &mut Vec<Node>) {
    for node in nodes {
        match node {
            Node::Capture(_, body) => append(body, simple),
            Node::Choice(branches) if is_anything_or_nothing(branches) => {
                push(Node::Anything, simple)
            }
            Node::Choice(branches) if branches.len() == 1 => append(&branches[0], simple),
            Node::Choice(_) | Node::Trellis(_) => simple.push(node.map(simplify)),
            Node::Repeat(body, bounds) => repeat(simplify(body), *bounds, simple),
            Node::Run(set, _) if set.is_empty() => {}
            Node::Run(set, _) => push(run(set), simple),
            _ => push(node.clone(), simple),
        }
    }
}

/// Whether `branches` are those of [`Node::anything_or_nothing`].
pub fn is_anything_or_nothing(branches: &[Vec<Node>]) -> bool {
    matches!(branches, [first, second] if first[..] == [Node::Anything] && second.is_empty())
}

fn run(set: &CharSet) -> Node {
    if *set == CharSet::ALL { Node::Anything } else { Node::Run(set.clone(), Greed::Longest) }
}

fn repeat(body: Vec<Node>, mut bounds: Bounds, simple: &mut Vec<Node>) {
    // Unrolling `x{1,}` doubles `x`, so unrolling nested repeats would double the size at every
    // level. A trellis may hold a repeat.
    let is_nested = contains(&body, |node| matches!(node, Node::Repeat(..) | Node::Trellis(_)));
    if size(&body) * bounds.min as usize <= MAX_UNROLLED && !is_nested {
        for node in copies(&body, bounds.min) {
            push(node, simple);
        }
        bounds = after_rounds(bounds, bounds.min);
    }
    match (&body[..], bounds) {
        ([], _) | (_, Bounds { max: Some(0), .. }) => {}
        ([Node::One(set, _)], Bounds { min: 0, max: None }) => push(run(set), simple),
        _ => simple.push(Node::Repeat(body, bounds)),
    }
}

fn push(mut node: Node, simple: &mut Vec<Node>) {
    while let Some(fused) = simple.last().and_then(|last| fuse(last, &node)) {
        simple.pop();
        node = fused;
    }
    simple.push(node);
}

/// A single node that matches the same as `left` followed by `right`, if there is one.
fn fuse(left: &Node, right: &Node) -> Option<Node> {
    use Node::{Anything, Directories, Run};
    match (left, right) {
        (Anything, Anything | Run(..) | Directories(_)) | (Run(..) | Directories(_), Anything) => {
            Some(Anything)
        }
        (Directories(separators), Run(name, _)) if separators.union(name) == CharSet::ALL => {
            Some(Anything)
        }
        (Run(..), Run(..)) | (Directories(_), Directories(_)) if left == right => {
            Some(left.clone())
        }
        _ => None,
    }
}
