//! Chooses a prefilter's probes, by estimating the time that a path will take with them.
//!
//! A probe takes time on every path, and saves the time to confirm the lanes that it rules out. So
//! the choice rests on the *chance* of each lane at each probe: the share of paths that pass it.
//!
//! Times are in the units of [`Plan::cost`](crate::compile::plan::Plan::cost), about eight
//! instructions. The figures here affect only speed, and never an answer.

use glob_layout::plan::{QUAD, Site};

use super::fingerprint::{Fingerprint, MAX_PROBED_BYTES, Probe, ProbeSet, bit};
use super::grams;
use crate::compile::plan::ByteSet;
use crate::sort;

/// The time to start confirming a lane: a mispredicted branch, and finding the lane's member.
const TIME_TO_START_CONFIRMING: f32 = 14.0;

/// The [`LaneGroup::time_alone`] of a group that must not be tested alone.
pub const NEVER_ALONE: f32 = f32::INFINITY;

/// The lanes of one member, which one test confirms.
pub struct LaneGroup<'a> {
    pub fingerprints: &'a [Fingerprint],
    pub time_to_confirm: f32,
    /// The time to test the group on every path, with no help from the probes.
    pub time_alone: f32,
}

pub struct ChosenProbes {
    pub probes: Vec<Probe>,
    set: ProbeSet,
    /// For each group, whether testing it alone is quicker than probing for it.
    pub are_alone: Vec<bool>,
    /// The time that an average path takes, for the probes and for confirming.
    pub time: f32,
}

impl ChosenProbes {
    /// Whether the probes test all that a path needs to match the lane of `fingerprint`.
    pub fn decide(&self, fingerprint: &Fingerprint) -> bool {
        self.set != 0 && fingerprint.deciding_probes() & !self.set == 0
    }
}

/// Chooses greedily: adds the probe that saves the most, until no probe saves more time than it
/// takes or there are `max_probes`. A probe takes `slowdown` times as long as in generated code.
pub fn choose(groups: &[LaneGroup<'_>], slowdown: f32, max_probes: usize) -> ChosenProbes {
    let lanes: Vec<&Fingerprint> = groups.iter().flat_map(|group| group.fingerprints).collect();
    let mut unused = Vec::new();
    for (site, max_bytes) in Site::ALL.into_iter().zip(MAX_PROBED_BYTES) {
        let longest = lanes.iter().map(|lane| lane.bytes(site).len()).max().unwrap_or(0);
        for distance in (0..max_bytes.min(longest)).step_by(QUAD) {
            unused.push(((site, distance), chances(&lanes, (site, distance))));
        }
    }

    let mut estimate = Estimate {
        groups,
        needed_probes: lanes.iter().map(|lane| lane.deciding_probes()).collect(),
        chosen_probes: 0,
        chances: vec![1.0; lanes.len()],
    };
    let mut probes = Vec::new();
    let mut probing_time = 0.0;
    let mut confirming_time = estimate.confirming_time(None);
    while probes.len() < max_probes {
        let mut best = None;
        let mut best_time = confirming_time;
        for (index, (probe, chances)) in unused.iter().enumerate() {
            let probing = slowdown * probe_time(*probe, &probes);
            let confirming = estimate.confirming_time(Some((*probe, chances)));
            if probing + confirming < best_time {
                best_time = probing + confirming;
                best = Some((index, probing, confirming));
            }
        }
        let Some((index, probing, confirming)) = best else { break };
        let (probe, chances) = unused.swap_remove(index);
        estimate.add(probe, &chances);
        probes.push(probe);
        probing_time += probing;
        confirming_time = confirming;
    }
    sort::by_key(&mut probes, |&probe| bit(probe));
    let are_alone = estimate.group_times(None).map(|(group, time)| group.time_alone <= time);
    ChosenProbes {
        probes,
        set: estimate.chosen_probes,
        are_alone: are_alone.collect(),
        time: probing_time + confirming_time,
    }
}

/// What the probes that are chosen so far leave to be confirmed.
struct Estimate<'a> {
    groups: &'a [LaneGroup<'a>],
    /// For each lane, the probes that it needs in order to be exact.
    needed_probes: Vec<ProbeSet>,
    chosen_probes: ProbeSet,
    /// For each lane, the share of paths that pass all the chosen probes.
    chances: Vec<f32>,
}

/// One more probe to try out, with the chance of each lane at it.
type Candidate<'a> = Option<(Probe, &'a [f32])>;

