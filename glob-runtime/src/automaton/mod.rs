//! Runs the automata that `glob_compiler::automaton` encodes, where their layouts are described.
//!
//! All that a glob can call is generic or `#[inline]`. Linking one compiled function of this crate
//! would bring in the unwinding tables of its neighbours, which are larger than a matcher.

mod dfa;
mod nfa;
pub mod utf8;
mod words;

pub use dfa::Dfa;
#[cfg(feature = "alloc")]
pub use nfa::Instruction;
pub use nfa::Nfa;
pub use words::Words;

/// What an automaton has learned of a member. Reports order by member.
#[derive(Clone, Copy, Debug)]
pub struct Report(pub u32);

impl Report {
    #[cfg(feature = "alloc")]
    pub fn at_end(member: u32) -> Self {
        Self(member << 3)
    }

    #[inline]
    pub fn member(self) -> u32 {
        self.0 >> 3
    }

    #[inline]
    pub fn holds(self, when: When) -> bool {
        when.0 >> (self.0 & 7) & 1 == 1
    }
}

/// A set of the conditions that a report can have.
#[derive(Clone, Copy, Debug)]
pub struct When(u8);

#[cfg_attr(not(feature = "walk"), allow(dead_code))]
impl When {
    /// The path ends here.
    pub const AT_END: Self = Self(1);
    /// No separator follows.
    pub const IN_LAST_NAME: Self = Self(2);
    pub const ALWAYS: Self = Self(4);
    /// A directory's name ends here.
    pub const AS_DIRECTORY: Self = Self(8);
    /// Not a match: the member's literal prefix names the directory that has just been entered.
    pub const NAMED: Self = Self(16);

    /// `self` with `other` added if `condition` holds.
    #[inline]
    pub fn or_if(self, condition: bool, other: Self) -> Self {
        Self(self.0 | (other.0 * u8::from(condition)))
    }
}
