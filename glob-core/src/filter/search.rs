//! Searches for a path below a directory that passes the filter, or for one that doesn't.
//!
//! There are endless paths, but they lead to few distinct cursors. So this is a graph search. Each
//! node is a cursor, and each edge is one more character or a separator. If the search has seen
//! every node and none meets its goal, then no path does.
//!
//! Take the set `["*.rs", !"*.{rs,md}"]`. The ranks of its members can't tell whether anything
//! matches. The search tries each character from each cursor, and finds only a handful of cursors,
//! such as those after `a`, `a.`, `a.r` and `a.rs`. None is a match, so no path is.
//!
//! Characters beyond ASCII are called *wide*. They are too many to try, so the search tries one
//! from each range of them that the patterns treat alike.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::{Below, Filter, FilterCursor};
use crate::os::file_type::FileType;

/// The most wide characters that are tried in one step.
const MAX_WIDE: usize = 64;

/// What a search looks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Match,
    Mismatch,
}

/// Which paths count in a search.
#[derive(Clone, Copy)]
pub struct Paths {
    /// The ASCII characters that a name may hold, as an [`ascii_set`].
    pub characters: u128,
    /// The ASCII characters that a name may start with.
    pub first_characters: u128,
    /// Each path is tried as a file, and also as an entry of this type.
    pub file_type: FileType,
    /// How many components a path may have.
    pub levels: Option<usize>,
}

impl Paths {
    /// All paths whose names hold none of `separators`.
    pub fn all(separators: &[u8]) -> Self {
        let characters = !ascii_set(separators);
        Self { characters, first_characters: characters, file_type: FileType::File, levels: None }
    }
}

/// A set of ASCII characters, with one bit for each.
pub fn ascii_set(characters: &[u8]) -> u128 {
    characters.iter().fold(0, |set, character| set | 1 << character)
}

/// The characters in an [`ascii_set`], in ascending order.
pub fn characters_in(mut set: u128) -> impl Iterator<Item = u8> {
    core::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros() as u8;
        set &= set - 1;
        Some(lowest)
    })
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    cursor: FilterCursor,
    is_name_empty: bool,
    levels: Option<usize>,
}

impl Filter {
    /// Whether some path below `cursor` may meet the goal. An answer of false is certain.
    ///
    /// Each step takes one from `budget`. If that runs out, the answer is true.
    pub fn may_find(
        &self,
        cursor: &FilterCursor,
        goal: Goal,
        paths: Paths,
        budget: &mut usize,
    ) -> bool {
        let start = Node { cursor: cursor.clone(), is_name_empty: true, levels: paths.levels };
        let mut seen = BTreeSet::new();
        seen.insert(start.clone());
        let mut pending = vec![start];
        let mut next = self.dead();
        let mut previous = self.dead();
        while let Some(node) = pending.pop() {
            if *budget == 0 {
                return true;
            }
            let Some(characters) = self.characters_to_try(&node, goal, paths) else { return true };
            *budget -= 1;
            let mut visit = |node: Node| {
                if seen.insert(node.clone()) {
                    pending.push(node);
                }
            };
            if !node.is_name_empty && node.levels != Some(1) {
                self.enter_directory(&node.cursor, &mut next);
                if goal != Goal::Match || self.below(&next) != Some(Below::Nothing) {
                    let levels = node.levels.map(|levels| levels - 1);
                    visit(Node { cursor: next.clone(), is_name_empty: true, levels });
                }
            }
            for (index, character) in characters.into_iter().enumerate() {
                self.read(&node.cursor, character.encode_utf8(&mut [0; 4]).as_bytes(), &mut next);
                // Neighbouring characters usually lead to the same cursor.
                if index > 0 && next == previous {
                    continue;
                }
                if self.meets_goal(&next, goal, paths) {
                    return true;
                }
                visit(Node { cursor: next.clone(), is_name_empty: false, levels: node.levels });
                core::mem::swap(&mut next, &mut previous);
            }
        }
        false
    }

    /// Whether the path that led to `cursor` meets the goal, as a file or as `paths.file_type`.
    fn meets_goal(&self, cursor: &FilterCursor, goal: Goal, paths: Paths) -> bool {
        [FileType::File, paths.file_type]
            .into_iter()
            .any(|file_type| self.is_match(cursor, file_type) == (goal == Goal::Match))
    }

    /// Enough characters to reach every cursor that can follow `node`. `None` if they are too many,
    /// or aren't known.
    fn characters_to_try(&self, node: &Node, goal: Goal, paths: Paths) -> Option<Vec<char>> {
        let machine = self.machine();
        let FilterCursor { selection, outside, .. } = &node.cursor;
        let (ascii, has_wide) = match goal {
            Goal::Match => selection.live_characters(&machine),
            Goal::Mismatch => (u128::MAX, true),
        };
        let mut wide = Vec::new();
        if has_wide {
            // A range starts after ASCII, and another after the surrogates, which aren't characters.
            wide.extend([0x80, 0xE000]);
            let of_selection = [(machine, selection), (machine, outside)];
            for (machine, cursor) in
                of_selection.into_iter().chain(self.exclusions_in(&node.cursor))
            {
                for state in &cursor.states {
                    state.wide_boundaries(&machine, &mut wide)?;
                }
            }
        }
        let allowed = if node.is_name_empty { paths.first_characters } else { paths.characters };
        let ascii = characters_in(ascii & allowed).map(char::from);
        if wide.len() > MAX_WIDE {
            return None;
        }
        Some(ascii.chain(wide.into_iter().filter_map(char::from_u32)).collect())
    }
}
