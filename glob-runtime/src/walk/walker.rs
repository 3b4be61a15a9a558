//! The depth-first walk from one root, or of a share of one: list, filter, descend.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::sync::Arc;

use glob_layout::walk::Links;
use walkdir::cursor::{Dir, ReadDirBuffer};

use super::filter::{Child, EntryFilter, Parent};
use super::lookup::Lookup;
use super::options::Options;
use super::path::CurrentPath;
use super::prune::{DirectoryFilter, Pruner};
use super::roots::{Root, openable};
use super::stack::{Directory, Handle, Stack};
use super::system::{self, Access, Identity};
use super::{Entry, WalkError, WalkErrorKind};
use crate::FileType;

/// A listing pauses once this many of its directories wait, so that memory stays flat.
const MOST_PENDING: usize = 512;

/// It carries no entry, so that each is built just once, where it is handed over.
#[derive(Clone, Copy)]
pub enum Step {
    /// [`Walker::entry`] has a result of this type.
    Found(FileType),
    /// A directory was entered, left or passed over, perhaps with errors.
    Moved,
    Done,
}

pub struct Walker {
    path: CurrentPath,
    /// The entry at `path`, if it is still to be yielded or entered.
    current: Option<Child>,
    stack: Stack,
    filter: EntryFilter,
    lookup: Lookup,
    /// From listings that are over, for the next ones.
    buffers: Vec<ReadDirBuffer>,
    /// Those not reported yet.
    pub errors: VecDeque<WalkError>,
}

impl Walker {
    pub fn new(root: Root, options: &Options, pruner: Arc<Pruner>, most_open: usize) -> Self {
        let filter = EntryFilter::new(pruner);
        let (current, stack) = (Some(filter.check_root(options, &root)), Stack::new(most_open));
        let (lookup, buffers, errors) = Default::default();
        Self { path: CurrentPath::new(root), current, stack, filter, lookup, buffers, errors }
    }

    /// Files are yielded as they are listed. Directories wait until the listing ends or pauses.
    #[inline]
    pub fn advance(&mut self, options: &Options) -> Step {
        if self.current.is_none()
            && let Some(level) = self.stack.directories.len().checked_sub(1)
        {
            while self.stack.directories[level].pending.len() < MOST_PENDING {
                match self.list(options, level) {
                    Ok(Some(Child { file_type, filter: None, .. })) if !file_type.is_dir() => {
                        return Step::Found(file_type);
                    }
                    Ok(Some(child)) => self.defer(level, child),
                    Ok(None) => break,
                    Err(error) => {
                        self.fail(error, level);
                        return Step::Moved;
                    }
                }
            }
        }
        self.visit(options)
    }

    /// The entry for the current path.
    #[inline(always)]
    pub fn entry(&self, options: &Options, file_type: FileType) -> Entry {
        self.path.entry(&options.filter.selection, file_type, self.depth())
    }

    #[inline]
    fn depth(&self) -> usize {
        self.stack.directories.last().map_or(self.path.root.depth, |last| last.parent.depth + 1)
    }

    /// Reads on in the directory at `level`, to the next entry that the filter keeps.
    #[inline(always)]
    fn list(&mut self, options: &Options, level: usize) -> io::Result<Option<Child>> {
        let Directory { handle, parent, .. } = &mut self.stack.directories[level];
        let Handle::Listing(listing) = handle else { return Ok(None) };
        while let Some(entry) = listing.next() {
            let entry = match entry {
                // Where a listing has no types, an entry can vanish before its own is found.
                Err(error) if system::is_absent(&error) => continue,
                entry => entry?,
            };
            self.path.set(parent.path_length, entry.file_name());
            let file_type = system::file_type(entry.file_type());
            let child = self.filter.check(options, parent, entry.parent(), &self.path, file_type);
            if child.is_some() {
                return Ok(child);
            }
        }
        self.buffers.extend(listing.take_buffer());
        if let Handle::Listing(listing) = std::mem::replace(handle, Handle::Closed) {
            *handle = Handle::Listed(listing);
        }
        Ok(None)
    }

    /// Makes the entry at the current path wait in the directory at `level`.
    fn defer(&mut self, level: usize, child: Child) {
        let Directory { parent, pending, .. } = &mut self.stack.directories[level];
        pending.push((self.path.below(parent.path_length).into(), child));
    }

    /// Makes the rest of a listing wait.
    fn list_all(&mut self, options: &Options, level: usize) {
        while let Some(listed) = self.list(options, level).transpose() {
            match listed {
                Ok(child) => self.defer(level, child),
                Err(error) => self.fail(error, level),
            }
        }
    }

