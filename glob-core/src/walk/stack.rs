//! The stack of directories from a root down to the one that is being read.
//!
//! Each directory is opened by its name, through its parent's handle. So no path gets too long for
//! the system, and a rename during the walk can't lead outside the tree. A symlink is followed only
//! if the filter saw a symlink there, and chose to enter it.
//!
//! A process may have only so many files open. So in a deep tree, only the first directory and the
//! last few stay open. If the limit is two and the walk is in `root/a/b/c/d`, then `root`, `c` and
//! `d` are open. When the walk comes back to `b`, it reopens that directory in one of three ways:
//!
//! 1. As `..` of `c`. This is the usual way.
//! 2. By its real path, if `..` leads elsewhere, as it does when `c` is a symlink.
//! 3. Name by name from `root`, if all else fails.
//!
//! The first two ways cost the same at any depth. Each way checks that the directory has the same
//! identity as when it was closed.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use glob_layout::walk::Symlinks;
use walkdir::cursor::Dir;

use super::ancestors::Ancestors;
use super::entry_filter::{Child, Parent};
use super::listing::Handle;
use super::path::CurrentPath;
use crate::os::address::{Access, Address};
use crate::os::identity::Identity;
use crate::os::{canonical, path_rules};
use crate::raw;

/// If a symlink's directory has no usable real path, it is looked for among the ancestors of the
/// symlink's target, at most this many levels up.
const MAX_CLIMBS: usize = 16;

pub struct Directory {
    pub handle: Handle,
    /// What the filter needs to know about this directory, as the parent of its entries.
    pub parent: Parent,
    /// Known once the directory has been closed. If the walk follows symlinks or stays on one file
    /// system, it is known from the start.
    pub identity: Option<Identity>,
    /// The length of the path of the last symlink on the way to this directory, with a separator
    /// after it. It is 0 if there is no such symlink.
    pub last_symlink: usize,
    /// The entries that are still to be yielded or entered, with their names. The last is next.
    pub pending: Vec<(OsString, Child)>,
}

pub struct Stack {
    pub directories: Vec<Directory>,
    /// The directories that were pushed with an identity, for finding cycles. After a split, this
    /// also has the directories above the first of this stack.
    pub ancestors: Ancestors,
    /// The real path of each directory, from the first on. They are found only when needed, so this
    /// can be shorter than `directories`. `None` is a path that couldn't be found.
    real_paths: Vec<Option<PathBuf>>,
    max_open: usize,
}

impl Stack {
    pub fn new(max_open: usize) -> Self {
        Self {
            directories: Vec::new(),
            ancestors: Ancestors::default(),
            real_paths: Vec::new(),
            max_open,
        }
    }

    /// Opens `path`, which is an entry of the last directory, or the root if there is none.
    pub fn open(
        &mut self,
        path: &CurrentPath,
        access: Access,
        symlinks: Symlinks,
    ) -> io::Result<Dir> {
        if let Some(Directory { handle: Handle::Closed, .. }) = self.directories.last() {
            self.reopen_by_real_path(path).or_else(|_| self.reopen_by_names(path))?;
        }
        let address = match self.directories.last() {
            Some(last) => path.address(last.handle.get(), last.parent.path_length),
            None => Address::Path(&path.root.path),
        };
        address.open(access, symlinks)
    }

    pub fn push(&mut self, directory: Directory) {
        if let Some(identity) = directory.identity {
            self.ancestors.insert(identity, directory.parent.path_length);
        }
        self.directories.push(directory);
    }

