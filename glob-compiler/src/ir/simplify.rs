//! Rewrites that keep which paths match, and give up how captures are chosen.

use super::{Bounds, Greed, Node, copies, size};
use crate::charset::CharSet;

/// Repeats that are written out to at most this many nodes are unrolled.
const MOST_UNROLLED: usize = 64;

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
            Node::Choice(branches) if matches!(&branches[..], [all, none] if all[..] == [Node::Anything] && none.is_empty()) =>
            {
                push(Node::Anything, simple);
            }
            Node::Choice(branches) if branches.len() == 1 => append(&branches[0], simple),
            Node::Choice(branches) => {
                simple.push(Node::Choice(branches.iter().map(|branch| simplify(branch)).collect()));
            }
            Node::Repeat(body, bounds) => repeat(simplify(body), *bounds, simple),
            Node::Row(row) => simple.push(Node::Row(row.map(simplify))),
            Node::Run(set, _) if set.is_empty() => {}
            Node::Run(set, _) => push(run(set), simple),
            _ => push(node.clone(), simple),
        }
    }
}

fn run(set: &CharSet) -> Node {
    if *set == CharSet::ALL { Node::Anything } else { Node::Run(set.clone(), Greed::Longest) }
}

fn repeat(body: Vec<Node>, mut bounds: Bounds, simple: &mut Vec<Node>) {
    if size(&body) * bounds.min as usize <= MOST_UNROLLED && !is_nested(&body) {
        copies(&body, bounds.min).into_iter().for_each(|node| push(node, simple));
        bounds = Bounds { min: 0, max: bounds.max.map(|max| max - bounds.min) };
    }
    match (&body[..], bounds) {
        ([], _) | (_, Bounds { max: Some(0), .. }) => {}
        ([Node::One(set, _)], Bounds { min: 0, max: None }) => push(run(set), simple),
        _ => simple.push(Node::Repeat(body, bounds)),
    }
}

/// Whether `body` may hold a repeat. Unrolling `x{1,}` doubles `x`, so it must not compound.
fn is_nested(body: &[Node]) -> bool {
    body.iter().any(|node| match node {
        Node::Repeat(..) | Node::Row(_) => true,
        Node::Choice(branches) => branches.iter().any(|branch| is_nested(branch)),
        _ => false,
    })
}

fn push(mut node: Node, simple: &mut Vec<Node>) {
    while let Some(fused) = simple.last().and_then(|last| fuse(last, &node)) {
        simple.pop();
        node = fused;
    }
    simple.push(node);
}

/// One node that matches what the two do in a row.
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
