//! Finding the matches in a directory tree.

mod entry;
mod error;
mod expand;
mod frame;
mod judge;
#[cfg(feature = "parallel")]
mod parallel;
mod rules;
mod sites;
mod system;
mod traversal;

use std::boxed::Box;
use std::collections::VecDeque;
use std::iter::FusedIterator;
use std::path::{Path, PathBuf};
use std::{fmt, vec};

pub use entry::{Entry, FileType};
pub use error::{WalkError, WalkErrorKind};
pub use expand::OnNoMatch;

use crate::position::source::{GlobOrSet, Source};
use crate::{Glob, GlobSet};
use rules::Rules;
use sites::Site;
use traversal::{Progress, Traversal};

/// About how many directories a walk keeps open, however deep the tree.
const MOST_OPEN: usize = 24;

impl Glob {
    /// The entries under `base` whose paths from there match. See [`Walk`].
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(Source::Glob(self.clone()), base.as_ref())
    }
}

impl GlobSet {
    /// The entries under `base` whose paths from there match, each once. See [`Walk`].
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(Source::Set(self.clone()), base.as_ref())
    }
}

/// An iterator over the entries of a directory tree that match a glob or a set.
///
/// The base is a path, never a pattern. A pattern's leading `/`, `./` or `../` is resolved against
/// it. A directory comes before what is in it. An error names its path, and the walk goes on.
///
/// A directory that can hold no result is never listed, and where the pattern allows only a few
/// names they are looked up. Nothing is read before the first call of `next`, so set options first.
///
/// ```
/// use glob_runtime::glob;
///
/// for entry in glob!("**/*.rs").walk(".").exclude(glob!("**/target")) {
///     println!("{}", entry?.relative_path().display());
/// }
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
#[must_use = "a walk reads nothing until it is iterated"]
pub struct Walk {
    rules: Rules,
    /// Taken when the walk starts.
    base: Option<PathBuf>,
    errors: VecDeque<WalkError>,
    sites: vec::IntoIter<Site>,
    current: Option<Traversal>,
}

impl Walk {
    fn new(source: Source, base: &Path) -> Self {
        let (errors, sites, current) = Default::default();
        Self { rules: Rules::new(source), base: Some(base.into()), errors, sites, current }
    }

    /// Drops what a glob or a set matches and, as git does, all below a directory that it matches.
    /// Each call adds to the last.
    pub fn exclude(mut self, patterns: impl GlobOrSet) -> Self {
        self.rules.sources.0.push(patterns.into_source());
        self
    }

    /// Drops each directory below the base for which `should_skip` is true, and all below it,
    /// before it is opened. It is asked of directories that would be yielded or entered.
    ///
    /// ```
    /// let walk = glob_runtime::glob!("**/*.rs").walk(".");
    /// let walk = walk.prune(|directory| directory.path().join("CACHEDIR.TAG").exists());
    /// ```
    pub fn prune(mut self, should_skip: impl Fn(&Entry) -> bool + Send + Sync + 'static) -> Self {
        self.rules.prunes.push(Box::new(should_skip));
        self
    }

    /// Whether to enter links to directories. It is off for wax and on for the other dialects.
    /// A link that a pattern's literal prefix names is entered regardless. A cycle is one error.
    pub fn follow_links(mut self, follow: bool) -> Self {
        self.rules.follow_links = follow;
        self
    }

    /// Yields nothing deeper than this [`depth`](Entry::depth): 1 is the entries of the base.
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.rules.max_depth = depth;
        self
    }

    /// Whether to go through each directory in order of its names' bytes. That holds a directory's
    /// results in memory; unsorted, they stream.
    pub fn sorted(mut self, sort: bool) -> Self {
        self.rules.sorted = sort;
        self
    }

    /// Whether to drop entries below the base whose names start with a dot, and all below them.
    pub fn skip_hidden(mut self, skip: bool) -> Self {
        self.rules.skip_hidden = skip;
        self
    }

    /// Whether to yield regular files alone. A link to one counts if links are followed.
    pub fn files_only(mut self, only: bool) -> Self {
        self.rules.files_only = only;
        self
    }

    /// Goes on to the next entry and gives its type, or else stops at an error or at the end.
    fn seek(&mut self) -> Option<FileType> {
        self.find_sites();
        while self.errors.is_empty() {
            let traversal = match &mut self.current {
                Some(traversal) => traversal,
                none => none.insert(Traversal::new(self.sites.next()?, &self.rules, MOST_OPEN)),
            };
            match traversal.advance(&self.rules) {
                Progress::Found(file_type) => return Some(file_type),
                Progress::Moved => self.errors.extend(traversal.errors.drain(..)),
                Progress::Done => self.current = None,
            }
        }
        None
    }

    #[inline]
    fn find_sites(&mut self) {
        if let Some(base) = self.base.take() {
            let (sites, errors) = sites::find(&base, &self.rules);
            (self.sites, self.errors) = (sites.into_iter(), errors.into());
        }
    }
}

impl Iterator for Walk {
    type Item = Result<Entry, WalkError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.seek() {
            Some(file_type) => Some(Ok(self.current.as_ref()?.entry(&self.rules, file_type))),
            None => self.errors.pop_front().map(Err),
        }
    }
}

impl FusedIterator for Walk {}

impl fmt::Debug for Walk {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Walk")
            .field("patterns", &self.rules.sources.0)
            .finish_non_exhaustive()
    }
}
