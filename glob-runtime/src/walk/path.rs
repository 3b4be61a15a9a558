//! The path of the entry that a walk is at, in one buffer.

use std::ffi::{OsStr, OsString};
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::sync::Arc;

use walkdir::cursor::Dir;

use super::entry::{Entry, Relative};
use super::roots::Root;
use super::system::{Address, openable, with_separator};
use crate::position::patterns::Patterns;
use crate::{FileType, Glob, raw};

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
        let (path, relative) =
            (self.text.clone().into(), Relative::From(self.root.relative_start.unwrap_or(0)));
        let mut entry = Entry { path, relative, depth, file_type, spelled: None, glob };
        if !self.root.is_plain || file_type.is_dir() {
            self.respell(&mut entry);
        }
        entry
    }

    /// Sets the forms of the path that aren't simply its text.
    fn respell(&self, entry: &mut Entry) {
        let below = Path::new(self.below(self.root_length));
        if self.text.is_empty() {
            (entry.path, entry.relative) = (openable(below).to_owned(), Relative::From(1));
        } else if self.root.relative_start.is_none() {
            entry.relative =
                Relative::Apart(PathBuf::from_iter(self.root.relative.iter().chain(below)).into());
        }
        entry.spelled = entry.glob.as_ref().and_then(|glob| self.spelled(glob, below));
    }

    /// The path in the form that `glob` matches, if that isn't its relative path.
    fn spelled(&self, glob: &Glob, below: &Path) -> Option<Box<OsStr>> {
        if self.root.is_plain && glob.is_match(below) {
            return None;
        }
        self.root.spellings.iter().find_map(|spelling| {
            let text = spelling.extended(below, glob.machine().joiner())?;
            let bare = raw::slice_os(&text, 0..text.len().saturating_sub(1));
            let form = [bare, &text].into_iter().find(|form| glob.is_match(form))?;
            Some(form.to_owned().into())
        })
    }
}
