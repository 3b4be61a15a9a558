//! What a walk yields.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fmt, fs, io};

use super::roots::Root;
use crate::matching::candidate::{Candidate, Sealed};
use crate::{Captures, FileType, Glob, raw};

/// A file, directory or symlink that a walk has found.
#[derive(Clone)]
pub struct Entry {
    pub(super) path: PathBuf,
    pub(super) relative: Relative,
    pub(super) depth: usize,
    pub(super) kind: EntryKind,
    pub(super) glob: Option<Glob>,
    /// The entry's root. It is set only if the pattern may spell the path differently from the
    /// relative path, as `./*.c` spells `a.c` as `./a.c`.
    pub(super) root: Option<Arc<Root>>,
    /// The pattern's spelling of the path, found on first use. `None` if that is the relative path.
    pub(super) spelled: OnceLock<Option<Box<OsStr>>>,
}

/// What an entry is, both before and after the walk has followed it.
#[derive(Clone, Copy)]
pub struct EntryKind {
    /// For a symlink that the walk follows, this is the type of the target.
    pub file_type: FileType,
    pub is_symlink: bool,
}

/// For an entry that is not followed.
impl From<FileType> for EntryKind {
    #[inline]
    fn from(file_type: FileType) -> Self {
        Self { file_type, is_symlink: file_type.is_symlink() }
    }
}

/// Where an entry keeps its relative path.
#[derive(Clone)]
pub enum Relative {
    /// It is the end of the entry's path, from this offset on.
    From(usize),
    /// It is not a part of the entry's path. See `Root::relative_start`.
    Separate(Box<Path>),
}

impl Entry {
    /// The base joined with the [`relative_path`](Self::relative_path), or `.` if both are empty.
    /// For a base that is a file, it is the base.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// [`path`](Self::path), without a copy.
    #[must_use]
    pub fn into_path(self) -> PathBuf {
        self.path
    }

    /// The path from the base, however the pattern spelled it. It is empty for the base itself,
    /// unless the base is a file, for which it is the file's name. Outside the base it starts with
    /// `..` or is absolute, as the pattern is.
    #[must_use]
    pub fn relative_path(&self) -> &Path {
        let path = self.path.as_os_str();
        match &self.relative {
            Relative::From(start) => {
                raw::slice_os(path, path.len().min(*start)..path.len()).as_ref()
            }
            Relative::Separate(relative) => relative,
        }
    }

    /// The last component of the path, or all of it if it ends in no name.
    #[must_use]
    pub fn file_name(&self) -> &OsStr {
        self.path.file_name().unwrap_or(self.path.as_os_str())
    }

    /// The type of the entry. For a symlink that the walk follows, it is the type of the target.
    /// This makes no system call.
    #[must_use]
    pub fn file_type(&self) -> FileType {
        self.kind.file_type
    }

    /// Whether the entry's path names a symbolic link. Unlike `file_type().is_symlink()`, this is
    /// also true for a symlink that the walk follows. It makes no system call.
    #[must_use]
    #[doc(alias = "path_is_symlink")]
    pub fn is_symlink(&self) -> bool {
        self.kind.is_symlink
    }

    /// How many components lie between the base and the entry, which is 0 for the base. Outside
    /// the base, they are counted from the root or the `..` that the relative path starts with,
    /// or from the home directory.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Asks the system about the entry, by its path. That is one system call each time, which fails
    /// if the path is too long for the system. Like [`file_type`](Self::file_type), it describes a
    /// symlink's target only if the walk follows the symlink.
    pub fn metadata(&self) -> io::Result<fs::Metadata> {
        match self.file_type() {
            FileType::Symlink => fs::symlink_metadata(&self.path),
            _ => fs::metadata(&self.path),
        }
    }

    /// What the glob's wildcards matched, found anew each time. `None` in the walk of a set.
    #[must_use]
    pub fn captures(&self) -> Option<Captures<'_, OsStr>> {
        self.glob.as_ref()?.captures(self.as_spelled())
    }

    /// The path in the form that the glob matches.
    pub(super) fn as_spelled(&self) -> &OsStr {
        let spelled = self.spelled.get_or_init(|| self.other_spelling());
        spelled.as_deref().unwrap_or_else(|| self.relative_path().as_os_str())
    }

    /// The pattern's spelling of the path, if that is not the relative path.
    fn other_spelling(&self) -> Option<Box<OsStr>> {
        let (glob, root) = (self.glob.as_ref()?, self.root.as_ref()?);
        let below = self.relative_path().strip_prefix(&root.relative).ok()?;
        if root.matches_relative_paths && glob.is_match(below) {
            return None;
        }
        root.spellings.iter().find_map(|spelling| {
            let text = spelling.extended(below, glob.0.machine().joiner())?;
            let without_separator = raw::slice_os(&text, 0..text.len().saturating_sub(1));
            let form = [without_separator, &text].into_iter().find(|form| glob.is_match(form))?;
            Some(form.to_owned().into())
        })
    }
}

/// Gives its [`path`](Entry::path).
impl AsRef<Path> for Entry {
    fn as_ref(&self) -> &Path {
        &self.path
    }
}

impl Sealed for Entry {}

/// An entry is matched by its [`relative_path`](Entry::relative_path), because patterns describe
/// paths from the base.
#[cfg(feature = "walk")]
impl Candidate for Entry {
    type Text = OsStr;

    #[inline]
    fn candidate_text(&self) -> &OsStr {
        self.relative_path().as_os_str()
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Entry").field(&self.path).field(&self.file_type()).finish()
    }
}
