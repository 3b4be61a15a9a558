//! The cache of directories that an `Ignores` keeps, which has a limit on its size.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::hash::Map;
use super::scope::{DirectoryStatus, Scope};
use crate::os::case::NATIVE_CASE;
use crate::os::lexical::below;

/// A cache that has grown past this size is emptied. The documentation of `Ignores` states it.
const MAX_BYTES: usize = 16 << 20;

/// An estimate of the most bytes that a map uses for an entry, apart from the bytes of its key. The
/// peak comes while a hash table grows, when it has both its old and its new slots.
const ENTRY_BYTES: usize = 180;

#[derive(Default)]
pub struct Cache {
    /// The keys are directories as callers have spelled them, with their separators.
    by_spelling: Map<Box<[u8]>, DirectoryStatus>,
    /// The directories whose ignore files have been read, by their paths from the top of the work
    /// tree. Neither they nor their ancestors are ignored.
    scopes: BTreeMap<PathBuf, Scope>,
    /// The files that a repository's configuration and excludes depend on, also by their paths
    /// from the top.
    config_inputs: BTreeSet<PathBuf>,
    /// The estimated size of all three collections.
    bytes: usize,
}

impl Cache {
    #[inline]
    pub fn status(&self, spelling: &[u8]) -> Option<&DirectoryStatus> {
        self.by_spelling.get(spelling)
    }

    pub fn add_status(&mut self, spelling: &[u8], status: DirectoryStatus) {
        self.bytes += ENTRY_BYTES + spelling.len();
        if let DirectoryStatus::Kept(scope) = &status {
            self.bytes += scope.heap_size();
        }
        self.by_spelling.insert(spelling.into(), status);
    }

    pub fn scope(&self, directory: &Path) -> Option<&Scope> {
        self.scopes.get(directory)
    }

    pub fn add_scope(&mut self, directory: PathBuf, scope: Scope) {
        self.bytes += entry_size(&directory) + scope.heap_size();
        self.scopes.insert(directory, scope);
    }

    pub fn add_config_input(&mut self, file: PathBuf) {
        let size = entry_size(&file);
        if self.config_inputs.insert(file) {
            self.bytes += size;
        }
    }

    /// Whether any configuration depends on a file at or below `path`.
    pub fn has_config_input(&self, path: &Path) -> bool {
        self.config_inputs.iter().any(|file| below(file, path, NATIVE_CASE).is_some())
    }

    /// Drops `directory` and everything below it. Any spelling could name one of those directories,
    /// so all spellings are dropped.
    pub fn forget(&mut self, directory: &Path) {
        self.by_spelling = Map::default();
        self.scopes.retain(|path, _| below(path, directory, NATIVE_CASE).is_none());
        if self.scopes.is_empty() {
            self.config_inputs.clear();
        }
        let scope_sizes =
            self.scopes.iter().map(|(path, scope)| entry_size(path) + scope.heap_size());
        let input_sizes = self.config_inputs.iter().map(|file| entry_size(file));
        self.bytes = scope_sizes.chain(input_sizes).sum();
    }

    /// Drops everything at once, so that a lookup doesn't have to record which entries are in use.
    pub fn clear_if_full(&mut self) {
        if self.bytes > MAX_BYTES {
            *self = Self::default();
        }
    }
}

fn entry_size(key: &Path) -> usize {
    ENTRY_BYTES + key.as_os_str().len()
}
