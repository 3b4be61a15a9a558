//! The trie, packed into one array in which one load and one compare read up to eight bytes.
//!
//! A stretch of the trie with no choice and nothing to report becomes one edge with a label. Each
//! node has a base of its own, and its edge that starts with byte `b` is the [`Slot`] at `base + b`,
//! wrapping. The rows of different nodes interleave; the label's first byte shows whose a slot is.
//! Outside the array, a node is known by its record.

use crate::words::row;

/// The most bytes in a label.
pub const LABEL_BYTES: usize = size_of::<u64>();

/// Whether an edge on this character has a slot. The others are each a [`WideEdge`].
#[inline]
pub fn has_slot(character: u32) -> bool {
    (1..0x80).contains(&character)
}

row! {
    /// An edge with no slot. The table of them is sorted.
    WideEdge { node, character, target }
}

/// An edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    /// What the path's next bytes must be, once masked. The first is lowest.
    pub label: u64,
    /// Leaves out the bytes past the label, and the case of folded letters.
    pub mask: u64,
    pub length: usize,
    pub target: Target,
}

/// The node that a slot leads to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Target {
    pub base: u32,
    /// It has only 27 bits, so the records of nodes come before those of states.
    pub record: u32,
    /// Whether matching must stop there to read the record.
    pub is_eventful: bool,
}

impl Slot {
    pub const BYTES: usize = 24;

    /// Unequal to any bytes.
    pub const EMPTY: Self = Self {
        label: 1,
        mask: 0,
        length: 0,
        target: Target { base: 0, record: 0, is_eventful: false },
    };

    /// The last word has the length below this bit, and the record above it.
    const EVENTFUL: u32 = 1 << 4;

    #[inline]
    pub fn bytes(self) -> [u8; Self::BYTES] {
        let Target { base, record, is_eventful } = self.target;
        let last = (2 * record + u32::from(is_eventful)) * Self::EVENTFUL + self.length as u32;
        let parts = [self.label, self.mask, u64::from(base) | u64::from(last) << u32::BITS];
        let mut bytes = [0; Self::BYTES];
        bytes.copy_from_slice(parts.map(u64::to_le_bytes).as_flattened());
        bytes
    }

    #[inline(always)]
    pub fn read(bytes: &[u8; Self::BYTES]) -> Self {
        let part = |index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
        let word = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        let (base, last) = (word(4), word(5));
        let (record, is_eventful) = (last / (2 * Self::EVENTFUL), last & Self::EVENTFUL != 0);
        let length = (last % Self::EVENTFUL) as usize;
        Self { label: part(0), mask: part(1), length, target: Target { base, record, is_eventful } }
    }

    /// The label's byte at `index`, and its mask.
    #[inline]
    pub fn byte(self, index: usize) -> (u8, u8) {
        (self.label.to_le_bytes()[index], self.mask.to_le_bytes()[index])
    }
}
