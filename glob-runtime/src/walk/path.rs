//! The path of the entry that a walk is at, in one buffer.

use std::ffi::{OsStr, OsString};
use std::path::{MAIN_SEPARATOR_STR, Path};
use std::sync::Arc;

use super::roots::{Root, with_separator};
use super::{Entry, system};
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
        system::truncate(&mut self.text, parent_length);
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

    /// The path of the directory of this length.
    pub fn directory(&self, length: usize) -> &Path {
        match length > self.root_length {
            true => raw::slice_os(&self.text, 0..length - 1).as_ref(),
            false => &self.root.path,
        }
    }

    #[inline(always)]
    pub fn entry(&self, selection: &Patterns, file_type: FileType, depth: usize) -> Entry {
        let glob = match selection {
            Patterns::Glob(glob) => Some(glob.clone()),
            Patterns::Set(_) => None,
        };
        let is_as_spelled = self.root.is_plain && !file_type.is_dir();
        Entry {
            path: self.text.clone().into(),
            relative_start: self.root.relative_start,
            depth,
            file_type,
            spelled: glob.as_ref().filter(|_| !is_as_spelled).and_then(|glob| self.spelled(glob)),
            glob,
        }
    }

    /// The path in the form that `glob` matches, if that isn't its relative path.
    fn spelled(&self, glob: &Glob) -> Option<Box<OsStr>> {
        let below = self.below(self.root_length);
        if self.root.is_plain && glob.is_match(below) {
            return None;
        }
        let joiner = char::from(glob.machine().joiner()).to_string();
        self.root.spellings.iter().find_map(|spelling| {
            let mut text = spelling.clone();
            for name in Path::new(below) {
                text.extend([name, joiner.as_ref()]);
            }
            let bare = raw::slice_os(&text, 0..text.len().saturating_sub(1));
            let form = [bare, &text].into_iter().find(|form| glob.is_match(form))?;
            Some(form.to_owned().into())
        })
    }
}
