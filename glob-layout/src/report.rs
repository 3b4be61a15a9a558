//! A *report* says that a member matches a path which has reached some node or state, provided that
//! the rest of the path meets a condition.

/// The condition on the rest of the path under which a [`Report`] holds.
///
/// Reporting a member before the path ends lets the automaton forget it. Otherwise `n` members
/// like `*word*` would need a state for each subset of them that has been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    /// The member matches if the path ends here.
    AtEnd,
    /// The member matches if no separator follows.
    InLastName,
    /// The member matches whatever follows.
    Always,
    /// For walks: the member matches a directory whose name ends here.
    AsDirectory,
    /// For walks, and not a match: the member names the directory that was just entered, so the
    /// walk goes into it even if it is a symlink.
    Named,
}

/// A set of [`When`].
#[derive(Clone, Copy, Debug)]
pub struct Conditions(u8);

impl Conditions {
    #[inline]
    pub const fn only(when: When) -> Self {
        Self(1 << when as u8)
    }

    /// `self`, with `when` added if `holds`.
    #[inline]
    pub const fn with_if(self, holds: bool, when: When) -> Self {
        Self(self.0 | (holds as u8) << when as u8)
    }
}

/// A member's index and a [`When`], in one word. Reports sort by member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Report(pub u32);

impl Report {
    const WHEN_BITS: u32 = 3;

    #[inline]
    pub fn new(member: u32, when: When) -> Self {
        Self(member << Self::WHEN_BITS | when as u32)
    }

    #[inline]
    pub fn member(self) -> u32 {
        self.0 >> Self::WHEN_BITS
    }

    /// A report with the same condition, for another member.
    #[inline]
    pub fn for_member(self, member: u32) -> Self {
        Self((member << Self::WHEN_BITS) | (self.0 % (1 << Self::WHEN_BITS)))
    }

    #[inline]
    pub fn is(self, when: When) -> bool {
        self.holds(Conditions::only(when))
    }

    /// Whether the report's condition is one of `conditions`.
    #[inline]
    pub fn holds(self, conditions: Conditions) -> bool {
        conditions.0 >> (self.0 % (1 << Self::WHEN_BITS)) & 1 == 1
    }
}
