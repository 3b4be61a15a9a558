//! Reduces a member to *outlines*: literals with simple gaps between them.
//!
//! `src/**/test_*.{c,h}` has two outlines, one for each way through its group. The first is:
//!
//! ```text
//! src/    Directories    test_    InName    .c
//! ```
//!
//! Anything else, such as a `?` or a large class, becomes the narrowest gap that can hold it. The
//! outline then fits more paths than the member matches, and is no longer *exact*.

use std::ops::Range;

use glob_layout::index::Gap;
use glob_layout::plan::Fallback;

use crate::charset::{CharSet, Wide};
use crate::compile::plan::ByteSet;
use crate::ir::{self, Node};

/// The most outlines for one member.
const MAX_OUTLINES: usize = 24;

/// Once the outlines of a set take this many bytes, each further member gets only one.
const MAX_SET_BYTES: usize = 8 << 20;

/// The most characters in a class that gets an outline for each.
const MAX_CLASS: usize = 4;

/// The same for a member with fewer than [`FEW_BYTES`] other bytes, such as `*.[1-9]`, which would
/// otherwise have no useful key.
const MAX_NEEDED_CLASS: usize = 10;
const FEW_BYTES: usize = 4;

/// The longest literal, whose length must fit in a byte.
const MAX_LITERAL: usize = u8::MAX as usize;

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// A byte of a path fits if `byte & mask == value`.
#[derive(Clone, Copy, PartialEq)]
pub struct Byte {
    pub value: u8,
    pub mask: u8,
}

impl Byte {
    pub fn exactly(value: u8) -> Self {
        Self { value, mask: u8::MAX }
    }
}

#[derive(Clone)]
pub struct Outline {
    /// All the literals, end to end.
    pub bytes: Vec<Byte>,
    /// Each gap, with the number of `bytes` before it. Only the first literal, the *head*, and the
    /// last, the *tail*, can be empty.
    pub gaps: Vec<(usize, Gap)>,
    pub is_exact: bool,
}

impl Outline {
    /// Where the literal before the gap with this index is in `bytes`. One more is the tail.
    pub fn literal(&self, index: usize) -> Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.gaps[before].0);
        start..self.gaps.get(index).map_or(self.bytes.len(), |gap| gap.0)
    }

    fn push_bytes(&mut self, bytes: &[Byte]) {
        if self.literal(self.gaps.len()).len() + bytes.len() <= MAX_LITERAL {
            self.bytes.extend_from_slice(bytes);
        } else {
            self.push_unknown(Gap::Anything);
        }
    }

    fn push_gap(&mut self, gap: Gap) {
        use Gap::{Anything, Below, Directories, InName};
        let at = self.bytes.len();
        let Some((_, last)) = self.gaps.last_mut().filter(|last| last.0 == at) else {
            return self.gaps.push((at, gap));
        };
        *last = match (*last, gap) {
            (left, right) if left == right => left,
            (Anything, _) | (_, Anything) | (Directories, InName) | (InName, Below) => Anything,
            _ => {
                self.is_exact = false;
                Anything
            }
        };
    }

    fn push_unknown(&mut self, gap: Gap) {
        self.is_exact = false;
        self.push_gap(gap);
    }
}

/// Makes the outlines of all the members of a set.
pub struct Outliner {
    separators: CharSet,
    in_name: CharSet,
    /// How an outline spells either separator.
    pub separator: Byte,
    /// The non-ASCII forms of letters that the outlines so far leave out.
    pub fallback: Fallback,
    /// The memory that the outlines so far take.
    bytes: usize,
    /// The largest class that is multiplied out in the current member.
    max_class: usize,
}

impl Outliner {
    pub fn new(separators: [u8; 2]) -> Self {
        let set: CharSet = separators.map(char::from).into_iter().collect();
        let separator = Byte::exactly(separators[0]);
        Self {
            in_name: set.complement(),
            separators: set,
            separator,
            fallback: Fallback::Never,
            bytes: 0,
            max_class: MAX_CLASS,
        }
    }

    /// Every match of `nodes` fits at least one of the outlines, unless it needs the fallback.
    pub fn outlines(&mut self, nodes: &[Node]) -> Vec<Outline> {
        let literals = nodes.iter().filter(|node| matches!(node, Node::One(..))).count();
        self.max_class = if literals < FEW_BYTES { MAX_NEEDED_CLASS } else { MAX_CLASS };
        let bytes = Vec::with_capacity(nodes.len());
        let mut outlines = vec![Outline { bytes, gaps: Vec::new(), is_exact: true }];
        let limit = if self.bytes < MAX_SET_BYTES { MAX_OUTLINES } else { 1 };
        self.append(nodes, &mut outlines, limit);
        for outline in &outlines {
            self.bytes += size_of::<Outline>() + size_of_val(&outline.bytes[..]);
        }
        outlines
    }

