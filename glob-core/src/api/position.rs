//! A place in a tree that isn't a directory on disk.
//!
//! A position holds the text of its path, because a program's specialised code matches a whole path
//! sooner than a cursor reads one name. A cursor is made from the text for the questions that only
//! it can answer. Once the text is too long, the position holds the cursor instead, so that the cost
//! of a step doesn't grow with its depth.

use alloc::borrow::Cow;
// Where there are no atomics, there are no threads to send a position to.
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::fmt;

use crate::filter::search::{Goal, Paths};
use crate::filter::{Below, Filter, FilterCursor};
use crate::matching::candidate::{self, Candidate, PathKind};
use crate::matching::cursor::PathCursor;
use crate::os::file_type::FileType;
use crate::program::Program;
use crate::{Glob, GlobSet};

/// How many steps [`Position::below`] may spend on one proof.
const SEARCH_BUDGET: usize = 128;

/// The longest path that a position holds as text.
const MAX_TEXT: usize = 128;

/// A place in a tree of names, as a glob or a set sees it. It prunes any tree, such as a git tree,
/// an archive or the listing of an object store, and touches no file system.
///
/// Cloning is cheap, and a position can be sent to another thread. Unless the path is very long,
/// [`step`](Self::step) and [`is_match`](Self::is_match) allocate nothing. [`below`](Self::below) and
/// [`is_directory_match`](Self::is_directory_match) allocate, and read up to 128 bytes of the path
/// again, so ask them only of directories.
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
    program: Program,
    path: SoFar,
    /// The bytes of a [`SoFar::Text`]. Inside that enum, they would be copied twice for each step.
    text: [u8; MAX_TEXT],
}

/// The path that has led to a position.
#[derive(Clone)]
enum SoFar {
    /// No name has been read. One empty name has the same text, but a separator comes after it.
    Root,
    /// The length of the text.
    Text(usize),
    Long(Arc<PathCursor>),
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
        Self { program, path: SoFar::Root, text: [0; MAX_TEXT] }
    }

    /// The position of the entry `name` in the directory at this position.
    ///
    /// The path that it makes is the names so far, joined by the pattern's separator, so an absolute
    /// path starts with an empty name. The cost doesn't grow with the depth.
    #[inline(always)]
    #[must_use]
    pub fn step(&self, name: &(impl Candidate + ?Sized)) -> Self {
        // Once this is inlined, the name is written where the position will stay. Moving bytes that
        // were only just stored would stall the processor.
        let mut next = self.clone();
        next.push(candidate::bytes(name));
        next
    }

    fn push(&mut self, name: &[u8]) {
        let start = match self.path {
            SoFar::Root if name.len() <= MAX_TEXT => 0,
            SoFar::Text(length) if length + name.len() < MAX_TEXT => {
                self.text[length] = self.program.joiner();
                length + 1
            }
            _ => return self.push_by_cursor(name),
        };
        self.text[start..][..name.len()].copy_from_slice(name);
        self.path = SoFar::Text(start + name.len());
    }

    #[cold]
    fn push_by_cursor(&mut self, name: &[u8]) {
        let cursor = self.cursor().step(&self.program.machine(), self.program.decision(), name);
        self.path = SoFar::Long(Arc::new(cursor));
    }

    fn cursor(&self) -> Cow<'_, PathCursor> {
        let machine = self.program.machine();
        match &self.path {
            SoFar::Root => Cow::Owned(PathCursor::root(&machine)),
            SoFar::Text(length) => {
                let root = PathCursor::root(&machine);
                Cow::Owned(root.step(&machine, self.program.decision(), &self.text[..*length]))
            }
            SoFar::Long(cursor) => Cow::Borrowed(cursor),
        }
    }

    /// Whether the path at this position matches, as `is_match` would say of it.
    #[inline]
    #[must_use]
    pub fn is_match(&self) -> bool {
        let text = match &self.path {
            SoFar::Root => &[],
            SoFar::Text(length) => &self.text[..*length],
            SoFar::Long(cursor) => return cursor.is_match(&self.program.machine(), FileType::File),
        };
        self.program.is_match(self.program.kind(), PathKind::Text, text)
    }

    /// Whether the path matches if it is a directory, as in a walk: a pattern such as `*/` counts.
    #[must_use]
    pub fn is_directory_match(&self) -> bool {
        self.cursor().is_match(&self.program.machine(), FileType::Directory)
    }

    /// Which of the paths below this position match. Paths that have an empty name aren't counted.
    #[must_use]
    pub fn below(&self) -> Below {
        let filter = Filter::new(self.program.clone());
        let machine = filter.machine();
        let mut inside = FilterCursor::default();
        self.cursor().enter(&machine, filter.decision, &mut inside.selection);
        let paths = Paths { file_type: FileType::Directory, ..Paths::all(machine.separators) };
        let may_find = |goal| filter.may_find(&inside, goal, paths, &mut { SEARCH_BUDGET });
        match filter.below(&inside) {
            Some(below @ (Below::Nothing | Below::Everything)) => below,
            None if !may_find(Goal::Match) => Below::Nothing,
            _ if !may_find(Goal::Mismatch) => Below::Everything,
            _ => Below::Something,
        }
    }
}

/// The same position, but with a cursor from now on, as a long path has.
#[cfg(feature = "__engines")]
pub fn by_cursor(position: &Position) -> Position {
    Position { path: SoFar::Long(Arc::new(position.cursor().into_owned())), ..position.clone() }
}

impl fmt::Debug for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Position");
        fields.field("is_match", &self.is_match()).field("below", &self.below()).finish()
    }
}
