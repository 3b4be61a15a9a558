//! The table that finds the gram of each lane anywhere in a path.

use glob_layout::plan::{Grams, QUAD};

use crate::plan::{ByteSet, Quad};

const BUCKETS: usize = u8::BITS as usize;

/// How many grams of a usual path there are.
const OFFSETS: f32 = 40.0;

/// The bucket of each of `quads`, unless it has no gram. Those that are alike share one, which
/// then allows the fewest grams that are no lane's.
fn buckets(quads: &[Quad]) -> Vec<Option<usize>> {
    let key = |quad: &Quad| quad.map(|set| set.map(ByteSet::lowest));
    let mut keys: Vec<_> = quads.iter().map(key).filter(|key| key[0].is_some()).collect();
    let order = |key: &[Option<u8>; QUAD]| (key.iter().flatten().count(), *key);
    keys.sort_unstable_by_key(order);
    keys.dedup();
    let rank = |quad| keys.binary_search_by_key(&order(&key(quad)), order).ok();
    quads.iter().map(|quad| Some(rank(quad)? * BUCKETS / keys.len())).collect()
}

/// For each place: the buckets that allow each low half of a byte, each high half, and the end.
fn by_nibble(quads: &[Quad], buckets: &[Option<usize>], fill: u8) -> [[[u8; 16]; 3]; QUAD] {
    let mut tables = [[[0; 16]; 3]; QUAD];
    for (quad, bucket) in quads.iter().zip(buckets) {
        let Some(bit) = bucket.map(|bucket| 1 << bucket) else { continue };
        for (set, [low, high, end]) in quad.iter().zip(&mut tables) {
            let may_end = set.is_none_or(|set| set.contains(fill));
            let diagonal = (0..16).map(|half| half * 0x11).filter(|_| set.is_none());
            // A short path is read with zeros after it.
            for byte in
                set.iter().flat_map(|set| set.bytes()).chain(diagonal).chain(may_end.then_some(0))
            {
                low[usize::from(byte & 15)] |= bit;
                high[usize::from(byte >> 4)] |= bit;
            }
            *end = [end[0] | if may_end { bit } else { 0 }; 16];
        }
    }
    tables
}

/// For each of `quads`, the share of paths in which its bucket is found.
pub fn chances(quads: &[Quad]) -> Vec<f32> {
    let buckets = buckets(quads);
    let tables = by_nibble(quads, &buckets, 0);
    let of = |bucket: usize| {
        let count =
            |halves: &[u8; 16]| halves.iter().filter(|&&bits| bits >> bucket & 1 == 1).count();
        let shares = tables
            .iter()
            .map(|[low, high, _]| (0.03 + 0.025 * (count(low) * count(high)) as f32).min(1.0));
        // Paths have the words that their patterns name.
        let named = 0.03 * buckets.iter().filter(|&&other| other == Some(bucket)).count() as f32;
        (OFFSETS * shares.product::<f32>() + named).min(1.0)
    };
    let each: [f32; BUCKETS] = std::array::from_fn(of);
    buckets.iter().map(|bucket| bucket.map_or(1.0, |bucket| each[bucket])).collect()
}

/// The bytes of a [`Grams`]. Each of `lanes` has its bit and its gram.
pub fn table(lanes: &[(u64, Quad)], fill: u8, row_bytes: usize) -> Vec<u8> {
    let quads: Vec<Quad> = lanes.iter().map(|lane| lane.1).collect();
    let buckets = buckets(&quads);
    let by_nibble = by_nibble(&quads, &buckets, fill);
    let mut by_byte = [[0; QUAD]; 256];
    for (place, [low, high, _]) in by_nibble.iter().enumerate() {
        for (byte, row) in by_byte.iter_mut().enumerate() {
            row[place] = low[byte & 15] & high[byte >> 4];
        }
    }

    let of = |wanted| {
        lanes.iter().zip(&buckets).filter(|each| *each.1 == wanted).map(|each| each.0.0).sum()
    };
    let mut left: Vec<u64> = vec![of(None)];
    for bucket in 0..BUCKETS {
        let own = of(Some(bucket));
        left.extend_from_within(..);
        left[1 << bucket..].iter_mut().for_each(|lanes| *lanes |= own);
    }
    Grams::parts(&by_nibble, &by_byte, &crate::plan::row_bytes(&left, row_bytes)).concat()
}
