//! The directories from a root down to the one being read.
//!
//! Each is opened through its parent's handle, and through a link only if the filter saw one, so no
//! path gets too long and no rename leads outside. Only the first and the last few are open. The
//! others are opened again on the way back, and checked to be the same. The way back is `..`, or
//! after a link the directory's real path, so it costs the same at any depth.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use glob_layout::walk::Links;
use walkdir::cursor::Dir;

use super::ancestors::Ancestors;
use super::disk;
use super::filter::{Child, Parent};
use super::listing::Listing;
use super::path::CurrentPath;
use super::platform::{Access, Identity};
use super::system::{self, Address};
use crate::raw;

/// How far above a link's target its own directory is looked for, when no path leads there.
const MOST_CLIMBS: usize = 16;

pub struct Directory {
    pub handle: Handle,
    pub parent: Parent,
    /// Known for each directory that has been closed, and for all when links or devices matter.
    pub identity: Option<Identity>,
    /// The length of the path of the last link that leads to it, with a separator, or 0.
    pub last_link: usize,
    /// Entries that wait their turn, by name. They are taken from the end.
    pub pending: Vec<(OsString, Child)>,
}

pub enum Handle {
    Listing(Listing),
    /// A listing that is over.
    Listed(Listing),
    Open(Dir),
    /// To stay under the limit on open files.
    Closed,
    /// It may not be read, so its entries are found by their paths.
    Denied,
}

impl Handle {
    pub fn get(&self) -> Option<&Dir> {
        match self {
            Self::Listing(listing) | Self::Listed(listing) => Some(listing.directory()),
            Self::Open(handle) => Some(handle),
            Self::Closed | Self::Denied => None,
        }
    }

    pub fn is_listing(&self) -> bool {
        matches!(self, Self::Listing(_))
    }
}

pub struct Stack {
    pub directories: Vec<Directory>,
    /// Those with an identity, when links are followed, and any above the first.
    pub ancestors: Ancestors,
    /// The paths without links of the first directories, found when one is first needed.
    real_paths: Vec<Option<PathBuf>>,
    most_open: usize,
}

impl Stack {
    pub fn new(most_open: usize) -> Self {
        let (directories, ancestors, real_paths) = Default::default();
        Self { directories, ancestors, real_paths, most_open }
    }

    /// Opens `path`, which is an entry of the last directory, or the root if there is none.
    pub fn open(&mut self, path: &CurrentPath, access: Access, links: Links) -> io::Result<Dir> {
        if let Some(Directory { handle: Handle::Closed, .. }) = self.directories.last() {
            self.reopen_by_real_path(path).or_else(|_| self.reopen_by_names(path))?;
        }
        match self.directories.last() {
            Some(last) => path.address(last.handle.get(), last.parent.path_length),
            None => Address::Path(&path.root.path),
        }
        .open(access, links)
    }

    pub fn push(&mut self, directory: Directory) {
        if let Some(identity) = directory.identity {
            self.ancestors.insert(identity, directory.parent.path_length);
        }
        self.directories.push(directory);
    }

    /// The level of the directory to close, now that another has been pushed.
    pub fn one_too_many(&self) -> Option<usize> {
        let level = self.directories.len().checked_sub(self.most_open + 1).filter(|&at| at > 0)?;
        // The rest of a listing would have to be held in memory, so one such listing stays open.
        let is_listing = |directory: &Directory| directory.handle.is_listing();
        (!is_listing(&self.directories[level]) || self.directories[1..level].iter().any(is_listing))
            .then_some(level)
    }

    pub fn close(&mut self, level: usize) {
        let Directory { handle, identity, .. } = &mut self.directories[level];
        if let Some(open) = handle.get() {
            *identity = identity.or_else(|| Identity::of(open).ok());
            *handle = Handle::Closed;
        }
    }

    /// Drops the last directory, and gives its list of entries for another to use.
    pub fn pop(&mut self) -> Option<Vec<(OsString, Child)>> {
        let left = self.directories.pop()?;
        self.climb_from(&left);
        Some(left.pending)
    }

