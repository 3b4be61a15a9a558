//! Decides for each entry whether to yield it, and whether to enter it.

use std::iter;
use std::sync::Arc;

use glob_layout::program::Decision;
use glob_layout::walk::Symlinks;
use walkdir::cursor::Dir;

use super::entry::EntryKind;
use super::ignore_filter::IgnoreFilter;
use super::named_paths::NodeId;
use super::options::Options;
use super::path::CurrentPath;
use super::prune::{DirectoryFilter, Pruner, levels_below};
use super::roots::Root;
use crate::FileType;
use crate::filter::FilterCursor;
use crate::matching::candidate::PathKind;
use crate::os::address::Address;
use crate::os::io_error;
use crate::program::Program;

/// Up to this length, a file's whole relative path is matched by the program's specialised code.
/// That code reads fewer bytes of the path than a cursor would read of the name alone. The limit
/// keeps the cost of a file in a very deep tree from growing with its depth.
const MAX_SPECIALISED_LENGTH: usize = 1024;

/// The same limit, if some program checks each ancestor of a path. That takes a match for each name
/// and, past the 64 names that fit this length, an allocation.
const MAX_LENGTH_WITH_ANCESTORS: usize = 127;

/// What the filter needs to know about the directory that an entry is in.
#[derive(Clone)]
pub struct Parent {
    pub directory_filter: Arc<DirectoryFilter>,
    pub ignore_filter: IgnoreFilter,
    pub depth: usize,
    /// The length of the directory's path, with the separator after it.
    pub path_length: usize,
    /// Whether the directory's files can be matched by their relative paths, without a cursor.
    pub matches_relative_paths: bool,
    /// The device that the root is on. `None` if no option needs it.
    pub root_device: Option<u64>,
    /// The directory's node in `Root::named_paths`, if it is only on the way to a named path.
    pub on_the_way: Option<NodeId>,
}

/// An entry that the filter has kept.
pub struct Child {
    pub kind: EntryKind,
    pub is_match: bool,
    /// The filter for the entries inside this one. `None` if the walk is not to enter it.
    pub inside: Option<Arc<DirectoryFilter>>,
    /// Whether the entry may be opened through a symlink.
    pub symlinks: Symlinks,
}

#[derive(Clone)]
pub struct EntryFilter {
    pruner: Arc<Pruner>,
    max_specialised_length: usize,
    /// The cursor after the name of the entry that is being checked.
    cursor: FilterCursor,
    last: LastDirectory,
}

/// A cache of the last call of `as_directory`. Most sibling directories lead to the same cursor.
/// The first three fields are the key, and the others are the result.
#[derive(Clone, Default)]
struct LastDirectory {
    cursor: FilterCursor,
    levels: Option<usize>,
    symlinks: Option<Symlinks>,
    /// The cursor after the separator that follows the directory's name.
    inside: FilterCursor,
    is_match: bool,
    directory_filter: Option<Arc<DirectoryFilter>>,
}

impl EntryFilter {
    pub fn new(options: &Options, pruner: Arc<Pruner>) -> Self {
        let mut programs = iter::once(&options.filter.selection).chain(&options.filter.exclusions);
        let checks_ancestors = programs.any(|program| program.decision() == Decision::EachAncestor);
        let max_specialised_length =
            if checks_ancestors { MAX_LENGTH_WITH_ANCESTORS } else { MAX_SPECIALISED_LENGTH };
        Self {
            pruner,
            max_specialised_length,
            cursor: FilterCursor::default(),
            last: LastDirectory::default(),
        }
    }

    pub fn check_root(&self, options: &Options, root: &Root) -> Child {
        let file_type = root.file_type();
        let is_match = options.filter.is_match(&root.cursors.itself, file_type)
            && root.named_paths.as_ref().is_none_or(|paths| paths.base().is_none())
            && options.may_yield(file_type, root.depth);
        Child {
            // The system call is made only for a root that will be yielded.
            kind: EntryKind { file_type, is_symlink: is_match && root.path.is_symlink() },
            is_match,
            inside: self.pruner.filter(
                options,
                &root.cursors.inside,
                levels_below(options, root.depth),
            ),
            symlinks: Symlinks::Followed,
        }
    }

