//! Plans how to find the captures of a path that is known to match.
//!
//! Pieces are cut off both ends of the path for as long as each piece can match in only one way.
//! Usually one piece remains, and it takes the rest. If several remain, their captures are found by
//! searching an NFA, which is slower.
//!
//! For `src/**/*.rs` and the path `src/a/b/main.rs`:
//!
//! 1. Four bytes, `src/`, are cut off the head.
//! 2. Nothing after `**/` can match a separator, so `**/` extends to the last separator: `a/b/`.
//! 3. Three bytes, `.rs`, are cut off the tail.
//! 4. Only `*` remains, and it takes the rest: `main`.

use glob_layout::captures::{Cut, Piece};
use glob_layout::plan::Side;

use crate::automaton::{Nfa, Words, encode_nfa};
use crate::charset::CharSet;
use crate::ir::{self, Anchor, Ir, Node};
use crate::sort;

#[derive(Clone, Debug)]
pub struct CapturePlan {
    pub count: u32,
    pub anchor: Anchor,
    /// The encoded [`Piece`]s, in the order that they are cut.
    pub cuts: Vec<u8>,
    /// The encoded NFA for what remains after the cuts. It is empty if nothing remains.
    pub search: Vec<u8>,
}

impl CapturePlan {
    pub fn new(ir: &Ir) -> Self {
        let (cuts, remaining) = cuts(if ir.captures == 0 { &[] } else { &ir.nodes });
        let mut words = Words::default();
        for (cut, capture) in cuts {
            words.extend(Piece { cut: cut.word(), capture }.words());
        }
        let search = if remaining.is_empty() { Vec::new() } else { search_nfa(remaining) };
        Self { count: ir.captures, anchor: ir.anchor, cuts: words.0, search }
    }

    /// The plan that cuts nothing, which is right for every pattern.
    #[inline]
    pub fn searching(ir: &Ir) -> Self {
        let search = search_nfa(&ir.nodes);
        Self { count: ir.captures, anchor: ir.anchor, cuts: Vec::new(), search }
    }
}

/// The encoded NFA that finds the captures of `nodes`.
fn search_nfa(nodes: &[Node]) -> Vec<u8> {
    let mut nodes = nodes.to_vec();
    pad_captures(&mut nodes);
    encode_nfa(&Nfa::accepting(&nodes))
}

/// Adds an empty capture to each branch of a choice for each capture that only other branches have.
/// Returns the indices of all the captures in `nodes`, in ascending order.
///
/// The search doesn't undo what a failed branch has captured, so the branch that succeeds must
/// overwrite it.
fn pad_captures(nodes: &mut [Node]) -> Vec<u32> {
    let mut indices = Vec::new();
    for node in nodes {
        match node {
            Node::Capture(index, _) => indices.push(*index),
            Node::Choice(branches) => {
                let by_branch =
                    Vec::from_iter(branches.iter_mut().map(|branch| pad_captures(branch)));
                let mut in_choice = by_branch.concat();
                sort::distinct(&mut in_choice);
                for (branch, in_branch) in branches.iter_mut().zip(by_branch) {
                    for index in &in_choice {
                        if in_branch.binary_search(index).is_err() {
                            branch.push(Node::Capture(*index, Vec::new()));
                        }
                    }
                }
                indices.extend(in_choice);
            }
            // The edges of a layer are all made from one piece, and so have the same captures.
            Node::Trellis(trellis) => {
                for edge in trellis.layers.iter_mut().flatten() {
                    indices.extend(pad_captures(&mut edge.nodes));
                }
            }
            _ => {}
        }
    }
    sort::distinct(&mut indices);
    indices
}

