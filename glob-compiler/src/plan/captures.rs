//! Plans how to find the captures of a path that is known to match.
//!
//! Most patterns can match a path in only one way. Their pieces are cut off the path from both ends
//! until one is left, which takes the rest. The others search their NFA.

use glob_layout::captures::{CaptureMethod, Cut, Piece};
use glob_layout::plan::Side;

use crate::automaton::{Nfa, Words, encode_nfa};
use crate::charset::{CharSet, Wide};
use crate::ir::{Anchor, Ir, Node};

#[derive(Clone, Debug)]
pub struct CapturePlan {
    pub count: u32,
    pub anchor: Anchor,
    pub method: CaptureMethod,
    pub table: Vec<u8>,
}

impl CapturePlan {
    pub fn new(ir: &Ir) -> Self {
        let cuts = if ir.captures == 0 { Some(Vec::new()) } else { cuts(&ir.nodes) };
        match cuts {
            Some(cuts) => {
                let mut words = Words::default();
                for (cut, capture) in cuts {
                    words.extend(Piece { cut: cut.word(), capture }.words());
                }
                let method = CaptureMethod::Cuts;
                Self { count: ir.captures, anchor: ir.anchor, method, table: words.0 }
            }
            None => Self::searching(ir),
        }
    }

    /// The plan that is right for every pattern.
    pub fn searching(ir: &Ir) -> Self {
        let table = encode_nfa(&Nfa::accepting(&ir.nodes));
        Self { count: ir.captures, anchor: ir.anchor, method: CaptureMethod::Search, table }
    }
}

fn cuts(mut nodes: &[Node]) -> Option<Vec<(Cut, u32)>> {
    let mut cuts = Vec::new();
    // Cutting at the tail can make a cut at the head possible, but not the other way round again.
    for side in [Side::Head, Side::Tail, Side::Head] {
        while nodes.len() > 1 {
            let (node, rest) = match side {
                Side::Head => nodes.split_first()?,
                Side::Tail => nodes.split_last()?,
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
    let [last] = nodes else { return None };
    cuts.push(match last.below() {
        Some((_, capture)) => (Cut::RestBelow, capture_of(capture)?),
        None => (Cut::Rest, capture_of(last)?),
    });
    Some(cuts)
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
    // A piece ends at the first character that it can't hold, if its neighbour starts with one.
    let delimiters = match (side, rest) {
        (Side::Head, [Node::One(set, _), ..]) | (Side::Tail, [.., Node::One(set, _)]) => set,
        (Side::Head, [only]) => only.below()?.0,
        (Side::Tail, [Node::Capture(_, only)]) => match &only[..] {
            [Node::Directories(separators)] => separators,
            _ => return None,
        },
        _ => return None,
    };
    let ascii = delimiters.ascii();
    let is_usable = matches!(ascii.count_ones(), 1 | 2)
        && *delimiters.wide() == Wide::None
        && node.most_separators(delimiters) == Some(0);
    is_usable.then(|| Cut::Until(side, [ascii.trailing_zeros() as u8, ascii.ilog2() as u8]))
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
