//! A Thompson NFA, as a list of instructions.
//!
//! A [`Header`] comes first, then each [`Line`], each [`Block`] and each [`Group`]. The rest is
//! sets of characters, each a [`SetHeader`] and its [`Range`]s.

use crate::report::Report;
use crate::words::row;

/// How many instructions a [`Block`] is about.
pub const BLOCK_SIZE: usize = u64::BITS as usize;

row! {
    Header {
        instructions,
        /// How many of the instructions branch.
        branches,
        groups,
    }
}

row! {
    Line {
        /// An [`Instruction::word`].
        instruction,
        /// How many of the instructions before this one branch. After a `Run`, a [`RunHint`].
        detail,
    }
}

row! {
    /// Instructions whose states move together, as the bits of one number.
    Block {
        /// A bit for each that is no step, in two halves.
        others_low,
        others_high,
        first_group,
        end_group,
    }
}

row! {
    /// The steps of a block that read one set.
    Group {
        /// A bit for each, in two halves.
        steps_low,
        steps_high,
        /// The offset of the set in words, from the first set.
        set,
    }
}

row! {
    SetHeader {
        /// A bit for each ASCII character, in four quarters.
        ascii_0,
        ascii_1,
        ascii_2,
        ascii_3,
        /// How many ranges past ASCII follow.
        ranges,
    }
}

row! {
    /// Code points, inclusive.
    Range { low, high }
}

/// Control passes to the next instruction unless one says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Stop,
    /// Reads a character of this set: an index while compiling, and an offset in a table.
    Step(u32),
    /// Goes on, or failing that jumps.
    Try(u32),
    /// A `Try` of a loop around one step, whose line has a [`RunHint`]. Only tables have these.
    Run(u32),
    /// Jumps, or failing that goes on.
    TryJump(u32),
    Jump(u32),
    /// Notes the offset: slot `2n` is the start of capture `n`, and `2n + 1` its end.
    Save(u32),
    Report(Report),
}

impl Instruction {
    const CODE_BITS: u32 = 3;

    #[inline]
    pub fn word(self) -> u32 {
        let (code, operand) = match self {
            Self::Stop => (0, 0),
            Self::Step(set) => (1, set),
            Self::Try(target) => (2, target),
            Self::TryJump(target) => (3, target),
            Self::Jump(target) => (4, target),
            Self::Save(slot) => (5, slot),
            Self::Report(report) => (6, report.0),
            Self::Run(target) => (7, target),
        };
        operand << Self::CODE_BITS | code
    }

    #[inline]
    pub fn read(word: u32) -> Self {
        let operand = word >> Self::CODE_BITS;
        match word % (1 << Self::CODE_BITS) {
            1 => Self::Step(operand),
            2 => Self::Try(operand),
            3 => Self::TryJump(operand),
            4 => Self::Jump(operand),
            5 => Self::Save(operand),
            6 => Self::Report(Report(operand)),
            7 => Self::Run(operand),
            _ => Self::Stop,
        }
    }
}

/// What lets a search take a whole run at once. Each pair is of ASCII, and may be one byte twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunHint {
    /// The only characters that end the run, if any do.
    pub stops: Option<[u8; 2]>,
    /// What must come next, if that is known.
    pub next: Option<[u8; 2]>,
}

impl RunHint {
    const UNSET: [u8; 2] = [u8::MAX; 2];

    #[inline]
    pub fn word(self) -> u32 {
        let [[a, b], [c, d]] = [self.stops, self.next].map(|pair| pair.unwrap_or(Self::UNSET));
        u32::from_le_bytes([a, b, c, d])
    }

    #[inline]
    pub fn read(word: u32) -> Self {
        let [a, b, c, d] = word.to_le_bytes();
        let pair = |pair: [u8; 2]| (pair != Self::UNSET).then_some(pair);
        Self { stops: pair([a, b]), next: pair([c, d]) }
    }
}
