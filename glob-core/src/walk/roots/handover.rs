//! Makes sure that only one root's walker lists each directory.
//!
//! One root can lie inside another. So that each entry is yielded once, the outer walker skips the
//! inner root, and the inner root takes over the outer one's cursor.
//!
//! An outer root also leads to another root if its patterns name a symlink that points there, or
//! spell a name that the file system takes for another, such as `LIB` for `lib`. Each way in which
//! one root leads to another is an [`Edge`].
//!
//! Take `["*.c", "../link/*.h"]` from the base `/p/src`, where `/p/link` points to `src`. The root
//! `/p` has two edges to the base: `src` is [`EdgeKind::Nested`], and `link` is
//! [`EdgeKind::Selected`]. Its walker skips both names. The cursor that has read `link/` goes to the
//! base, whose walker then yields both `a.c` and `a.h`.

use std::collections::BTreeMap;
use std::mem;
use std::path::{Component, Path, PathBuf};

use glob_layout::walk::Case;

use super::root::Root;
use crate::FileType;
use crate::filter::Filter;
use crate::filter::literals::{Literals, selecting_states};
use crate::matching::cursor::Cursor;
use crate::matching::machine::Machine;
use crate::os::{canonical, path_rules};

/// The key is a root's real path.
type Roots = BTreeMap<PathBuf, Root>;

struct Edge {
    /// The names that the outer root's patterns read on the way.
    names: PathBuf,
    /// The key of the inner root.
    to: PathBuf,
    kind: EdgeKind,
}

#[derive(Clone, Copy, PartialEq)]
enum EdgeKind {
    /// The inner root's real path is below the outer one's.
    Nested,
    /// The inner root is the base, by the path that the caller gave, which goes through a symlink.
    /// Exclusions apply along that path, but it selects nothing.
    BaseAsGiven,
    /// An including member of the selection spells the names out.
    Selected,
    /// Only a `!` member, or a program given to `Walk::exclude`, spells the names out.
    Excluded,
}

/// Symlinks can lead up as well as down, so this goes on until no root's cursor gains a state.
pub fn merge_overlapping(base: &Path, roots: &mut Roots, filter: &Filter) {
    for root in roots.values_mut() {
        filter.normalize(&mut root.cursors.itself);
        filter.normalize(&mut root.cursors.inside);
    }
    // The keys are in descending order, so an outer root is taken before the roots inside it.
    let mut pending = Vec::from_iter(roots.keys().rev().cloned());
    while let Some(key) = pending.pop() {
        let outer = roots[&key].clone();
        // No root lies inside the base, because the base's own walker is led to any start directory
        // there. A root without a real path can't be compared.
        if outer.is_base() || !key.is_absolute() {
            continue;
        }
        let mut finder =
            EdgeFinder { base, roots, filter, key: &key, outer: &outer, edges: Vec::new() };
        finder.find();
        for edge in finder.edges {
            if matches!(edge.kind, EdgeKind::Nested | EdgeKind::Selected) {
                let skipped = outer.path.join(&edge.names).into();
                roots.entry(key.clone()).and_modify(|outer| outer.skipped.push(skipped));
            }
            if roots.get_mut(&edge.to).is_some_and(|inner| hand_over(&outer, &edge, inner, filter))
                && let Err(position) = pending.binary_search_by(|key| edge.to.cmp(key))
            {
                pending.insert(position, edge.to);
            }
        }
    }
}

/// Moves a copy of the outer root's cursor along `edge`, and merges it into the inner root's.
/// Returns whether `inner` has changed.
fn hand_over(outer: &Root, edge: &Edge, inner: &mut Root, filter: &Filter) -> bool {
    let mut itself = filter.dead();
    let mut inside = outer.cursors.inside.clone();
    if matches!(edge.kind, EdgeKind::BaseAsGiven | EdgeKind::Excluded) {
        // Along these edges nothing is selected, and only the selection's `!` members apply.
        let selection = mem::take(&mut inside.selection);
        inside.outside.states.extend(selection.states);
    }
    // Only the directories above the inner root are tested here. Whether that root is excluded also
    // depends on the `!` members that start in it, so it is decided after the cursors are merged.
    let mut has_excluded_ancestor = outer.is_excluded(filter);
    for name in &edge.names {
        has_excluded_ancestor |= filter.is_excluded(&itself, FileType::Directory);
        filter.read(&inside, name.as_encoded_bytes(), &mut itself);
        filter.pass_through(&itself, &mut inside);
    }
    if has_excluded_ancestor {
        let is_real_ancestor = matches!(edge.kind, EdgeKind::Nested | EdgeKind::BaseAsGiven);
        return is_real_ancestor && !mem::replace(&mut inner.has_excluded_ancestor, true);
    }

    let before = inner.cursors.clone();
    inner.cursors.itself.merge(itself);
    inner.cursors.inside.merge(inside);
    filter.normalize(&mut inner.cursors.itself);
    filter.normalize(&mut inner.cursors.inside);
    let joiner = filter.machine().joiner();
    for spelling in &outer.spellings {
        inner.spellings.extend(spelling.for_inner_root(&edge.names, joiner));
    }
    before != inner.cursors
}

