//! Finding the matches in a directory tree.
//!
//! A walk finds its `roots`, and gives each to a `walker`. That lists a directory, passes each entry
//! through the `filter`, and descends into those that `prune` says can hold a result.

mod ancestors;
mod disk;
mod drive;
mod entry;
mod error;
mod expand;
mod filter;
mod listing;
mod lookup;
mod options;
mod overlap;
#[cfg(feature = "parallel")]
mod parallel;
mod path;
mod platform;
mod prune;
mod roots;
mod screen;
mod stack;
pub mod system;
mod visit;
mod walker;

use std::collections::VecDeque;
use std::iter::FusedIterator;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, vec};

pub use entry::Entry;
pub use error::{WalkError, WalkErrorKind};
pub use expand::OnNoMatch;
use options::Options;
use prune::Pruner;
use roots::Root;
pub use visit::Visit;
use walker::{Step, Walker};

use crate::position::patterns::{GlobOrSet, Patterns};
use crate::{FileType, Glob, GlobSet};

/// About how many directories a walk keeps open, however deep the tree.
const MOST_OPEN: usize = 24;

impl Glob {
    /// The entries under `base` whose paths from there match. See [`Walk`].
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(Patterns::Glob(self.clone()), base.as_ref())
    }
}

impl GlobSet {
    /// The entries under `base` whose paths from there match, each once. See [`Walk`].
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(Patterns::Set(self.clone()), base.as_ref())
    }
}

/// An iterator over the entries of a directory tree that match a glob or a set.
///
/// The base is a path, never a pattern. A root, `.` and `..` in a pattern's literal start are resolved against it.
/// A directory comes before what is in it. An error names its path, and the walk goes on.
///
/// A directory that can hold no result is never listed, and where the pattern allows only a few
/// names they are looked up. Nothing is read before the first call of `next`.
///
/// ```
/// use glob_runtime::glob;
///
/// for entry in glob!("**/*.rs").walk(".").exclude(glob!("**/target")) {
///     println!("{}", entry?.relative_path().display());
/// }
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
///
/// # Options that are set late
///
/// The first call of `next` fixes the options. An option that is set after that has no effect, so the
/// walk yields what it would have yielded without the call. Only [`also`](Self::also) still works.
#[must_use = "a walk reads nothing until it is iterated"]
pub struct Walk {
    options: Options,
    /// Once this is true, `options` don't change, because the walk's states are built from them.
    has_started: bool,
    /// Taken when the walk starts.
    bases: Vec<PathBuf>,
    /// Not called by name, so that a program with one base has none of its code.
    mark_overlaps: fn(&mut [Vec<Root>]),
    errors: VecDeque<WalkError>,
    pruner: Arc<Pruner>,
    roots: vec::IntoIter<Root>,
    walker: Option<Walker>,
}

impl Walk {
    fn new(selection: Patterns, base: &Path) -> Self {
        let (pruner, errors, roots, walker) = Default::default();
        Self {
            options: Options::new(selection),
            has_started: false,
            bases: vec![base.into()],
            mark_overlaps: |_| {},
            pruner,
            errors,
            roots,
            walker,
        }
    }

    /// Changes the options, unless the walk has started.
    fn unless_started(mut self, change: impl FnOnce(&mut Options)) -> Self {
        if !self.has_started {
            change(&mut self.options);
        }
        self
    }

    /// Adds a base, which is walked after the others as it would be alone. An entry that several
    /// bases lead to comes once, from the first of them that yields it.
    ///
    /// A base that is added after the walk has started is walked too, but can repeat entries of the
    /// earlier bases.
    pub fn also(mut self, base: impl AsRef<Path>) -> Self {
        self.bases.push(base.as_ref().into());
        self.mark_overlaps = overlap::mark;
        self
    }

    /// Drops what a glob or a set matches and, as git does, all below a directory that it matches.
    /// Each call adds to the last.
    pub fn exclude(self, patterns: impl GlobOrSet) -> Self {
        self.unless_started(|options| options.filter.exclusions.push(patterns.into_patterns()))
    }

    /// Drops each directory below the base for which `should_skip` is true, and all below it,
    /// before it is opened. It is asked of directories that would be yielded or entered.
    ///
    /// ```
    /// let walk = glob_runtime::glob!("**/*.rs").walk(".");
    /// let walk = walk.prune(|directory| directory.path().join("CACHEDIR.TAG").exists());
    /// ```
    pub fn prune(self, should_skip: impl Fn(&Entry) -> bool + Send + Sync + 'static) -> Self {
        self.unless_started(|options| options.prunes.push(Box::new(should_skip)))
    }

    /// Whether to enter links to directories. It is off for wax and globset, and on for the other
    /// dialects but bash, which enters those that anything but `**` matches.
    /// A link that a pattern's literal prefix names is entered regardless. A cycle is one error.
    pub fn follow_links(self, follow: bool) -> Self {
        self.unless_started(|options| {
            options.follow_links = follow;
            options.filter.selection = options.filter.selection.plain().clone();
        })
    }

    /// Yields nothing deeper than this [`depth`](Entry::depth): 1 is the entries of the base.
    pub fn max_depth(self, depth: usize) -> Self {
        self.unless_started(|options| options.max_depth = depth)
    }

