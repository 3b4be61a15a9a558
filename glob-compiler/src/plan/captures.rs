//! Plans how to find the captures of a path that is known to match.
//!
//! Pieces are cut off the path from both ends for as long as they can match in only one way. Most
//! often one is left, which takes the rest. Otherwise an NFA of those that are left is searched.

use std::collections::BTreeSet;

use glob_layout::captures::{Cut, Piece};
use glob_layout::plan::Side;

use crate::automaton::{Nfa, Words, encode_nfa};
use crate::charset::{CharSet, Wide};
use crate::ir::{self, Anchor, Ir, Node};

#[derive(Clone, Debug)]
pub struct CapturePlan {
    pub count: u32,
    pub anchor: Anchor,
    /// Each `Piece`.
    pub cuts: Vec<u8>,
    /// The NFA for what they leave, or empty.
    pub search: Vec<u8>,
}

impl CapturePlan {
    pub fn new(ir: &Ir) -> Self {
        let (cuts, left) = cuts(if ir.captures == 0 { &[] } else { &ir.nodes });
        let mut words = Words::default();
        for (cut, capture) in cuts {
            words.extend(Piece { cut: cut.word(), capture }.words());
        }
        let search = if left.is_empty() { Vec::new() } else { searched(left) };
        Self { count: ir.captures, anchor: ir.anchor, cuts: words.0, search }
    }

    /// The plan that cuts nothing, which is right for every pattern.
    #[inline]
    pub fn searching(ir: &Ir) -> Self {
        let search = searched(&ir.nodes);
        Self { count: ir.captures, anchor: ir.anchor, cuts: Vec::new(), search }
    }
}

/// The encoded NFA that finds the captures of `nodes`.
fn searched(nodes: &[Node]) -> Vec<u8> {
    let mut nodes = nodes.to_vec();
    even_out(&mut nodes);
    encode_nfa(&Nfa::accepting(&nodes))
}

/// Gives each branch of a choice the captures of the others, empty, and returns all that `nodes`
/// have. The search doesn't undo what a failed branch has captured, so the next must overwrite it.
fn even_out(nodes: &mut [Node]) -> BTreeSet<u32> {
    let mut all = BTreeSet::new();
    for node in nodes {
        match node {
            Node::Capture(index, _) => _ = all.insert(*index),
            Node::Choice(branches) => {
                let each = Vec::from_iter(branches.iter_mut().map(|branch| even_out(branch)));
                let any = BTreeSet::from_iter(each.iter().flatten().copied());
                for (branch, own) in branches.iter_mut().zip(&each) {
                    branch
                        .extend(any.difference(own).map(|&index| Node::Capture(index, Vec::new())));
                }
                all.extend(any);
            }
            // The edges of a layer are all made from one piece, and so have the same captures.
            Node::Row(row) => {
                let edges = row.layers.iter_mut().flatten();
                all.extend(edges.flat_map(|edge| even_out(&mut edge.nodes)));
            }
            _ => {}
        }
    }
    all
}

/// Each cut with its capture, and the nodes that they leave.
fn cuts(mut nodes: &[Node]) -> (Vec<(Cut, u32)>, &[Node]) {
    let mut cuts = Vec::new();
    // Cutting at the tail can make a cut at the head possible, but not the other way round again.
    for side in [Side::Head, Side::Tail, Side::Head] {
        while nodes.len() > 1 {
            let (node, rest) = match side {
                Side::Head => (&nodes[0], &nodes[1..]),
                Side::Tail => (&nodes[nodes.len() - 1], &nodes[..nodes.len() - 1]),
            };
            let Some((capture, cut)) = capture_of(node).zip(cut(node, rest, side)) else { break };
            match (cuts.last_mut(), cut, capture) {
                (Some((Cut::Bytes(same, sum), 0)), Cut::Bytes(_, more), 0) if *same == side => {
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

/// The capture that is all of `node`, counted from 1, or 0 for a literal.
fn capture_of(node: &Node) -> Option<u32> {
    match node {
        Node::Capture(index, _) => Some(index + 1),
        Node::One(..) => Some(0),
        _ => None,
    }
}

/// How to cut `node` off one side, when `rest` is all that lies beyond it.
fn cut(node: &Node, rest: &[Node], side: Side) -> Option<Cut> {
    if let Some(count) = width(node, utf8_length) {
        return Some(Cut::Bytes(side, count));
    }
    if let Some(count) = width(node, |_| Some(1)) {
        return Some(Cut::Characters(side, count));
    }
    if let (Side::Head, Some(separators)) = (side, directories(node))
        && ir::most_separators(rest, separators) == Some(0)
    {
        return separators.as_pair().map(Cut::ThroughLast);
    }
    // A piece ends at the first character that it can't hold, if its neighbour starts with one.
    let delimiters = match (side, rest) {
        (Side::Head, [Node::One(set, _), ..]) | (Side::Tail, [.., Node::One(set, _)]) => set,
        (Side::Head, [only]) => only.below()?.0,
        (Side::Tail, [only]) => directories(only)?,
        (Side::Tail, [.., Node::One(set, _), last]) if directories(last) == Some(set) => set,
        _ => return None,
    };
    let pair = delimiters.as_pair().filter(|_| node.most_separators(delimiters) == Some(0))?;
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

/// The length that every character of `set` has in a path.
fn utf8_length(set: &CharSet) -> Option<u32> {
    match set.only() {
        _ if *set.wide() == Wide::None => Some(1),
        Some(char::REPLACEMENT_CHARACTER) | None => None,
        Some(only) => Some(only.len_utf8() as u32),
    }
}

/// The width of every match of `node`, if they are all alike, with a character as wide as `of_one`.
fn width(node: &Node, of_one: fn(&CharSet) -> Option<u32>) -> Option<u32> {
    let of_all = |nodes: &Vec<Node>| nodes.iter().map(|node| width(node, of_one)).sum();
    match node {
        Node::One(set, _) => of_one(set),
        Node::Run(set, _) if set.is_empty() => Some(0),
        Node::Capture(_, body) => of_all(body),
        Node::Repeat(body, bounds) if bounds.max == Some(bounds.min) => {
            of_all(body).map(|each: u32| each * bounds.min)
        }
        Node::Choice(branches) => {
            branches.iter().map(of_all).reduce(|left, right| left.filter(|_| left == right))?
        }
        _ => None,
    }
}
