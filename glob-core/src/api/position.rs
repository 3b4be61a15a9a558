//! A public cursor, for trees that aren't directories on disk.

// Where there are no atomics, there are no threads to send a position to.
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::fmt;

use crate::filter::search::{Goal, Paths};
use crate::filter::{Below, Filter, FilterCursor};
use crate::matching::candidate::{self, Candidate};
use crate::matching::cursor::PathCursor;
use crate::os::file_type::FileType;
use crate::program::Program;
use crate::{Glob, GlobSet};

/// How many steps [`Position::below`] may spend on one proof.
const SEARCH_BUDGET: usize = 128;

/// A place in a tree of names, as a glob or a set sees it. It prunes any tree, such as a git tree,
/// an archive or the listing of an object store, and touches no file system.
///
/// Cloning is cheap, and a position can be sent to another thread.
///
/// ```
/// use glob_runtime::{Below, glob_set};
///
/// let root = glob_set!["src/**", !"src/vendor/**", "doc/*.md"].position();
/// assert_eq!(root.step("target").below(), Below::Nothing);
/// assert_eq!(root.step("doc").below(), Below::Something);
/// assert_eq!(root.step("src").step("bin").below(), Below::Everything);
/// assert!(root.step("doc").step("guide.md").is_match());
/// ```
#[derive(Clone)]
pub struct Position {
    filter: Arc<Filter>,
    cursor: Arc<PathCursor>,
}

#[cfg(feature = "alloc")]
impl Glob {
    /// The position of the empty path, to be stepped down a tree.
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(self.0.clone())
    }
}

#[cfg(feature = "alloc")]
impl GlobSet {
    /// The position of the empty path, to be stepped down a tree.
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(self.0.clone())
    }
}

impl Position {
    fn root(program: Program) -> Self {
        let cursor = PathCursor::root(&program.machine());
        Self { filter: Arc::new(Filter::new(program)), cursor: Arc::new(cursor) }
    }

    /// The position of the entry `name` in the directory at this position.
    ///
    /// Only `name` is read. The path that it makes is the names so far, joined by the pattern's
    /// separator, so an absolute path starts with an empty name.
    #[must_use]
    pub fn step(&self, name: &(impl Candidate + ?Sized)) -> Self {
        let Self { filter, cursor } = self;
        let cursor = cursor.step(&filter.machine(), filter.decision, candidate::bytes(name));
        Self { filter: filter.clone(), cursor: Arc::new(cursor) }
    }

    /// Whether the path at this position matches, as `is_match` would say of it.
    #[must_use]
    pub fn is_match(&self) -> bool {
        self.cursor.is_match(&self.filter.machine(), FileType::File)
    }

    /// Whether the path matches if it is a directory, as in a walk: a pattern such as `*/` counts.
    #[must_use]
    pub fn is_directory_match(&self) -> bool {
        self.cursor.is_match(&self.filter.machine(), FileType::Directory)
    }

    /// Which of the paths below this position match. Paths that have an empty name aren't counted.
    #[must_use]
    pub fn below(&self) -> Below {
        let machine = self.filter.machine();
        let mut inside = FilterCursor::default();
        self.cursor.enter(&machine, self.filter.decision, &mut inside.selection);
        let paths = Paths { file_type: FileType::Directory, ..Paths::all(machine.separators) };
        let may_find = |goal| self.filter.may_find(&inside, goal, paths, &mut { SEARCH_BUDGET });
        match self.filter.below(&inside) {
            Some(below @ (Below::Nothing | Below::Everything)) => below,
            None if !may_find(Goal::Match) => Below::Nothing,
            _ if !may_find(Goal::Mismatch) => Below::Everything,
            _ => Below::Something,
        }
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Position");
        fields.field("is_match", &self.is_match()).field("below", &self.below()).finish()
    }
}
