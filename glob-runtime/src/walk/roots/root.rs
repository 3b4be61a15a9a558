//! One directory that a walker starts from.

use std::ffi::OsString;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::FileType;
use crate::position::filter::{Filter, FilterState};
use crate::walk::system::with_separator;
use crate::walk::visit::Visit;

#[derive(Clone, Default)]
pub struct Root {
    pub path: PathBuf,
    /// How entries show it: empty for the base, and otherwise absolute or starting with `..`.
    pub relative: PathBuf,
    /// Where an entry's relative path starts in its path, if it is a part of that. It isn't when a
    /// `..` is joined to one of Windows' verbatim paths.
    pub relative_start: Option<usize>,
    pub depth: usize,
    /// The filter's state at the directory itself, and at the start of a name in it.
    pub itself: FilterState,
    pub inside: FilterState,
    /// The paths within this root at which others take over.
    pub nested: Vec<OsString>,
    pub spellings: Vec<Spelling>,
    /// Whether the patterns, as they are, match the relative paths of the entries.
    pub is_plain: bool,
    /// Whether a directory above it is excluded.
    pub is_cut_off: bool,
    /// Set if another base leads to some of the same entries.
    pub once: Option<Arc<Once>>,
}

/// Given an entry's relative path, says what came of it when it was first found. If that is now, it
/// asks its second argument.
pub type Once = dyn Fn(&Path, &mut dyn FnMut() -> Visit) -> Visit + Send + Sync + RefUnwindSafe;

/// How the selection spells a directory.
#[derive(Clone, Default, PartialEq)]
pub struct Spelling {
    /// The directory, from the root.
    pub of: PathBuf,
    /// With a separator after it, unless empty.
    pub text: OsString,
}

impl Spelling {
    /// The same for `path`, if that is the directory or lies below it.
    pub fn extended(&self, path: &Path, joiner: u8) -> Option<OsString> {
        let (mut text, joiner) = (self.text.clone(), char::from(joiner).to_string());
        for name in path.strip_prefix(&self.of).ok()? {
            text.extend([name, joiner.as_ref()]);
        }
        Some(text)
    }

    /// What is left of it for the root at `route`.
    pub fn handed_down(&self, route: &Path, joiner: u8) -> Option<Self> {
        Some(match self.of.strip_prefix(route) {
            Ok(of) => Self { of: of.to_owned(), text: self.text.clone() },
            Err(_) => Self { of: PathBuf::new(), text: self.extended(route, joiner)? },
        })
    }
}

impl Root {
    pub fn new(base: &Path, relative: &Path, filter: &Filter) -> Self {
        let is_base = relative.as_os_str().is_empty();
        let path = if is_base { base.to_owned() } else { base.join(relative) };
        let start = if relative.has_root() { 0 } else { with_separator(base).len() };
        let end = path.as_os_str().as_encoded_bytes().get(start..);
        let is_within = is_base || end == Some(relative.as_os_str().as_encoded_bytes());
        Self {
            relative_start: is_within.then_some(start),
            path,
            relative: relative.to_owned(),
            itself: filter.dead(),
            inside: filter.dead(),
            ..Self::default()
        }
    }

    pub fn is_base(&self) -> bool {
        self.relative.as_os_str().is_empty()
    }

    pub fn is_excluded(&self, filter: &Filter) -> bool {
        self.is_cut_off || filter.is_excluded(&self.itself, FileType::Directory)
    }

    pub fn with_outside_states(mut self, filter: &Filter) -> Self {
        if !self.is_base() {
            self.inside.merge(filter.outside(&self.relative));
        }
        filter.tidy(&mut self.inside);
        self
    }
}
