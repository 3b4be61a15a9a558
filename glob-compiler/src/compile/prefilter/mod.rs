//! Plans a set's prefilter: a few table lookups that rule out most members for most paths.
//!
//! # The idea
//!
//! Each member gets a *lane*, which is one bit of a `u64`. A member with groups gets a lane for
//! each way through them. A *probe* reads four bytes from a fixed site in the path, such as its
//! end, and looks each byte up in a table. The row that it finds has the bits of the lanes that
//! allow that byte there. A lane *passes* if it is in every row, so the time grows with the number
//! of probes, and not with the number of members.
//!
//! A lane is *exact* if the probes test all that its member asks for, so that passing is matching.
//! Any other lane that passes must be *confirmed* by a full match.
//!
//! # An example
//!
//! `GlobSet::new` gives the set of `**/*.{c,rs}` and `**/test_*.py` three lanes, and one probe,
//! which reads the last four bytes:
//!
//! ```text
//! lane   stands for      allows
//! 0      **/*.c          any  any  .    c     exact
//! 1      **/*.rs         any  .    r    s     exact
//! 2      **/test_*.py    any  .    p    y
//! ```
//!
//! For `src/lib.rs`, the bytes `b`, `.`, `r` and `s` find the rows `0b111`, `0b111`, `0b010` and
//! `0b010`. Only lane 1 is in all four, and it is exact, so the first member matches. `README.md`
//! passes no lane. `setup.py` passes lane 2, so the second member is tried in full, and fails.
//!
//! # Which sets have one
//!
//! A prefilter serves up to 64 members, and each member's own [`Plan`] confirms it. Generated code
//! tests a member *alone*, by running its plan on every path, if that is quicker than probing for it.
//! So a generated set of two is just its two members, side by side.
//!
//! [`Program::set_plan`](crate::patterns::Program::set_plan) gives a set an [`index`](super::index)
//! instead if it is larger, or if that is estimated to be quicker.
//!
//! [`fingerprint`] finds the bytes that each lane allows, [`cost`] chooses the probes, and
//! [`grams`] builds the one probe that searches the whole path.

mod cost;
mod fingerprint;
mod grams;

use cost::{ChosenProbes, LaneGroup};
use fingerprint::Fingerprint;
use glob_layout::plan::{Fallback, LENGTH_ROWS, QUAD, Site};

use crate::compile::plan::{self, Plan};
use crate::ir::{self, Anchor, HiddenPaths, LooseIr, Polarity};
use crate::parse::Config;

pub const LANES: usize = u64::BITS as usize;

/// Past this many IR nodes in all, a plan for each member would be too much code.
const MAX_PLANNED_NODES: usize = 8_192;

/// The most fingerprints, and so the most lanes, for one member.
const MAX_FINGERPRINTS: usize = 16;

/// The probes' tables of a small set may take this many bytes, and as many again for each 16
/// members.
const TABLE_BYTES: usize = 16 * 1024;

/// The time that a typical plan takes at run time, in the units of [`Plan::cost`].
const RUN_TIME_CONFIRMING: f32 = 18.0;

/// What will run the prefilter.
#[derive(Clone, Copy, PartialEq)]
pub enum Runner {
    GeneratedCode,
    RunTime,
}

impl Runner {
    /// How many times as long a test takes as it does in generated code.
    fn slowdown(self) -> f32 {
        if self == Self::RunTime { 1.3 } else { 1.0 }
    }

    /// The width of a table's row, which has a bit for each of `lanes`.
    fn row_bytes(self, lanes: usize) -> usize {
        if self == Self::RunTime { size_of::<u64>() } else { lanes.div_ceil(8).next_power_of_two() }
    }
}

#[derive(Debug, Default)]
pub struct Prefilter {
    /// Sorted by site, and then by distance. If there are none, each member has one lane, and is
    /// tried on every path.
    pub probes: Vec<Table>,
    /// For each length of path, a row of the lanes that allow it.
    pub lengths: Vec<u8>,
    pub row_bytes: usize,
    /// The bytes to search for, to find the last component.
    pub separators: [u8; 2],
    /// The byte that a probe reads outside the path.
    pub fill: u8,
    /// The probes can't judge a path with one of these characters, so every lane is unconfirmed.
    pub fallback: Fallback,
    /// The member of each lane, in ascending order.
    pub members: Vec<u32>,
    /// The lanes for which passing is matching. Each lane is here, in `inexact` or in `alone`.
    pub exact: u64,
    /// The lanes that must be confirmed when they pass.
    pub inexact: u64,
    /// The lanes of members that are tested alone. Only generated code has any.
    pub alone: u64,
    /// The lanes of exclusions.
    pub excluding: u64,
    /// The exact lanes that no path with a hidden name may pass.
    pub visible_only: u64,
    /// The plan of each member. Empty at run time, where only those that may need confirming are planned.
    pub plans: Vec<Plan>,
    /// An estimate of the time for a path, in the units of [`Plan::cost`].
    pub time: f32,
}

/// The table of the probe that reads four bytes at `distance` from `site`.
#[derive(Debug)]
pub struct Table {
    pub site: Site,
    pub distance: usize,
    pub rows: Vec<u8>,
}

