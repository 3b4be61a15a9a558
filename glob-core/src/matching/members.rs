//! Finds which members of a set match a path.
//!
//! A set is asked three questions, which are the methods of [`Members`]. A small set answers them
//! with a [`Prefilter`], whose table lookups say which members match for certain and which only may.
//! The second kind are then confirmed one by one, as far as they can change the answer. A larger set
//! answers with its [index](super::index), and a set that suits neither with its [`Machine`].

use glob_layout::machine::ABSENT;

use crate::matching::machine::{Batch, First, Machine};

pub trait Members: Copy {
    /// Whether the last member that matches `path` includes it.
    fn is_match(self, path: &[u8]) -> bool;

    /// The first member that matches `path`, or a number above every member if none does. An
    /// `Option` would cost the caller a branch.
    fn first(self, path: &[u8]) -> u32;

    /// Puts the members that match `path` into `batch`, which must be empty.
    fn fill(self, path: &[u8], batch: &mut Batch);
}

impl Members for &Machine<'_> {
    #[inline]
    fn is_match(self, path: &[u8]) -> bool {
        Machine::is_match(self, path)
    }

    fn first(self, path: &[u8]) -> u32 {
        let mut first = First::default();
        self.run(path, &mut first);
        first.0.unwrap_or(ABSENT)
    }

    fn fill(self, path: &[u8], batch: &mut Batch) {
        self.run(path, batch);
    }
}

/// The lanes that a path has passed, with a bit for each. A later member has higher bits.
#[derive(Clone, Copy)]
pub struct Candidates {
    /// The lanes whose members match for certain.
    pub matched: u64,
    /// The lanes whose members may match.
    pub unconfirmed: u64,
}

/// The member of each lane, padded with [`ABSENT`]. It has an entry at 64, which is what
/// `trailing_zeros` gives for an empty set of lanes.
pub type LaneMembers = [u32; u64::BITS as usize + 1];

#[inline]
pub const fn lane_members(members: &[u32]) -> LaneMembers {
    let mut padded = [ABSENT; u64::BITS as usize + 1];
    padded.split_at_mut(members.len()).0.copy_from_slice(members);
    padded
}

/// The bit of `lane` if `matches` is true, and otherwise 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lane(lane: u32, matches: bool) -> u64 {
    u64::from(matches) << lane
}

/// A set's prefilter, in generated code or built at run time. `glob_compiler`'s
/// `compile::prefilter` plans it, and explains how it works.
pub trait Prefilter: Copy {
    fn candidates(self, path: &[u8]) -> Candidates;

    /// The lanes that may hold an exclusion.
    fn excluding(self) -> u64;

    /// The member of `lane`. Lane 64 stands for no lane, and gives a number above every member.
    fn member(self, lane: u32) -> u32;

    /// Whether `member` matches `path`.
    fn confirm(self, member: u32, path: &[u8]) -> bool;
}

impl<S: Prefilter> Members for S {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(self, path: &[u8]) -> bool {
        let Candidates { matched, unconfirmed } = self.candidates(path);
        let excluding = self.excluding();
        let must_confirm = match excluding {
            // With no exclusions, any match is enough.
            0 => (unconfirmed != 0) & (matched == 0),
            // Only a lane above all that matched can change the answer.
            _ => unconfirmed > matched,
        };
        if must_confirm {
            return confirm_last(self, path, Candidates { matched, unconfirmed });
        }
        last_includes(matched, excluding)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first(self, path: &[u8]) -> u32 {
        let Candidates { matched, unconfirmed } = self.candidates(path);
        // No unconfirmed lane is below the lowest lane that matched.
        let is_certain = unconfirmed & matched.wrapping_sub(1) & !matched == 0;
        if !is_certain {
            return confirm_first(self, path, Candidates { matched, unconfirmed });
        }
        self.member(matched.trailing_zeros())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(self, path: &[u8], batch: &mut Batch) {
        let Candidates { matched, unconfirmed } = self.candidates(path);
        let mut lanes = matched | unconfirmed;
        while lanes != 0 {
            let lane = lanes.trailing_zeros();
            let member = self.member(lane);
            if matched >> lane & 1 == 1 || confirm(self, member, path) {
                batch.push(member);
            }
            lanes &= lanes - 1;
        }
    }
}

/// Whether `lanes` has a highest lane that is not an exclusion. If two sets of bits have none in
/// common, the one with the highest bit is the greater number.
#[cfg_attr(not(debug_assertions), inline(always))]
fn last_includes(lanes: u64, excluding: u64) -> bool {
    lanes & !excluding > lanes & excluding
}

/// Kept out of line, so that a program has one copy of the members' code.
#[inline(never)]
fn confirm(prefilter: impl Prefilter, member: u32, path: &[u8]) -> bool {
    prefilter.confirm(member, path)
}

/// Finishes [`Members::is_match`], by confirming lanes from the highest down.
#[inline(never)]
fn confirm_last(
    prefilter: impl Prefilter,
    path: &[u8],
    Candidates { matched, mut unconfirmed }: Candidates,
) -> bool {
    while unconfirmed > matched {
        let lane = unconfirmed.ilog2();
        if confirm(prefilter, prefilter.member(lane), path) {
            return prefilter.excluding() >> lane & 1 == 0;
        }
        unconfirmed ^= 1 << lane;
    }
    last_includes(matched, prefilter.excluding())
}

/// Finishes [`Members::first`], by confirming lanes from the lowest up.
#[inline(never)]
fn confirm_first(
    prefilter: impl Prefilter,
    path: &[u8],
    Candidates { matched, unconfirmed }: Candidates,
) -> u32 {
    let mut lanes = matched | unconfirmed;
    while lanes != 0 {
        let lane = lanes.trailing_zeros();
        let member = prefilter.member(lane);
        if matched >> lane & 1 == 1 || confirm(prefilter, member, path) {
            return member;
        }
        lanes &= lanes - 1;
    }
    ABSENT
}
