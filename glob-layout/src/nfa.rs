//! The layout of a Thompson NFA, which is a list of instructions.
//!
//! A [`Header`] comes first, then the [`Line`]s, the [`Block`]s and the [`Group`]s. The sets of
//! characters come last. Each set is a [`SetHeader`] followed by its [`Range`]s.
//!
//! The lines are the instructions themselves. The blocks and groups are an index of them, which
//! lets the runtime advance many `Step` instructions with one shift.

use crate::report::Report;
use crate::words::row;

/// How many instructions one [`Block`] describes.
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
        /// An [`Instruction`], encoded by [`Instruction::word`].
        instruction,
        /// How many of the instructions before this one branch. In the line after a `Run`, this is
        /// a [`RunHint`] instead.
        detail,
    }
}

row! {
    /// Consecutive instructions that are simulated together, each as one bit of a `u64`.
    Block {
        /// A bit for each instruction that is not a `Step`, in two halves.
        others_low,
        others_high,
        /// The block's groups are those from this index up to, but not including, `end_group`.
        first_group,
        end_group,
    }
}

row! {
    /// The `Step` instructions of a block that read the same set of characters.
    Group {
        /// A bit for each of those instructions, in two halves.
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
        /// How many ranges of non-ASCII characters follow.
        ranges,
    }
}

row! {
    /// An inclusive range of code points.
    Range { low, high }
}

/// Control passes to the next instruction unless one says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Fails: no match goes on from here.
    Stop,
    /// Reads one character of a set. The operand is the index of the set while compiling, and its
    /// offset in an encoded table.
    Step(u32),
    /// Tries the next instruction first, and jumps to the target if that fails.
    Try(u32),
    /// A `Try` that starts a loop around one `Step`. The line of that `Step` has a [`RunHint`].
    /// Only encoded tables have this instruction.
    Run(u32),
    /// Tries the target first, and goes on to the next instruction if that fails.
    TryJump(u32),
    Jump(u32),
    /// Saves the current offset: slot `2n` is the start of capture `n`, and `2n + 1` its end.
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

/// Lets the search for captures take a whole run of characters at once. Each pair is two ASCII
/// characters, or one character twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunHint {
    /// The only characters that the run can't match, or `None` if it matches all.
    pub stops: Option<[u8; 2]>,
    /// The characters of which one must follow the run, if they are known.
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
