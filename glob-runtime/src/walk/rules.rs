//! A walk's patterns and options, and what they imply for each directory.

use std::boxed::Box;
use std::collections::BTreeMap;
use std::path::MAIN_SEPARATOR;
use std::string::String;
use std::sync::{Arc, Mutex, PoisonError};
use std::vec::Vec;

use super::{Entry, system};
use crate::position::search::{Paths, bits};
use crate::position::source::Source;
use crate::position::threads::{Outlook, Sources, Thread, Tried, Verdict};

/// Searches for a proof that a directory holds no result get this many steps each, at most.
const SEARCH_BUDGET: usize = 96;

/// Searches that prove nothing get this many steps in all, and one more for each new prospect.
const WASTE_ALLOWANCE: usize = 512;

/// A depth limit that is farther off than this is not searched for.
const MOST_SEARCHED_LEVELS: usize = 8;

/// Past this many prospects, the cache starts afresh.
const MOST_PROSPECTS: usize = 4096;

pub type Predicate = Box<dyn Fn(&Entry) -> bool + Send + Sync>;

pub struct Rules {
    pub sources: Sources,
    pub prunes: Vec<Predicate>,
    pub follow_links: bool,
    pub max_depth: usize,
    pub sorted: bool,
    pub skip_hidden: bool,
    pub files_only: bool,
    cache: Mutex<Cache>,
}

/// What a walk knows of a directory from its path. Most directories share their parent's.
pub struct Prospect {
    /// At the start of a name in the directory.
    pub threads: Vec<Thread>,
    levels: Option<usize>,
    /// The only names worth looking for, if they are few.
    pub names: Option<Vec<String>>,
}

struct Cache {
    /// By the levels that are left, and then by threads.
    prospects: [BTreeMap<Vec<Thread>, Option<Arc<Prospect>>>; MOST_SEARCHED_LEVELS + 1],
    allowance: usize,
}

impl Rules {
    pub fn new(source: Source) -> Self {
        Self {
            follow_links: source.options().links == glob_layout::walk::Links::Followed,
            sources: Sources(std::vec![source]),
            prunes: Vec::new(),
            max_depth: usize::MAX,
            sorted: false,
            skip_hidden: false,
            files_only: false,
            cache: Mutex::new(Cache { prospects: Default::default(), allowance: WASTE_ALLOWANCE }),
        }
    }

    /// How many levels the walk may go down from `depth`, if that is few enough to matter.
    pub fn levels_below(&self, depth: usize) -> Option<usize> {
        Some(self.max_depth.saturating_sub(depth)).filter(|&levels| levels <= MOST_SEARCHED_LEVELS)
    }

    /// The prospect of a directory whose names start at `threads`. `None` if it can hold no result.
    pub fn prospect(
        &self,
        threads: &[Thread],
        levels: Option<usize>,
        parent: Option<&Arc<Prospect>>,
    ) -> Option<Arc<Prospect>> {
        if levels == Some(0) || !threads.first().is_some_and(Thread::selects) {
            return None;
        }
        if let Some(same) = parent.filter(|p| p.levels == levels && p.threads == threads) {
            return Some(same.clone());
        }
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let Cache { prospects, allowance } = &mut *cache;
        let prospects = &mut prospects[levels.unwrap_or(0)];
        if let Some(known) = prospects.get(threads) {
            return known.clone();
        }
        if prospects.len() >= MOST_PROSPECTS {
            prospects.clear();
        }
        let prospect = self.survey(threads, levels, allowance).map(Arc::new);
        prospects.insert(threads.to_vec(), prospect.clone());
        prospect
    }

    fn survey(
        &self,
        threads: &[Thread],
        levels: Option<usize>,
        allowance: &mut usize,
    ) -> Option<Prospect> {
        let mut paths = Paths { levels, ..Paths::all(&[b'\0', b'/', MAIN_SEPARATOR as u8]) };
        paths.tried = if self.files_only { Tried::AsFile } else { Tried::AsDirectory };
        paths.initials &= !bits(if self.skip_hidden { b"." } else { b"" });
        let is_narrowed = self.files_only || self.skip_hidden || levels.is_some();
        let needs_proof = match self.sources.outlook(threads) {
            Outlook::Nothing => return None,
            Outlook::Something => is_narrowed,
            Outlook::Contested => true,
            Outlook::Everything => false,
        };

        let mut names = self.sources.literal_names(threads, paths);
        names.iter_mut().for_each(|names| names.retain(|name| !matches!(&**name, "" | "." | "..")));
        if names.as_ref().is_some_and(Vec::is_empty) {
            return None;
        }
        *allowance += 1;
        if needs_proof {
            let granted = SEARCH_BUDGET.min(*allowance);
            let mut left = granted;
            if !self.sources.may_find(threads, Verdict::Matched, paths, &mut left) {
                return None;
            }
            *allowance -= granted - left;
        }
        let names = names.filter(|_| system::CAN_LOOK_UP);
        Some(Prospect { threads: threads.to_vec(), levels, names })
    }
}
