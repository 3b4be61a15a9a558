//! Where a walker starts: a directory, or a file that was given as a base.

use std::ffi::{OsStr, OsString};
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::FileType;
use crate::filter::start::AtDirectory;
use crate::filter::{Filter, FilterCursor};
use crate::os::path_rules::{push_names, with_separator};
use crate::walk::named_paths::NamedPaths;
use crate::walk::visit::Visit;

#[derive(Clone, Default)]
pub struct Root {
    pub path: PathBuf,
    /// How entries show the root. It is empty for a base that is a directory, and the name of a
    /// base that is a file. For any other root it is absolute or starts with `..`.
    pub relative: PathBuf,
    /// The type of a base that is not a directory. `None` for every other root.
    pub file: Option<FileType>,
    /// Where an entry's relative path starts in its whole path. `None` if it isn't a part of that
    /// path, which happens when a `..` is joined to one of Windows' verbatim paths.
    pub relative_start: Option<usize>,
    pub depth: usize,
    pub cursors: AtDirectory<FilterCursor>,
    /// The paths in this root that its walker skips, because another root's walker lists them.
    /// `EntryFilter::check_by_cursor` tests for these.
    pub skipped: Vec<OsString>,
    pub spellings: Vec<Spelling>,
    /// Whether matching an entry's relative path as text gives the same answer as the cursor.
    pub matches_relative_paths: bool,
    pub has_excluded_ancestor: bool,
    /// Set if the walk is narrowed by `Walk::within`.
    pub named_paths: Option<Arc<NamedPaths>>,
    /// Set if another base leads to some of the same entries.
    pub visit_once: Option<Arc<VisitOnce>>,
}

/// Takes an entry's relative path, and a function that visits the entry. If another base has already
/// led to that entry, it returns the visitor's answer from then, and doesn't call the function.
pub type VisitOnce =
    dyn Fn(&Path, &mut dyn FnMut() -> Visit) -> Visit + Send + Sync + RefUnwindSafe;

/// How the selection spells a directory, which `Entry::captures` and `expand` need to know.
#[derive(Clone, Default, PartialEq)]
pub struct Spelling {
    /// The directory's path from the root.
    pub directory: PathBuf,
    /// It ends with a separator, unless it is empty.
    pub text: OsString,
}

impl Spelling {
    /// The text for `path`, if that is the directory or lies below it.
    pub fn extended(&self, path: &Path, joiner: u8) -> Option<OsString> {
        let mut text = self.text.clone();
        push_names(&mut text, path.strip_prefix(&self.directory).ok()?, joiner);
        Some(text)
    }

    /// The same spelling, for an inner root at `path`. `None` if it doesn't lead there.
    pub fn for_inner_root(&self, path: &Path, joiner: u8) -> Option<Self> {
        Some(match self.directory.strip_prefix(path) {
            Ok(rest) => Self { directory: rest.to_owned(), text: self.text.clone() },
            Err(_) => Self { directory: PathBuf::new(), text: self.extended(path, joiner)? },
        })
    }
}

impl Root {
    /// A root in which no member has started yet.
    pub fn new(base: &Path, relative: &Path, filter: &Filter) -> Self {
        let is_base = relative.as_os_str().is_empty();
        let path = if is_base { base.to_owned() } else { base.join(relative) };
        let start = if relative.has_root() { 0 } else { with_separator(base).len() };
        let end = path.as_os_str().as_encoded_bytes().get(start..);
        let ends_with_relative = is_base || end == Some(relative.as_os_str().as_encoded_bytes());
        Self {
            relative_start: ends_with_relative.then_some(start),
            path,
            relative: relative.to_owned(),
            cursors: AtDirectory { itself: filter.dead(), inside: filter.dead() },
            ..Self::default()
        }
    }

    /// Turns the root of a directory into the root of the file at `path`, which is in it.
    pub fn into_file(
        self,
        path: &Path,
        name: &OsStr,
        file_type: FileType,
        filter: &Filter,
    ) -> Self {
        let mut itself = filter.dead();
        filter.read(&self.cursors.inside, name.as_encoded_bytes(), &mut itself);
        // Windows also opens a file by a path such as `a.rs\.`, which doesn't end with the name.
        let before_name = path.as_os_str().as_encoded_bytes().strip_suffix(name.as_encoded_bytes());
        let joiner = filter.machine().joiner();
        let respell = |spelling: &Spelling| spelling.for_inner_root(name.as_ref(), joiner);
        Self {
            path: path.to_owned(),
            relative: name.into(),
            file: Some(file_type),
            relative_start: before_name.map(<[u8]>::len),
            cursors: AtDirectory { itself, inside: filter.dead() },
            spellings: self.spellings.iter().filter_map(respell).collect(),
            ..Self::default()
        }
    }

    pub fn file_type(&self) -> FileType {
        self.file.unwrap_or(FileType::Directory)
    }

    pub fn is_base(&self) -> bool {
        self.relative.as_os_str().is_empty()
    }

    /// Whether some member of the selection starts in this root, and not just an exclusion.
    pub fn has_selection(&self) -> bool {
        let AtDirectory { itself, inside } = &self.cursors;
        !(itself.selection.states.is_empty() && inside.selection.states.is_empty())
    }

    pub fn is_excluded(&self, filter: &Filter) -> bool {
        self.has_excluded_ancestor || filter.is_excluded(&self.cursors.itself, FileType::Directory)
    }

    /// Lets exclusions such as `**/tmp` apply in a root outside the base.
    pub fn with_outside_cursors(mut self, filter: &Filter) -> Self {
        if !self.is_base() {
            self.cursors.inside.merge(filter.outside_base(&self.relative));
        }
        filter.normalize(&mut self.cursors.inside);
        self
    }
}
