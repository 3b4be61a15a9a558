//! Works out whether a directory can hold a result, once for each state that the filter is in.

use std::collections::BTreeMap;
use std::path::MAIN_SEPARATOR;
use std::sync::{Arc, Mutex, PoisonError};

use super::options::Options;
use super::system;
use crate::position::filter::FilterState;
use crate::position::search::{Goal, Paths, bits};
use crate::{Below, FileType};

/// Searches for a proof that a directory holds no result get this many steps each, at most.
const SEARCH_BUDGET: usize = 96;

/// Searches that prove nothing get this many steps in all, and one more for each new state.
const WASTE_ALLOWANCE: usize = 512;

/// A depth limit that is farther off than this is not searched for.
const MOST_SEARCHED_LEVELS: usize = 8;

/// Past this many states, the cache starts afresh.
const MOST_CACHED: usize = 4096;

/// The filter, as it stands inside a directory. Most directories share their parent's.
pub struct DirectoryFilter {
    /// At the start of a name in the directory.
    pub state: FilterState,
    pub levels: Option<usize>,
    /// The only names worth looking for, if they are few.
    pub names: Option<Vec<String>>,
    /// Whether a literal prefix names the directory. That prefix ends, so it can't make a cycle.
    pub is_named: bool,
}

/// Shared by all the threads of a walk.
#[derive(Default)]
pub struct Pruner(Mutex<Cache>);

#[derive(Default)]
struct Cache {
    /// By the levels that are left, and then by state.
    filters: [BTreeMap<FilterState, Option<Arc<DirectoryFilter>>>; MOST_SEARCHED_LEVELS + 1],
    /// Steps of searches that proved nothing, less one for each new state.
    wasted: isize,
}

/// How many levels a walk may go down from `depth`, if that is few enough to matter.
pub fn levels_below(options: &Options, depth: usize) -> Option<usize> {
    Some(options.max_depth.saturating_sub(depth)).filter(|&levels| levels <= MOST_SEARCHED_LEVELS)
}

impl Pruner {
    /// The filter of a directory whose names start at `state`. `None` if it can hold no result.
    pub fn filter(
        &self,
        options: &Options,
        state: &FilterState,
        levels: Option<usize>,
    ) -> Option<Arc<DirectoryFilter>> {
        if levels == Some(0) || state.selection.0.is_empty() {
            return None;
        }
        let Cache { filters, wasted } = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let filters = &mut filters[levels.unwrap_or(0)];
        if let Some(known) = filters.get(state) {
            return known.clone();
        }
        if filters.len() >= MOST_CACHED {
            filters.clear();
        }
        let filter = search(options, state, levels, wasted).map(Arc::new);
        filters.insert(state.clone(), filter.clone());
        filter
    }
}

fn search(
    options: &Options,
    state: &FilterState,
    levels: Option<usize>,
    wasted: &mut isize,
) -> Option<DirectoryFilter> {
    let Options { filter, files_only, skip_hidden, .. } = options;
    let mut paths = Paths { levels, ..Paths::all(&[b'\0', b'/', MAIN_SEPARATOR as u8]) };
    paths.file_type = if *files_only { FileType::File } else { FileType::Directory };
    paths.initials &= !bits(if *skip_hidden { b"." } else { b"" });
    let needs_proof = match filter.below(state) {
        Some(Below::Nothing) => return None,
        Some(Below::Something) => *files_only || *skip_hidden || levels.is_some(),
        Some(Below::Everything) => false,
        None => true,
    };

    let mut names = filter.literal_names(state, paths);
    names.iter_mut().for_each(|names| names.retain(|name| !matches!(&**name, "" | "." | "..")));
    if names.as_ref().is_some_and(Vec::is_empty) {
        return None;
    }
    *wasted -= 1;
    if needs_proof {
        let granted = SEARCH_BUDGET.min(WASTE_ALLOWANCE.saturating_add_signed(-*wasted));
        let mut left = granted;
        if !filter.may_find(state, Goal::Match, paths, &mut left) {
            return None;
        }
        *wasted += (granted - left).cast_signed();
    }
    let (names, is_named) = (names.filter(|_| system::CAN_LOOK_UP), filter.is_named(state));
    Some(DirectoryFilter { state: state.clone(), levels, names, is_named })
}
