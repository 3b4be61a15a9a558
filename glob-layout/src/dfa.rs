//! A DFA. A state is the index of its row's first cell, and those that a run stops at come first.
//!
//! | Size | Content |
//! | --- | --- |
//! | a [`Header`] | |
//! | [`ASCII`] bytes | the class of each ASCII character |
//! | a word a range | each [`WideRange`], ascending |
//! | 16 bits a cell | for each state, the next one by class, then the two halves of its label |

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
        wide_ranges,
    }
}

/// Characters past ASCII that are of one class, up to the first of the next range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WideRange(pub u32);

impl WideRange {
    #[inline]
    pub fn new(first: u32, class: u8) -> Self {
        Self(first << u8::BITS | u32::from(class))
    }

    #[inline]
    pub fn first(self) -> u32 {
        self.0 >> u8::BITS
    }

    #[inline]
    pub fn class(self) -> u8 {
        self.0 as u8
    }
}