    /// The level of the directory to close, now that another has been pushed.
    pub fn level_to_close(&self) -> Option<usize> {
        let level =
            self.directories.len().checked_sub(self.max_open + 1).filter(|&level| level > 0)?;
        // To close a directory that is still being listed, we must hold the rest of its entries in
        // memory. So one such directory may stay open beyond the limit.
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

    /// Drops the last directory, and returns its empty list of pending entries for reuse.
    pub fn pop(&mut self) -> Option<Vec<(OsString, Child)>> {
        let child = self.directories.pop()?;
        self.climb_from(&child);
        Some(child.pending)
    }

    /// Leaves `child`, which has just been popped. If its parent is closed, this tries to reopen
    /// the parent as `..`.
    fn climb_from(&mut self, child: &Directory) {
        if let Some(identity) = child.identity {
            self.ancestors.remove(identity, child.parent.path_length);
        }
        self.real_paths.truncate(self.directories.len());
        let Some(Directory { handle: Handle::Closed, .. }) = self.directories.last() else {
            return;
        };
        let is_symlink = child.last_symlink == child.parent.path_length;
        let climbs = if !path_rules::DOTS_FOLLOW_SYMLINKS {
            0
        } else if !is_symlink {
            1
        } else if let Some(None) = self.real_paths.get(self.directories.len() - 1) {
            MAX_CLIMBS
        } else {
            // `open` will reopen the parent by its real path.
            0
        };
        let mut reached = None;
        for _ in 0..climbs {
            let Some(from) = reached.as_ref().or(child.handle.get()) else { return };
            let above = Address::In(from, "..".as_ref()).open(Access::Lookup, Symlinks::Followed);
            // After a rename, `..` can be some other directory. The parent then stays closed.
            match above.map(|above| self.restore_handle(above)) {
                Ok(Err(other)) => reached = Some(other),
                _ => return,
            }
        }
    }

    fn reopen_by_real_path(&mut self, path: &CurrentPath) -> io::Result<()> {
        for level in self.real_paths.len()..self.directories.len() {
            self.real_paths.push(match self.real_paths.last() {
                None => {
                    let root = path_rules::openable(&path.root.path).canonicalize().ok();
                    let below = self.path_of(level, path).strip_prefix(&path.root.path).ok();
                    root.zip(below)
                        .and_then(|(root, below)| canonical::without_symlinks(&root, below))
                }
                Some(parent) => parent.as_ref().and_then(|parent| {
                    canonical::without_symlinks(parent, Path::new(self.name_of(level, path)))
                }),
            });
        }
        let real =
            self.real_paths.last().and_then(Option::as_ref).ok_or(io::ErrorKind::NotFound)?;
        let handle = Address::Path(real).open(Access::Lookup, Symlinks::Followed)?;
        self.restore_handle(handle).map_err(|_| io::ErrorKind::NotFound.into())
    }

    /// Reopens the last directory name by name. This starts at the first directory or, if some were
    /// never opened, at the last of those.
    fn reopen_by_names(&mut self, path: &CurrentPath) -> io::Result<()> {
        let unopened = self
            .directories
            .iter()
            .rposition(|directory| matches!(directory.handle, Handle::Unopened));
        let mut reached = None;
        for level in unopened.unwrap_or(0) + 1..self.directories.len() {
            let address = match reached.as_ref().or(self.directories[level - 1].handle.get()) {
                Some(parent) => Address::In(parent, self.name_of(level, path)),
                None => Address::Path(self.path_of(level, path)),
            };
            reached = Some(address.open(Access::Lookup, Symlinks::Followed)?);
        }
        let restored = reached.and_then(|handle| self.restore_handle(handle).ok());
        restored.ok_or(io::ErrorKind::NotFound.into())
    }

    fn path_of<'a>(&self, level: usize, path: &'a CurrentPath) -> &'a Path {
        path.directory(self.directories[level].parent.path_length)
    }

    fn name_of<'a>(&self, level: usize, path: &'a CurrentPath) -> &'a OsStr {
        let length = |level: usize| self.directories[level].parent.path_length;
        raw::slice_os(&path.text, length(level - 1)..length(level) - 1)
    }

    /// Makes `handle` the handle of the last directory, or returns it if its identity differs.
    fn restore_handle(&mut self, handle: Dir) -> Result<(), Dir> {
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

    /// Moves half of the pending entries of one directory to a new stack. It takes the shallowest
    /// open directory that has enough entries.
    ///
    /// `in_progress` is how many entries of the last directory the walker is working on, which is
    /// at most one. In every other directory, one entry is always in progress.
    #[cfg(feature = "parallel")]
    pub fn split(&mut self, in_progress: usize) -> Option<Self> {
        let last = self.directories.len().checked_sub(1)?;
        let splittable = |level: usize| {
            let Directory { handle, pending, .. } = &self.directories[level];
            let count = (pending.len() + if level < last { 1 } else { in_progress }) / 2;
            Some((level, handle.get()?, count)).filter(|_| count > 0)
        };
        let mut open = std::iter::once(0).chain(last.saturating_sub(self.max_open)..=last);
        let (level, handle, count) = open.find_map(splittable)?;

        let handle = Handle::Open(handle.try_clone().ok()?);
        let Directory { parent, identity, last_symlink, pending, .. } =
            &mut self.directories[level];
        let ancestors = self.ancestors.up_to(parent.path_length);
        let directories = vec![Directory {
            handle,
            parent: parent.clone(),
            identity: *identity,
            last_symlink: *last_symlink,
            pending: pending.drain(..count).collect(),
        }];
        Some(Self { directories, ancestors, ..Self::new(self.max_open) })
    }
}
