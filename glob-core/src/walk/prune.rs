//! Works out whether a directory can hold a result, so that the walk needn't open one that can't.
//!
//! The answer depends only on the cursor inside the directory, and on how many levels the walk may
//! still go down. Most directories have the same cursor, so each answer is cached. There are three
//! tests, with the cheapest first:
//!
//! 1. The ranks of the members. After `doc/`, nothing in `["**/*.md", !"doc/**"]` can match,
//!    because the last member matches whatever follows and is an exclusion.
//! 2. The names that can come next. After `src/`, `src/{lib,main}.rs` allows just two, so the walk
//!    can look them up. If there are none, the directory is pruned.
//! 3. A search for some path that passes the filter (`filter/search.rs`). After `a/`, `*/*/*.rs`
//!    has no such path if `max_depth` leaves only one more level.
//!
//! The search has a budget. If that runs out, the directory is entered, which is always safe.

use std::collections::BTreeMap;
use std::path::MAIN_SEPARATOR;
use std::sync::{Arc, Mutex, PoisonError};

use super::options::Options;
use crate::filter::FilterCursor;
use crate::filter::literals::few_names;
use crate::filter::search::{Goal, Paths, ascii_set};
use crate::os::path_rules;
use crate::{Below, FileType};

/// The most steps that one search may take.
const SEARCH_BUDGET: usize = 96;

/// How many steps a walk may spend in all on searches that prune nothing. Each new cursor adds one
/// step to this allowance.
const WASTE_ALLOWANCE: usize = 512;

/// Searches ignore a depth limit that is more levels away than this.
const MAX_SEARCHED_LEVELS: usize = 8;

/// A cache that holds this many cursors is emptied.
const MAX_CACHED: usize = 4096;

/// What the filter knows inside one directory. Most directories share their parent's.
pub struct DirectoryFilter {
    /// The cursor at the start of a name in the directory.
    pub cursor: FilterCursor,
    /// See [`levels_below`].
    pub levels: Option<usize>,
    /// The only names worth looking for, if they are few.
    pub names: Option<Vec<String>>,
    /// Whether a literal prefix names the directory. A prefix is finite, so the walk can follow its
    /// symlinks without checking for cycles.
    pub is_named: bool,
}

/// The cache of directory filters, which all the threads of a walk share.
#[derive(Default)]
pub struct Pruner(Mutex<Cache>);

#[derive(Default)]
struct Cache {
    /// The index is the number of levels that are left, or 0 for no limit. A value of `None` means
    /// that the directory can hold no result.
    filters: [BTreeMap<FilterCursor, Option<Arc<DirectoryFilter>>>; MAX_SEARCHED_LEVELS + 1],
    /// The steps of the searches that pruned nothing, minus one for each new cursor.
    wasted: isize,
}

/// How many levels a walk may go down from `depth`, if that is few enough to matter.
pub fn levels_below(options: &Options, depth: usize) -> Option<usize> {
    Some(options.max_depth.saturating_sub(depth)).filter(|&levels| levels <= MAX_SEARCHED_LEVELS)
}

impl Pruner {
    /// The filter for the directory that `cursor` is inside. `None` if it can hold no result.
    pub fn filter(
        &self,
        options: &Options,
        cursor: &FilterCursor,
        levels: Option<usize>,
    ) -> Option<Arc<DirectoryFilter>> {
        if levels == Some(0) || cursor.selection.states.is_empty() {
            return None;
        }
        let Cache { filters, wasted } = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let filters = &mut filters[levels.unwrap_or(0)];
        if let Some(known) = filters.get(cursor) {
            return known.clone();
        }
        if filters.len() >= MAX_CACHED {
            filters.clear();
        }
        let filter = new_filter(options, cursor, levels, wasted).map(Arc::new);
        filters.insert(cursor.clone(), filter.clone());
        filter
    }
}

fn new_filter(
    options: &Options,
    cursor: &FilterCursor,
    levels: Option<usize>,
    wasted: &mut isize,
) -> Option<DirectoryFilter> {
    let Options { filter, files_only, skip_hidden, .. } = options;
    let mut paths = Paths { levels, ..Paths::all(&[b'\0', b'/', MAIN_SEPARATOR as u8]) };
    paths.file_type = if *files_only { FileType::File } else { FileType::Directory };
    if *skip_hidden {
        paths.first_characters &= !ascii_set(b".");
    }
    let needs_search = match filter.below(cursor) {
        Some(Below::Nothing) => return None,
        Some(Below::Something) => *files_only || *skip_hidden || levels.is_some(),
        Some(Below::Everything) => false,
        None => true,
    };

    let names = few_names(&filter.machine(), &cursor.selection, paths);
    if names.as_ref().is_some_and(Vec::is_empty) {
        return None;
    }
    *wasted -= 1;
    if needs_search {
        let granted = SEARCH_BUDGET.min(WASTE_ALLOWANCE.saturating_add_signed(-*wasted));
        let mut remaining = granted;
        if !filter.may_find(cursor, Goal::Match, paths, &mut remaining) {
            return None;
        }
        *wasted += (granted - remaining).cast_signed();
    }
    Some(DirectoryFilter {
        cursor: cursor.clone(),
        levels,
        names: names.filter(|_| path_rules::CAN_LOOK_UP),
        is_named: filter.is_named(cursor),
    })
}