    /// Yields the current or the next pending entry, or enters it, or leaves its directory.
    fn visit(&mut self, options: &Options) -> Step {
        let child = match (self.current.take(), self.stack.directories.last_mut()) {
            (Some(child), _) => child,
            (None, None) => return Step::Done,
            (None, Some(last)) => {
                let Some((name, child)) = last.pending.pop() else {
                    self.stack.pop(&self.path);
                    return Step::Moved;
                };
                self.path.set(last.parent.path_length, &name);
                if child.file_type.is_dir() && !options.prunes.is_empty() {
                    let entry = self.entry(options, child.file_type);
                    if options.prunes.iter().any(|should_skip| should_skip(&entry)) {
                        return Step::Moved;
                    }
                }
                child
            }
        };
        let Child { file_type, is_match, links, .. } = child;
        if is_match {
            self.current = child.filter.is_some().then_some(Child { is_match: false, ..child });
            return Step::Found(file_type);
        }
        if let Some(Err(error)) = child.filter.map(|filter| self.descend(options, filter, links)) {
            self.refuse(error, links);
        }
        Step::Moved
    }

    /// Enters the current path: by looking its few names up if that works, and else by listing it.
    fn descend(
        &mut self,
        options: &Options,
        filter: Arc<DirectoryFilter>,
        links: Links,
    ) -> io::Result<()> {
        let access = if filter.names.is_some() { Access::Lookup } else { Access::Listing };
        let (mut handle, mut identity) = self.open(options, access, links)?;
        let found = filter.names.as_ref().and_then(|names| self.lookup.find(&handle, names));
        if access == Access::Lookup && found.is_none() {
            drop(handle);
            (handle, identity) = self.open(options, Access::Listing, links)?;
        }
        if !filter.is_named && identity.as_ref().is_some_and(|own| self.stack.contains(own)) {
            self.errors.push_back(WalkError::new(WalkErrorKind::Cycle, &self.path.text));
            return Ok(());
        }

        let (depth, mut pending) = (self.depth(), Vec::new());
        let parent = Parent { filter: filter.clone(), depth, path_length: self.path.enter() };
        for &(name, file_type) in found.iter().flatten().rev() {
            self.path.set(parent.path_length, name.as_ref());
            let child = self.filter.check(options, &parent, &handle, &self.path, file_type);
            pending.extend(child.map(|child| (name.into(), child)));
        }
        let handle = match found {
            Some(_) => Ok(Handle::Open(handle)),
            None => handle.read_dir(self.buffers.pop().unwrap_or_default()).map(Handle::Listing),
        };
        match handle {
            Ok(handle) => self.push(options, Directory { handle, parent, identity, pending }),
            Err(error) => {
                self.errors.push_back(WalkError::io(error, self.path.directory(parent.path_length)))
            }
        }
        Ok(())
    }

    /// Opens the current path, and finds its identity if links are followed.
    fn open(
        &mut self,
        options: &Options,
        access: Access,
        links: Links,
    ) -> io::Result<(Dir, Option<Identity>)> {
        let handle = self.stack.open(&self.path, access, links)?;
        let identity = || system::identity(&handle, openable(Path::new(&self.path.text)));
        let identity = options.follow_links.then(identity).transpose()?;
        Ok((handle, identity))
    }

    fn push(&mut self, options: &Options, directory: Directory) {
        let level = self.stack.directories.len();
        self.stack.directories.push(directory);
        if options.sorted {
            self.list_all(options, level);
            self.stack.directories[level]
                .pending
                .sort_unstable_by(|left, right| right.0.cmp(&left.0));
        }
        if let Some(oldest) = self.stack.one_too_many() {
            if self.stack.directories[oldest].handle.is_listing() {
                let current = self.path.text.clone();
                self.list_all(options, oldest);
                self.path.text = current;
            }
            self.stack.close(oldest, &self.path);
        }
    }

    /// Reports why the current path can't be entered, unless it is just no directory any more.
    fn refuse(&mut self, error: io::Error, links: Links) {
        let path = &self.path.text;
        if system::is_link_error(&error) {
            let cycle = || WalkError::new(WalkErrorKind::Cycle, path);
            self.errors.extend((links == Links::Followed).then(cycle));
        } else if !system::is_absent(&error) {
            self.errors.push_back(WalkError::io(error, path));
        }
    }

    /// Reports an error in the listing at `level`.
    fn fail(&mut self, error: io::Error, level: usize) {
        let length = self.stack.directories[level].parent.path_length;
        self.errors.push_back(WalkError::io(error, self.path.directory(length)));
    }

    /// A walker for some of the pending entries, if there are any to spare.
    #[cfg(feature = "parallel")]
    pub fn share(&mut self) -> Option<Self> {
        let stack = self.stack.split(self.current.iter().len())?;
        let (path, filter, lookup) = (self.path.clone(), self.filter.clone(), self.lookup.clone());
        let (current, buffers, errors) = Default::default();
        Some(Self { path, current, stack, filter, lookup, buffers, errors })
    }
}
