//! The directories from a root down to the one being read.
//!
//! Each is opened through its parent's handle, and through a link only if the filter saw one, so no
//! path gets too long and no rename leads outside. Only the first and the last few are open. The
//! others are opened again on the way back, and checked to be the same.

use std::ffi::OsString;
use std::io;

use glob_layout::walk::Links;
use walkdir::cursor::{Dir, ReadDir};

use super::filter::{Child, Parent};
use super::path::CurrentPath;
use super::roots::openable;
use super::system::{self, Access, Identity};
use crate::raw;

pub struct Directory {
    pub handle: Handle,
    pub parent: Parent,
    /// Known for each directory that has been closed, and for all when links are followed.
    pub identity: Option<Identity>,
    /// Entries that wait their turn, by name. They are taken from the end.
    pub pending: Vec<(OsString, Child)>,
}

pub enum Handle {
    Listing(ReadDir),
    /// A listing that is over.
    Listed(ReadDir),
    Open(Dir),
    /// To stay under the limit on open files.
    Closed,
}

impl Handle {
    pub fn get(&self) -> Option<&Dir> {
        match self {
            Self::Listing(listing) | Self::Listed(listing) => Some(listing.dir()),
            Self::Open(handle) => Some(handle),
            Self::Closed => None,
        }
    }

    pub fn is_listing(&self) -> bool {
        matches!(self, Self::Listing(_))
    }
}

pub struct Stack {
    pub directories: Vec<Directory>,
    /// Those above the first, when links are followed.
    ancestors: Vec<Identity>,
    most_open: usize,
}

impl Stack {
    pub fn new(most_open: usize) -> Self {
        Self { directories: Vec::new(), ancestors: Vec::new(), most_open }
    }

    /// Opens `path`, which is an entry of the last directory, or the root if there is none.
    pub fn open(&mut self, path: &CurrentPath, access: Access, links: Links) -> io::Result<Dir> {
        if self.directories.last().is_some_and(|last| last.handle.get().is_none()) {
            self.reopen(path)?;
        }
        match self.directories.last() {
            Some(Directory { handle, parent, .. }) => {
                system::open(handle.get(), path.below(parent.path_length), access, links)
            }
            None => system::open(None, openable(&path.root.path).as_os_str(), access, links),
        }
    }

    pub fn contains(&self, directory: &Identity) -> bool {
        let own = self.directories.iter().filter_map(|each| each.identity.as_ref());
        own.chain(&self.ancestors).any(|above| above == directory)
    }

    /// The level of the directory to close, now that another has been pushed.
    pub fn one_too_many(&self) -> Option<usize> {
        let level = self.directories.len().checked_sub(self.most_open + 1).filter(|&at| at > 0)?;
        // The rest of a listing would have to be held in memory, so one such listing stays open.
        let is_listing = |directory: &Directory| directory.handle.is_listing();
        (!is_listing(&self.directories[level]) || self.directories[1..level].iter().any(is_listing))
            .then_some(level)
    }

    pub fn close(&mut self, level: usize, path: &CurrentPath) {
        let Directory { handle, parent, identity, .. } = &mut self.directories[level];
        if let Some(handle) = handle.get().filter(|_| identity.is_none()) {
            *identity = system::identity(handle, path.directory(parent.path_length)).ok();
        }
        *handle = Handle::Closed;
    }

    /// Drops the last directory. If its parent is closed, the cheap way back to it is `..`.
    pub fn pop(&mut self, path: &CurrentPath) {
        if let Some(left) = self.directories.pop()
            && let Some(Directory { handle: Handle::Closed, .. }) = self.directories.last()
            && let child @ Some(_) = left.handle.get()
            && let Ok(parent) = system::open(child, "..".as_ref(), Access::Lookup, Links::Followed)
        {
            // After a link or a rename it is another directory, and the parent stays closed.
            _ = self.adopt(parent, path);
        }
    }

    /// Opens the last directory again, name by name from the first.
    fn reopen(&mut self, path: &CurrentPath) -> io::Result<()> {
        let mut reached = None;
        for pair in self.directories.windows(2) {
            let name = pair[0].parent.path_length..pair[1].parent.path_length - 1;
            let parent =
                reached.as_ref().or(pair[0].handle.get()).ok_or(io::ErrorKind::NotFound)?;
            let name = raw::slice_os(&path.text, name);
            reached = Some(system::open(Some(parent), name, Access::Lookup, Links::Followed)?);
        }
        self.adopt(reached.ok_or(io::ErrorKind::NotFound)?, path)
    }

    /// Makes `handle` that of the last directory, if it is the same directory.
    fn adopt(&mut self, handle: Dir, path: &CurrentPath) -> io::Result<()> {
        let last = self.directories.last_mut().ok_or(io::ErrorKind::NotFound)?;
        if Some(system::identity(&handle, path.directory(last.parent.path_length))?)
            != last.identity
        {
            return Err(io::ErrorKind::NotFound.into());
        }
        last.handle = Handle::Open(handle);
        Ok(())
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
        let above = self.directories[..level].iter().filter_map(|each| each.identity.as_ref());
        let ancestors = self.ancestors.iter().chain(above).cloned().collect();
        let Directory { parent, identity, pending, .. } = &mut self.directories[level];
        let (parent, identity, pending) =
            (parent.clone(), identity.clone(), pending.drain(..count).collect());
        let directories = vec![Directory { handle, parent, identity, pending }];
        Some(Self { directories, ancestors, most_open: self.most_open })
    }
}
