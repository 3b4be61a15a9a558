//! The pieces that are cut off the ends of a path, to find its captures.

use crate::plan::Side;
use crate::words::row;

row! {
    Piece {
        /// A [`Cut`], encoded by [`Cut::word`].
        cut,
        /// The number of the piece's capture, counted from 1, or 0 for a literal.
        capture,
    }
}

/// What to take off one side of the part of the path that remains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Bytes(Side, u32),
    Characters(Side, u32),
    /// Everything before the nearest of these two bytes, or all that remains if there is neither.
    Until(Side, [u8; 2]),
    /// Everything from the head through the last of these two bytes, or nothing if there is
    /// neither.
    ThroughLast([u8; 2]),
    /// All that remains.
    Rest,
    /// All that remains, without the separator that it starts with if it isn't empty. This is for a
    /// final `/**`.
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
