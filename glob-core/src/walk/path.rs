//! The path of the entry that a walk is at, in one buffer.

use std::ffi::{OsStr, OsString};
use std::mem;
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use glob_layout::program::Kind;
use walkdir::cursor::Dir;

use super::entry::{Entry, EntryKind, Relative};
use super::roots::Root;
use crate::os::address::Address;
use crate::os::path_rules::with_separator;
use crate::program::Program;
use crate::{Glob, raw};

/// The path of each directory above the entry is a prefix of `text`. So a directory is known by the
/// length of its path, with the separator after it. In `src/net/tcp.rs`, `src` has the length 4 and
/// `src/net` has the length 8.
#[derive(Clone)]
pub struct CurrentPath {
    pub root: Arc<Root>,
    pub text: OsString,
    root_length: usize,
}

impl CurrentPath {
    pub fn new(root: Root) -> Self {
        let text = root.path.clone().into();
        let root_length = with_separator(&root.path).len();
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

    /// The part of the path after the directory of this length.
    #[inline]
    pub fn below(&self, length: usize) -> &OsStr {
        raw::slice_os(&self.text, length.min(self.text.len())..self.text.len())
    }

    /// How the system can find the entry: through `parent` if that is open, and otherwise by its
    /// path.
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
    pub fn entry(&self, selection: &Program, kind: EntryKind, depth: usize) -> Entry {
        let glob = (selection.kind() == Kind::Glob).then(|| Glob(selection.clone()));
        let mut entry = Entry {
            path: self.text.clone().into(),
            relative: Relative::From(0),
            depth,
            kind,
            glob,
            root: None,
            spelled: OnceLock::new(),
        };
        self.complete(&mut entry);
        entry
    }

    /// Calls `visit` with `entry`, set to the current path. The buffer is moved into `entry` for
    /// the call and moved back after it, so the path is not copied. `entry` must come from
    /// [`entry`](Self::entry), with the same root.
    #[inline(always)]
    pub fn with_entry<T>(&mut self, entry: &mut Entry, visit: impl FnOnce(&Entry) -> T) -> T {
        entry.spelled.take();
        self.complete(entry);
        if self.text.is_empty() {
            return visit(entry);
        }
        entry.path = mem::take(&mut self.text).into();
        let result = visit(entry);
        self.text = mem::take(&mut entry.path).into();
        result
    }

    /// Sets the entry's relative path and its root, and turns an empty path into `.`.
    #[inline(always)]
    fn complete(&self, entry: &mut Entry) {
        entry.relative = match self.root.relative_start {
            _ if self.text.is_empty() => {
                entry.path = ".".into();
                Relative::From(1)
            }
            Some(start) => Relative::From(start),
            None => Relative::Separate(self.separate_relative()),
        };
        if entry.root.is_none() && (!self.root.matches_relative_paths || entry.file_type().is_dir())
        {
            entry.root = Some(self.root.clone());
        }
    }

    #[cold]
    fn separate_relative(&self) -> Box<Path> {
        let below_root = Path::new(self.below(self.root_length));
        PathBuf::from_iter(self.root.relative.iter().chain(below_root)).into()
    }
}
