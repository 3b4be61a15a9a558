//! Matching one name at a time, which is what lets a walk prune.

pub mod filter;
#[cfg(feature = "walk")]
pub mod literals;
#[cfg(feature = "std")]
pub mod origin;
pub mod patterns;
#[cfg(feature = "walk")]
pub mod route;
pub mod search;
pub mod state;
pub mod states;
mod stepper;

// Where there are no atomics, there are no threads to send a position to.
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::fmt;

pub use filter::Below;
use filter::{Filter, FilterState};
use glob_layout::walk::Decision;
use patterns::Patterns;
use search::{Goal, Paths};
use state::State;

use crate::candidate::{self, Candidate};
use crate::file_type::FileType;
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
    state: Arc<FilterState>,
    last_name: LastName,
}

/// The name that a position was last stepped by.
#[derive(Clone, Copy, PartialEq)]
enum LastName {
    /// There is none, as this is the root.
    None,
    /// The empty name before a leading `/` or between two separators. It names no directory, so a
    /// gitignore set never ignores it.
    Empty,
    Proper,
}

impl Glob {
    /// The position of the empty path, to be stepped down a tree.
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(Patterns::Glob(self.clone()))
    }
}

impl GlobSet {
    /// The position of the empty path, to be stepped down a tree.
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(Patterns::Set(self.clone()))
    }
}

impl Position {
    fn root(patterns: Patterns) -> Self {
        let filter = Filter::new(patterns);
        let mut state = filter.start();
        state.selection.stepper(&filter.selection.machine()).read(&State::Home(0), b"");
        filter.tidy(&mut state);
        Self { filter: Arc::new(filter), state: Arc::new(state), last_name: LastName::None }
    }

    /// The position of the entry `name` in the directory at this position.
    ///
    /// Only `name` is read. The path that it makes is the names so far, joined by the pattern's
    /// separator, so an absolute path starts with an empty name.
    #[must_use]
    pub fn step(&self, name: &(impl Candidate + ?Sized)) -> Self {
        let (mut state, mut last_name) = (FilterState::default(), self.last_name);
        let machine = self.filter.selection.machine();
        let ends_a_level =
            |byte: &u8| self.filter.decision == Decision::ByLevel && machine.is_separator(*byte);
        for (index, name) in candidate::bytes(name).split(ends_a_level).enumerate() {
            let inside = self.inside(if index == 0 { &self.state } else { &state }, last_name);
            self.filter.read(&inside, name, &mut state);
            last_name = if name.is_empty() { LastName::Empty } else { LastName::Proper };
        }
        Self { filter: self.filter.clone(), state: Arc::new(state), last_name }
    }

    /// Whether the path at this position matches, as `is_match` would say of it.
    #[must_use]
    pub fn is_match(&self) -> bool {
        self.filter.is_match(&self.state, FileType::File)
    }

    /// Whether the path matches if it is a directory, as in a walk: a pattern such as `*/` counts.
    #[must_use]
    pub fn is_directory_match(&self) -> bool {
        let is_root = self.last_name == LastName::None;
        let file_type = if is_root { FileType::File } else { FileType::Directory };
        self.filter.is_match(&self.state, file_type)
    }

    /// Which of the paths below this position match, counting those with no empty name.
    #[must_use]
    pub fn below(&self) -> Below {
        let state = self.inside(&self.state, self.last_name);
        let paths = Paths::all(self.filter.selection.machine().separators);
        let paths = Paths { file_type: FileType::Directory, ..paths };
        let may_find = |goal| self.filter.may_find(&state, goal, paths, &mut { SEARCH_BUDGET });
        match self.filter.below(&state) {
            Some(below @ (Below::Nothing | Below::Everything)) => below,
            None if !may_find(Goal::Match) => Below::Nothing,
            _ if !may_find(Goal::Mismatch) => Below::Everything,
            _ => Below::Something,
        }
    }

    /// The state at the start of a name in a directory, from the state after its `last_name`.
    fn inside(&self, state: &FilterState, last_name: LastName) -> FilterState {
        let mut inside = FilterState::default();
        match last_name {
            LastName::None => inside.clone_from(state),
            LastName::Empty => self.filter.read_separator(state, &mut inside),
            LastName::Proper => self.filter.descend(state, &mut inside),
        }
        inside
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Position");
        fields.field("is_match", &self.is_match()).field("below", &self.below()).finish()
    }
}
