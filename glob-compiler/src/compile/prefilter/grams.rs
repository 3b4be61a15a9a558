//! Builds the table of the probe that searches the whole path.
//!
//! A *gram* is a run of up to four bytes that every match of a lane holds somewhere, such as `test`
//! for `**/*test*`. The search is that of the Teddy algorithm. The grams are put in eight buckets,
//! and each half of a byte, or nibble, is looked up in a table of the buckets that allow it. If a
//! bucket allows four bytes in a row, all of its lanes pass.

use glob_layout::plan::{Grams, QUAD};

use crate::compile::plan::{self, ByteSet, Quad};
use crate::sort;

const BUCKETS: usize = u8::BITS as usize;

/// At how many offsets a gram can start in a typical path.
const OFFSETS: f32 = 40.0;

/// The bucket of each of `grams`, or `None` for a lane that has no gram. Similar grams share a
/// bucket, so that it allows as few other runs of bytes as possible.
fn buckets(grams: &[Quad]) -> Vec<Option<usize>> {
    let key =
        |gram: &Quad| (gram.iter().flatten().count(), gram.map(|set| set.map(ByteSet::lowest)));
    let mut keys: Vec<_> = grams.iter().filter(|gram| gram[0].is_some()).map(key).collect();
    sort::distinct(&mut keys);
    let bucket = |gram| Some(keys.binary_search(&key(gram)).ok()? * BUCKETS / keys.len());
    grams.iter().map(bucket).collect()
}

/// For each of a gram's four bytes: the buckets that allow each low nibble there, those that allow
/// each high nibble, and those that allow the path to have ended.
fn by_nibble(grams: &[Quad], buckets: &[Option<usize>], fill: u8) -> [[[u8; 16]; 3]; QUAD] {
    let mut tables = [[[0; 16]; 3]; QUAD];
    for (gram, bucket) in grams.iter().zip(buckets) {
        let Some(bit) = bucket.map(|bucket| 1 << bucket) else { continue };
        for (set, [low, high, end]) in gram.iter().zip(&mut tables) {
            let mut allow = |byte: u8| {
                low[usize::from(byte & 15)] |= bit;
                high[usize::from(byte >> 4)] |= bit;
            };
            match set {
                Some(set) => set.bytes().for_each(&mut allow),
                // The bytes 0x00, 0x11 and so on have every nibble, so this allows any byte.
                None => (0..16).for_each(|nibble| allow(nibble * 0x11)),
            }
            if set.is_none_or(|set| set.contains(fill)) {
                // A short path is read with zeros after it.
                allow(0);
                *end = [end[0] | bit; 16];
            }
        }
    }
    tables
}

/// For each of `grams`, the share of paths in which its bucket is found.
pub fn chances(grams: &[Quad]) -> Vec<f32> {
    let buckets = buckets(grams);
    let tables = by_nibble(grams, &buckets, 0);
    let by_bucket: [f32; BUCKETS] = std::array::from_fn(|bucket| {
        let allowed =
            |nibbles: &[u8; 16]| nibbles.iter().filter(|&&bits| bits >> bucket & 1 == 1).count();
        let by_accident = tables
            .iter()
            .map(|[low, high, _]| (0.03 + 0.025 * (allowed(low) * allowed(high)) as f32).min(1.0));
        // The words that patterns name really occur in the paths that they are used on.
        let by_design =
            0.03 * buckets.iter().filter(|&&other| other == Some(bucket)).count() as f32;
        (OFFSETS * by_accident.product::<f32>() + by_design).min(1.0)
    });
    buckets.iter().map(|bucket| bucket.map_or(1.0, |bucket| by_bucket[bucket])).collect()
}

/// The bytes of a [`Grams`]. Each of `lanes` is a lane's bit and its gram.
pub fn table(lanes: &[(u64, Quad)], fill: u8, row_bytes: usize) -> Vec<u8> {
    let grams: Vec<Quad> = lanes.iter().map(|&(_, gram)| gram).collect();
    let buckets = buckets(&grams);
    let by_nibble = by_nibble(&grams, &buckets, fill);
    let mut by_byte = [[0; QUAD]; 256];
    for (index, [low, high, _]) in by_nibble.iter().enumerate() {
        for (byte, row) in by_byte.iter_mut().enumerate() {
            row[index] = low[byte & 15] & high[byte >> 4];
        }
    }

    let mut always_passing = 0;
    let mut lanes_by_bucket = [0; BUCKETS];
    for ((bit, _), bucket) in lanes.iter().zip(buckets) {
        match bucket {
            Some(bucket) => lanes_by_bucket[bucket] |= bit,
            None => always_passing |= bit,
        }
    }
    // For each set of buckets that can be found, the lanes that pass. Each bucket doubles the list.
    let mut passing: Vec<u64> = vec![always_passing];
    for (bucket, lanes) in lanes_by_bucket.into_iter().enumerate() {
        passing.extend_from_within(..);
        for row in &mut passing[1 << bucket..] {
            *row |= lanes;
        }
    }
    Grams::parts(&by_nibble, &by_byte, &plan::row_bytes(&passing, row_bytes)).concat()
}
