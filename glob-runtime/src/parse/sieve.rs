//! Follows a set's sieve at run time, by a routine that was compiled for the places it probes.

use glob_compiler::internal::{Doubt, Sieve, Table};
use glob_layout::plan::{LENGTH_ROWS, Place, QUAD};

use super::matcher::Matcher;
use crate::fast::{self, Native, Rows};
use crate::members::{self, LaneMembers, Lanes, lane_members};
use crate::raw::Processor;

pub struct PlannedSieve {
    routine: fn(&Self, &[u8]) -> Lanes,
    lengths: [u8; 8 * LENGTH_ROWS],
    /// By [`Place`], each with its distance.
    probes: [Vec<(usize, Box<Rows<8>>)>; Place::Anywhere as usize],
    /// Empty if there are none to look for.
    grams: Vec<u8>,
    separators: [u8; 2],
    fill: u8,
    doubt: Doubt,
    exact: u64,
    inexact: u64,
    alone: u64,
    pub excluding: u64,
    pub members: LaneMembers,
    pub matchers: Vec<Matcher>,
    pub is_confirmed_by_machine: bool,
}

impl PlannedSieve {
    pub fn new(mut plan: Sieve) -> Self {
        let (mut probes, mut grams) =
            ([const { Vec::new() }; Place::Anywhere as usize], Vec::new());
        for Table { place, distance, rows } in plan.probes.drain(..) {
            match probes.get_mut(place as usize) {
                Some(own) => own.push((distance, Box::new(*fast::rows(&rows)))),
                None => grams = rows,
            }
        }
        let [start, end, name, before_name] = &probes;
        let routine =
            match (start.len() + name.len() + before_name.len(), &end[..], grams.is_empty()) {
                (0, [], true) => Self::unsifted,
                (0, [(0, _)], true) => Self::by_the_end::<false>,
                (0, [(0, _)], false) => Self::by_the_end::<true>,
                (0, [], false) => {
                    |sieve: &Self, path: &[u8]| sieve.by(path, || sieve.anywhere(path))
                }
                _ => Self::by_all,
            };
        let Sieve { separators, fill, doubt, exact, inexact, alone, excluding, .. } = plan;
        Self {
            routine,
            lengths: *plan.lengths.first_chunk().expect("there is a row for each length"),
            members: lane_members(&plan.members),
            is_confirmed_by_machine: plan.is_confirmed_by_machine(),
            matchers: plan.plans.into_iter().map(Matcher::new::<Native>).collect(),
            probes,
            grams,
            separators,
            fill,
            doubt,
            exact,
            inexact,
            alone,
            excluding,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sift(&self, path: &[u8]) -> Lanes {
        let lanes = (self.routine)(self, path);
        if self.alone == 0 { lanes } else { self.with_those_alone(lanes, path) }
    }

    fn with_those_alone(&self, mut lanes: Lanes, path: &[u8]) -> Lanes {
        let mut alone = self.alone;
        while alone != 0 {
            let lane = alone.trailing_zeros();
            match self.matchers[self.members[lane as usize] as usize].is_match(path) {
                Some(is_match) => lanes.sure |= members::lane(lane, is_match),
                None => lanes.open |= 1 << lane,
            }
            alone &= alone - 1;
        }
        lanes
    }

    #[cold]
    fn unsifted(&self, _: &[u8]) -> Lanes {
        Lanes { sure: 0, open: self.exact | self.inexact }
    }

    /// `probe` gives the lanes that pass. It is given a path of at least four bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by(&self, path: &[u8], probe: impl FnOnce() -> u64) -> Lanes {
        if path.len() < QUAD || (self.doubt != Doubt::None && self.is_doubted(path)) {
            return self.unsifted(path);
        }
        let passed = fast::lanes_by_length::<8>(&self.lengths, path) & probe();
        Lanes { sure: passed & self.exact, open: passed & self.inexact }
    }

    #[inline(never)]
    fn is_doubted(&self, path: &[u8]) -> bool {
        !fast::is_ascii(path) && fast::is_doubted(path, self.doubt)
    }

    /// For one probe at the very end, which is how extensions are told.
    fn by_the_end<const AND_ANYWHERE: bool>(&self, path: &[u8]) -> Lanes {
        self.by(path, || {
            let passed = fast::lanes(
                &self.probes[Place::End as usize][0].1,
                fast::bytes_before(path, path.len(), 0, 0),
            );
            if AND_ANYWHERE { passed & self.anywhere(path) } else { passed }
        })
    }

    fn by_all(&self, path: &[u8]) -> Lanes {
        self.by(path, || {
            let mut passed = self.at(Place::Start, path, 0) & self.at(Place::End, path, path.len());
            if self.probes[Place::Name as usize..].iter().any(|probes| !probes.is_empty()) {
                let name = fast::after_last(path, &self.separators);
                passed &= self.at(Place::Name, path, name) & self.at(Place::BeforeName, path, name);
            }
            if self.grams.is_empty() { passed } else { passed & self.anywhere(path) }
        })
    }

    /// The lanes that pass the probes of `place`, which is at this offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&self, place: Place, path: &[u8], at: usize) -> u64 {
        let mut passed = u64::MAX;
        for (distance, rows) in &self.probes[place as usize] {
            let bytes = match place.is_read_backwards() {
                true => fast::bytes_before(path, at, *distance, self.fill),
                false => fast::bytes_from(path, at + distance, self.fill),
            };
            passed &= fast::lanes(rows, bytes);
        }
        passed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn anywhere(&self, path: &[u8]) -> u64 {
        static PROCESSOR: Processor = Processor::unknown();
        fast::lanes_anywhere::<8>(&self.grams, path, &PROCESSOR)
    }
}
