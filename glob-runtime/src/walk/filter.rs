//! Decides of each entry whether to yield it and whether to descend into it.

use std::sync::Arc;

use glob_layout::walk::Links;
use walkdir::cursor::Dir;

use super::options::Options;
use super::path::CurrentPath;
use super::prune::{DirectoryFilter, Pruner, levels_below};
use super::roots::Root;
use super::screen::Screen;
use super::system::{self, Address};
use crate::FileType;
use crate::position::filter::FilterState;

/// Up to this length, a file's whole relative path goes to the specialised code, which reads less
/// of it than the machine would read of the name alone.
const LONGEST_SPECIALISED: usize = 127;

/// What a directory hands down to its entries.
#[derive(Clone)]
pub struct Parent {
    pub filter: Arc<DirectoryFilter>,
    pub screen: Screen,
    pub depth: usize,
    /// The length of its path, with the separator after it.
    pub path_length: usize,
    /// Whether the patterns, as they are, judge the relative paths of its files.
    pub is_plain: bool,
    /// That of the root, if it matters.
    pub device: Option<u64>,
}

/// An entry that the filter has kept.
pub struct Child {
    pub file_type: FileType,
    pub is_match: bool,
    /// The filter for what is in it, if the walk is to descend.
    pub filter: Option<Arc<DirectoryFilter>>,
    /// Whether it may be opened through a link.
    pub links: Links,
}

#[derive(Clone)]
pub struct EntryFilter {
    pruner: Arc<Pruner>,
    /// After the name of the entry at hand.
    state: FilterState,
    last: LastDirectory,
}

/// What came of the last entry that was tried as a directory. The next is usually alike.
#[derive(Clone, Default)]
struct LastDirectory {
    state: FilterState,
    levels: Option<usize>,
    links: Option<Links>,
    /// After its separator.
    inside: FilterState,
    is_match: bool,
    filter: Option<Arc<DirectoryFilter>>,
}

impl EntryFilter {
    pub fn new(pruner: Arc<Pruner>) -> Self {
        Self { pruner, state: FilterState::default(), last: LastDirectory::default() }
    }

    pub fn check_root(&self, options: &Options, root: &Root) -> Child {
        let is_match = options.filter.is_match(&root.itself, FileType::Directory);
        Child {
            file_type: FileType::Directory,
            is_match: is_match && !options.files_only && root.depth <= options.max_depth,
            filter: self.pruner.filter(options, &root.inside, levels_below(options, root.depth)),
            links: Links::Followed,
        }
    }

    /// `path` is an entry of `parent`, which may be open as `handle`. `None` if it is to be passed over.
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
        if file_type.is_file() && parent.is_plain && relative.len() <= LONGEST_SPECIALISED {
            let is_match = options.filter.selection.is_match(relative)
                && !options.filter.exclusions.iter().any(|each| each.is_match(relative))
                && parent.screen.keeps(&bytes[parent.path_length..], file_type);
            return is_match.then_some(Child::leaf(file_type, is_match));
        }
        self.check_by_state(options, parent, handle, path, file_type)
    }

    fn check_by_state(
        &mut self,
        options: &Options,
        parent: &Parent,
        handle: Option<&Dir>,
        path: &CurrentPath,
        file_type: FileType,
    ) -> Option<Child> {
        let name = &path.text.as_encoded_bytes()[parent.path_length..];
        options.filter.read(&parent.filter.state, name, &mut self.state);
        if self.state.selection.0.is_empty()
            || path.root.nested.contains(&path.text)
            || !(file_type.is_symlink() || parent.screen.keeps(name, file_type))
        {
            return None;
        }
        let mut child = match file_type {
            FileType::Directory => self.as_directory(options, parent, Links::NotFollowed),
            FileType::Symlink => {
                let child = self.as_link(options, parent, path.address(handle, parent.path_length));
                // To ignore rules, a symlink is a directory only if the walk treats it as one.
                let seen_as = if child.file_type.is_dir() { child.file_type } else { file_type };
                parent.screen.keeps(name, seen_as).then_some(child)?
            }
            _ => Child::leaf(file_type, options.filter.is_match(&self.state, file_type)),
        };
        child.is_match &= child.file_type.is_file() || !options.files_only;
        (child.is_match || child.filter.is_some()).then_some(child)
    }

    /// It uses up `state`.
    fn as_directory(&mut self, options: &Options, parent: &Parent, links: Links) -> Child {
        let (file_type, levels) = (FileType::Directory, levels_below(options, parent.depth + 1));
        let Self { pruner, state, last } = self;
        if last.state != *state || last.levels != levels || last.links != Some(links) {
            match links {
                Links::Followed => options.filter.descend_by_link(state, &mut last.inside),
                Links::NotFollowed => options.filter.descend(state, &mut last.inside),
            }
            last.is_match = options.filter.is_match(state, file_type);
            last.filter = if options.filter.is_excluded(state, file_type) {
                None
            } else if parent.filter.levels == levels && parent.filter.state == last.inside {
                Some(parent.filter.clone())
            } else {
                pruner.filter(options, &last.inside, levels)
            };
            (last.levels, last.links) = (levels, Some(links));
            std::mem::swap(&mut last.state, state);
        }
        Child { file_type, is_match: last.is_match, filter: last.filter.clone(), links }
    }

    /// If the walk goes through the link, the child has its target's type. The target is asked
    /// about only if that can matter.
    fn as_link(&mut self, options: &Options, parent: &Parent, address: Address<'_>) -> Child {
        let link =
            Child::leaf(FileType::Symlink, options.filter.is_match(&self.state, FileType::Symlink));
        let directory = self.as_directory(options, parent, Links::Followed);
        let matters = link.is_match || directory.is_match || directory.filter.is_some();
        let enters = || options.follow_links || options.filter.is_named(&self.last.inside);
        let sees_files = options.follow_links || options.goes_by_pattern();
        if !(matters && (sees_files || enters())) {
            return link;
        }
        match address.file_type(Links::Followed) {
            Ok(FileType::Directory) if enters() => directory,
            Ok(file_type) if sees_files && !file_type.is_dir() => Child { file_type, ..link },
            // Opening it will meet the same error, and report it.
            Err(error) if !system::is_absent(&error) && enters() => {
                Child { file_type: link.file_type, is_match: link.is_match, ..directory }
            }
            _ => link,
        }
    }
}

impl Child {
    #[inline]
    fn leaf(file_type: FileType, is_match: bool) -> Self {
        Self { file_type, is_match, filter: None, links: Links::NotFollowed }
    }
}
