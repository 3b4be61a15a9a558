//! Peels the pieces of fixed width off the ends of a pattern.

use glob_layout::plan::{Doubt, Side};

use super::bytes::ByteSet;
use crate::ir::Node;

/// The most choices at one end. Each costs a compare on every path.
const MOST_CHOICES: usize = 48;

/// The most bytes in a choice. The rest of a longer literal is left to the middle.
const MOST_BYTES: usize = 128;

/// What the bytes at one end of the path must be.
#[derive(Clone, Debug)]
pub struct End {
    /// One of these, each in the order of the path, narrowest first. The first that fits is taken.
    pub choices: Vec<Vec<ByteSet>>,
    pub doubt: Doubt,
}

/// Whether choices of different widths may both fit one path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlap {
    /// Right if the middle is anything, for then the narrowest is always as good as any.
    Allowed,
    Refused,
}

impl End {
    pub(super) fn empty() -> Self {
        Self { choices: vec![Vec::new()], doubt: Doubt::None }
    }

    pub fn narrowest(&self) -> usize {
        self.choices.first().map_or(0, Vec::len)
    }

    pub fn widest(&self) -> usize {
        self.choices.last().map_or(0, Vec::len)
    }

    /// How many bytes at this end of a path may hold a character that is in doubt.
    pub fn doubted(&self) -> usize {
        if self.doubt == Doubt::None { 0 } else { self.widest() }
    }

    /// Takes all that it can from one side of `nodes`, and returns it with the nodes that remain.
    pub fn peel(mut nodes: &[Node], side: Side, overlap: Overlap) -> (Self, &[Node]) {
        let mut end = Self::empty();
        let mut kept = None;
        loop {
            let next = match side {
                Side::Head => nodes.split_first(),
                Side::Tail => nodes.split_last(),
            };
            let Some((piece, rest)) = next.and_then(|(node, rest)| Some((Self::of(node)?, rest)))
            else {
                break;
            };
            if !end.has_room_for(&piece) {
                break;
            }
            // A later piece can settle an overlap, so go on, and remember where to come back to.
            if piece.choices.len() > 1 && overlap == Overlap::Refused && !end.overlaps(side) {
                kept = Some((end.clone(), nodes));
            }
            end.extend(&piece, side);
            nodes = rest;
        }
        match kept {
            Some(before) if end.overlaps(side) => before,
            _ => (end, nodes),
        }
    }

    /// The byte strings that `node` matches, if they are few and short.
    fn of(node: &Node) -> Option<Self> {
        if let Node::One(set, _) = node {
            let mut bytes = Vec::with_capacity(1);
            let doubt = ByteSet::of_one(set, &mut bytes);
            return Some(Self { choices: vec![bytes], doubt });
        }
        let mut all = Self { choices: Vec::new(), doubt: Doubt::None };
        for branch in node.branches()? {
            let (end, []) = Self::peel(&branch, Side::Head, Overlap::Allowed) else { return None };
            all.doubt = all.doubt.join(end.doubt);
            for choice in end.choices {
                // Single bytes merge into one class: `{c,h}` is `[ch]`.
                let single = all.choices.iter_mut().find(|other| other.len() == 1);
                match (single, &choice[..]) {
                    (Some(class), &[byte]) => class[0] = class[0].union(byte),
                    _ => all.choices.push(choice),
                }
            }
            if all.choices.len() > MOST_CHOICES {
                return None;
            }
        }
        all.choices.sort_by_key(Vec::len);
        Some(all)
    }

    fn has_room_for(&self, piece: &Self) -> bool {
        self.choices.len() * piece.choices.len() <= MOST_CHOICES
            && self.widest() + piece.widest() <= MOST_BYTES
    }

    /// Adds `piece` on the inner side.
    fn extend(&mut self, piece: &Self, side: Side) {
        self.doubt = self.doubt.join(piece.doubt);
        let add = |choice: &mut Vec<ByteSet>, inner: &[ByteSet]| {
            choice.extend_from_slice(inner);
            if side == Side::Tail {
                choice.rotate_right(inner.len());
            }
        };
        if let [only] = &piece.choices[..] {
            return self.choices.iter_mut().for_each(|choice| add(choice, only));
        }
        for outer in std::mem::take(&mut self.choices) {
            for inner in &piece.choices {
                let mut choice = outer.clone();
                add(&mut choice, inner);
                self.choices.push(choice);
            }
        }
        self.choices.sort_by_key(Vec::len);
    }

    fn overlaps(&self, side: Side) -> bool {
        self.choices.iter().any(|narrow| {
            self.choices.iter().filter(|wide| wide.len() > narrow.len()).any(|wide| {
                let skipped = if side == Side::Head { 0 } else { wide.len() - narrow.len() };
                narrow.iter().zip(&wide[skipped..]).all(|(left, right)| left.intersects(*right))
            })
        })
    }
}

/// One test within a choice, at an offset from the choice's start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Compare {
    /// Each byte, or-ed with its byte of `ignored`, equals its byte of `value`.
    Word {
        at: usize,
        value: Vec<u8>,
        ignored: Vec<u8>,
    },
    Class {
        at: usize,
        set: ByteSet,
    },
}

/// The tests for `choice`: one word for each stretch of literals, and one class for each other byte.
pub fn compares(choice: &[ByteSet]) -> Vec<Compare> {
    let mut compares = Vec::new();
    for (at, &set) in choice.iter().enumerate() {
        match (set.as_masked(), compares.last_mut()) {
            (Some((byte, bit)), Some(Compare::Word { value, ignored, .. })) => {
                value.push(byte);
                ignored.push(bit);
            }
            (Some((byte, bit)), _) => {
                compares.push(Compare::Word { at, value: vec![byte], ignored: vec![bit] });
            }
            (None, _) => compares.push(Compare::Class { at, set }),
        }
    }
    compares
}