    /// Checks the entry at `path`, which is in `parent`. `handle` is that directory, if it is open.
    /// Returns `None` if the entry is neither to be yielded nor to be entered.
    #[inline]
    pub fn check(
        &mut self,
        options: &Options,
        parent: &Parent,
        handle: Option<&Dir>,
        path: &CurrentPath,
        file_type: FileType,
    ) -> Option<Child> {
        let bytes = path.text.as_encoded_bytes();
        if options.skip_hidden && bytes[parent.path_length] == b'.' {
            return None;
        }
        let relative = &bytes[path.root.relative_start.unwrap_or(0)..];
        if file_type.is_file()
            && parent.matches_relative_paths
            && relative.len() <= self.max_specialised_length
        {
            let matches =
                |program: &Program| program.is_match(program.kind(), PathKind::Text, relative);
            let is_match = matches(&options.filter.selection)
                && parent.depth + 1 >= options.min_depth
                && !options.filter.exclusions.iter().any(matches)
                && parent.ignore_filter.keeps(&bytes[parent.path_length..], file_type);
            return is_match.then_some(Child::leaf(file_type, is_match));
        }
        self.check_by_cursor(options, parent, handle, path, file_type)
    }

    fn check_by_cursor(
        &mut self,
        options: &Options,
        parent: &Parent,
        handle: Option<&Dir>,
        path: &CurrentPath,
        file_type: FileType,
    ) -> Option<Child> {
        let name = &path.text.as_encoded_bytes()[parent.path_length..];
        options.filter.read(&parent.directory_filter.cursor, name, &mut self.cursor);
        if self.cursor.selection.states.is_empty()
            || path.root.skipped.contains(&path.text)
            || !(file_type.is_symlink() || parent.ignore_filter.keeps(name, file_type))
        {
            return None;
        }
        let mut child = match file_type {
            FileType::Directory => self.as_directory(options, parent, Symlinks::NotFollowed),
            FileType::Symlink => {
                let child =
                    self.as_symlink(options, parent, path.address(handle, parent.path_length));
                // To ignore rules, a symlink is a directory only if the walk treats it as one.
                let is_directory = child.kind.file_type.is_dir();
                let seen_as = if is_directory { FileType::Directory } else { file_type };
                parent.ignore_filter.keeps(name, seen_as).then_some(child)?
            }
            _ => Child::leaf(file_type, options.filter.is_match(&self.cursor, file_type)),
        };
        child.is_match &= options.may_yield(child.kind.file_type, parent.depth + 1);
        (child.is_match || child.inside.is_some()).then_some(child)
    }

    /// Checks the entry as a directory. This may overwrite `self.cursor`.
    fn as_directory(&mut self, options: &Options, parent: &Parent, symlinks: Symlinks) -> Child {
        let file_type = FileType::Directory;
        let levels = levels_below(options, parent.depth + 1);
        let Self { pruner, cursor, last, .. } = self;
        if last.cursor != *cursor || last.levels != levels || last.symlinks != Some(symlinks) {
            match symlinks {
                Symlinks::Followed => options.filter.enter_symlink(cursor, &mut last.inside),
                Symlinks::NotFollowed => options.filter.enter_directory(cursor, &mut last.inside),
            }
            last.is_match = options.filter.is_match(cursor, file_type);
            last.directory_filter = if parent.directory_filter.levels == levels
                && parent.directory_filter.cursor == last.inside
            {
                Some(parent.directory_filter.clone())
            } else {
                pruner.filter(options, &last.inside, levels)
            };
            last.levels = levels;
            last.symlinks = Some(symlinks);
            std::mem::swap(&mut last.cursor, cursor);
        }
        Child {
            kind: EntryKind { file_type, is_symlink: symlinks == Symlinks::Followed },
            is_match: last.is_match,
            inside: last.directory_filter.clone(),
            symlinks,
        }
    }

    /// Checks the entry as a symlink. If the walk follows it, the child has the type of its target.
    /// The system is asked for that type only if the answer can change the result.
    fn as_symlink(&mut self, options: &Options, parent: &Parent, address: Address<'_>) -> Child {
        let is_match = options.filter.is_match(&self.cursor, FileType::Symlink);
        let symlink = Child::leaf(FileType::Symlink, is_match);
        let directory = self.as_directory(options, parent, Symlinks::Followed);
        let matters = symlink.is_match || directory.is_match || directory.inside.is_some();
        let enters = || options.follow_links || options.filter.is_named(&self.last.inside);
        let follows_to_files = options.follow_links || options.filter.selects_symlinks;
        if !(matters && (follows_to_files || enters())) {
            return symlink;
        }
        match address.file_type(Symlinks::Followed) {
            Ok(FileType::Directory) if enters() => directory,
            Ok(file_type) if follows_to_files && !file_type.is_dir() => {
                Child { kind: EntryKind { file_type, is_symlink: true }, ..symlink }
            }
            // Opening the target will fail with the same error, which is reported then.
            Err(error) if !io_error::is_absent(&error) && enters() => {
                Child { kind: symlink.kind, is_match: symlink.is_match, ..directory }
            }
            _ => symlink,
        }
    }
}

impl Child {
    #[inline]
    fn leaf(file_type: FileType, is_match: bool) -> Self {
        Self { kind: file_type.into(), is_match, inside: None, symlinks: Symlinks::NotFollowed }
    }
}
