//! What an `Ignores` remembers about directories, within a bound.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::hash::Map;
use super::rule::IgnoreRule;
use super::scope::Scope;
use crate::lexical::spelling::{NATIVE_CASE, below};

/// A cache that has grown past this size is emptied. The documentation of `Ignores` states it.
const MOST_BYTES: usize = 16 << 20;

/// About the most that a map spends on an entry beside its key's bytes. That is while a hash table
/// grows, when it has both its old and its new slots.
const ENTRY_BYTES: usize = 180;

/// What holds for the entries of a directory.
#[derive(Clone)]
pub enum Standing {
    Rules(Scope),
    /// `.git` needs no rule.
    Ignored(Option<IgnoreRule>),
    Outside,
}

#[derive(Default)]
pub struct Cache {
    /// The keys are directories as callers have spelled them, with their separators.
    by_spelling: Map<Box<[u8]>, Standing>,
    /// The directories whose files have been read, by their paths from the top of the work tree.
    entered: BTreeMap<PathBuf, Scope>,
    /// The files that a repository's configuration and excludes depend on, by the same kind of path.
    config_inputs: BTreeSet<PathBuf>,
    /// An estimate for all three collections.
    bytes: usize,
}

impl Cache {
    #[inline]
    pub fn standing(&self, spelling: &[u8]) -> Option<&Standing> {
        self.by_spelling.get(spelling)
    }

    pub fn add_standing(&mut self, spelling: &[u8], standing: Standing) {
        self.bytes += ENTRY_BYTES + spelling.len();
        if let Standing::Rules(scope) = &standing {
            self.bytes += scope.heap_size();
        }
        self.by_spelling.insert(spelling.into(), standing);
    }

    pub fn scope(&self, directory: &Path) -> Option<&Scope> {
        self.entered.get(directory)
    }

    pub fn add_scope(&mut self, directory: &Path, scope: Scope) {
        self.bytes += entry_size(directory) + scope.heap_size();
        self.entered.insert(directory.to_owned(), scope);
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

    /// Drops `directory` and all below it. Any spelling could name one of those, so all spellings go.
    pub fn forget(&mut self, directory: &Path) {
        self.by_spelling = Map::default();
        self.entered.retain(|path, _| below(path, directory, NATIVE_CASE).is_none());
        if self.entered.is_empty() {
            self.config_inputs.clear();
        }
        let scopes = self.entered.iter().map(|(path, scope)| entry_size(path) + scope.heap_size());
        self.bytes = scopes.chain(self.config_inputs.iter().map(|file| entry_size(file))).sum();
    }

    /// Drops everything at once, so that a lookup doesn't have to record which entries are in use.
    pub fn clear_if_full(&mut self) {
        if self.bytes > MOST_BYTES {
            *self = Self::default();
        }
    }
}

fn entry_size(key: &Path) -> usize {
    ENTRY_BYTES + key.as_os_str().len()
}
