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

use std::path::{Path, PathBuf};
use std::sync::Arc;

use glob_layout::walk::Case;

use super::options::{IgnoreOptions, Preset};
use super::rule::{IgnoreRule, Precedence, Source};
use super::rules::{NodeId, RuleId};
use crate::FileType;
use crate::os::hidden;

#[derive(Clone)]
pub struct Scope {
    /// Grouped by file, with the files in order from the highest precedence to the lowest. Most
    /// directories share this list with their parent.
    active: Arc<[ActiveNode]>,
    /// Nearly always empty.
    anchors_below: Vec<AnchorBelow>,
    /// How the ignore files that are added from here on treat case.
    pub case: Case,
    /// False outside a repository, if the options require one.
    pub respects_git_files: bool,
    preset: Preset,
    /// Whether a hidden entry that no rule matches is ignored.
    ignores_hidden: bool,
    /// Whether a file that no override matches is ignored.
    needs_override: bool,
}

/// A source whose anchor lies below the directory of a scope. Its rules start again from there.
#[derive(Clone)]
struct AnchorBelow {
    source: Arc<Source>,
    /// The names that lead to the anchor. There is at least one.
    names: PathBuf,
}

/// What decides whether the entries of a directory are ignored.
#[derive(Clone)]
pub enum DirectoryStatus {
    /// The directory isn't ignored, so each entry is checked against its scope.
    Kept(Scope),
    /// This rule ignores the directory or one of its ancestors. [`Scope::rule`] says when there is
    /// no rule.
    Ignored(Option<IgnoreRule>),
    /// The directory is outside the tree that is checked, where nothing is ignored.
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
    /// A scope with no rules.
    pub fn new(options: &IgnoreOptions) -> Self {
        Self {
            active: Arc::new([]),
            anchors_below: Vec::new(),
            case: options.case.unwrap_or_default(),
            respects_git_files: !options.require_git,
            preset: options.preset,
            ignores_hidden: false,
            needs_override: false,
        }
    }

