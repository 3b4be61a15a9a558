//! The path of the entry that a walk is at, in one buffer.

use std::ffi::{OsStr, OsString};
use std::mem;
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::sync::Arc;

use walkdir::cursor::Dir;

use super::entry::{Entry, Relative};
use super::roots::Root;
use super::system::{Address, with_separator};
use crate::position::patterns::Patterns;
use crate::{FileType, raw};

/// Each directory above the entry is known by the length of its path, with the separator after it.
#[derive(Clone)]
pub struct CurrentPath {
    pub root: Arc<Root>,
    pub text: OsString,
    root_length: usize,
}

impl CurrentPath {
    pub fn new(root: Root) -> Self {
        let (text, root_length) = (root.path.clone().into(), with_separator(&root.path).len());
        Self { root: Arc::new(root), text, root_length }
    }

    /// Goes to `name` in the directory of this length.
    #[inline]
    pub fn set(&mut self, parent_length: usize, name: &OsStr) {
        raw::truncate_os(&mut self.text, parent_length);
        self.text.push(name);
    }

    /// Ends the path with a separator, and returns its length.
    pub fn enter(&mut self) -> usize {
        if self.text.len() > self.root_length {
            self.text.push(MAIN_SEPARATOR_STR);
        } else {
            self.text = with_separator(&self.root.path);
        }
        self.text.len()
    }

    /// What follows the directory of this length.
    #[inline]
    pub fn below(&self, length: usize) -> &OsStr {
        raw::slice_os(&self.text, length.min(self.text.len())..self.text.len())
    }

    /// How to find the entry, whose directory has this length and perhaps a handle.
    #[inline]
    pub fn address<'a>(&'a self, parent: Option<&'a Dir>, parent_length: usize) -> Address<'a> {
        match parent {
            Some(parent) => Address::In(parent, self.below(parent_length)),
            None => Address::Path(self.text.as_ref()),
        }
    }

    /// The path of the directory of this length.
    pub fn directory(&self, length: usize) -> &Path {
        match length > self.root_length {
            true => raw::slice_os(&self.text, 0..length - 1).as_ref(),
            false => &self.root.path,
        }
    }

    #[inline(always)]
    pub fn entry(&self, selection: &Patterns, file_type: FileType, depth: usize) -> Entry {
        let glob = match selection.plain() {
            Patterns::Glob(glob) => Some(glob.clone()),
            _ => None,
        };
        let (path, relative) = (self.text.clone().into(), Relative::From(0));
        let (root, spelled) = Default::default();
        let mut entry = Entry { path, relative, depth, file_type, glob, root, spelled };
        self.describe(&mut entry);
        entry
    }

    /// Calls `visit` with `entry`, which borrows the buffer for its path meanwhile.
    #[inline(always)]
    pub fn lend<T>(&mut self, entry: &mut Entry, visit: impl FnOnce(&Entry) -> T) -> T {
        entry.spelled.take();
        self.describe(entry);
        if self.text.is_empty() {
            return visit(entry);
        }
        entry.path = mem::take(&mut self.text).into();
        let result = visit(entry);
        self.text = mem::take(&mut entry.path).into();
        result
    }

    /// Sets the forms of the path that aren't simply its text.
    #[inline(always)]
    fn describe(&self, entry: &mut Entry) {
        entry.relative = match self.root.relative_start {
            _ if self.text.is_empty() => {
                entry.path = ".".into();
                Relative::From(1)
            }
            Some(start) => Relative::From(start),
            None => Relative::Apart(self.relative_apart()),
        };
        if entry.root.is_none() && (!self.root.is_plain || entry.file_type.is_dir()) {
            entry.root = Some(self.root.clone());
        }
    }

    #[cold]
    fn relative_apart(&self) -> Box<Path> {
        PathBuf::from_iter(self.root.relative.iter().chain(self.below_root())).into()
    }

    fn below_root(&self) -> &Path {
        self.below(self.root_length).as_ref()
    }
}
