//! Chooses which bytes a sieve looks at, by a guess at the time that a path will then take.
//!
//! Times are in the units of [`Plan::cost`](crate::plan::Plan::cost), about eight instructions.
//! Every figure here steers speed, and none an answer.

use glob_layout::plan::{Place, QUAD};

use super::grams;
use super::outline::Outline;
use crate::plan::ByteSet;

/// A branch that is guessed wrong, and finding the member to confirm.
const SURPRISE: f32 = 14.0;

/// The most bytes from each [`Place`] that may be probed.
const REACH: [usize; Place::ALL.len()] = [48, 16, 8, 8, QUAD];

/// Four bytes at a distance from a place.
pub type Probe = (Place, usize);

/// Outlines that are confirmed together: those of one member, or those that share a lane.
pub struct Suspect<'a> {
    pub outlines: &'a [Outline],
    /// The time to confirm it.
    pub confirming: f32,
    /// The time to test it on every path, with no help from the sieve.
    pub alone: f32,
}

pub struct Choice {
    pub probes: Vec<Probe>,
    /// For each suspect, whether it is quicker alone.
    pub are_alone: Vec<bool>,
    pub probing: f32,
    pub confirming: f32,
}

/// Adds the probe that saves the most for as long as one saves more than it takes, and at most
/// `most` of them. `overhead` is how many times as long one takes as in generated code.
pub fn choose(suspects: &[Suspect<'_>], overhead: f32, most: usize) -> Choice {
    let outlines: Vec<&Outline> = suspects.iter().flat_map(|suspect| suspect.outlines).collect();
    let mut open = Vec::new();
    for (place, reach) in Place::ALL.into_iter().zip(REACH) {
        let longest = outlines.iter().map(|outline| outline.bytes(place).len()).max().unwrap_or(0);
        let probes = (0..reach.min(longest)).step_by(QUAD).map(|distance| (place, distance));
        open.extend(probes.map(|probe| (probe, chances(&outlines, probe))));
    }
    let needs: Vec<u64> = outlines.iter().map(|outline| needed_bits(outline)).collect();
    let (mut probes, mut chosen, mut probing) = (Vec::new(), 0, 0.0);
    let mut passing = vec![1.0; outlines.len()];
    // Paths do match. The more members a set has, the fewer each of them takes.
    let least = 0.2 / (outlines.len() + 8) as f32;
    // The time of each suspect if the probes in `chosen` are made, and `more` scale its chances.
    let times =
        |passing: &[f32], more: &[f32], chosen: u64, each: &mut dyn FnMut(&Suspect<'_>, f32)| {
            let mut at = 0;
            for suspect in suspects {
                let (mut chance, end) = (0.0, at + suspect.outlines.len());
                while at < end {
                    chance += if needs[at] & !chosen == 0 {
                        0.0
                    } else {
                        (passing[at] * more[at]).max(least)
                    };
                    at += 1;
                }
                each(suspect, chance.min(1.0) * (SURPRISE + suspect.confirming));
            }
        };
    let total = |passing: &[f32], more: &[f32], chosen: u64| {
        let mut total = 0.0;
        times(passing, more, chosen, &mut |suspect, time| total += time.min(suspect.alone));
        total
    };
    let ones = passing.clone();
    let mut confirming = total(&passing, &ones, 0);
    while probes.len() < most {
        let each = open.iter().enumerate().map(|(index, (probe, chances))| {
            let time = overhead * time_of(*probe, &probes);
            (index, time, total(&passing, chances, chosen | bit(*probe)))
        });
        let best = each.min_by(|left, right| (left.1 + left.2).total_cmp(&(right.1 + right.2)));
        let Some((index, time, after)) = best.filter(|best| best.1 + best.2 < confirming) else {
            break;
        };
        let (probe, chances) = open.swap_remove(index);
        passing.iter_mut().zip(chances).for_each(|(all, chance)| *all *= chance);
        (chosen, probing, confirming) = (chosen | bit(probe), probing + time, after);
        probes.push(probe);
    }
    let mut are_alone = Vec::new();
    times(&passing, &ones, chosen, &mut |suspect, time| are_alone.push(suspect.alone <= time));
    probes.sort_unstable_by_key(|&probe| bit(probe));
    Choice { probes, are_alone, probing, confirming }
}

/// Probes out of reach share the highest bit, which is never chosen.
fn bit((place, distance): Probe) -> u64 {
    let is_in_reach = distance < REACH[place as usize];
    1 << if is_in_reach { 12 * place as usize + distance / QUAD } else { 63 }
}

fn needed_bits(outline: &Outline) -> u64 {
    outline
        .deciding_probes()
        .map_or(u64::MAX, |probes| probes.fold(0, |all, probe| all | bit(probe)))
}

/// The first probe also pays for the table of lengths, and the first at a place for finding it.
fn time_of((place, _): Probe, others: &[Probe]) -> f32 {
    let has_name = others.iter().any(|other| matches!(other.0, Place::Name | Place::BeforeName));
    let own = match place {
        Place::End => 2.5,
        Place::Start => 3.0,
        Place::Name | Place::BeforeName => {
            if has_name {
                3.0
            } else {
                7.0
            }
        }
        Place::Anywhere => 19.0,
    };
    own + if others.is_empty() { 2.0 } else { 0.0 }
}

/// For each outline, the share of paths that pass it at `probe`.
fn chances(outlines: &[&Outline], (place, distance): Probe) -> Vec<f32> {
    if place == Place::Anywhere {
        return grams::chances(&Vec::from_iter(
            outlines.iter().map(|outline| outline.quad(place, 0)),
        ));
    }
    let mut keys = Vec::with_capacity(outlines.len());
    let of = |outline: &&Outline| {
        let bytes = outline.bytes(place);
        let range = match place.is_read_backwards() {
            true => {
                bytes.len().saturating_sub(distance + QUAD)..bytes.len().saturating_sub(distance)
            }
            false => distance.min(bytes.len())..bytes.len().min(distance + QUAD),
        };
        // Whatever extension a pattern names, many files of its tree have it.
        let dot = (place == Place::End).then(|| bytes.iter().rposition(|set| set.contains(b'.')));
        let extension = dot.flatten().filter(|dot| bytes.len() - dot <= 5).unwrap_or(bytes.len());
        let (mut chance, mut key) = (1.0, 0);
        for at in range {
            chance *= match place {
                Place::Start => share_at_the_start(bytes, at),
                _ if at >= extension => 0.55,
                _ => (0.2 + 0.02 * bytes[at].count() as f32).min(1.0),
            };
            key = key << 8 | u32::from(bytes[at].lowest());
        }
        keys.push(key);
        chance
    };
    let mut chances: Vec<f32> = outlines.iter().map(of).collect();
    if place == Place::Start {
        // A tree's paths start as its patterns do, so what many of those share tells little.
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        for (chance, key) in chances.iter_mut().zip(keys) {
            let alike =
                sorted.partition_point(|&k| k <= key) - sorted.partition_point(|&k| k < key);
            *chance = chance.max(((2 * alike - 1) as f32 / (sorted.len() + 4) as f32).min(0.9));
        }
    }
    chances
}

/// A directory is told by the first bytes of its name. Most paths may well be in one at the top.
fn share_at_the_start(bytes: &[ByteSet], at: usize) -> f32 {
    match bytes[..at].iter().rev().position(|set| set.contains(b'/')) {
        None if at == 0 => 0.6,
        None => 1.0,
        Some(0 | 1) => 0.25,
        Some(_) => 0.8,
    }
}
