//! Finds a plan's head and tail: the pieces of fixed width at each end of a pattern.
//!
//! An end is a short list of choices, and a choice has a set of bytes for each offset. The tail of
//! `**/*.{[ch],rs}` has two choices: `.` `[ch]`, and `.` `r` `s`.
//!
//! The choice that fits a path decides where the middle stops, and no other choice is tried. So two
//! choices of different widths must not *overlap*, which means that both fit one path. The choices
//! `.ts` and `.d.ts` overlap, so the group in `src/*.{ts,d.ts}` is left in the middle. In
//! `**/*.{ts,d.ts}` it can be the tail, because a middle of any text accepts either width.

use glob_layout::plan::{Fallback, Side};

use super::bytes::ByteSet;
use crate::charset::Wide;
use crate::ir::Node;
use crate::sort;

/// The most choices at one end. Each choice costs a comparison on every path.
const MAX_CHOICES: usize = 48;

/// The most bytes in a choice. The rest of a longer literal is left to the middle.
const MAX_BYTES: usize = 128;

/// What the bytes at one end of the path must be.
#[derive(Clone, Debug, PartialEq)]
pub struct End {
    /// The path must have one of these. They are sorted narrowest first, and the bytes of each
    /// choice are in the order of the path, even in a tail.
    pub choices: Vec<Vec<ByteSet>>,
    pub fallback: Fallback,
}

/// Whether an end may have choices of different widths that both fit one path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlap {
    Allowed,
    Refused,
}

impl End {
    pub(super) fn empty() -> Self {
        Self { choices: vec![Vec::new()], fallback: Fallback::Never }
    }

    pub fn narrowest(&self) -> usize {
        self.choices.first().map_or(0, Vec::len)
    }

    pub fn widest(&self) -> usize {
        self.choices.last().map_or(0, Vec::len)
    }

    /// How many bytes at this end of a path must be checked for characters that need the fallback.
    pub fn fallback_width(&self) -> usize {
        if self.fallback == Fallback::Never { 0 } else { self.widest() }
    }

    /// Takes as many nodes as possible off one side of `nodes`. Returns the end that they make, and
    /// the nodes that remain.
    pub fn peel(mut nodes: &[Node], side: Side, overlap: Overlap) -> (Self, &[Node]) {
        let mut end = Self::empty();
        let mut before_overlap = None;
        loop {
            let next = match side {
                Side::Head => nodes.split_first(),
                Side::Tail => nodes.split_last(),
            };
            let Some((node, rest)) = next else { break };
            // Most nodes are one ASCII character, which needs no end of its own.
            if let Node::One(set, _) = node
                && *set.wide() == Wide::None
                && end.widest() < MAX_BYTES
            {
                end.add_to_each(&[ByteSet::ascii(set)], side);
                nodes = rest;
                continue;
            }
            let Some(piece) = Self::of(node).filter(|piece| end.has_room_for(piece)) else { break };
            // A piece with several choices can cause an overlap, and a later piece can remove it:
            // `{a,ab}` overlaps, but `{a,ab}/` doesn't. So go on, and remember the last good end.
            if overlap == Overlap::Refused && piece.choices.len() > 1 && !end.overlaps(side) {
                before_overlap = Some((end.clone(), nodes));
            }
            end.extend(&piece, side);
            nodes = rest;
        }
        match before_overlap {
            Some(shorter) if end.overlaps(side) => shorter,
            _ => (end, nodes),
        }
    }

    /// The byte strings that `node` matches, if they are few and short.
    pub(super) fn of(node: &Node) -> Option<Self> {
        if let Node::One(set, _) = node {
            let mut bytes = Vec::with_capacity(1);
            let fallback = ByteSet::of_one(set, &mut bytes);
            return Some(Self { choices: vec![bytes], fallback });
        }
        let mut merged = Self { choices: Vec::new(), fallback: Fallback::Never };
        for branch in node.branches()? {
            // The whole end that these choices become a part of is checked for overlaps.
            let (end, []) = Self::peel(&branch, Side::Head, Overlap::Allowed) else { return None };
            merged.fallback = merged.fallback.join(end.fallback);
            for choice in end.choices {
                // Single bytes merge into one class: `{c,h}` is `[ch]`.
                let single = merged.choices.iter_mut().find(|other| other.len() == 1);
                match (single, &choice[..]) {
                    (Some(class), &[byte]) => class[0] = class[0].union(byte),
                    _ => merged.choices.push(choice),
                }
            }
            if merged.choices.len() > MAX_CHOICES {
                return None;
            }
        }
        sort::by_key(&mut merged.choices, Vec::len);
        Some(merged)
    }

    fn has_room_for(&self, piece: &Self) -> bool {
        self.choices.len() * piece.choices.len() <= MAX_CHOICES
            && self.widest() + piece.widest() <= MAX_BYTES
    }

    /// Adds `piece` on the side that faces the middle. Each choice is combined with each of the
    /// piece's choices.
    fn extend(&mut self, piece: &Self, side: Side) {
        self.fallback = self.fallback.join(piece.fallback);
        if let [only] = &piece.choices[..] {
            return self.add_to_each(only, side);
        }
        for outer in std::mem::take(&mut self.choices) {
            for inner in &piece.choices {
                let mut choice = outer.clone();
                add(&mut choice, inner, side);
                self.choices.push(choice);
            }
        }
        sort::by_key(&mut self.choices, Vec::len);
    }

    fn add_to_each(&mut self, inner: &[ByteSet], side: Side) {
        for choice in &mut self.choices {
            add(choice, inner, side);
        }
    }

    /// Whether two choices of different widths can both fit one path.
    fn overlaps(&self, side: Side) -> bool {
        self.choices.iter().any(|narrow| {
            self.choices.iter().filter(|wide| wide.len() > narrow.len()).any(|wide| {
                let skipped = if side == Side::Head { 0 } else { wide.len() - narrow.len() };
                narrow.iter().zip(&wide[skipped..]).all(|(left, right)| left.intersects(*right))
            })
        })
    }
}

/// Adds `inner` to a choice of the end at `side`, where that faces the middle.
fn add(choice: &mut Vec<ByteSet>, inner: &[ByteSet], side: Side) {
    if choice.is_empty() {
        choice.reserve(16);
    }
    for (index, &set) in inner.iter().enumerate() {
        choice.insert(if side == Side::Head { choice.len() } else { index }, set);
    }
}

/// One test within a choice, at an offset from the choice's start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Compare {
    /// The path has `value` here, apart from the bits in `ignored`. That is 0x20 for a letter that
    /// may have either case, and otherwise 0.
    Word { at: usize, value: Vec<u8>, ignored: Vec<u8> },
    /// The byte here is in `set`.
    Class { at: usize, set: ByteSet },
}

/// The tests for `choice`. Literal bytes in a row share one word, and each other byte is a class.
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
