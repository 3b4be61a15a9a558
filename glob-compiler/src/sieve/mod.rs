//! Plans a set as a whole: tables sift all its members at once, and the few that pass are confirmed.
//!
//! Each way through a member's groups gets a lane, which is a bit of a word. A probe reads four
//! bytes of the path, and four lookups leave the lanes that allow them. So the time grows with the
//! probes, and not with the members. One more probe finds four bytes of each lane at any offset
//! (`grams`). The rules:
//!
//! 1. A lane whose every byte is probed is exact: passing is matching.
//! 2. In a small set, any other lane that passes is confirmed by its member's own [`Plan`]. A
//!    member that the probes wouldn't help is tested by that plan alone, so a set of two is just
//!    its two members, side by side.
//! 3. In a larger set, members share lanes, and the machine confirms. The more of them share, the
//!    more paths go to the machine, until the sieve no longer pays and is left out.
//!
//! `cost` chooses the probes, and among these.

mod cost;
mod grams;
mod outline;

use glob_layout::plan::{Doubt, LENGTH_ROWS, Place};

use crate::ir::{self, Anchor, Ir, Polarity};
use crate::plan::{self, Plan};
use crate::syntax::Config;
use cost::{Choice, Probe, Suspect};
use outline::{Outline, Separators};

pub const LANES: usize = u64::BITS as usize;

/// Past this many members, so many share each lane that nearly every path passes.
pub const MOST_MEMBERS: usize = 8 * LANES;

/// Past this many positions in all, members' own plans would be too much code.
const MOST_PLANNED_NODES: usize = 8_192;

/// The most lanes for one member.
const MOST_OUTLINES: usize = 16;

/// The bytes that the rows of a set may take: this many, and as many again for each 16 members.
const TABLE_BYTES: usize = 16 * 1024;

/// What will follow the plan.
#[derive(Clone, Copy, PartialEq)]
pub enum Runner {
    GeneratedCode,
    RunTime,
}

#[derive(Debug, Default)]
pub struct Sieve {
    /// By place, and then by distance. With none, every member is tested alone.
    pub probes: Vec<Table>,
    /// A row for each length of path.
    pub lengths: Vec<u8>,
    pub row_bytes: usize,
    pub separators: [u8; 2],
    pub fill: u8,
    /// A path with one of these characters can't be sifted.
    pub doubt: Doubt,
    /// The member of each lane. Of lanes that are exact or have plans, they ascend.
    pub members: Vec<u32>,
    /// Sets of lanes. Each lane is in one of the first three.
    pub exact: u64,
    pub inexact: u64,
    pub alone: u64,
    pub excluding: u64,
    /// For each member. Empty if it is the machine that confirms.
    pub plans: Vec<Plan>,
}

#[derive(Debug)]
pub struct Table {
    pub place: Place,
    pub distance: usize,
    pub rows: Vec<u8>,
}

impl Sieve {
    /// `None` if the machine is quicker on its own.
    pub fn new(members: &[(Ir, Polarity)], config: &Config, runner: Runner) -> Option<Self> {
        let size: usize = members.iter().map(|(ir, _)| ir::size(&ir.nodes)).sum();
        if size > 16 * MOST_PLANNED_NODES || members.iter().any(|(ir, _)| ir.anchor == Anchor::Home)
        {
            return None;
        }
        let (set, fill) = (config.separator_set(), config.separators().bytes().next().unwrap_or(0));
        let pair = set.as_pair();
        let separators = Separators { are_searchable: pair.is_some(), set };
        let with_most = |most: usize| -> Vec<Vec<Outline>> {
            let of =
                |(ir, _): &(Ir, _)| outline::outlines(ir::simplify(&ir.nodes), &separators, most);
            members.iter().map(of).collect()
        };
        let mut outlines = with_most(MOST_OUTLINES);
        let is_small = members.len() <= LANES && size <= MOST_PLANNED_NODES;
        let mut most = MOST_OUTLINES;
        while is_small && outlines.iter().map(Vec::len).sum::<usize>() > LANES {
            most /= 2;
            outlines = with_most(most);
        }

        let by_machine = machine_time(&outlines);
        let draft = match is_small {
            true => with_plans(members, outlines, runner),
            false => with_shared_lanes(outlines, by_machine, runner),
        };
        (draft.choice.probing + draft.choice.confirming < by_machine).then(|| {
            let sieve =
                Self { separators: pair.unwrap_or_default(), fill, ..draft.finish(fill, runner) };
            let excludes = |member: &u32| members[*member as usize].1 == Polarity::Exclude;
            let mut excluding = sieve
                .members
                .iter()
                .rev()
                .fold(0, |bits, member| bits << 1 | u64::from(excludes(member)));
            if sieve.is_confirmed_by_machine()
                && members.iter().any(|member| member.1 == Polarity::Exclude)
            {
                // A shared lane may hold any of them.
                excluding |= sieve.inexact;
            }
            Self { excluding, ..sieve }
        })
    }

    pub fn is_confirmed_by_machine(&self) -> bool {
        self.plans.is_empty() && !self.members.is_empty()
    }

    pub fn needs_machine(&self) -> bool {
        self.is_confirmed_by_machine() || self.plans.iter().any(Plan::can_be_in_doubt)
    }
}

/// A sieve whose tables are not built yet.
struct Draft {
    lanes: Vec<Lane>,
    choice: Choice,
    plans: Vec<Plan>,
}

struct Lane {
    member: u32,
    /// `None` if the member is tested alone.
    outline: Option<Outline>,
}

fn overhead(runner: Runner) -> f32 {
    if runner == Runner::RunTime { 1.3 } else { 1.0 }
}