impl Prefilter {
    /// `plan` gives the plan of the member with an index. There may be up to [`LANES`] members.
    /// `None` if they are too large, or if one starts with `~/`.
    pub fn new(
        members: &[(LooseIr, Polarity)],
        plan: &dyn Fn(usize) -> Plan,
        config: &Config,
        runner: Runner,
    ) -> Option<Self> {
        let irs = || members.iter().map(|(loose, _)| &loose.ir);
        let size: usize = irs().map(|ir| ir::size(&ir.nodes)).sum();
        if size > MAX_PLANNED_NODES || irs().any(|ir| ir.anchor == Anchor::Home) {
            return None;
        }
        let separators = config.separator_set();
        let fingerprint_all = |limit: usize| -> Vec<Vec<Fingerprint>> {
            members.iter().map(|(loose, _)| fingerprint::of(loose, &separators, limit)).collect()
        };
        let mut limit = MAX_FINGERPRINTS;
        let mut fingerprints = fingerprint_all(limit);
        while fingerprints.iter().map(Vec::len).sum::<usize>() > LANES {
            limit /= 2;
            fingerprints = fingerprint_all(limit);
        }
        let plans = match runner {
            Runner::GeneratedCode => (0..members.len()).map(plan).collect(),
            Runner::RunTime => Vec::new(),
        };
        Some(assign_lanes(plans, fingerprints, runner).build(members, config, runner))
    }

    #[cfg(feature = "emit")]
    pub fn needs_machine(&self) -> bool {
        self.plans.iter().any(Plan::may_fall_back)
    }

    /// Whether a path can leave a lane of `member` unconfirmed.
    pub fn may_confirm(&self, member: u32) -> bool {
        let mut lanes = self.members.iter().enumerate().filter(|&(_, &owner)| owner == member);
        self.fallback != Fallback::Never || lanes.any(|(lane, _)| self.inexact >> lane & 1 == 1)
    }
}

/// The lanes and the probes of a prefilter.
struct LaneAssignment {
    lanes: Vec<Lane>,
    chosen: ChosenProbes,
    plans: Vec<Plan>,
}

struct Lane {
    member: u32,
    /// `None` if the member is tested alone.
    fingerprint: Option<Fingerprint>,
}

/// Gives each fingerprint a lane, unless its member is tested alone.
fn assign_lanes(
    plans: Vec<Plan>,
    fingerprints: Vec<Vec<Fingerprint>>,
    runner: Runner,
) -> LaneAssignment {
    let mut groups = Vec::new();
    for (member, fingerprints) in fingerprints.iter().enumerate() {
        let (time, time_alone) = match plans.get(member).map(Plan::cost) {
            Some(time) => (time, time),
            // Each plan is behind a call, which is too slow to make for every path.
            None => (RUN_TIME_CONFIRMING, cost::NEVER_ALONE),
        };
        groups.push(LaneGroup { fingerprints, time_to_confirm: time + 1.0, time_alone });
    }
    let lane_count = fingerprints.iter().map(Vec::len).sum();
    let table_bytes = QUAD * 256 * Runner::GeneratedCode.row_bytes(lane_count);
    let max_probes = TABLE_BYTES * (1 + groups.len() / 16) / table_bytes;
    let chosen = cost::choose(&groups, runner.slowdown(), max_probes);

    let mut lanes = Vec::new();
    for ((member, fingerprints), &is_alone) in (0..).zip(fingerprints).zip(&chosen.are_alone) {
        if !is_alone && !chosen.probes.is_empty() {
            for fingerprint in fingerprints {
                lanes.push(Lane { member, fingerprint: Some(fingerprint) });
            }
        } else if runner == Runner::GeneratedCode {
            lanes.push(Lane { member, fingerprint: None });
        } else {
            // There are no probes. The member gets one lane that every path passes.
            lanes.push(Lane { member, fingerprint: Some(Fingerprint::default()) });
        }
    }
    LaneAssignment { lanes, chosen, plans }
}

impl LaneAssignment {
    fn build(self, members: &[(LooseIr, Polarity)], config: &Config, runner: Runner) -> Prefilter {
        let Self { lanes, chosen, plans } = self;
        let row_bytes = runner.row_bytes(lanes.len());
        let separators = config.separator_set().as_pair().unwrap_or_default();
        let fill = config.separators().bytes().next().unwrap_or(0);
        let mut prefilter = Prefilter {
            row_bytes,
            separators,
            fill,
            plans,
            time: chosen.time,
            ..Prefilter::default()
        };
        let mut lengths = [0_u64; LENGTH_ROWS];
        let mut probed_lanes = Vec::new();
        for (index, lane) in lanes.iter().enumerate() {
            let bit = 1_u64 << index;
            prefilter.members.push(lane.member);
            let (loose, polarity) = &members[lane.member as usize];
            if *polarity == Polarity::Exclude {
                prefilter.excluding |= bit;
            }
            let Some(fingerprint) = &lane.fingerprint else {
                prefilter.alone |= bit;
                continue;
            };
            if chosen.decide(fingerprint) {
                prefilter.exact |= bit;
                if loose.hidden_paths != HiddenPaths::Matched {
                    prefilter.visible_only |= bit;
                }
            } else {
                prefilter.inexact |= bit;
            }
            prefilter.fallback = prefilter.fallback.join(fingerprint.fallback);
            let first = fingerprint.min_length.min(LENGTH_ROWS - 1);
            let end = if fingerprint.has_fixed_length { first + 1 } else { LENGTH_ROWS };
            for row in &mut lengths[first..end] {
                *row |= bit;
            }
            probed_lanes.push((bit, fingerprint));
        }
        prefilter.lengths = plan::row_bytes(&lengths, row_bytes);

        for (site, distance) in chosen.probes {
            let quads: Vec<_> = probed_lanes
                .iter()
                .map(|&(bit, fingerprint)| (bit, fingerprint.quad(site, distance)))
                .collect();
            let rows = match site {
                Site::Anywhere => grams::table(&quads, fill, row_bytes),
                _ => plan::rows(&quads, row_bytes),
            };
            prefilter.probes.push(Table { site, distance, rows });
        }
        prefilter
    }
}
