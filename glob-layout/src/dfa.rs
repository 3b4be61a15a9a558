//! A DFA. A state is the index of its row's first cell, and those that a run stops at come first.
//!
//! | Size | Content |
//! | --- | --- |
//! | a [`Header`] | |
//! | [`ASCII`] bytes | the class of each ASCII character |
//! | a byte a kind | the class of each kind of character past ASCII |
//! | 16 bits a cell | for each state, the next one by class, then the two halves of its label |
//!
//! Each [`WideRange`] is elsewhere, in a table that DFAs can share. A named class has hundreds.

use crate::words::row;

/// The state that reports nothing and leads nowhere else.
pub const DEAD: usize = 0;

/// How many characters are classified by lookup.
pub const ASCII: usize = 128;

/// The cells of a row that hold its label.
pub const LABEL_CELLS: usize = 2;

/// The label of the states in which a plan's DFA accepts. A machine's labels are records.
pub const ACCEPTING: u32 = 1;

row! {
    Header {
        start,
        /// The last state that a run stops at.
        last_stop,
        classes,
        kinds,
        /// Where its ranges start, in bytes from the start of all the automata, and their count.
        ranges_at,
        ranges,
    }
}

/// Characters past ASCII that are of one kind, up to the first of the next range.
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
