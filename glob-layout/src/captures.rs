//! The pieces that are cut off the ends of a path, to find its captures.

use crate::plan::Side;
use crate::words::row;

row! {
    Piece {
        /// A [`Cut::word`].
        cut,
        /// The capture that it is, counted from 1, or 0 for a literal.
        capture,
    }
}

/// What to take off one side of what is left of the path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Bytes(Side, u32),
    Characters(Side, u32),
    /// Up to the nearest of two bytes, or all that is left.
    Until(Side, [u8; 2]),
    /// From the head, through the last of two bytes, or nothing.
    ThroughLast([u8; 2]),
    Rest,
    /// The rest, but for the separator that starts it unless it is empty.
    RestBelow,
}

impl Cut {
    const CODE_BITS: u32 = 4;

    #[inline]
    pub fn word(self) -> u32 {
        let (code, operand) = match self {
            Self::Bytes(side, count) => (side as u32, count),
            Self::Characters(side, count) => (2 + side as u32, count),
            Self::Until(side, bytes) => (4 + side as u32, u16::from_le_bytes(bytes).into()),
            Self::ThroughLast(bytes) => (8, u16::from_le_bytes(bytes).into()),
            Self::Rest => (6, 0),
            Self::RestBelow => (7, 0),
        };
        operand << Self::CODE_BITS | code
    }

    #[inline]
    pub fn read(word: u32) -> Self {
        let operand = word >> Self::CODE_BITS;
        let side = if word & 1 == 0 { Side::Head } else { Side::Tail };
        match word % (1 << Self::CODE_BITS) {
            0 | 1 => Self::Bytes(side, operand),
            2 | 3 => Self::Characters(side, operand),
            4 | 5 => Self::Until(side, (operand as u16).to_le_bytes()),
            6 => Self::Rest,
            7 => Self::RestBelow,
            _ => Self::ThroughLast((operand as u16).to_le_bytes()),
        }
    }
}
