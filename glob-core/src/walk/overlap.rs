//! Makes sure that an entry is yielded only once when several bases lead to it.
//!
//! Each base has its own depths, relative paths and ignore files, so the walk of one base can't
//! replace the walk of another. Every base is therefore walked in full. Where two bases overlap,
//! the walk records the real path of each entry that it yields, and doesn't yield that path again.
//!
//! In `walk("/p").also("/p/lib")`, the overlap is `lib` for the first base, and everything for the
//! second. So `/p/lib/a.c` is recorded when the first base yields it, and the second base passes
//! over it. `/p/src/b.c` lies outside the overlap, and is not recorded.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::roots::Root;
use super::visit::Visit;
use crate::os::canonical::{self, ListedNames};

struct RootOfBase<'a> {
    root: &'a mut Root,
    real_path: PathBuf,
    /// The index of the root's base.
    base: usize,
}

/// Sets `visit_once` in each root that overlaps a root of another base.
#[inline]
pub fn mark(bases: &mut [Vec<Root>]) {
    let mut roots = Vec::new();
    let mut directories = Directories::new();
    for (base, roots_of_base) in bases.iter_mut().enumerate() {
        for root in roots_of_base {
            if let Some(real_path) = real_path(root, &mut directories) {
                roots.push(RootOfBase { root, real_path, base });
            }
        }
    }
    roots.sort_unstable_by(|left, right| left.real_path.cmp(&right.real_path));
    let overlaps = find_overlaps(&roots);

    // The visitor's answer for each real path, so that a directory which was skipped stays skipped.
    let answers = Arc::new(Mutex::new(BTreeMap::<PathBuf, Visit>::new()));
    for (RootOfBase { root, real_path, .. }, overlaps) in roots.into_iter().zip(overlaps) {
        if overlaps.is_empty() {
            continue;
        }
        let root_relative = root.relative.clone();
        let answers = answers.clone();
        root.visit_once = Some(Arc::new(move |relative, visit| {
            let is_overlap =
                |path: &Path| overlaps.binary_search_by_key(&path, AsRef::as_ref).is_ok();
            let is_shared = |below: &&Path| below.ancestors().any(is_overlap);
            let Some(below) = relative.strip_prefix(&root_relative).ok().filter(is_shared) else {
                return visit();
            };
            let key = real_path.join(below);
            let lock = || answers.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(&answer) = lock().get(&key) {
                return answer;
            }
            // The visitor is the user's code, so it runs without the lock.
            let answer = visit();
            lock().insert(key, answer);
            answer
        }));
    }
}

/// For each directory that holds a file which is a base, its real path and the spelling of its names.
type Directories = BTreeMap<PathBuf, (Option<PathBuf>, ListedNames)>;

/// A file is known by its directory's real path and its own name, as it is in a listing. So a symlink
/// to a file is a different entry from its target.
#[inline]
fn real_path(root: &Root, directories: &mut Directories) -> Option<PathBuf> {
    if root.file.is_none() {
        return canonical::real_path(&root.path);
    }
    let (directory, name) = (root.path.parent()?, root.path.file_name()?);
    let find = || (canonical::real_path(directory), ListedNames::default());
    let (real_directory, names) = directories.entry(directory.into()).or_insert_with(find);
    Some(real_directory.as_ref()?.join(names.spelling(directory, name)))
}

/// For each root, the directories in it that another base also reaches, as sorted paths from that
/// root.
///
/// `roots` must be sorted by their real paths, so that each is followed by the roots inside it.
#[inline]
fn find_overlaps(roots: &[RootOfBase<'_>]) -> Vec<Vec<PathBuf>> {
    let mut overlaps = vec![Vec::new(); roots.len()];
    for (outer_index, outer) in roots.iter().enumerate() {
        for (inner_index, inner) in roots.iter().enumerate().skip(outer_index + 1) {
            let Ok(below) = inner.real_path.strip_prefix(&outer.real_path) else { break };
            if inner.base != outer.base {
                overlaps[outer_index].push(below.to_owned());
                overlaps[inner_index] = vec![PathBuf::new()];
            }
        }
    }
    overlaps
}