/// Finds the edges that start at one root.
struct EdgeFinder<'a> {
    base: &'a Path,
    roots: &'a mut Roots,
    filter: &'a Filter,
    outer: &'a Root,
    /// The key of `outer`.
    key: &'a Path,
    edges: Vec<Edge>,
}

/// A directory that a pattern names literally.
#[derive(Default)]
struct NamedDirectory {
    /// Its path from the outer root, as the pattern spells it.
    spelled: PathBuf,
    /// The same path, as directories list its names.
    listed: PathBuf,
    real: PathBuf,
    inside: Cursor,
}

impl EdgeFinder<'_> {
    fn find(&mut self) {
        let others = self.roots.keys().filter(|key| *key != self.key);
        self.edges = edges_to_topmost(others, self.key, Path::new(""), EdgeKind::Nested);
        self.edges.extend(self.edge_to_base_as_given());

        let (filter, inside) = (self.filter, &self.outer.cursors.inside);
        self.follow_literals(&filter.machine(), &inside.selection, EdgeKind::Selected);
        let outside = (filter.machine(), &inside.outside);
        for (machine, cursor) in filter.exclusions_in(inside).chain([outside]) {
            self.follow_literals(&machine, cursor, EdgeKind::Excluded);
        }
    }

    fn edge_to_base_as_given(&self) -> Option<Edge> {
        let (base_key, _) = self.roots.iter().find(|(_, root)| root.is_base())?;
        let given = std::path::absolute(path_rules::openable(self.base)).ok()?;
        let names = given.strip_prefix(&self.outer.relative).ok()?;
        let has_dots = names.components().any(|name| !matches!(name, Component::Normal(_)));
        if has_dots || self.key.join(names) == *base_key {
            return None;
        }
        Some(Edge { names: names.to_owned(), to: base_key.clone(), kind: EdgeKind::BaseAsGiven })
    }

    /// Goes down the directories that `cursor` spells out, until each reaches another root.
    fn follow_literals(&mut self, machine: &Machine<'_>, cursor: &Cursor, kind: EdgeKind) {
        let (real, inside) = (self.key.into(), cursor.clone());
        let mut pending = vec![NamedDirectory { real, inside, ..NamedDirectory::default() }];
        while let Some(mut parent) = pending.pop() {
            parent.inside.states.retain(|state| state.is_literal());
            let enter = |name: &std::ffi::OsStr| {
                let itself = parent.inside.after(machine, name.as_encoded_bytes());
                itself.after(machine, &[machine.joiner()])
            };
            for (name, case) in Literals::of(machine, &parent.inside.states).names {
                // The patterns don't go on below most names, so the disk needn't be asked about those.
                if enter(&name).states.is_empty() {
                    continue;
                }
                for listed in
                    canonical::entries_named(&parent.real, &name, case).unwrap_or_default()
                {
                    let spelled = if case == Case::Insensitive { &listed } else { &name };
                    let child = NamedDirectory {
                        inside: enter(spelled),
                        spelled: parent.spelled.join(spelled),
                        listed: parent.listed.join(&listed),
                        real: parent.real.join(&listed),
                    };
                    let is_selected = selecting_states(machine, &child.inside).next().is_some();
                    let kind = if is_selected { kind } else { EdgeKind::Excluded };
                    pending.extend(self.add_edges_through(child, kind));
                }
            }
        }
    }

    /// Adds the edges that go through `directory`, and returns it unless it belongs to another root.
    fn add_edges_through(
        &mut self,
        mut directory: NamedDirectory,
        kind: EdgeKind,
    ) -> Option<NamedDirectory> {
        let is_symlink = directory.real.is_symlink();
        if is_symlink || directory.real.file_name().is_some_and(path_rules::may_be_a_short_name) {
            directory.real = canonical::real_path(&directory.real)?;
            if !is_symlink && let Some(long_name) = directory.real.file_name() {
                directory.listed.set_file_name(long_name);
            }
        }
        let NamedDirectory { spelled, listed, real, .. } = &directory;
        let is_in_base =
            self.roots.iter().any(|(key, root)| root.is_base() && real.starts_with(key));
        if spelled != listed && !is_in_base && real.is_dir() {
            // No listing has the name as it is spelled, so the directory needs a root of its own.
            let root = Root::new(self.base, &self.outer.relative.join(listed), self.filter);
            let depth = self.outer.depth + listed.iter().count();
            self.roots.entry(real.clone()).or_insert(Root { depth, ..root });
            if !is_symlink {
                let (names, to) = (listed.clone(), real.clone());
                self.edges.push(Edge { names, to, kind: EdgeKind::Nested });
            }
        }
        if is_symlink || spelled != listed {
            self.edges.extend(edges_to_topmost(self.roots.keys(), real, spelled, kind));
        }
        (!is_in_base && !self.roots.contains_key(real)).then_some(directory)
    }
}

/// An edge to each root that is at or below the directory `real`, and below no other such root.
/// `keys` must be sorted, and `names` lead to `real`.
fn edges_to_topmost<'a>(
    keys: impl Iterator<Item = &'a PathBuf>,
    real: &Path,
    names: &Path,
    kind: EdgeKind,
) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for key in keys {
        if let Ok(rest) = key.strip_prefix(real)
            && edges.last().is_none_or(|last| !key.starts_with(&last.to))
        {
            edges.push(Edge { names: names.iter().chain(rest).collect(), to: key.clone(), kind });
        }
    }
    edges
}
