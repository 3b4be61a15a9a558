//! The layout of a DFA.
//!
//! The transitions are a table with a row for each state, and a column for each class of
//! characters. A state is identified by the index of its row's first cell, so that a step is one
//! addition and one load. The states at which a run stops come first, so that one comparison
//! recognises them.
//!
//! | Size | Content |
//! | --- | --- |
//! | a [`Header`] | |
//! | [`ASCII`] bytes | the class of each ASCII character |
//! | one byte for each kind | the class of each kind of non-ASCII character |
//! | 16 bits for each cell | for each state: the next state by class, then its label in two cells |
//!
//! A non-ASCII character is looked up in a list of [`WideRange`]s to find its *kind*, and the kind
//! gives its class. A named class can have hundreds of ranges. The extra step lets DFAs that number
//! their classes differently share one list, which is stored outside this layout.

use crate::words::row;

/// The state that reports nothing and leads nowhere else.
pub const DEAD: usize = 0;

/// How many characters have their class in a table that is indexed by byte.
pub const ASCII: usize = 128;

/// How many cells at the end of a row hold the state's label.
pub const LABEL_CELLS: usize = 2;

/// The label of the accepting states in a plan's DFA. In a machine's DFA, a label refers to a
/// record instead.
pub const ACCEPTING: u32 = 1;

row! {
    Header {
        start,
        /// The last state that a run stops at.
        last_stop,
        classes,
        kinds,
        /// The offset of the DFA's [`WideRange`]s, in bytes from the start of all the automata.
        ranges_at,
        /// How many [`WideRange`]s there are.
        ranges,
    }
}

/// A range of non-ASCII characters of one kind. It ends where the next range starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WideRange(pub u32);

impl WideRange {
    #[inline]
    pub fn new(first: u32, kind: u8) -> Self {
        Self(first << u8::BITS | u32::from(kind))
    }

    #[inline]
    pub fn first(self) -> u32 {
        self.0 >> u8::BITS
    }

    #[inline]
    pub fn kind(self) -> u8 {
        self.0 as u8
    }
}
