//! A machine's trie, packed into one array so that a lookup and a compare read up to eight bytes.
//!
//! # The idea
//!
//! The trie is path-compressed: a chain of nodes with one child and nothing to report becomes one
//! edge, whose *label* has up to eight bytes. A label also ends after each separator.
//!
//! The edges are stored as in a double-array trie. Each node has a different *base*, and its edge
//! that starts with the byte `b` is the [`Slot`] at the index `base + b`, with wrapping addition.
//! So no edge is searched for. The slots of different nodes are interleaved, and a lookup can land
//! on the slot of another node. But that slot's label starts with another byte, so the compare
//! fails.
//!
//! # An example
//!
//! For `src/lib.rs` and `src/main.rs`, the root has the base -115, and the node after `src/` has
//! the base -107:
//!
//! ```text
//! index               label      target
//! 0 = -115 + b's'     src/       the node with the base -107
//! 1 = -107 + b'l'     lib.rs     a node that reports member 0
//! 2 = -107 + b'm'     main.rs    a node that reports member 1
//! ```
//!
//! The path `src/main.rs` is read in two steps, through slots 0 and 2. The path `tests` lands on
//! slot 1, because `-115 + b't'` is 1. It does not start with that slot's label, so it leaves the
//! trie.
//!
//! Other tables refer to a node by the address of its [`Record`](crate::machine::Record).

use crate::words::row;

/// The most bytes in a label.
pub const LABEL_BYTES: usize = size_of::<u64>();

/// Whether an edge on this character has a slot. Any other edge is a [`WideEdge`].
#[inline]
pub fn has_slot(character: u32) -> bool {
    (1..0x80).contains(&character)
}

row! {
    /// An edge for NUL or for a character past ASCII. These are in a sorted table of their own.
    WideEdge { node, character, target }
}

/// An edge of the trie, as an element of the array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    /// What the path's next bytes must be, once masked. The first byte is the lowest.
    pub label: u64,
    /// Clears the bytes past the label, and the case bit of each letter that ignores case.
    pub mask: u64,
    pub length: usize,
    pub target: Target,
}

/// The node that a slot leads to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Target {
    pub base: u32,
    /// The address of the node's record. A slot has only 27 bits for it, so the records of nodes
    /// come before those of states.
    pub record: u32,
    /// Whether matching must stop at the node to read its record, even if the path goes on. That is
    /// so if the node has sub-automata, or a report that can hold before the end of the path.
    pub must_stop: bool,
}

impl Slot {
    pub const BYTES: usize = 24;

    /// A slot that no bytes match.
    pub const EMPTY: Self = Self {
        label: 1,
        mask: 0,
        length: 0,
        target: Target { base: 0, record: 0, must_stop: false },
    };

    /// The bit for `must_stop` in a slot's last word. Below it is the length, above the record.
    const STOP_BIT: u32 = 1 << 4;

    #[inline]
    pub fn bytes(self) -> [u8; Self::BYTES] {
        let Target { base, record, must_stop } = self.target;
        let last = (2 * record + u32::from(must_stop)) * Self::STOP_BIT + self.length as u32;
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
        let record = last / (2 * Self::STOP_BIT);
        let must_stop = last & Self::STOP_BIT != 0;
        let length = (last % Self::STOP_BIT) as usize;
        Self { label: part(0), mask: part(1), length, target: Target { base, record, must_stop } }
    }

    /// The label's byte at `index`, and its mask.
    #[inline]
    pub fn byte(self, index: usize) -> (u8, u8) {
        (self.label.to_le_bytes()[index], self.mask.to_le_bytes()[index])
    }
}
