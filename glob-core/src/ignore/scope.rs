//! All the rules that apply to the entries of one directory.
//!
//! Each ignore file in or above the directory is a tree of [`rules`](super::rules). A scope lists
//! the nodes of those trees that are active in the directory. So an entry is checked by its name
//! alone, and the rest of its path is never matched again.
//!
//! Say that `.gitignore` has `*.o` and `docs/*.html`, and `docs/.gitignore` has `!index.html`:
//!
//! ```text
//! directory   active nodes                                 patterns for its entries
//! (top)       .gitignore: root and `**/`                   *.o
//! docs        docs/.gitignore: `**/`                       !index.html
//!             .gitignore: `**/` and `docs/`                *.o, *.html
//! src         .gitignore: `**/`                            *.o
//! src/net     the same list as `src`, which they share     *.o
//! ```
//!
//! The first file in the list that has a match decides. In `docs`, `index.html` is kept by the
//! first file, and `about.html` is ignored by the second.

use std::path::Path;
use std::sync::Arc;

use glob_layout::walk::Case;

use super::rule::{IgnoreRule, Precedence, Source};
use super::rules::{NodeId, RuleId};
use crate::FileType;

#[derive(Clone)]
pub struct Scope {
    /// Grouped by file, with the files in order from the highest precedence to the lowest. Most
    /// directories share this list with their parent.
    active: Arc<[ActiveNode]>,
    /// The repository's `core.ignoreCase`.
    pub case: Case,
    pub git: Git,
}

/// Whether git's ignore files are read, and `.git` is ignored.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Git {
    Respected,
    #[default]
    Disregarded,
}

/// What decides whether the entries of a directory are ignored.
#[derive(Clone)]
pub enum DirectoryStatus {
    /// The directory isn't ignored, so each entry is checked against its scope.
    Kept(Scope),
    /// This rule ignores the directory or one of its ancestors. There is no rule for `.git`.
    Ignored(Option<IgnoreRule>),
    /// The directory is outside the work tree, where nothing is ignored.
    Outside,
}

#[derive(Clone)]
struct ActiveNode {
    source: Arc<Source>,
    node: NodeId,
}

impl ActiveNode {
    /// Whether a step into the subdirectory `name` leads to this node again, and to no other.
    fn is_unchanged_by(&self, name: &[u8]) -> bool {
        let mut reaches_itself = false;
        let mut reaches_another = false;
        self.source.rules.step(self.node, name, &mut |next| {
            reaches_itself |= next == self.node;
            reaches_another |= next != self.node;
        });
        reaches_itself && !reaches_another
    }
}

impl Scope {
    pub fn new(git: Git) -> Self {
        Self { active: Arc::new([]), case: Case::Sensitive, git }
    }

    /// The bytes that this scope has on the heap, without the rules that it points to.
    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.active)
    }

    /// This scope at the top of a work tree, where git's files from further up no longer apply.
    pub fn in_repository(&self, case: Case) -> Self {
        let inherited =
            self.active.iter().filter(|active| active.source.precedence != Precedence::Git);
        Self { active: inherited.cloned().collect(), case, git: self.git }
    }

    /// Adds an ignore file of this directory. It outranks the files of its precedence that came before.
    pub fn add(&mut self, source: Source) {
        let source = Arc::new(source);
        let position =
            self.active.partition_point(|active| active.source.precedence > source.precedence);
        let (higher, lower) = self.active.split_at(position);
        // A file starts with at most two nodes: its root and a `**/`.
        let mut active = Vec::with_capacity(self.active.len() + 2);
        active.extend_from_slice(higher);
        source.rules.start(|node| active.push(ActiveNode { source: source.clone(), node }));
        active.extend_from_slice(lower);
        self.active = active.into();
    }

    /// The scope of the subdirectory `name`, before its own ignore files are added.
    pub fn below(&self, name: &[u8]) -> Self {
        if self.active.iter().all(|active| active.is_unchanged_by(name)) {
            return self.clone();
        }
        let mut active_below = Vec::new();
        let mut nodes = Vec::new();
        for group in self.active.chunk_by(|left, right| Arc::ptr_eq(&left.source, &right.source)) {
            for active in group {
                active.source.rules.step(active.node, name, &mut |next| nodes.push(next));
            }
            nodes.sort_unstable();
            nodes.dedup();
            let source = &group[0].source;
            active_below
                .extend(nodes.drain(..).map(|node| ActiveNode { source: source.clone(), node }));
        }
        Self { active: active_below.into(), ..*self }
    }

    /// Goes from `start`, the directory of this scope, down `relative` a name at a time. Returns
    /// the status of the last directory, before its own ignore files are added. `load` must add the
    /// files of each directory before that one.
    ///
    /// An ignored directory is final: as in git, no rule can keep anything inside it. So this stops
    /// at the first ignored directory, and doesn't load its files.
    pub fn descend(
        mut self,
        start: &Path,
        relative: &Path,
        mut load: impl FnMut(&mut Self, &Path),
    ) -> DirectoryStatus {
        let mut directory = start.to_owned();
        for name in relative {
            load(&mut self, &directory);
            directory.push(name);
            let name = name.as_encoded_bytes();
            if self.ignores(name, FileType::Directory) {
                return DirectoryStatus::Ignored(self.rule(name, FileType::Directory));
            }
            self = self.below(name);
        }
        DirectoryStatus::Kept(self)
    }

    #[inline]
    pub fn ignores(&self, name: &[u8], file_type: FileType) -> bool {
        self.is_dot_git(name)
            || self
                .deciding_rule(name, file_type)
                .is_some_and(|(source, rule)| !source.rules.is_negated(rule))
    }

    /// The rule that ignores or keeps the entry. `.git` has none, as it is always ignored.
    pub fn rule(&self, name: &[u8], file_type: FileType) -> Option<IgnoreRule> {
        if self.is_dot_git(name) {
            return None;
        }
        let (source, rule) = self.deciding_rule(name, file_type)?;
        Some(IgnoreRule { source: source.clone(), rule })
    }

    /// Whether `name` is `.git` and git is respected.
    #[inline]
    fn is_dot_git(&self, name: &[u8]) -> bool {
        let has_that_name = name == b".git"
            || (self.case == Case::Insensitive && name.eq_ignore_ascii_case(b".git"));
        has_that_name && self.git == Git::Respected
    }

    /// The last matching rule of the first file that has a match.
    #[inline]
    fn deciding_rule(&self, name: &[u8], file_type: FileType) -> Option<(&Arc<Source>, RuleId)> {
        let mut best: Option<(&Arc<Source>, RuleId)> = None;
        for ActiveNode { source, node } in self.active.iter() {
            if best.is_some_and(|(best_source, _)| !Arc::ptr_eq(best_source, source)) {
                break;
            }
            let matched = source.rules.last_match(*node, name, file_type);
            if matched > best.map(|(_, rule)| rule) {
                best = matched.map(|rule| (source, rule));
            }
        }
        best
    }
}
