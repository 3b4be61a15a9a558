//! Matching one name at a time, which is what lets a walk prune.

pub mod search;
pub mod source;
pub mod state;
mod stepper;
pub mod threads;

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use crate::candidate::{self, Candidate};
use crate::{Glob, GlobSet};
use search::Paths;
use source::Source;
use state::State;
use threads::{Outlook, Role, Sources, Thread, Tried, Verdict};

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
    sources: Arc<Sources>,
    threads: Arc<[Thread]>,
    is_root: bool,
}

/// Which of the paths below a [`Position`] match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Below {
    /// None does, so there is no need to look.
    Nothing,
    /// Each must be tested. This is also the answer where either other would take too long to prove.
    Something,
    /// All do, so there is no need to test them.
    Everything,
}

impl Glob {
    /// The position of the empty path, to be stepped down a tree.
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(Source::Glob(self.clone()))
    }
}

impl GlobSet {
    /// The position of the empty path, to be stepped down a tree.
    #[must_use]
    pub fn position(&self) -> Position {
        Position::root(Source::Set(self.clone()))
    }
}

impl Position {
    pub(crate) fn root(source: Source) -> Self {
        let (sources, mut threads) = (Sources(vec![source]), Vec::new());
        sources.stepper((0, Role::Full), &mut threads, |stepper| {
            stepper.start();
            stepper.read(&State::Home(0), b"");
        });
        threads::tidy(&mut threads);
        Self { sources: Arc::new(sources), threads: threads.into(), is_root: true }
    }

    /// The position of the entry `name` in the directory at this position.
    ///
    /// Only `name` is read. The path that it makes is the names so far, joined by the pattern's
    /// separator, so an absolute path starts with an empty name.
    #[must_use]
    pub fn step(&self, name: &(impl Candidate + ?Sized)) -> Self {
        let mut threads = Vec::new();
        self.sources.read(&self.inside(), candidate::bytes(name), &mut threads);
        Self { sources: self.sources.clone(), threads: threads.into(), is_root: false }
    }

    /// Whether the path at this position matches, as `is_match` would say of it.
    #[must_use]
    pub fn is_match(&self) -> bool {
        self.sources.verdict(&self.threads, Tried::AsFile) == Verdict::Matched
    }

    /// Whether the path matches if it is a directory, as in a walk: a pattern such as `*/` counts.
    #[must_use]
    pub fn is_directory_match(&self) -> bool {
        let tried = if self.is_root { Tried::AsFile } else { Tried::AsDirectory };
        self.sources.verdict(&self.threads, tried) == Verdict::Matched
    }

    /// Which of the paths below this position match, counting those with no empty name.
    #[must_use]
    pub fn below(&self) -> Below {
        let threads = self.inside();
        let paths = Paths::all(self.sources.0[0].machine().separators);
        let may_find = |goal, tried| {
            self.sources.may_find(&threads, goal, Paths { tried, ..paths }, &mut { SEARCH_BUDGET })
        };
        match self.sources.outlook(&threads) {
            Outlook::Nothing => Below::Nothing,
            Outlook::Everything => Below::Everything,
            Outlook::Contested if !may_find(Verdict::Matched, Tried::AsDirectory) => Below::Nothing,
            _ if !may_find(Verdict::Unmatched, Tried::AsDirectory) => Below::Everything,
            _ => Below::Something,
        }
    }

    /// The only names that can lead to a match from here, if they are few.
    #[cfg(feature = "walk")]
    pub(crate) fn literal_names(&self) -> Option<Vec<alloc::string::String>> {
        self.sources.literal_names(&self.inside(), Paths::all(b"/\0"))
    }

    /// The threads at the start of a name in this directory.
    fn inside(&self) -> Vec<Thread> {
        let mut inside = Vec::new();
        if self.is_root {
            inside.extend_from_slice(&self.threads);
        } else {
            self.sources.descend(&self.threads, &mut inside);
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
