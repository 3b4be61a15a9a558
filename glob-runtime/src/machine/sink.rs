//! Collects the members that a machine reports, in space that doesn't grow with the set.

use glob_layout::report::{Conditions, Report};
use glob_layout::words::Words;

pub trait Sink {
    /// Takes those of `reports`, which are sorted, that hold. A member may come more than once.
    fn take(&mut self, reports: Words<'_>, when: Conditions);
}

#[inline]
fn members(reports: Words<'_>, when: Conditions) -> impl DoubleEndedIterator<Item = u32> {
    reports.iter().map(Report).filter(move |report| report.holds(when)).map(Report::member)
}

/// Whether one member is among them.
pub struct Only {
    pub member: u32,
    pub is_found: bool,
}

impl Sink for Only {
    #[inline]
    fn take(&mut self, reports: Words<'_>, when: Conditions) {
        self.is_found |= members(reports, when).any(|member| member == self.member);
    }
}

/// The last member.
#[derive(Default)]
pub struct Last(pub Option<u32>);

impl Sink for Last {
    #[inline]
    fn take(&mut self, reports: Words<'_>, when: Conditions) {
        self.0 = self.0.max(members(reports, when).next_back());
    }
}

/// The first member.
#[derive(Default)]
pub struct First(pub Option<u32>);

impl Sink for First {
    #[inline]
    fn take(&mut self, reports: Words<'_>, when: Conditions) {
        if let Some(member) = members(reports, when).next() {
            self.0 = Some(self.0.map_or(member, |first| first.min(member)));
        }
    }
}

/// The first few members from some index on, ascending. To get more, run the machine again.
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

    /// Adds a member that is no lower than any so far, unless the batch is full or starts past it.
    #[inline]
    pub fn push(&mut self, member: u32) {
        if let Some(place) = self.members.get_mut(self.length).filter(|_| member >= self.from) {
            (*place, self.from, self.length) = (member, member + 1, self.length + 1);
        }
    }

    #[inline(never)]
    fn take_any(&mut self, mut reports: Words<'_>, when: Conditions) {
        if self.from > 0 {
            let is_earlier =
                |word: &[u8; 4]| Report(u32::from_le_bytes(*word)).member() < self.from;
            reports = Words(&reports.0[reports.0.partition_point(is_earlier)..]);
        }
        for member in members(reports, when) {
            if !self.insert(member) {
                break;
            }
        }
    }

    /// Returns false if `member` lies past a full batch.
    #[inline]
    fn insert(&mut self, member: u32) -> bool {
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
    #[inline]
    fn take(&mut self, reports: Words<'_>, when: Conditions) {
        match reports.0 {
            // Most paths have few matches, and most nodes one report.
            [only] if self.length == 0 && self.from == 0 => {
                let report = Report(u32::from_le_bytes(*only));
                (self.members[0], self.length) = (report.member(), usize::from(report.holds(when)));
            }
            _ => self.take_any(reports, when),
        }
    }
}
