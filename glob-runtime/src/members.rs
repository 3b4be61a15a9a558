//! The three questions that are asked of a set, answered by its sieve or by its machine.

use glob_layout::machine::ABSENT;

use crate::machine::{Batch, First, Machine};

pub trait Members: Copy {
    /// Whether the last member that matches `path` includes it.
    fn is_match(self, path: &[u8]) -> bool;

    /// The first member that matches `path`, or more than any. Unwrapping an `Option` would take a branch.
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

/// What is left of a sieve's lanes. Each is a bit. A later member has higher ones, unless it
/// is the machine that settles those that are open.
#[derive(Clone, Copy)]
pub struct Lanes {
    /// Those that match.
    pub sure: u64,
    /// Those that may.
    pub open: u64,
}

/// The member of each lane, and then [`ABSENT`], which is what no lane at all comes to.
pub type LaneMembers = [u32; u64::BITS as usize + 1];

#[inline]
pub const fn lane_members(members: &[u32]) -> LaneMembers {
    let mut all = [ABSENT; u64::BITS as usize + 1];
    all.split_at_mut(members.len()).0.copy_from_slice(members);
    all
}

/// The bit of a lane, if it `matches`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lane(lane: u32, matches: bool) -> u64 {
    u64::from(matches) << lane
}

/// `glob_compiler::sieve`, generated or planned at run time.
pub trait Sieve: Copy {
    fn sift(self, path: &[u8]) -> Lanes;

    /// The lanes of exclusions.
    fn excluding(self) -> u64;

    /// The member of a lane. One past the last that there can be gives more than any member.
    fn member(self, lane: u32) -> u32;

    /// Whether it is the machine that settles open lanes. Otherwise [`confirm`](Self::confirm) does.
    #[inline]
    fn has_machine(self) -> bool {
        self.machine().is_some()
    }

    fn machine(&self) -> Option<Machine<'_>>;

    fn confirm(self, member: u32, path: &[u8]) -> bool;
}

impl<S: Sieve> Members for S {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(self, path: &[u8]) -> bool {
        let (Lanes { sure, open }, excluding) = (self.sift(path), self.excluding());
        let can_matter = match excluding {
            0 => (open != 0) & (sure == 0),
            _ if self.has_machine() => open != 0,
            _ => open > sure,
        };
        if can_matter {
            return settle_last(self, path, Lanes { sure, open });
        }
        last_includes(sure, excluding)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first(self, path: &[u8]) -> u32 {
        let Lanes { sure, open } = self.sift(path);
        let is_settled =
            if self.has_machine() { open == 0 } else { open & sure.wrapping_sub(1) & !sure == 0 };
        if !is_settled {
            return settle_first(self, path, Lanes { sure, open });
        }
        self.member(sure.trailing_zeros())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(self, path: &[u8], batch: &mut Batch) {
        let Lanes { sure, open } = self.sift(path);
        if open != 0
            && let Some(machine) = self.machine()
        {
            return machine.fill(path, batch);
        }
        let mut lanes = sure | open;
        while lanes != 0 {
            let lane = lanes.trailing_zeros();
            let member = self.member(lane);
            if sure >> lane & 1 == 1 || confirm(self, member, path) {
                batch.push(member);
            }
            lanes &= lanes - 1;
        }
    }
}

/// Whether the highest of `lanes` is no exclusion. Of two sets of bits with none in common, the
/// greater has the highest.
#[cfg_attr(not(debug_assertions), inline(always))]
fn last_includes(lanes: u64, excluding: u64) -> bool {
    lanes & !excluding > lanes & excluding
}

/// The one copy of the members' code.
#[inline(never)]
fn confirm(sieve: impl Sieve, member: u32, path: &[u8]) -> bool {
    sieve.confirm(member, path)
}

#[inline(never)]
fn settle_last(sieve: impl Sieve, path: &[u8], Lanes { sure, mut open }: Lanes) -> bool {
    if let Some(machine) = sieve.machine() {
        return machine.is_match(path);
    }
    while open > sure {
        let lane = open.ilog2();
        if confirm(sieve, sieve.member(lane), path) {
            return sieve.excluding() >> lane & 1 == 0;
        }
        open ^= 1 << lane;
    }
    last_includes(sure, sieve.excluding())
}

#[inline(never)]
fn settle_first(sieve: impl Sieve, path: &[u8], Lanes { sure, open }: Lanes) -> u32 {
    if let Some(machine) = sieve.machine() {
        return machine.first(path);
    }
    let mut lanes = sure | open;
    while lanes != 0 {
        let lane = lanes.trailing_zeros();
        let member = sieve.member(lane);
        if sure >> lane & 1 == 1 || confirm(sieve, member, path) {
            return member;
        }
        lanes &= lanes - 1;
    }
    ABSENT
}