impl Estimate<'_> {
    fn add(&mut self, probe: Probe, chances: &[f32]) {
        self.chosen_probes |= bit(probe);
        for (total, chance) in self.chances.iter_mut().zip(chances) {
            *total *= chance;
        }
    }

    /// Each group, with the time that an average path spends on confirming it.
    fn group_times(&self, candidate: Candidate<'_>) -> impl Iterator<Item = (&LaneGroup<'_>, f32)> {
        let probes = self.chosen_probes | candidate.map_or(0, |(probe, _)| bit(probe));
        // Some paths really match, and pass any probe. The more lanes, the fewer paths for each.
        let min_chance = 0.2 / (self.chances.len() + 8) as f32;
        let mut lane = 0;
        self.groups.iter().map(move |group| {
            let end = lane + group.fingerprints.len();
            let mut chance: f32 = 0.0;
            while lane < end {
                let is_exact = self.needed_probes[lane] & !probes == 0;
                if !is_exact {
                    let at_trial =
                        if let Some((_, chances)) = candidate { chances[lane] } else { 1.0 };
                    chance += (self.chances[lane] * at_trial).max(min_chance);
                }
                lane += 1;
            }
            (group, chance.min(1.0) * (TIME_TO_START_CONFIRMING + group.time_to_confirm))
        })
    }

    /// The time for all groups, if each is confirmed or tested alone, whichever is quicker.
    fn confirming_time(&self, candidate: Candidate<'_>) -> f32 {
        self.group_times(candidate).map(|(group, time)| time.min(group.time_alone)).sum()
    }
}

/// The time that a probe adds to those already `chosen`. The first probe of all also pays for the
/// table of lengths, and the first one at the last name pays for finding that name.
fn probe_time((site, _): Probe, chosen: &[Probe]) -> f32 {
    let has_name = chosen.iter().any(|(site, _)| matches!(site, Site::Name | Site::BeforeName));
    let time = match site {
        Site::End => 2.5,
        Site::Start => 3.0,
        Site::Name | Site::BeforeName if has_name => 3.0,
        Site::Name | Site::BeforeName => 7.0,
        Site::Anywhere => 19.0,
    };
    if chosen.is_empty() { time + 2.0 } else { time }
}

/// For each lane, the share of paths that pass it at a probe.
fn chances(lanes: &[&Fingerprint], (site, distance): Probe) -> Vec<f32> {
    if site == Site::Anywhere {
        return grams::chances(&Vec::from_iter(lanes.iter().map(|lane| lane.quad(site, 0))));
    }
    let mut chances = Vec::with_capacity(lanes.len());
    // Lanes that expect the same bytes at this probe have the same key.
    let mut keys = Vec::with_capacity(lanes.len());
    for lane in lanes {
        let bytes = lane.bytes(site);
        let probed = if site.is_read_backwards() {
            bytes.len().saturating_sub(distance + QUAD)..bytes.len().saturating_sub(distance)
        } else {
            distance.min(bytes.len())..bytes.len().min(distance + QUAD)
        };
        let extension = if site == Site::End { extension_start(bytes) } else { bytes.len() };
        let mut chance: f32 = 1.0;
        let mut key = 0;
        for at in probed {
            chance *= match site {
                Site::Start => chance_near_the_start(bytes, at),
                // Whatever extension a pattern names, many files in its tree have it.
                _ if at >= extension => 0.55,
                _ => (0.2 + 0.02 * bytes[at].count() as f32).min(1.0),
            };
            key = key << 8 | u32::from(bytes[at].lowest());
        }
        chances.push(chance);
        keys.push(key);
    }
    if site == Site::Start {
        // The paths of a tree start as its patterns do, so a start that many patterns share rules
        // out few paths.
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        for (chance, key) in chances.iter_mut().zip(keys) {
            let alike = sorted.partition_point(|&other| other <= key)
                - sorted.partition_point(|&other| other < key);
            *chance = chance.max(((2 * alike - 1) as f32 / (sorted.len() + 4) as f32).min(0.9));
        }
    }
    chances
}

/// The offset of the dot, if `ending` has an extension of up to four bytes, and else its length.
fn extension_start(ending: &[ByteSet]) -> usize {
    let dot = ending.iter().rposition(|set| set.contains(b'.'));
    dot.filter(|dot| ending.len() - dot <= 5).unwrap_or(ending.len())
}

/// Of the paths that start with `bytes[..at]`, the share that go on with `bytes[at]`.
///
/// The first two bytes of a name do most to tell directories apart. The first name of a path says
/// little, because most paths may well be in one top directory.
fn chance_near_the_start(bytes: &[ByteSet], at: usize) -> f32 {
    match bytes[..at].iter().rev().position(|set| set.contains(b'/')) {
        None if at == 0 => 0.6,
        None => 1.0,
        Some(0 | 1) => 0.25,
        Some(_) => 0.8,
    }
}
