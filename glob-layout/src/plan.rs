//! The words that a plan and the code which follows it have in common.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Head,
    Tail,
}

/// Whether a test on bytes decides for every path, or only where the bytes it reads are ASCII.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Validity {
    #[default]
    Always,
    OnAscii,
}

/// A test of one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Byte(u8),
    /// This lower-case letter, in either case.
    Letter(u8),
    Range(u8, u8),
}

impl Term {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn passes(self, byte: u8) -> bool {
        match self {
            Self::Byte(only) => byte == only,
            Self::Letter(letter) => byte | 0x20 == letter,
            Self::Range(low, high) => byte.wrapping_sub(low) <= high - low,
        }
    }
}