    /// Continues each of `outlines` with `nodes`. They may multiply until there are `limit`.
    fn append(&mut self, nodes: &[Node], outlines: &mut Vec<Outline>, limit: usize) {
        for node in nodes {
            if let Node::One(set, _) = node
                && let Some(byte) = self.byte(set)
            {
                outlines.iter_mut().for_each(|outline| outline.push_bytes(&[byte]));
            } else if let Some(gap) = self.gap(node) {
                outlines.iter_mut().for_each(|outline| outline.push_gap(gap));
            } else if self.multiply(node, outlines, limit).is_none() {
                let stays_in_name = node.max_separators(&self.separators) == Some(0);
                let gap = if stays_in_name { Gap::InName } else { Gap::Anything };
                outlines.iter_mut().for_each(|outline| outline.push_unknown(gap));
            }
        }
    }

    /// Continues `outlines` with each way through `node`. `None` if the ways are too many.
    fn multiply(&mut self, node: &Node, outlines: &mut Vec<Outline>, limit: usize) -> Option<()> {
        let room = limit / outlines.len().max(1);
        let mut longer = Vec::new();
        match node {
            Node::Run(set, _) if set.is_empty() => return Some(()),
            Node::Capture(_, body) => {
                self.append(body, outlines, limit);
                return Some(());
            }
            Node::One(set, _) => {
                for bytes in self.spellings(set).filter(|all| all.len() <= room)? {
                    let start = longer.len();
                    longer.extend_from_slice(outlines);
                    longer[start..].iter_mut().for_each(|outline| outline.push_bytes(&bytes));
                }
            }
            _ => {
                let branches = node.branches().filter(|all| all.len() <= room)?;
                for branch in &branches {
                    let mut copies = outlines.clone();
                    self.append(branch, &mut copies, limit / branches.len());
                    longer.append(&mut copies);
                }
            }
        }
        *outlines = longer;
        Some(())
    }

    /// The byte for `set`, if it is one ASCII character, a letter in either case, or the separators.
    fn byte(&mut self, set: &CharSet) -> Option<Byte> {
        if set.ascii() & self.separators.ascii() != 0 {
            return (*set == self.separators).then_some(self.separator);
        }
        let (value, ignored) = ByteSet::ascii(set).as_masked()?;
        if *set.wide() != Wide::None {
            // `k` and `s` are the only ASCII letters with a third form.
            const KELVIN: u32 = 0x212A;
            const LONG_S: u32 = 0x17F;
            let ([(KELVIN, KELVIN)] | [(LONG_S, LONG_S)]) = set.wide().ranges() else {
                return None;
            };
            self.fallback = self.fallback.join(ByteSet::of_one(set, &mut Vec::new()));
        }
        Some(Byte { value: value & !ignored, mask: !ignored })
    }

    /// The UTF-8 of each character of a small set. The two cases of an ASCII letter count as one.
    fn spellings(&self, set: &CharSet) -> Option<Vec<Vec<Byte>>> {
        // Invalid bytes also match U+FFFD.
        if set.intersects(&self.separators) || set.contains(char::REPLACEMENT_CHARACTER) {
            return None;
        }
        let mut spellings = Vec::new();
        for character in set.characters() {
            let has_both_cases = set.contains(character.to_ascii_lowercase())
                && set.contains(character.to_ascii_uppercase());
            spellings.push(match character {
                'a'..='z' if has_both_cases => continue,
                'A'..='Z' if has_both_cases => {
                    vec![Byte { value: character as u8, mask: !CASE_BIT }]
                }
                _ => character.encode_utf8(&mut [0; 4]).bytes().map(Byte::exactly).collect(),
            });
            if spellings.len() > self.max_class {
                return None;
            }
        }
        Some(spellings)
    }

    /// The gap that matches just what `node` does.
    fn gap(&self, node: &Node) -> Option<Gap> {
        match node {
            Node::Anything => Some(Gap::Anything),
            Node::Choice(branches) if ir::is_anything_or_nothing(branches) => Some(Gap::Anything),
            Node::Run(set, _) if *set == CharSet::ALL => Some(Gap::Anything),
            Node::Run(set, _) if *set == self.in_name => Some(Gap::InName),
            Node::Directories(set) if *set == self.separators => Some(Gap::Directories),
            _ if *node.below()?.0 == self.separators => Some(Gap::Below),
            _ => None,
        }
    }
}
