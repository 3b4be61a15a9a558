//! Collects the members that a machine reports, in space that doesn't grow with the set.

use glob_layout::report::{Conditions, Report};
use glob_layout::words::Words;

pub trait Sink {
    /// Takes the members of the `reports` that hold under `conditions`. The reports are sorted. A
    /// member may be reported more than once for a path.
    fn take(&mut self, reports: Words<'_>, conditions: Conditions);
}

#[inline]
fn members(reports: Words<'_>, conditions: Conditions) -> impl DoubleEndedIterator<Item = u32> {
    reports.iter().map(Report).filter(move |report| report.holds(conditions)).map(Report::member)
}

/// Records whether one given member is reported.
pub struct Only {
    pub member: u32,
    pub is_found: bool,
}

impl Sink for Only {
    #[inline]
    fn take(&mut self, reports: Words<'_>, conditions: Conditions) {
        self.is_found |= members(reports, conditions).any(|member| member == self.member);
    }
}

/// Keeps the highest member that is reported.
#[derive(Default)]
pub struct Last(pub Option<u32>);

impl Sink for Last {
    #[inline]
    fn take(&mut self, reports: Words<'_>, conditions: Conditions) {
        self.0 = self.0.max(members(reports, conditions).next_back());
    }
}

/// Keeps the lowest member that is reported.
#[derive(Default)]
pub struct First(pub Option<u32>);

impl Sink for First {
    #[inline]
    fn take(&mut self, reports: Words<'_>, conditions: Conditions) {
        if let Some(member) = members(reports, conditions).next() {
            self.0 = Some(self.0.map_or(member, |first| first.min(member)));
        }
    }
}

/// Keeps the lowest few members from the index `from` on, in ascending order. To get more, match
/// the path again with a batch that starts at [`next_from`](Self::next_from).
#[derive(Clone, Debug)]
pub struct Batch {
    from: u32,
    members: [u32; Self::CAPACITY],
    length: usize,
}

impl Batch {
    const CAPACITY: usize = 24;

    #[inline]
    pub fn from(from: u32) -> Self {
        Self { from, members: [0; Self::CAPACITY], length: 0 }
    }

    #[inline]
    pub fn members(&self) -> &[u32] {
        &self.members[..self.length]
    }

    /// Where the next batch starts, unless this one is known to be the last.
    #[inline]
    pub fn next_from(&self) -> Option<u32> {
        (self.length == Self::CAPACITY).then(|| self.members[Self::CAPACITY - 1] + 1)
    }

    /// The members that [`insert`](Self::insert) may be given, and would keep.
    #[inline]
    pub fn wanted(&self) -> core::ops::Range<u32> {
        self.from..self.next_from().unwrap_or(u32::MAX)
    }

    /// Appends `member`, for a caller that finds members in ascending order. It is dropped if it is
    /// a repeat, if it is below `from`, or if the batch is full.
    #[inline]
    pub fn push(&mut self, member: u32) {
        if let Some(place) = self.members.get_mut(self.length).filter(|_| member >= self.from) {
            *place = member;
            self.from = member + 1;
            self.length += 1;
        }
    }

    /// Inserts `member` in order, which pushes the highest member out of a full batch. Returns
    /// false if the batch is full and `member` is above all of it.
    #[inline]
    pub fn insert(&mut self, member: u32) -> bool {
        let place = self.members().iter().rposition(|&kept| kept <= member);
        if place.is_some_and(|place| self.members[place] == member) {
            return true;
        }
        let place = place.map_or(0, |place| place + 1);
        if place == Self::CAPACITY {
            return false;
        }
        self.length = Self::CAPACITY.min(self.length + 1);
        let mut moved = member;
        for slot in &mut self.members[place..self.length] {
            moved = core::mem::replace(slot, moved);
        }
        true
    }
}

impl Sink for Batch {
    #[inline(never)]
    fn take(&mut self, mut reports: Words<'_>, conditions: Conditions) {
        if self.from > 0 {
            let is_earlier =
                |word: &[u8; 4]| Report(u32::from_le_bytes(*word)).member() < self.from;
            reports = Words(&reports.0[reports.0.partition_point(is_earlier)..]);
        }
        for member in members(reports, conditions) {
            if !self.insert(member) {
                break;
            }
        }
    }
}
