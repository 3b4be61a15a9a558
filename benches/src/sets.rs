//! Sets of every size: finding all the members that match, and building them at run time.

use std::cell::RefCell;
use std::hint::black_box;

use glob_compiler::{PatternList, Platform};
use glob_runtime::GlobSet;

use crate::timing::{Contender, Times, header, race, summary};
use crate::tree::Tree;
use crate::{lists, peers};

include!(concat!(env!("OUT_DIR"), "/sets.rs"));

pub fn run(tree: &Tree) {
    let (paths, lists) = (tree.paths(), lists::all(tree));
    assert_eq!(lists.len(), COMPILED.len(), "use `benches/run`, which compiles this tree's sets");
    let columns =
        ["Set", "Members", "glob!", "GlobSet::new", "Fastest peer", "Ratio", "Machine, kB"];
    header("ns a path, to find every member that matches.", &columns);
    for ((name, members), &compiled) in lists.iter().zip(COMPILED) {
        let parsed = GlobSet::new(members).unwrap();
        let compiled = Contender::new("glob!", move |path| digest(compiled.matches(path)));
        let parsed = Contender::new("GlobSet::new", move |path| digest(parsed.matches(path)));
        let times = Times::measure(
            &paths[..paths.len().min(20_000)],
            &[&compiled, &parsed],
            &peer_sets(members),
        );
        let list: PatternList = members.iter().collect();
        let tables = list.check(Platform::Unix).unwrap().machine().tables();
        let size = tables.named().iter().map(|(_, table)| table.len()).sum::<usize>() / 1000;
        let (count, peer, ratio) = (members.len(), times.peer_cell(), times.ratio(0));
        let (compiled, parsed) = (times.ours[0], times.ours[1]);
        println!(
            "| {name} | {count} | {compiled:.1} | {parsed:.1} | {peer} | {ratio:.1}x | {size} |"
        );
    }
}

pub fn building(tree: &Tree) {
    let path = tree.paths()[0];
    header(
        "ms to build a set and match once.",
        &["Set", "Members", "glob!", "globset", "ferralk", "To globset"],
    );
    let mut ratios = Vec::new();
    for (name, members) in lists::all(tree) {
        if !matches!(members.len(), 100 | 256 | 1000..) {
            continue;
        }
        let best = race(&[
            &|| _ = black_box(GlobSet::new(&members).unwrap().is_match(path)),
            &|| _ = black_box(peers::globset(&members).is_match(path)),
            &|| _ = black_box(peers::ferralk_set(&members).is_match_glob_path(path)),
        ]);
        let [ours, globset, ferralk] = [0, 1, 2].map(|index| best[index] * 1e3);
        let (count, ratio) = (members.len(), globset / ours);
        println!("| {name} | {count} | {ours:.2} | {globset:.2} | {ferralk:.2} | {ratio:.2}x |");
        ratios.push(ratio);
    }
    summary("Against globset", &ratios);
}

fn digest(indices: impl Iterator<Item = usize>) -> usize {
    indices.fold(0, |digest, index| digest.wrapping_mul(10_007).wrapping_add(index + 1))
}

/// Each reuses its buffer. `wax::any` can't say which members match.
fn peer_sets(members: &[String]) -> [Contender; 2] {
    let (globset, ferralk) = (peers::globset(members), peers::ferralk_set(members));
    [
        buffered("globset", move |path, found| globset.matches_into(path, found)),
        buffered("ferralk", move |path, found| ferralk.matches_glob_path_into(path, found)),
    ]
}

fn buffered(name: &'static str, fill: impl Fn(&str, &mut Vec<usize>) + 'static) -> Contender {
    let buffer = RefCell::new(Vec::new());
    Contender::new(name, move |path| {
        let mut found = buffer.borrow_mut();
        fill(path, &mut found);
        digest(found.drain(..))
    })
}
