//! Every matching member of a set.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fs;

use glob_compiler::{PatternList, Platform};
use glob_runtime::{GlobSet, escape};

use crate::peers;
use crate::timing::{Contender, Times, header};
use crate::tree::Tree;

/// The `F:` lines of the tree's `MAINTAINERS`, with a final `/` made `/**`.
pub fn owners(tree: &Tree) -> Vec<String> {
    let text = fs::read_to_string(tree.root.join("MAINTAINERS")).unwrap_or_default();
    let lines = text.lines().filter_map(|line| Some(line.strip_prefix("F:")?.trim()));
    let patterns =
        lines.map(|line| if line.ends_with('/') { format!("{line}**") } else { line.into() });
    let valid = patterns.filter(|pattern| GlobSet::new([pattern]).is_ok());
    valid.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Members like an ignore list's, made from the tree's own names.
pub fn ignores(tree: &Tree, count: usize) -> Vec<String> {
    let mut members = BTreeSet::new();
    let is_plain = |path: &&str| path.is_ascii() && escape(path) == *path && !path.contains('!');
    for path in tree.paths().into_iter().filter(is_plain) {
        let mut names = path.rsplit('/');
        let (Some(name), Some(directory)) = (names.next(), names.next()) else { continue };
        members.insert(match (members.len() % 10, name.rsplit_once('.')) {
            (0, Some((_, extension))) if !members.contains(&format!("**/*.{extension}")) => {
                format!("**/*.{extension}")
            }
            (0..=5, _) => format!("**/{name}"),
            _ => format!("**/{directory}/{}*", &name[..name.len().min(3)]),
        });
        if members.len() == count {
            break;
        }
    }
    members.into_iter().collect()
}

pub fn evenly(all: &[String], count: usize) -> Vec<String> {
    let count = count.min(all.len());
    (0..count).map(|index| all[index * all.len() / count].clone()).collect()
}

pub fn run(tree: &Tree) {
    let (paths, owners) = (tree.paths(), owners(tree));
    let mut sets = Vec::new();
    if !owners.is_empty() {
        sets.extend([100, 1000, owners.len()].map(|count| ("Owners", evenly(&owners, count))));
    }
    sets.extend([100, 1000].map(|count| ("Ignore list", ignores(tree, count))));
    header("ns a path.", &["Set", "Members", "glob!", "globset", "ferralk", "Ratio", "Tables, kB"]);
    for (name, members) in sets {
        // A set has no specialised code: at run time it gets the tables that the macro would emit.
        let set = GlobSet::new(&members).unwrap();
        let ours = Contender::new("glob!", move |path| digest(set.matches(path)));
        let times = Times::measure(&paths, &[&ours], &peer_sets(&members));
        let list: PatternList = members.iter().collect();
        let tables = list.check(Platform::Unix).unwrap().machine().tables();
        let size = tables.named().iter().map(|(_, table)| table.len()).sum::<usize>() / 1000;
        let [ours, globset, ferralk] = [times.ours[0], times.peers[0].1, times.peers[1].1];
        let (count, ratio) = (members.len(), times.ratio(0));
        println!(
            "| {name} | {count} | {ours:.0} | {globset:.0} | {ferralk:.0} | {ratio:.1}x | {size} |"
        );
    }
}

fn digest(indices: impl Iterator<Item = usize>) -> usize {
    indices.fold(0, |digest, index| digest.wrapping_mul(10_007).wrapping_add(index + 1))
}

/// Each reuses its buffer.
fn peer_sets(members: &[String]) -> [Contender; 2] {
    let globs = members.iter().map(|member| peers::globset_glob(member).build().unwrap());
    let globset = globset::GlobSet::new(globs).unwrap();
    let ferralk = ferralk_glob::PatternSet::new(members, peers::ferralk_options()).unwrap();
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