fn row_bytes(lanes: usize, runner: Runner) -> usize {
    if runner == Runner::RunTime { size_of::<u64>() } else { lanes.div_ceil(8).next_power_of_two() }
}

fn is_decided(outline: &Outline, probes: &[Probe]) -> bool {
    !probes.is_empty()
        && outline
            .deciding_probes()
            .is_some_and(|mut needed| needed.all(|probe| probes.contains(&probe)))
}

/// A guess at the time that the machine takes. Members that it must try at every component, or
/// read whole names for, cost it the most.
fn machine_time(outlines: &[Vec<Outline>]) -> f32 {
    let is_anchored = |outline: &Outline| {
        [Place::Start, Place::End, Place::Name]
            .iter()
            .any(|&place| !outline.bytes(place).is_empty())
    };
    let floating = if outlines.iter().flatten().all(is_anchored) { 0.0 } else { 80.0 };
    50.0 + 5.0 * (outlines.len().max(1) as f32).log2() + floating
}

/// Rule 2.
fn with_plans(members: &[(Ir, Polarity)], outlines: Vec<Vec<Outline>>, runner: Runner) -> Draft {
    // At run time, each member that is tested is a call.
    let call = if runner == Runner::RunTime { 7.0 } else { 0.0 };
    let plans: Vec<Plan> = members.iter().map(|(ir, _)| Plan::new(ir)).collect();
    let suspects = outlines.iter().zip(&plans).map(|(outlines, plan)| {
        let alone = plan.cost() * overhead(runner) + call;
        Suspect { outlines, confirming: alone + 1.0, alone }
    });
    let count = outlines.iter().map(Vec::len).sum();
    let table_bytes = 1024 * row_bytes(count, Runner::GeneratedCode);
    let most = TABLE_BYTES * (1 + members.len() / 16) / table_bytes;
    let choice = cost::choose(&suspects.collect::<Vec<_>>(), overhead(runner), most);

    let mut lanes = Vec::new();
    for ((member, outlines), &is_alone) in (0..).zip(outlines).zip(&choice.are_alone) {
        if is_alone || choice.probes.is_empty() {
            lanes.push(Lane { member, outline: None });
            continue;
        }
        lanes.extend(outlines.into_iter().map(|outline| Lane { member, outline: Some(outline) }));
    }
    Draft { lanes, choice, plans }
}

/// Rule 3. Outlines that a probe or two decide, such as extensions, are the ones that paths most
/// often fit, so they keep lanes of their own.
fn with_shared_lanes(outlines: Vec<Vec<Outline>>, by_machine: f32, runner: Runner) -> Draft {
    let (mut lanes, mut shared) = (Vec::new(), Vec::new());
    for (member, outline) in (0..)
        .zip(outlines)
        .flat_map(|(member, own)| own.into_iter().map(move |each| (member, each)))
    {
        let is_short = outline.deciding_probes().is_some_and(|probes| probes.count() <= 2);
        if is_short && lanes.len() < LANES / 2 {
            lanes.push(Lane { member, outline: Some(outline) });
        } else {
            shared.push(outline);
        }
    }
    // A lane tests only the bytes that all its outlines have, so those of one shape go together.
    shared.sort_by_key(|outline| {
        [Place::End, Place::Name, Place::Anywhere, Place::Start]
            .map(|place| outline.bytes(place).len())
    });
    while !shared.is_empty() {
        let outlines = shared.split_off(shared.len() - shared.len().div_ceil(LANES - lanes.len()));
        lanes.push(Lane {
            member: 0,
            outline: outlines.into_iter().reduce(Outline::union).map(Outline::inexact),
        });
    }

    let suspects = lanes.iter().map(|lane| Suspect {
        outlines: lane.outline.as_slice(),
        confirming: by_machine,
        alone: f32::MAX,
    });
    let choice = cost::choose(&suspects.collect::<Vec<_>>(), overhead(runner), 12);
    Draft { lanes, choice, plans: Vec::new() }
}

impl Draft {
    fn finish(self, fill: u8, runner: Runner) -> Sieve {
        let Self { lanes, choice, plans } = self;
        let row_bytes = row_bytes(lanes.len(), runner);
        let each = || lanes.iter().enumerate().map(|(index, lane)| (1_u64 << index, lane));
        let outlines = || each().filter_map(|(bit, lane)| Some((bit, lane.outline.as_ref()?)));
        let exact = outlines().filter(|(_, outline)| is_decided(outline, &choice.probes));
        let (exact, sifted) =
            (exact.map(|(bit, _)| bit).sum(), outlines().map(|(bit, _)| bit).sum::<u64>());

        let table = |&(place, distance): &Probe| {
            let quads: Vec<_> =
                outlines().map(|(bit, outline)| (bit, outline.quad(place, distance))).collect();
            let rows = match place {
                Place::Anywhere => grams::table(&quads, fill, row_bytes),
                _ => plan::rows(&quads, row_bytes),
            };
            Table { place, distance, rows }
        };
        let mut lengths = [0_u64; LENGTH_ROWS];
        for (bit, outline) in outlines() {
            let first = outline.shortest.min(LENGTH_ROWS - 1);
            let end = if outline.is_fixed { first + 1 } else { LENGTH_ROWS };
            lengths[first..end].iter_mut().for_each(|row| *row |= bit);
        }
        Sieve {
            probes: choice.probes.iter().map(table).collect(),
            lengths: plan::row_bytes(&lengths, row_bytes),
            row_bytes,
            doubt: outlines().fold(Doubt::None, |all, (_, outline)| all.join(outline.doubt)),
            members: lanes.iter().map(|lane| lane.member).collect(),
            exact,
            inexact: sifted & !exact,
            alone: each().map(|(bit, _)| bit).sum::<u64>() & !sifted,
            plans,
            ..Sieve::default()
        }
    }
}