    /// Goes back to the parent by `..`, if that is closed.
    fn climb_from(&mut self, left: &Directory) {
        left.identity.inspect(|&own| self.ancestors.remove(own, left.parent.path_length));
        self.real_paths.truncate(self.directories.len());
        let Some(Directory { handle: Handle::Closed, .. }) = self.directories.last() else {
            return;
        };
        let climbs = match self.real_paths.get(self.directories.len() - 1) {
            _ if !system::DOTS_FOLLOW_LINKS => 0,
            _ if left.last_link != left.parent.path_length => 1,
            Some(None) => MOST_CLIMBS,
            _ => 0,
        };
        let mut reached = None;
        for _ in 0..climbs {
            let Some(from) = reached.as_ref().or(left.handle.get()) else { return };
            let above = Address::In(from, "..".as_ref()).open(Access::Lookup, Links::Followed);
            // After a rename it is another directory, and the parent stays closed.
            match above.map(|above| self.adopt(above)) {
                Ok(Err(other)) => reached = Some(other),
                _ => return,
            }
        }
    }

    fn reopen_by_real_path(&mut self, path: &CurrentPath) -> io::Result<()> {
        for level in self.real_paths.len()..self.directories.len() {
            self.real_paths.push(match self.real_paths.last() {
                None => {
                    let root = system::openable(&path.root.path).canonicalize().ok();
                    let below = self.path_of(level, path).strip_prefix(&path.root.path).ok();
                    root.zip(below).and_then(|(root, below)| disk::without_links(&root, below))
                }
                Some(parent) => parent.as_ref().and_then(|parent| {
                    disk::without_links(parent, Path::new(self.name_of(level, path)))
                }),
            });
        }
        let real =
            self.real_paths.last().and_then(Option::as_ref).ok_or(io::ErrorKind::NotFound)?;
        let handle = Address::Path(real).open(Access::Lookup, Links::Followed)?;
        self.adopt(handle).map_err(|_| io::ErrorKind::NotFound.into())
    }

    /// Goes name by name from the first directory, or from the last that was found by its path.
    fn reopen_by_names(&mut self, path: &CurrentPath) -> io::Result<()> {
        let denied =
            self.directories.iter().rposition(|each| matches!(each.handle, Handle::Denied));
        let mut reached = None;
        for level in denied.unwrap_or(0) + 1..self.directories.len() {
            let address = match reached.as_ref().or(self.directories[level - 1].handle.get()) {
                Some(parent) => Address::In(parent, self.name_of(level, path)),
                None => Address::Path(self.path_of(level, path)),
            };
            reached = Some(address.open(Access::Lookup, Links::Followed)?);
        }
        let adopted = reached.and_then(|handle| self.adopt(handle).ok());
        adopted.ok_or(io::ErrorKind::NotFound.into())
    }

    fn path_of<'a>(&self, level: usize, path: &'a CurrentPath) -> &'a Path {
        path.directory(self.directories[level].parent.path_length)
    }

    fn name_of<'a>(&self, level: usize, path: &'a CurrentPath) -> &'a OsStr {
        let length = |level: usize| self.directories[level].parent.path_length;
        raw::slice_os(&path.text, length(level - 1)..length(level) - 1)
    }

    /// Makes `handle` that of the last directory, or gives it back if it is of another.
    fn adopt(&mut self, handle: Dir) -> Result<(), Dir> {
        match self.directories.last_mut() {
            Some(last)
                if last.identity.is_some() && last.identity == Identity::of(&handle).ok() =>
            {
                last.handle = Handle::Open(handle);
                Ok(())
            }
            _ => Err(handle),
        }
    }

    /// Gives away half of the pending entries of the highest open directory that has any to spare.
    /// `in_hand` counts the entry of the last directory that is being worked on, if there is one.
    #[cfg(feature = "parallel")]
    pub fn split(&mut self, in_hand: usize) -> Option<Self> {
        let last = self.directories.len().checked_sub(1)?;
        let spare = |level: usize| {
            let Directory { handle, pending, .. } = &self.directories[level];
            let count = (pending.len() + if level < last { 1 } else { in_hand }) / 2;
            Some((level, handle.get()?, count)).filter(|_| count > 0)
        };
        let mut open = std::iter::once(0).chain(last.saturating_sub(self.most_open)..=last);
        let (level, handle, count) = open.find_map(spare)?;

        let handle = Handle::Open(handle.try_clone().ok()?);
        let Directory { parent, identity, last_link, pending, .. } = &mut self.directories[level];
        let (parent, identity, last_link) = (parent.clone(), *identity, *last_link);
        let (pending, ancestors) =
            (pending.drain(..count).collect(), self.ancestors.up_to(parent.path_length));
        let directories = vec![Directory { handle, parent, identity, last_link, pending }];
        Some(Self { directories, ancestors, ..Self::new(self.most_open) })
    }
}
