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

/// A path that is matched one name at a time, so that your own traversal can skip directories.
///
/// Use it for a tree that isn't on disk, such as a git commit, an archive or the listing of an
/// object store. Start with [`Glob::position`] or [`GlobSet::position`], [`step`](Self::step) to
/// each entry, and ask what can match [`below`](Self::below) a directory before you enter it.
///
/// ```
/// use glob_runtime::{Below, glob_set};
///
/// let root = glob_set!["src/**", "doc/*.md"].position();
/// assert_eq!(root.step("target").below(), Below::Nothing);
/// assert!(root.step("doc").step("guide.md").is_match());
/// ```
///
/// # Cost
///
/// A position is cheap to clone, and can be sent to another thread. [`step`](Self::step) and
/// [`is_match`](Self::is_match) allocate nothing until the path has over 128 bytes.
/// [`below`](Self::below) and [`is_directory_match`](Self::is_directory_match) allocate, and read
/// up to 128 bytes of the path again, so call them only for directories.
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
    /// Returns the [`Position`] at the top of a tree, from which to match one name at a time.
    ///
    /// ```
    /// let root = glob_runtime::glob!("src/*.rs").position();
    /// assert!(root.step("src").step("lib.rs").is_match());
    /// ```
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(self.0.clone())
    }
}

#[cfg(feature = "alloc")]
impl GlobSet {
    /// Returns the [`Position`] at the top of a tree, from which to match one name at a time.
    ///
    /// ```
    /// let root = glob_runtime::glob_set!["src/*", !"**/*.md"].position();
    /// assert!(root.step("src").step("lib.rs").is_match());
    /// assert!(!root.step("src").step("notes.md").is_match());
    /// ```
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(self.0.clone())
    }
}

impl Position {
    fn root(program: Program) -> Self {
        Self { program, path: SoFar::Root, text: [0; MAX_TEXT] }
    }

    /// Returns the position of the entry `name` in the directory at this position.
    ///
    /// ```
    /// let src = glob_runtime::glob!("src/*.rs").position().step("src");
    /// assert!(src.step("lib.rs").is_match());
    /// assert!(!src.step("notes.md").is_match());
    /// ```
    ///
    /// The new path is the names so far, joined by the pattern's separator. So an absolute path
    /// starts with an empty name, and `.` is a name like any other. The cost doesn't grow with the
    /// depth.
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

    /// Returns true if the path at this position matches, as [`Glob::is_match`] would.
    ///
    /// ```
    /// let src = glob_runtime::glob!("src/*.rs").position().step("src");
    /// assert!(!src.is_match());
    /// assert!(src.step("lib.rs").is_match());
    /// ```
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

    /// Returns true if a directory at this position matches. As in a walk, a pattern that ends in a
    /// separator counts too.
    ///
    /// ```
    /// let src = glob_runtime::glob!("*/").position().step("src");
    /// assert!(src.is_directory_match());
    /// assert!(!src.is_match());
    /// ```
    #[must_use]
    pub fn is_directory_match(&self) -> bool {
        self.cursor().is_match(&self.program.machine(), FileType::Directory)
    }

    /// Returns whether none, some or all of the paths below this position match.
    ///
    /// ```
    /// use glob_runtime::{Below, glob_set};
    ///
    /// let src = glob_set!["src/**", !"src/vendor/**"].position().step("src");
    /// assert_eq!(src.below(), Below::Something);
    /// assert_eq!(src.step("vendor").below(), Below::Nothing);
    /// assert_eq!(src.step("bin").below(), Below::Everything);
    /// ```
    ///
    /// Paths that have an empty name, such as `src//a`, aren't considered.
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
