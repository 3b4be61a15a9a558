//! Questions about the paths below a directory, answered by trying characters on its state.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::filter::{Below, Filter, FilterState};
use crate::file_type::FileType;

/// The most characters past ASCII that are tried at one step.
const MOST_WIDE: usize = 64;

/// What a search looks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Match,
    Mismatch,
}

/// Which paths count in a search.
#[derive(Clone, Copy)]
pub struct Paths {
    /// The ASCII characters that a name may hold, and those that it may start with.
    pub characters: u128,
    pub initials: u128,
    /// A path is tried as a file, and as this.
    pub file_type: FileType,
    /// How many components a path may have.
    pub levels: Option<usize>,
}

impl Paths {
    /// All paths whose names hold none of `separators`.
    pub fn all(separators: &[u8]) -> Self {
        let characters = !bits(separators);
        Self { characters, initials: characters, file_type: FileType::File, levels: None }
    }
}

pub fn bits(characters: &[u8]) -> u128 {
    characters.iter().fold(0, |bits, character| bits | 1 << character)
}

pub fn each_bit(mut bits: u128) -> impl Iterator<Item = u8> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as u8)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    state: FilterState,
    is_name_empty: bool,
    levels: Option<usize>,
}

impl Filter {
    /// False only if no path below `state` meets the goal. Each step uses up one of `budget`,
    /// and running out counts as true.
    pub fn may_find(
        &self,
        state: &FilterState,
        goal: Goal,
        paths: Paths,
        budget: &mut usize,
    ) -> bool {
        let start = Node { state: state.clone(), is_name_empty: true, levels: paths.levels };
        let mut seen = BTreeSet::from([start.clone()]);
        let mut pending = vec![start];
        let (mut next, mut previous) = (self.dead(), self.dead());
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
                && !self.is_excluded(&node.state, FileType::Directory)
            {
                self.descend(&node.state, &mut next);
                if goal != Goal::Match || self.below(&next) != Some(Below::Nothing) {
                    let levels = node.levels.map(|levels| levels - 1);
                    visit(Node { state: next.clone(), is_name_empty: true, levels });
                }
            }
            for (index, character) in characters.into_iter().enumerate() {
                self.read(&node.state, character.encode_utf8(&mut [0; 4]).as_bytes(), &mut next);
                if index > 0 && next == previous {
                    continue;
                }
                if self.may_be(&next, goal, paths) {
                    return true;
                }
                visit(Node { state: next.clone(), is_name_empty: false, levels: node.levels });
                core::mem::swap(&mut next, &mut previous);
            }
        }
        false
    }

    /// Whether the path that led to `state` meets the goal as a file, or as `paths` are tried.
    fn may_be(&self, state: &FilterState, goal: Goal, paths: Paths) -> bool {
        [FileType::File, paths.file_type]
            .into_iter()
            .any(|each| self.is_match(state, each) == (goal == Goal::Match))
    }

    /// A character for each way that the next one can go. `None` if there are too many to try.
    fn characters_to_try(&self, node: &Node, goal: Goal, paths: Paths) -> Option<Vec<char>> {
        let (selecting, FilterState { selection, outside, .. }) =
            (self.selection.machine(), &node.state);
        let (ascii, has_wide) = match goal {
            Goal::Match => selection.live_characters(&selecting),
            Goal::Mismatch => (u128::MAX, true),
        };
        let mut wide = Vec::new();
        if has_wide {
            wide.extend([0x80, 0xE000]);
            let own = [(selecting, selection), (selecting, outside)];
            for (machine, states) in own.into_iter().chain(self.exclusions_in(&node.state)) {
                states.0.iter().try_for_each(|state| state.wide_boundaries(&machine, &mut wide))?;
            }
        }
        let allowed = if node.is_name_empty { paths.initials } else { paths.characters };
        let ascii = each_bit(ascii & allowed).map(char::from);
        (wide.len() <= MOST_WIDE)
            .then(|| ascii.chain(wide.into_iter().filter_map(char::from_u32)).collect())
    }

    /// The only names that can match or lead to a match, sorted, if they are few and ASCII. They
    /// may include the empty name, `.` and `..`.
    #[cfg(feature = "walk")]
    pub fn literal_names(&self, state: &FilterState, paths: Paths) -> Option<Vec<String>> {
        const MOST_NAMES: usize = 16;
        const MOST_STEPS: usize = 1024;
        let machine = self.selection.machine();
        let selecting =
            FilterState { selection: state.selection.clone(), ..FilterState::default() };
        let mut pending = vec![(String::new(), selecting)];
        let mut names = Vec::new();
        for _ in 0..MOST_STEPS {
            let Some((name, state)) = pending.pop() else {
                names.sort_unstable();
                return Some(names);
            };
            let (live, has_wide) = state.selection.live_characters(&machine);
            if has_wide || names.len() + pending.len() + live.count_ones() as usize > MOST_NAMES {
                return None;
            }
            for character in each_bit(live & paths.characters) {
                let mut next = FilterState::default();
                self.read(&state, &[character], &mut next);
                pending.push((name.chars().chain([character.into()]).collect(), next));
            }
            if live & bits(machine.separators) != 0 || self.may_be(&state, Goal::Match, paths) {
                names.push(name);
            }
        }
        None
    }
}
