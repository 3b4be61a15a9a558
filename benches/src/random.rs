//! Hunts for rows on which a peer is ahead, by drawing them at random.

use fastrand::Rng;

use crate::members::{self, Kind};
use crate::syntax::Syntax;
use crate::timing::{Times, header, summary};
use crate::tree::{self, Paths, Tree};

const ROWS: usize = 300;
const SHOWN: usize = 15;

/// Enough that the branch predictor can't learn them.
const PATHS: usize = 10_000;

/// How the paths of a row are made from those of the tree.
#[derive(Clone, Copy, Debug)]
enum Length {
    /// The last three names.
    Short,
    Usual,
    /// Below the directories of other paths, until it has over this many bytes.
    Over(usize),
}

impl Length {
    fn paths(self, tree: &[&str], random: &mut Rng) -> Paths {
        let make = |&path: &&str| match self {
            Self::Short => {
                path[path.rmatch_indices('/').nth(2).map_or(0, |(at, _)| at + 1)..].to_owned()
            }
            Self::Usual => path.to_owned(),
            Self::Over(bytes) => {
                let mut path = path.to_owned();
                while path.len() <= bytes {
                    let other = tree[random.usize(..tree.len())];
                    path = format!("{}/{path}", other.rsplit_once('/').map_or(other, |(it, _)| it));
                }
                path
            }
        };
        Paths::new(tree.iter().take(2 * PATHS).map(make))
    }
}

struct Row {
    cells: String,
    ratio: f64,
}

fn draw(tree: &[&str], random: &mut Rng) -> Option<Row> {
    let syntax = random.choice(Syntax::ALL)?;
    let count = 1000_f64.powf(random.f64()).round() as usize;
    let mut kinds = Kind::ALL.to_vec();
    random.shuffle(&mut kinds);
    kinds.truncate(random.choice([1, 1, 2, 3, 6, Kind::ALL.len()])?.min(count));
    let length = random.choice([
        Length::Short,
        Length::Usual,
        Length::Usual,
        Length::Over(64),
        Length::Over(150),
    ])?;
    let share = random.choice([0, 1, 10, 50, 100])?;

    let candidates = length.paths(tree, random);
    let candidates = candidates.each();
    let members = members::draw(&candidates, syntax, &kinds, count, random);
    let ours = syntax.ours(&members);
    let (hits, misses): (Vec<&str>, _) = candidates.iter().partition(|path| ours.sum(&[path]) > 0);
    if hits.is_empty() || misses.is_empty() {
        return None;
    }
    let paths = Paths::new((0..PATHS).map(|_| {
        let pool = if random.usize(..100) < share { &hits } else { &misses };
        pool[random.usize(..pool.len())].to_owned()
    }));
    let times = Times::try_briefly(&paths.each(), &[&ours], &syntax.peers(&members))?;
    let kinds = if kinds.len() > 6 { "all".to_owned() } else { format!("{kinds:?}") };
    let (count, ours, peer) = (members.len(), times.ours[0], times.peer_cell());
    let cells =
        format!("{syntax:?} | {count} | {kinds} | {length:?} | {share}% | {ours:.1} | {peer}");
    Some(Row { cells, ratio: times.ratio(0) })
}

/// A row is drawn again if all its paths match or none does, or if the peers disagree on it.
pub fn run(tree: &Tree) {
    let (paths, mut random) = (tree.paths(), tree::rng());
    let rows = (0..10 * ROWS).filter_map(|_| draw(&paths, &mut random.fork()));
    let mut rows = Vec::from_iter(rows.take(ROWS));
    rows.sort_by(|left, right| left.ratio.total_cmp(&right.ratio));
    let columns =
        ["Syntax", "Members", "Kinds", "Paths", "Matching", "GlobSet", "Fastest peer", "Ratio"];
    header(&format!("ns a path, for the worst {SHOWN} of {} rows.", rows.len()), &columns);
    for Row { cells, ratio } in rows.iter().take(SHOWN) {
        println!("| {cells} | {ratio:.2}x |");
    }
    summary("Against the fastest peer", &Vec::from_iter(rows.iter().map(|row| row.ratio)));
    println!("{} rows are under 1x.", rows.iter().filter(|row| row.ratio < 1.0).count());
}