/// The cuts for `nodes`, each with its capture number, and the nodes that remain after them.
fn cuts(mut nodes: &[Node]) -> (Vec<(Cut, u32)>, &[Node]) {
    let mut cuts = Vec::new();
    // Cuts at the tail can make more cuts at the head possible. Those never allow more at the tail.
    for side in [Side::Head, Side::Tail, Side::Head] {
        while nodes.len() > 1 {
            let (node, rest) = match side {
                Side::Head => (&nodes[0], &nodes[1..]),
                Side::Tail => (&nodes[nodes.len() - 1], &nodes[..nodes.len() - 1]),
            };
            let Some((capture, cut)) = capture_of(node).zip(cut(node, rest, side)) else { break };
            match (cuts.last_mut(), cut, capture) {
                // Literals in a row are cut together.
                (Some((Cut::Bytes(last_side, sum), 0)), Cut::Bytes(_, more), 0)
                    if *last_side == side =>
                {
                    *sum += more;
                }
                _ => cuts.push((cut, capture)),
            }
            nodes = rest;
        }
    }
    let last = match nodes {
        [last] => match last.below() {
            Some((_, capture)) => capture_of(capture).map(|capture| (Cut::RestBelow, capture)),
            None => capture_of(last).map(|capture| (Cut::Rest, capture)),
        },
        _ => None,
    };
    cuts.extend(last);
    (cuts, if last.is_some() { &[] } else { nodes })
}

/// The number of the capture that `node` is, counted from 1, or 0 if it is a literal.
fn capture_of(node: &Node) -> Option<u32> {
    match node {
        Node::Capture(index, _) => Some(index + 1),
        Node::One(..) => Some(0),
        _ => None,
    }
}

/// How to cut `node` off one side, if it can match in only one way. `rest` is all the other nodes
/// that remain.
fn cut(node: &Node, rest: &[Node], side: Side) -> Option<Cut> {
    if let Some(count) = width(node, |set| Some(set.utf8_length()? as u32)) {
        return Some(Cut::Bytes(side, count));
    }
    if let Some(count) = width(node, |_| Some(1)) {
        return Some(Cut::Characters(side, count));
    }
    if let (Side::Head, Some(separators)) = (side, directories(node))
        && ir::max_separators(rest, separators) == Some(0)
    {
        return separators.as_pair().map(Cut::ThroughLast);
    }
    // If the neighbouring piece starts with a character that `node` can't match, then `node` ends
    // at the first such character.
    let delimiters = match (side, rest) {
        (Side::Head, [Node::One(set, _), ..]) | (Side::Tail, [.., Node::One(set, _)]) => set,
        (Side::Head, [only]) => only.below()?.0,
        (Side::Tail, [only]) => directories(only)?,
        (Side::Tail, [.., Node::One(set, _), last]) if directories(last) == Some(set) => set,
        _ => return None,
    };
    let pair = delimiters.as_pair().filter(|_| node.max_separators(delimiters) == Some(0))?;
    Some(Cut::Until(side, pair))
}

/// The separators, if `node` captures a `**/`.
fn directories(node: &Node) -> Option<&CharSet> {
    let Node::Capture(_, body) = node else { return None };
    match &body[..] {
        [Node::Directories(separators) | Node::VisibleDirectories(separators)] => Some(separators),
        _ => None,
    }
}

/// The width of a match of `node`, if all its matches are equally wide. `character_width` gives the
/// width of one character of a set.
fn width(node: &Node, character_width: fn(&CharSet) -> Option<u32>) -> Option<u32> {
    let total = |nodes: &Vec<Node>| nodes.iter().map(|node| width(node, character_width)).sum();
    match node {
        Node::One(set, _) => character_width(set),
        Node::Run(set, _) if set.is_empty() => Some(0),
        Node::Capture(_, body) => total(body),
        Node::Repeat(body, bounds) if bounds.max == Some(bounds.min) => {
            total(body).map(|body_width: u32| body_width * bounds.min)
        }
        Node::Choice(branches) => {
            branches.iter().map(total).reduce(|left, right| left.filter(|_| left == right))?
        }
        _ => None,
    }
}