    /// The bytes that this scope has on the heap, without the rules that it points to.
    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.active)
    }

    /// Enters a repository, where git's files from further up no longer apply. Those are the files
    /// from the precedence `lowest` up to that of `.gitignore`.
    pub fn enter_repository(&mut self, lowest: Precedence) {
        self.remove(|source| (lowest..=Precedence::GitIgnore).contains(&source.precedence));
        self.respects_git_files = true;
    }

    fn remove(&mut self, is_removed: impl Fn(&Arc<Source>) -> bool) {
        let kept = self.active.iter().filter(|active| !is_removed(&active.source));
        self.active = kept.cloned().collect();
    }

    /// Adds an ignore file of this directory. It outranks the files of its precedence that came before.
    pub fn add(&mut self, source: &Arc<Source>) {
        self.insert(source.precedence, |active| {
            source.rules.start(|node| active.push(ActiveNode { source: source.clone(), node }));
        });
    }

    /// As [`add`](Self::add), for a source that is anchored at the directory from which `names` lead
    /// to this one.
    pub fn add_from_above<'a>(
        &mut self,
        source: &Arc<Source>,
        names: impl Iterator<Item = &'a [u8]>,
    ) {
        let mut alone = Self { active: Arc::new([]), anchors_below: Vec::new(), ..*self };
        alone.add(source);
        let alone = names.fold(alone, |scope, name| scope.below(name));
        self.insert(source.precedence, |active| active.extend_from_slice(&alone.active));
    }

    /// Lets `push_nodes` add the nodes of one source, before the others of its `precedence`.
    fn insert(&mut self, precedence: Precedence, push_nodes: impl FnOnce(&mut Vec<ActiveNode>)) {
        let position = self.active.partition_point(|active| active.source.precedence > precedence);
        let (higher, lower) = self.active.split_at(position);
        // A file starts with at most two nodes: its root and a `**/`.
        let mut active = Vec::with_capacity(self.active.len() + 2);
        active.extend_from_slice(higher);
        push_nodes(&mut active);
        active.extend_from_slice(lower);
        self.active = active.into();
    }

    /// Makes the rules of `source` start again in the directory that `names` lead to from this one.
    pub fn restart_below(&mut self, source: &Arc<Source>, names: &Path) {
        if names.as_os_str().is_empty() {
            self.remove(|other| Arc::ptr_eq(source, other));
            self.add(source);
        } else {
            self.anchors_below.push(AnchorBelow { source: source.clone(), names: names.into() });
        }
    }

    /// From this directory down, `options` can ignore entries that no rule matches.
    pub fn add_rules_for_unmatched(&mut self, options: &IgnoreOptions) {
        self.ignores_hidden = options.hidden;
        self.needs_override = options.overrides.0.selects_files;
    }

    /// The scope of the subdirectory `name`, before its own ignore files are added.
    pub fn below(&self, name: &[u8]) -> Self {
        let mut below =
            Self { active: self.active_below(name), anchors_below: Vec::new(), ..*self };
        for AnchorBelow { source, names } in &self.anchors_below {
            let mut names = names.iter();
            if names.next().is_some_and(|next| next.as_encoded_bytes() == name) {
                below.restart_below(source, names.as_path());
            }
        }
        below
    }

    fn active_below(&self, name: &[u8]) -> Arc<[ActiveNode]> {
        if self.active.iter().all(|active| active.is_unchanged_by(name)) {
            return self.active.clone();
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
        active_below.into()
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
            if self.ignores(name, FileType::Directory)
                || self.ignores_by_attribute(name, FileType::Directory, || {
                    hidden::has_attribute(&directory)
                })
            {
                return DirectoryStatus::Ignored(self.rule(name, FileType::Directory));
            }
            self = self.below(name);
        }
        DirectoryStatus::Kept(self)
    }

    /// Whether the entry is ignored, as far as its name and type can tell. See also
    /// [`ignores_by_attribute`](Self::ignores_by_attribute).
    #[inline]
    pub fn ignores(&self, name: &[u8], file_type: FileType) -> bool {
        if self.is_dot_git(name) {
            return true;
        }
        match self.deciding_rule(name, file_type) {
            Some((source, rule)) if self.may_decide(source, file_type) => {
                !source.rules.is_negated(rule)
            }
            _ if self.needs_override && !file_type.is_dir() => true,
            _ => self.ignores_hidden && name.starts_with(b"."),
        }
    }

    /// Whether the entry is ignored for having Windows' hidden attribute. `has_attribute` is only
    /// called if that can matter.
    #[inline]
    pub fn ignores_by_attribute(
        &self,
        name: &[u8],
        file_type: FileType,
        has_attribute: impl FnOnce() -> bool,
    ) -> bool {
        cfg!(windows)
            && self.ignores_hidden
            && has_attribute()
            && self.deciding_rule(name, file_type).is_none()
    }

    /// Whether sockets, pipes and devices are left out of a walk, because git doesn't track them.
    pub fn ignores_special_files(&self) -> bool {
        self.preset == Preset::Git
    }

    /// The rule that ignores or keeps the entry. An entry can be ignored without a rule: for being
    /// hidden, for matching no override, or in the git preset for being `.git`.
    pub fn rule(&self, name: &[u8], file_type: FileType) -> Option<IgnoreRule> {
        let (source, rule) = self.deciding_rule(name, file_type)?;
        (!self.is_dot_git(name) && self.may_decide(source, file_type))
            .then(|| IgnoreRule { source: source.clone(), rule })
    }

    /// Whether a rule of `source` counts. Where files need an override, no other rule can keep one.
    #[inline]
    fn may_decide(&self, source: &Source, file_type: FileType) -> bool {
        !self.needs_override || file_type.is_dir() || source.precedence == Precedence::Override
    }

    /// Whether `name` is `.git`, in the preset that always ignores it.
    #[inline]
    fn is_dot_git(&self, name: &[u8]) -> bool {
        let has_that_name = name == b".git"
            || (self.case == Case::Insensitive && name.eq_ignore_ascii_case(b".git"));
        has_that_name && self.preset == Preset::Git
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
            // ripgrep anchors the global file at the current directory, so its nodes have to be
            // active outside repositories too, where its rules don't count.
            if matched > best.map(|(_, rule)| rule)
                && (self.respects_git_files || source.precedence != Precedence::GitGlobal)
            {
                best = matched.map(|rule| (source, rule));
            }
        }
        best
    }
}
