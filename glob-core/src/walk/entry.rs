//! What a walk yields.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fmt, fs, io};

use super::roots::Root;
use crate::matching::candidate::{Candidate, Sealed};
use crate::{Captures, FileType, Glob, raw};

/// A file, directory or symlink that a [`Walk`](crate::Walk) has found.
///
/// Open it by its [`path`](Self::path), which starts with the base. Its
/// [`relative_path`](Self::relative_path) is the rest.
///
/// ```
/// use std::path::Path;
///
/// let root = example::tree(["src/lib.rs"]);
///
/// let entry = glob_runtime::glob!("**/*.rs").walk(&root).next().unwrap()?;
/// assert_eq!(entry.path(), root.join("src/lib.rs"));
/// assert_eq!(entry.relative_path(), Path::new("src/lib.rs"));
/// assert_eq!(entry.file_name(), "lib.rs");
/// assert_eq!(entry.depth(), 2);
/// assert!(entry.file_type().is_file());
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
///
/// # Matching an entry
///
/// You can pass `&entry` to `is_match`, to [`glob_match!`](macro.glob_match.html) and wherever else
/// a path is matched. That matches its relative path, since patterns are relative to the base.
/// Functions that take an `AsRef<Path>`, such as `File::open`, get its full path.
///
/// ```
/// use glob_runtime::glob;
///
/// let root = example::tree(["src/lib.rs", "tests/api.rs"]);
///
/// let mut walk = glob!("**/*.rs").walk(&root).sorted(true).flatten();
/// assert!(!glob!("tests/**").is_match(&walk.next().unwrap()));
/// assert!(glob!("tests/**").is_match(&walk.next().unwrap()));
/// ```
///
/// Only the text of that path is matched, which has no leading `./` and no final `/`. So a pattern
/// such as `./*.rs`, `*/` or gitignore's `build/` doesn't match an entry, even though walking that
/// pattern finds it. To drop entries by such patterns, pass them to
/// [`Walk::exclude`](crate::Walk::exclude).
#[derive(Clone)]
#[doc(alias = "DirEntry", alias = "WalkEntry")]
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
    /// Returns the path by which to open the entry: the base, joined with the
    /// [`relative_path`](Self::relative_path).
    ///
    /// It is `.` if both are empty. For a base that is a file, it is the base.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Returns the entry's [`path`](Self::path), without copying it.
    #[must_use]
    pub fn into_path(self) -> PathBuf {
        self.path
    }

    /// Returns the entry's path relative to the base, with the system's own separators.
    ///
    /// It is empty for the base itself, unless the base is a file, in which case it is the file's
    /// name. For an entry outside the base, it starts with `..` or is absolute, as the pattern
    /// does.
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

    /// Returns the last component of the path, or the whole path if it doesn't end in a name.
    #[must_use]
    pub fn file_name(&self) -> &OsStr {
        self.path.file_name().unwrap_or(self.path.as_os_str())
    }

    /// Returns the type of the entry, without a system call.
    ///
    /// For a symlink that the walk follows, this is the type of the target.
    #[must_use]
    pub fn file_type(&self) -> FileType {
        self.kind.file_type
    }

    /// Returns true if the entry is a symbolic link, without a system call.
    ///
    /// Unlike `file_type().is_symlink()`, this is also true for a symlink that the walk follows.
    #[must_use]
    #[doc(alias = "path_is_symlink")]
    pub fn is_symlink(&self) -> bool {
        self.kind.is_symlink
    }

    /// Returns how far below the base the entry is: 0 for the base, 1 for the entries in it, and so
    /// on.
    ///
    /// Outside the base, the depth counts from the root or the `..` that the relative path starts
    /// with, or from the home directory.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Reads the entry's metadata, such as its size. Each call is one system call.
    ///
    /// Like [`file_type`](Self::file_type), this describes a symlink's target only if the walk
    /// follows the symlink.
    ///
    /// ```
    /// let root = example::tree([]).with_file("notes.txt", "hello");
    ///
    /// let entry = glob_runtime::glob!("*.txt").walk(&root).next().unwrap()?;
    /// assert_eq!(entry.metadata()?.len(), 5);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the entry has been removed or can't be reached, or if its path is too long for the
    /// system.
    pub fn metadata(&self) -> io::Result<fs::Metadata> {
        match self.file_type() {
            FileType::Symlink => fs::symlink_metadata(&self.path),
            _ => fs::metadata(&self.path),
        }
    }

    /// Returns the parts of the path that the glob's wildcards matched, or `None` if a set is being
    /// walked.
    ///
    /// Each call finds the captures again.
    ///
    /// ```
    /// let root = example::tree(["locales/fr/app.json"]);
    ///
    /// let entry = glob_runtime::glob!("locales/*/*.json").walk(&root).next().unwrap()?;
    /// let captures = entry.captures().unwrap();
    /// assert_eq!(&captures[1], "fr");
    /// assert_eq!(&captures[2], "app");
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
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

/// Returns the entry's [`path`](Entry::path).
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
