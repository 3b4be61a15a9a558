//! Questions about the paths below a directory, answered by trying characters on its threads.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::threads::{Outlook, Sources, Thread, Tried, Verdict};

/// The most characters past ASCII that are tried at one step.
const MOST_WIDE: usize = 64;

/// Which paths count in a search.
#[derive(Clone, Copy)]
pub struct Paths {
    /// The ASCII characters that a name may hold, and those that it may start with.
    pub characters: u128,
    pub initials: u128,
    pub tried: Tried,
    /// How many components a path may have.
    pub levels: Option<usize>,
}

impl Paths {
    /// All paths whose names hold none of `separators`.
    pub fn all(separators: &[u8]) -> Self {
        let characters = !bits(separators);
        Self { characters, initials: characters, tried: Tried::AsFile, levels: None }
    }
}

pub fn bits(characters: &[u8]) -> u128 {
    characters.iter().fold(0, |bits, character| bits | 1 << character)
}

fn each_bit(mut bits: u128) -> impl Iterator<Item = u8> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as u8)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    threads: Vec<Thread>,
    is_name_empty: bool,
    levels: Option<usize>,
}

impl Sources {
    /// False only if no path below `threads` has this verdict. Each step uses up one of `budget`,
    /// and running out counts as true.
    pub fn may_find(
        &self,
        threads: &[Thread],
        goal: Verdict,
        paths: Paths,
        budget: &mut usize,
    ) -> bool {
        let start = Node { threads: threads.to_vec(), is_name_empty: true, levels: paths.levels };
        let mut seen = BTreeSet::from([start.clone()]);
        let mut pending = vec![start];
        let (mut next, mut previous) = (Vec::new(), Vec::new());
        while let Some(node) = pending.pop() {
            let (Some(left), Some(characters)) =
                (budget.checked_sub(1), self.characters_to_try(&node, goal, paths))
            else {
                return true;
            };
            *budget = left;
            let mut visit = |node: Node| {
                if seen.insert(node.clone()) {
                    pending.push(node);
                }
            };
            if !node.is_name_empty
                && node.levels != Some(1)
                && self.verdict(&node.threads, Tried::AsDirectory) != Verdict::Excluded
            {
                self.descend(&node.threads, &mut next);
                if goal != Verdict::Matched || self.outlook(&next) != Outlook::Nothing {
                    let levels = node.levels.map(|levels| levels - 1);
                    visit(Node { threads: next.clone(), is_name_empty: true, levels });
                }
            }
            for (index, character) in characters.into_iter().enumerate() {
                self.read(&node.threads, character.encode_utf8(&mut [0; 4]).as_bytes(), &mut next);
                if index > 0 && next == previous {
                    continue;
                }
                if self.may_be(&next, goal, paths) {
                    return true;
                }
                visit(Node { threads: next.clone(), is_name_empty: false, levels: node.levels });
                core::mem::swap(&mut next, &mut previous);
            }
        }
        false
    }

    /// Whether the path that led to `threads` has this verdict as a file, or as `paths` are tried.
    fn may_be(&self, threads: &[Thread], goal: Verdict, paths: Paths) -> bool {
        [Tried::AsFile, paths.tried].into_iter().any(|tried| self.verdict(threads, tried) == goal)
    }

    /// A character for each way that the next one can go. `None` if there are too many to try.
    fn characters_to_try(&self, node: &Node, goal: Verdict, paths: Paths) -> Option<Vec<char>> {
        let (ascii, has_wide) = match goal {
            Verdict::Matched => self.live_characters(&node.threads),
            _ => (u128::MAX, true),
        };
        let mut wide = Vec::new();
        if has_wide {
            wide.extend([0x80, 0xE000]);
            for thread in &node.threads {
                thread.state.wide_boundaries(&self.0[thread.source].machine(), &mut wide)?;
            }
        }
        let allowed = if node.is_name_empty { paths.initials } else { paths.characters };
        let ascii = each_bit(ascii & allowed).map(char::from);
        (wide.len() <= MOST_WIDE)
            .then(|| ascii.chain(wide.into_iter().filter_map(char::from_u32)).collect())
    }

    /// The ASCII characters that can lead to a match, and whether any other can.
    fn live_characters(&self, threads: &[Thread]) -> (u128, bool) {
        let machine = self.0[0].machine();
        let selecting = threads.iter().filter(|t| t.selects() && t.state.may_include(&machine));
        let each = selecting.map(|thread| thread.state.live_characters(&machine));
        each.fold((0, false), |all, one| (all.0 | one.0, all.1 || one.1))
    }

    /// The only names that can match or lead to a match, sorted, if they are few and ASCII. They
    /// may include the empty name, `.` and `..`.
    #[cfg(feature = "walk")]
    pub fn literal_names(
        &self,
        threads: &[Thread],
        paths: Paths,
    ) -> Option<Vec<alloc::string::String>> {
        const MOST_NAMES: usize = 16;
        const MOST_STEPS: usize = 1024;
        let separators = bits(self.0[0].machine().separators);
        let selecting = threads.iter().filter(|thread| thread.selects()).cloned().collect();
        let mut pending: Vec<(_, Vec<Thread>)> = vec![(alloc::string::String::new(), selecting)];
        let mut names = Vec::new();
        for _ in 0..MOST_STEPS {
            let Some((name, threads)) = pending.pop() else {
                names.sort_unstable();
                return Some(names);
            };
            let (live, has_wide) = self.live_characters(&threads);
            if has_wide || names.len() + pending.len() + live.count_ones() as usize > MOST_NAMES {
                return None;
            }
            for character in each_bit(live & paths.characters) {
                let mut next = Vec::new();
                self.read(&threads, &[character], &mut next);
                pending.push((name.chars().chain([character.into()]).collect(), next));
            }
            if live & separators != 0 || self.may_be(&threads, Verdict::Matched, paths) {
                names.push(name);
            }
        }
        None
    }
}