    /// Whether to go through each directory in order of its names' bytes. That holds a directory's
    /// results in memory; unsorted, they stream.
    pub fn sorted(self, sort: bool) -> Self {
        self.unless_started(|options| options.sorted = sort)
    }

    /// Whether to drop entries below the base whose names start with a dot, and all below them.
    pub fn skip_hidden(self, skip: bool) -> Self {
        self.unless_started(|options| options.skip_hidden = skip)
    }

    /// Whether to yield regular files alone. A link to one counts if links are followed.
    pub fn files_only(self, only: bool) -> Self {
        self.unless_started(|options| options.files_only = only)
    }

    /// Whether to keep out of directories on another device than the base, as mount points are.
    /// They can still be yielded. It costs a system call for each directory.
    pub fn same_file_system(self, same: bool) -> Self {
        self.unless_started(|options| options.same_file_system = same)
    }

    /// Whether to leave out what git ignores, and `.git` itself, as
    /// `git ls-files --others --exclude-standard` would with an empty index.
    ///
    /// That goes by each `.gitignore` from the top of the work tree down, `info/exclude` and git's
    /// configuration. A nested repository is entered, with rules of its own.
    ///
    /// ```
    /// for entry in glob_runtime::glob!("**/*.rs").walk(".").gitignore(true).ignore_file(".ignore") {
    ///     println!("{}", entry?.path().display());
    /// }
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    #[cfg(feature = "ignore")]
    pub fn gitignore(self, heed: bool) -> Self {
        use crate::ignore::scope::Git;
        self.unless_started(|options| {
            options.screening.set_git(if heed { Git::Heeded } else { Git::Unheeded })
        })
    }

    /// Leaves out what the files of this name say, each for its directory, in the syntax of
    /// `.gitignore`. They outrank git's, and each call adds a name that outranks those before.
    #[cfg(feature = "ignore")]
    pub fn ignore_file(self, name: impl AsRef<Path>) -> Self {
        self.unless_started(|options| options.screening.add_file(name.as_ref()))
    }

    /// Lends each result to `visitor`, in the order that iterating would give them. Unlike that, it
    /// allocates nothing for an entry. Clone one to keep it.
    ///
    /// ```
    /// use glob_runtime::{Visit, glob};
    ///
    /// let mut files = 0;
    /// glob!("**").walk(".").visit(|entry| match entry {
    ///     Ok(entry) if entry.file_name() == "target" => Visit::Skip,
    ///     Ok(entry) => {
    ///         files += usize::from(entry.file_type().is_file());
    ///         Visit::Continue
    ///     }
    ///     Err(_) => Visit::Stop,
    /// });
    /// ```
    pub fn visit(mut self, mut visitor: impl FnMut(Result<&Entry, WalkError>) -> Visit) {
        self.find_roots();
        let Self { options, errors, pruner, roots, walker, .. } = self;
        let roots = roots.map(|root| Walker::new(root, &options, pruner.clone(), MOST_OPEN));
        if drive::report(errors, &mut visitor) != Visit::Stop {
            let mut run = |walker| drive::drive(walker, &options, &mut visitor, |_, _| true);
            _ = walker
                .into_iter()
                .chain(roots)
                .find_map(|own| (run(own) == Visit::Stop).then_some(()));
        }
    }

    /// Goes on to the next entry and gives its type, or else stops at an error or at the end.
    fn seek(&mut self) -> Option<FileType> {
        self.find_roots();
        while self.errors.is_empty() {
            let walker = match &mut self.walker {
                Some(walker) => walker,
                none => none.insert(Walker::new(
                    self.roots.next()?,
                    &self.options,
                    self.pruner.clone(),
                    MOST_OPEN,
                )),
            };
            match walker.advance(&self.options) {
                Step::Found(file_type) if walker.is_new(&self.options, file_type) => {
                    return Some(file_type);
                }
                Step::Found(_) => {}
                Step::Moved => self.errors.extend(walker.errors.drain(..)),
                Step::Done => self.walker = None,
            }
        }
        None
    }

    #[inline]
    fn find_roots(&mut self) {
        if !self.bases.is_empty() {
            self.start();
        }
    }

    fn start(&mut self) {
        self.has_started = true;
        let mut of_bases = Vec::new();
        for base in std::mem::take(&mut self.bases) {
            let (roots, errors) = roots::find(&base, &self.options.filter);
            of_bases.push(roots);
            self.errors.extend(errors);
        }
        (self.mark_overlaps)(&mut of_bases);
        let mut roots = Vec::from_iter(self.roots.by_ref());
        of_bases.iter_mut().for_each(|own| roots.append(own));
        self.roots = roots.into_iter();
    }
}

impl Iterator for Walk {
    type Item = Result<Entry, WalkError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.seek() {
            Some(file_type) => Some(Ok(self.walker.as_ref()?.entry(&self.options, file_type))),
            None => self.errors.pop_front().map(Err),
        }
    }
}

impl FusedIterator for Walk {}

impl fmt::Debug for Walk {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Options { filter, .. } = &self.options;
        let patterns =
            Vec::from_iter([filter.selection.plain()].into_iter().chain(&filter.exclusions));
        formatter.debug_struct("Walk").field("patterns", &patterns).finish_non_exhaustive()
    }
}
