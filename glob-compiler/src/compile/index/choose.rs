//! Chooses the key of each outline, by estimating the time that a path will take.
//!
//! A *lookup* is a site and a width of key. It takes time on every path, and saves the time to try
//! the rules that it rules out. Starting with none, we add the lookup that saves the most, until
//! none saves more than it takes. Times are in nanoseconds, roughly, and affect only speed.

use glob_layout::index::{KeySite, WORD_BYTES, Widths};

use super::keys::Key;
use super::outline::{Byte, Outline};

/// The time to try a rule whose key was found, most of it for a mispredicted branch.
const TIME_AFTER_KEY: f32 = 20.0;
const TIME_WITHOUT_KEY: f32 = 8.0;

/// The time to confirm a member, times the share of the tries of its rule that come to that.
const TIME_TO_CONFIRM: f32 = 25.0;

/// The sites that need a loop over the names of a path.
const IN_EACH_NAME: [KeySite; 3] = [KeySite::Names, KeySite::NameEnds, KeySite::NameStarts];

/// The widths at each [`KeySite`].
type Lookups = [Widths; KeySite::COUNT];

pub struct Choice {
    /// The key of each outline, if it has one.
    pub keys: Vec<Option<Key>>,
    pub widths: Lookups,
    /// The time that an average path takes.
    pub time: f32,
}

/// A key that an outline could have, and the time that its rule would then take for each path.
struct Offer {
    outline: usize,
    key: Key,
    time: f32,
}

pub fn choose(outlines: &[Outline], separator: Byte) -> Choice {
    let time_to_confirm = |outline: &Outline, key: Option<&Key>| {
        let is_decided = outline.is_decided_with(outline.inner(key, separator).as_ref());
        if is_decided { 0.0 } else { TIME_TO_CONFIRM }
    };
    let times: Vec<f32> =
        outlines.iter().map(|outline| TIME_WITHOUT_KEY + time_to_confirm(outline, None)).collect();
    let offers = offers(outlines, separator, &time_to_confirm);
    let among = |is_allowed: fn(KeySite) -> bool| {
        let allowed = offers.iter().filter(|offers| is_allowed(offers[0].key.site));
        choose_greedily(allowed.map(Vec::as_slice).collect(), times.clone())
    };
    // A lookup in each name serves so many outlines that it tends to be added first, even where a few
    // others would together take less time.
    let at_any_site = among(|_| true);
    let without_name_loop = among(|site| !IN_EACH_NAME.contains(&site));
    if at_any_site.time <= without_name_loop.time { at_any_site } else { without_name_loop }
}

/// Adds the lookup that saves the most, until none saves more than it takes.
///
/// `unused` has the offers of each lookup, and `times` the time for each outline without a key.
fn choose_greedily(mut unused: Vec<&[Offer]>, mut times: Vec<f32>) -> Choice {
    let mut keys = vec![None; times.len()];
    let mut widths = Lookups::default();
    loop {
        let (mut best, mut best_gain) = (None, 0.0);
        for (index, &offers) in unused.iter().enumerate() {
            let mut gain = -lookup_time(offers[0].key.site, &widths);
            for offer in offers {
                gain += (times[offer.outline] - offer.time).max(0.0);
            }
            if gain > best_gain {
                (best, best_gain) = (Some(index), gain);
            }
        }
        let Some(best) = best else { break };
        for &Offer { outline, key, time } in unused.swap_remove(best) {
            add(&mut widths, &key);
            if time < times[outline] {
                (times[outline], keys[outline]) = (time, Some(key));
            }
        }
    }

    // Later lookups may have taken all the outlines of an earlier one.
    let (mut widths, mut time) = (Lookups::default(), times.iter().sum());
    for key in keys.iter().flatten() {
        let before = widths;
        add(&mut widths, key);
        if widths != before {
            time += lookup_time(key.site, &before);
        }
    }
    Choice { keys, widths, time }
}

fn add(widths: &mut Lookups, key: &Key) {
    widths[key.site as usize].insert(key.width);
}

/// For each lookup that is of any use, its best offer to each outline.
fn offers(
    outlines: &[Outline],
    separator: Byte,
    time_to_confirm: &dyn Fn(&Outline, Option<&Key>) -> f32,
) -> Vec<Vec<Offer>> {
    let (mut keys, mut ends) = (Vec::new(), Vec::new());
    for outline in outlines {
        outline.keys(separator, &mut keys);
        ends.push(keys.len());
    }
    // Patterns are written for their paths, so a key that many outlines have is in many paths too.
    let mut counts = vec![0_u16; 8 * keys.len()];
    let slots = counts.len();
    for key in &keys {
        let count = &mut counts[key.hash.slot(slots)];
        *count = count.saturating_add(1);
    }

    let mut by_lookup = Vec::new();
    by_lookup.resize_with(KeySite::COUNT * WORD_BYTES, Vec::<Offer>::new);
    let mut start = 0;
    for (index, (outline, end)) in outlines.iter().zip(ends).enumerate() {
        for same_literal in keys[start..end].chunk_by(|left, right| left.literal == right.literal) {
            let time_to_try = TIME_AFTER_KEY + time_to_confirm(outline, same_literal.first());
            for &key in same_literal {
                let others = counts[key.hash.slot(slots)] - 1;
                let chance = key.chance + f32::from(others) / (outlines.len() + 100) as f32;
                let offer = Offer { outline: index, key, time: chance.min(1.0) * time_to_try };
                let offers = &mut by_lookup[key.site as usize * WORD_BYTES + key.width.bytes() - 1];
                match offers.last_mut().filter(|last| last.outline == index) {
                    Some(last) if offer.time <= last.time => *last = offer,
                    Some(_) => {}
                    None => offers.push(offer),
                }
            }
        }
        start = end;
    }
    by_lookup.retain(|offers| !offers.is_empty());
    by_lookup
}

/// The time that one more lookup at `site` adds. The first one in each name pays for the loop.
fn lookup_time(site: KeySite, chosen: &Lookups) -> f32 {
    use KeySite::{Anywhere, End, InLastName, LastName, NameEnds, NameStarts, Names, Parent};
    let has_names = IN_EACH_NAME.iter().any(|&site| !chosen[site as usize].is_empty());
    match site {
        End | LastName | Parent => 1.5,
        Names | NameEnds | NameStarts if has_names => 7.0,
        Names | NameEnds | NameStarts => 25.0,
        InLastName => 22.0,
        Anywhere => 45.0,
    }
}
